from glsl.language.job cimport Job
from glsl.language.words cimport WordTable
from glsl.preprocessor.tokens cimport Token


cdef struct Lexer:
    # A place in the source, with the numbers that messages give for it.
    Job* job
    WordTable* words
    const char* next
    const char* line_start
    int source, line


cdef extern const char* normalize_source(Job* job, const char* source) noexcept nogil
cdef extern Token scan_token(Lexer* lexer) noexcept nogil


cdef inline bint is_digit(char character) noexcept nogil:
    return c'0' <= character <= c'9'

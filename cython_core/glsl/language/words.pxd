# Each spelling is stored once, so words compare as pointers and carry their own meanings.

from libc.stdint cimport uint32_t
from libc.string cimport strcmp, strlen, strncmp

from glsl.language.job cimport Job, Pointers


cdef struct Word:
    # A spelling, in the chain of its hash bucket.
    const char* text
    int length
    uint32_t hash
    Word* next
    void* macro  # the preprocessor's
    void* keyword  # the parser's
    void* meaning  # the innermost symbol of this name; in the linker, what the table maps it to
    Pointers overloads  # the functions of this name

cdef struct WordTable:
    # All zeros is an empty table.
    Word** buckets
    int bucket_count, count


cdef extern Word* intern_word(
    Job* job, WordTable* table, const char* text, int length
) noexcept nogil
cdef extern bint is_among(const char* text, const char* words) noexcept nogil


cdef inline Word* word_for(Job* job, WordTable* table, const char* text) noexcept nogil:
    return intern_word(job, table, text, strlen(text))


cdef inline bint spells(const Word* word, const char* text) noexcept nogil:
    return strcmp(word.text, text) == 0


cdef inline bint begins_with(const char* text, const char* prefix) noexcept nogil:
    return strncmp(text, prefix, strlen(prefix)) == 0

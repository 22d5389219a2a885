from glsl.language.dialect cimport Dialect
from glsl.language.job cimport Job
from glsl.language.words cimport WordTable
from glsl.preprocessor.state cimport Preprocessor
from glsl.preprocessor.tokens cimport Token


cdef extern Token read_source_token(Preprocessor* pp) noexcept nogil
cdef extern void start_preprocessor(
    Preprocessor* pp, Job* job, WordTable* words, Dialect* dialect, const char* source
) noexcept nogil
cdef extern Token next_preprocessed(Preprocessor* pp) noexcept nogil

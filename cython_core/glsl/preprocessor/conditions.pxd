from libc.stdint cimport int64_t

from glsl.preprocessor.state cimport Preprocessor


cdef extern int read_integer_expressions(
    Preprocessor* pp, int64_t* values, int most
) noexcept nogil

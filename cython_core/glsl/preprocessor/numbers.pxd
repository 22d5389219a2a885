from libc.stdint cimport int64_t, uint32_t


cdef extern const char* read_float(const char* text, uint32_t* bits) noexcept nogil
cdef extern const char* read_integer(const char* text, int64_t* value) noexcept nogil
cdef extern bint is_float_literal(const char* text) noexcept nogil

cdef extern void accumulate_rows(void* work, int first, int stop) noexcept nogil

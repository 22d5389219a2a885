cdef extern void resample_rows(void* work, int first, int stop) noexcept nogil
cdef extern void halve_rows(void* work, int first, int stop) noexcept nogil

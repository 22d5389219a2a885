cdef extern void move_rows(void* work, int first, int stop) noexcept nogil

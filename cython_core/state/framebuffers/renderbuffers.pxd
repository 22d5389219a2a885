cdef extern void finalize_renderbuffer(void* renderbuffer) noexcept nogil

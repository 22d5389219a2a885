cdef extern void note_context_made() noexcept nogil
# Says on stderr, once in a process, that `call` drew nothing, and the likely cause.
cdef extern void warn_of_no_context(const char* call) noexcept nogil

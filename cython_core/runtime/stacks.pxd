ctypedef void* (*DeepTask)(void* data) noexcept nogil

# Runs it on a thread of its own, and waits. False if there is no memory for that.
cdef extern bint run_on_large_stack(DeepTask task, void* data, size_t bytes) noexcept nogil

from state.context.context cimport Context


cdef extern int extension_count(const Context* gl) noexcept nogil
cdef extern int context_flags(const Context* gl) noexcept nogil
cdef extern int profile_mask(const Context* gl) noexcept nogil

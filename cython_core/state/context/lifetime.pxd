from state.context.context cimport Context


cdef struct ContextConfig:
    # What is fixed when a context is made.
    int version
    bint core, forward_compatible, debug, indexed

# A shared block. NULL if there is no memory.
cdef extern Context* new_context(const ContextConfig* config, const Context* share) noexcept nogil
# The context is about to draw on its surface, which may be new to it or have changed.
cdef extern void attach_surface(Context* gl) noexcept nogil

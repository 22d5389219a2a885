from state.context.context cimport Context


# A shared block. NULL if there is no memory.
cdef extern Context* new_context(bint indexed, const Context* share) noexcept nogil
# The context is about to draw on its surface, which may be new to it or have changed.
cdef extern void attach_surface(Context* gl) noexcept nogil

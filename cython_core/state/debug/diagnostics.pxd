from state.context.context cimport Context


# Sends a debug message for each thing that is allowed, but often leaves a frame blank.
cdef extern void diagnose_draw(Context* gl, bint from_arrays) noexcept nogil

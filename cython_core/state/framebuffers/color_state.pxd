from GL.gl cimport *
from state.context.context cimport Context


# The channels of one of the draw view's colour buffers that the masks let change, a bit each.
cdef extern int writable_channels(Context* gl, int buffer) noexcept nogil
cdef extern void set_blending(Context* gl, int first, int stop, bint enabled) noexcept nogil

from pixels.region cimport Region
from state.context.context cimport Context


# With the transfer operations. What lies outside the read framebuffer is left as it is.
cdef extern void move_from_framebuffer(
    Context* gl, Region source, Region destination, int width, int height
) noexcept nogil

from GL.gl cimport *
from state.context.context cimport Context


cdef extern void feed_back_raster_position(Context* gl, GLenum token) noexcept nogil

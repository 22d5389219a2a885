from GL.gl cimport *
from pipeline.primitives cimport Primitive
from state.context.context cimport Context


# Whether a bitmap or an image is to make fragments. If not, this does what is due instead.
cdef extern bint draws_at_raster_position(Context* gl, GLenum token) noexcept nogil
# A primitive in the queue, with the raster position's values all over. NULL if memory ran out.
cdef extern Primitive* new_raster_primitive(Context* gl, size_t size, int shape) noexcept nogil

from GL.gl cimport *
from glu.nurbs.shape cimport Settings, Shape


# The shape has a map of vertices. Returns a GLU error, or 0.
cdef extern GLenum draw_shape(const Shape* shape, const Settings* settings) noexcept nogil

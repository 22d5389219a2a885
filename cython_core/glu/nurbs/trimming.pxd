from GL.gl cimport *
from glu.nurbs.output cimport Output


# Draw what the shape's trimming loops enclose, as `display_mode` says. Returns a GLU error, or 0.
cdef extern GLenum draw_trimmed(Output* output, GLenum display_mode) noexcept nogil

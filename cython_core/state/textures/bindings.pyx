"""Textures as shaders see them."""

from GL.gl cimport *
from state.context.context cimport Context


cdef extern const void* bind_for_shader(
    Context* gl, int unit, GLenum target, bint shadow, GLenum result, bint* incomplete
) noexcept nogil:
    incomplete[0] = True
    return gl

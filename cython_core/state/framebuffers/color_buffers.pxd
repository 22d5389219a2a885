from GL.gl cimport *
from state.context.context cimport Context
from state.objects.objects cimport Framebuffer


cdef extern bint surface_has(Context* gl, GLenum buffer) noexcept nogil
# The error that choosing `buffer` deserves, or GL_NO_ERROR.
cdef extern GLenum check_buffer(
    Context* gl, const Framebuffer* framebuffer, GLenum buffer
) noexcept nogil
# Unless the draw framebuffer lacks one of them.
cdef extern void restore_draw_buffers(Context* gl, const GLenum* buffers) noexcept nogil

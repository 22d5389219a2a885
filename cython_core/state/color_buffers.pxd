from state.context cimport *


cdef extern bint surface_has(Context* gl, GLenum buffer) noexcept nogil
# The error that choosing `buffer` deserves, or GL_NO_ERROR.
cdef extern GLenum check_buffer(
    Context* gl, const Framebuffer* framebuffer, GLenum buffer
) noexcept nogil

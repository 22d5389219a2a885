from state.context cimport *


cdef extern void finalize_framebuffer(void* framebuffer) noexcept nogil
# From the bound framebuffers, as when a texture or a renderbuffer is deleted.
cdef extern void detach(Context* gl, const void* object) noexcept nogil
# The error that choosing `buffer` deserves, or GL_NO_ERROR.
cdef extern GLenum check_buffer(
    Context* gl, const Framebuffer* framebuffer, GLenum buffer
) noexcept nogil

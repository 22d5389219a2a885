from GL.gl cimport *
from state.context.context cimport Context
from state.objects.objects cimport Attachment, Framebuffer


cdef extern void finalize_framebuffer(void* framebuffer) noexcept nogil
# From the bound framebuffers, as when a texture or a renderbuffer is deleted.
cdef extern void detach(Context* gl, const void* object) noexcept nogil
# These two give NULL after an error. Of GL_DEPTH_STENCIL_ATTACHMENT's two, the first is found.
cdef extern Framebuffer* bound_framebuffer(Context* gl, GLenum target) noexcept nogil
cdef extern Attachment* find_attachment(Context* gl, GLenum target, GLenum point) noexcept nogil

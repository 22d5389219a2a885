"""Choosing the colour buffers to draw and read (OpenGL 1.5, sections 4.2.1 and 4.3.2)."""

from GL.gl cimport *
from state.context.context cimport TARGET_STATE, Context, flush_and_mark_dirty
from state.context.guards cimport require, require_enum
from state.framebuffers.views cimport sides_named
from state.objects.objects cimport COLOR_ATTACHMENTS, Framebuffer


cdef extern bint surface_has(Context* gl, GLenum buffer) noexcept nogil:
    cdef int sides = sides_named(buffer)
    cdef bint has_back = gl.surface.double_buffered or gl.read_surface.double_buffered
    return sides > 0 and (sides & 1 or has_back or gl.surface.front_is_back)


cdef extern GLenum check_buffer(
    Context* gl, const Framebuffer* framebuffer, GLenum buffer
) noexcept nogil:
    cdef GLenum number = buffer - GL_COLOR_ATTACHMENT0
    if sides_named(buffer) < 0 and number >= 16:
        return GL_INVALID_ENUM
    if framebuffer.named.name:
        return (
            GL_NO_ERROR if buffer == GL_NONE or number < COLOR_ATTACHMENTS else GL_INVALID_OPERATION
        )
    return GL_NO_ERROR if buffer == GL_NONE or surface_has(gl, buffer) else GL_INVALID_OPERATION


cdef bint require_buffer(Context* gl, const Framebuffer* framebuffer, GLenum buffer) noexcept nogil:
    cdef GLenum error = check_buffer(gl, framebuffer, buffer)
    flush_and_mark_dirty(gl, TARGET_STATE)
    return require_enum(gl, error != GL_INVALID_ENUM, "buffer", buffer) and require(
        gl, error == GL_NO_ERROR, "the framebuffer has no such buffer"
    )


cdef extern void draw_buffer(Context* gl, GLenum buffer) noexcept nogil:
    """glDrawBuffer (section 4.2.1)."""
    if require_buffer(gl, gl.draw_framebuffer, buffer):
        gl.draw_framebuffer.draw_buffer = buffer


cdef extern void read_buffer(Context* gl, GLenum buffer) noexcept nogil:
    """glReadBuffer (section 4.3.2)."""
    if require_buffer(gl, gl.read_framebuffer, buffer):
        gl.read_framebuffer.read_buffer = buffer

"""Choosing the colour buffers to draw and read (OpenGL 3.3, sections 4.2.1 and 4.3.2)."""

from libc.string cimport memcpy, memset

from GL.gl cimport *
from pipeline.limits cimport DRAW_BUFFERS
from state.context.context cimport TARGET_STATE, Context, flush_and_mark_dirty
from state.context.guards cimport require, require_enum, require_pointer, require_value
from state.framebuffers.views cimport sides_named
from state.objects.objects cimport COLOR_ATTACHMENTS, NAMED_ATTACHMENTS, Framebuffer


cdef extern bint surface_has(Context* gl, GLenum buffer) noexcept nogil:
    cdef int sides = sides_named(buffer)
    cdef bint has_back = gl.surface.double_buffered or gl.read_surface.double_buffered
    return sides > 0 and (sides & 1 or has_back or gl.surface.front_is_back)


cdef extern GLenum check_buffer(
    Context* gl, const Framebuffer* framebuffer, GLenum buffer
) noexcept nogil:
    cdef GLenum number = buffer - GL_COLOR_ATTACHMENT0
    if sides_named(buffer) < 0 and number >= NAMED_ATTACHMENTS or (
        gl.core and GL_AUX0 <= buffer <= GL_AUX3
    ):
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
    """glDrawBuffer."""
    if require_buffer(gl, gl.draw_framebuffer, buffer):
        memset(gl.draw_framebuffer.draw_buffers, 0, sizeof(gl.draw_framebuffer.draw_buffers))
        gl.draw_framebuffer.draw_buffers[0] = buffer


cdef extern void draw_buffers(Context* gl, int count, const GLenum* buffers) noexcept nogil:
    """glDrawBuffers."""
    cdef bint names_several
    cdef int i, other
    if not require_value(gl, 0 <= count <= DRAW_BUFFERS, "count %g is out of range", count) or (
        count and not require_pointer(gl, buffers)
    ):
        return
    for i in range(count):
        names_several = GL_FRONT <= buffers[i] <= GL_FRONT_AND_BACK
        if not require_enum(gl, not names_several, "single buffer", buffers[i]) or not (
            require_buffer(gl, gl.draw_framebuffer, buffers[i])
        ):
            return
        for other in range(i if buffers[i] != GL_NONE else 0):
            if not require(gl, buffers[other] != buffers[i], "a buffer is named twice"):
                return
    flush_and_mark_dirty(gl, TARGET_STATE)
    for i in range(DRAW_BUFFERS):
        gl.draw_framebuffer.draw_buffers[i] = buffers[i] if i < count else GL_NONE


cdef extern void restore_draw_buffers(Context* gl, const GLenum* buffers) noexcept nogil:
    cdef int i
    for i in range(DRAW_BUFFERS):
        if check_buffer(gl, gl.draw_framebuffer, buffers[i]) != GL_NO_ERROR:
            return
    memcpy(gl.draw_framebuffer.draw_buffers, buffers, sizeof(gl.draw_framebuffer.draw_buffers))


cdef extern void read_buffer(Context* gl, GLenum buffer) noexcept nogil:
    """glReadBuffer."""
    if require_buffer(gl, gl.read_framebuffer, buffer):
        gl.read_framebuffer.read_buffer = buffer

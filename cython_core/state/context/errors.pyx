"""GL errors (OpenGL 1.5, section 2.5)."""

from libc.stdio cimport snprintf

from GL.gl cimport *
from pipeline.counters cimport ERRORS
from state.context.context cimport Context
from state.debug.messages cimport report_error, wants_debug_messages


cdef const char* error_name(GLenum error) noexcept nogil:
    if error == GL_INVALID_ENUM:
        return "GL_INVALID_ENUM"
    if error == GL_INVALID_VALUE:
        return "GL_INVALID_VALUE"
    if error == GL_INVALID_OPERATION:
        return "GL_INVALID_OPERATION"
    if error == GL_STACK_OVERFLOW:
        return "GL_STACK_OVERFLOW"
    if error == GL_STACK_UNDERFLOW:
        return "GL_STACK_UNDERFLOW"
    return "GL_OUT_OF_MEMORY" if error == GL_OUT_OF_MEMORY else "GL_INVALID_FRAMEBUFFER_OPERATION"


cdef extern void fail(Context* gl, GLenum error, const char* cause, double number) noexcept nogil:
    cdef char text[256]
    cdef int length
    gl.error = gl.error or error
    gl.queue.counts[ERRORS] += gl.queue.counting
    if wants_debug_messages(gl):
        length = snprintf(text, sizeof(text), "%s in %.64s: ", error_name(error), gl.call)
        snprintf(text + length, sizeof(text) - length, cause, number)
        report_error(gl, error, text)


cdef extern void fail_enum(Context* gl, const char* parameter, GLenum value) noexcept nogil:
    cdef char text[160]
    snprintf(text, sizeof(text), "0x%04X is not a valid %s", value, parameter)
    fail(gl, GL_INVALID_ENUM, text, 0)


cdef extern GLenum get_error(Context* gl) noexcept nogil:
    """glGetError."""
    cdef GLenum error = gl.error
    gl.error = GL_NO_ERROR
    return error

"""GL errors (OpenGL 1.5, section 2.5)."""

from libc.stdio cimport fprintf, snprintf, stderr

from GL.gl cimport *
from pipeline.counters cimport ERRORS
from runtime.settings cimport settings
from state.context.context cimport Context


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
    cdef char text[160]
    gl.error = gl.error or error
    gl.queue.counts[ERRORS] += gl.queue.counting
    if settings().debug:
        snprintf(text, sizeof(text), cause, number)
        fprintf(stderr, "swgl: %s in %s: %s\n", error_name(error), gl.call, text)


cdef extern void fail_enum(Context* gl, const char* parameter, GLenum value) noexcept nogil:
    cdef char text[160]
    snprintf(text, sizeof(text), "0x%04X is not a valid %s", value, parameter)
    fail(gl, GL_INVALID_ENUM, text, 0)


cdef extern GLenum get_error(Context* gl) noexcept nogil:
    """glGetError."""
    cdef GLenum error = gl.error
    gl.error = GL_NO_ERROR
    return error

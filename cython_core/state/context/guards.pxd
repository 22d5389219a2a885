# The checks that commands begin with. Each sets the GL error, and says whether to go on.

from libc.stdint cimport int64_t

from GL.gl cimport *
from pipeline.limits cimport TEXTURE_UNITS
from state.context.context cimport Context


# `cause` is a format with room for `number`.
cdef extern void fail(Context* gl, GLenum error, const char* cause, double number) noexcept nogil
cdef extern void fail_enum(Context* gl, const char* parameter, GLenum value) noexcept nogil


cdef inline bint require(Context* gl, bint condition, const char* otherwise) noexcept nogil:
    if not condition:
        fail(gl, GL_INVALID_OPERATION, otherwise, 0)
    return condition


cdef inline bint require_enum(
    Context* gl, bint condition, const char* parameter, GLenum value
) noexcept nogil:
    if not condition:
        fail_enum(gl, parameter, value)
    return condition


cdef inline bint require_value(
    Context* gl, bint condition, const char* otherwise, double number
) noexcept nogil:
    if not condition:
        fail(gl, GL_INVALID_VALUE, otherwise, number)
    return condition


cdef inline bint require_size(Context* gl, int64_t size) noexcept nogil:
    return require_value(gl, size >= 0, "a size, count or offset of %g is negative", size)


cdef inline bint require_pointer(Context* gl, const void* pointer) noexcept nogil:
    return require_value(gl, pointer != NULL, "a pointer is NULL", 0)


cdef inline bint require_memory(Context* gl, bint granted) noexcept nogil:
    if not granted:
        fail(gl, GL_OUT_OF_MEMORY, "there is not enough memory", 0)
    return granted


cdef inline bint require_room(Context* gl, int depth, int limit) noexcept nogil:
    if depth == limit:
        fail(gl, GL_STACK_OVERFLOW, "the stack holds no more than %g entries", limit)
    return depth < limit


cdef inline bint require_pushed(Context* gl, int depth) noexcept nogil:
    if depth == 0:
        fail(gl, GL_STACK_UNDERFLOW, "nothing has been pushed", 0)
    return depth > 0


cdef inline bint require_face(Context* gl, GLenum face) noexcept nogil:
    return require_enum(gl, face in (GL_FRONT, GL_BACK, GL_FRONT_AND_BACK), "face", face)


cdef inline bint require_comparison(Context* gl, GLenum function) noexcept nogil:
    return require_enum(gl, GL_NEVER <= function <= GL_ALWAYS, "function", function)


cdef inline bint require_coordinate_set(Context* gl) noexcept nogil:
    return require(
        gl, gl.state.texture.active < TEXTURE_UNITS, "the active unit has no texture coordinates"
    )


cdef inline bint require_compatibility(Context* gl) noexcept nogil:
    return require(gl, not gl.core, "the core profile does not have this command")


cdef inline bint outside_begin(Context* gl) noexcept nogil:
    return require(gl, not gl.immediate.inside, "called between glBegin and glEnd")

from GL.gl cimport *
from runtime.numbers cimport FLOAT16, FLOAT64, INT32, UINT32, NumberType
from state.context.context cimport Context
from state.context.guards cimport require
from state.objects.objects cimport Array, VertexArray


cdef extern void start_vertex_array(VertexArray* object) noexcept nogil
cdef extern void finalize_vertex_array(void* object) noexcept nogil
# By the name that enables it, or by the name of its pointer. NULL for any other name.
cdef extern Array* find_array(Context* gl, GLenum name) noexcept nogil
cdef extern Array* find_array_pointer(Context* gl, GLenum name) noexcept nogil
# NULL, and an error, if there is no such attribute.
cdef extern Array* find_generic_array(Context* gl, GLuint index) noexcept nogil


cdef inline bint is_packed(GLenum type) noexcept nogil:
    return type in (GL_INT_2_10_10_10_REV, GL_UNSIGNED_INT_2_10_10_10_REV)


cdef inline NumberType number_type_of(GLenum type) noexcept nogil:
    """For a type that an array can have."""
    if type <= GL_FLOAT:
        return <NumberType>(type - GL_BYTE)
    if type in (GL_DOUBLE, GL_HALF_FLOAT):
        return FLOAT64 if type == GL_DOUBLE else FLOAT16
    return INT32 if type == GL_INT_2_10_10_10_REV else UINT32


cdef inline bint require_vertex_array(Context* gl) noexcept nogil:
    return require(
        gl, not gl.core or gl.client.vertex_array != gl.default_vertex_array,
        "the core profile needs a vertex array object: use glGenVertexArrays and glBindVertexArray",
    )

"""Generic and packed vertex attributes (OpenGL 3.3, sections 2.7 and 6.1.10).

Generic attribute 0 is the position. Integers are kept as the bits of floats.
"""

from libc.string cimport memcpy

from GL.gl cimport *
from pipeline.attributes cimport (
    COLOR, GENERIC, NORMAL, POSITION, SECONDARY_COLOR, TEXTURE_COORDINATES,
)
from pipeline.limits cimport GENERIC_ATTRIBUTES, TEXTURE_UNITS
from pipeline.mesh cimport unpack_attribute
from runtime.numbers cimport Number
from state.context.context cimport Context
from state.context.guards cimport require, require_enum, require_pointer
from state.context.values cimport Answer, give, give_numbers
from state.lists.recording cimport refuse
from state.objects.objects cimport Array, name_of
from state.vertices.arrays cimport find_generic_array, is_packed
from state.vertices.attributes cimport submit


cdef inline int attribute_of(GLuint index) noexcept nogil:
    return GENERIC + index if index else POSITION


cdef bint accepts_index(Context* gl, GLuint index) noexcept nogil:
    if index >= GENERIC_ATTRIBUTES:
        refuse(gl, GL_INVALID_VALUE, "there is no vertex attribute %g", index)
    return index < GENERIC_ATTRIBUTES


cdef extern void submit_generic(
    Context* gl, GLuint index, float x, float y, float z, float w
) noexcept nogil:
    """glVertexAttrib*."""
    if accepts_index(gl, index):
        submit(gl, attribute_of(index), x, y, z, w)


cdef extern void submit_normalized(
    Context* gl, GLuint index, float x, float y, float z, float w
) noexcept nogil:
    """glVertexAttrib4N*."""
    submit_generic(gl, index, x, y, z, w)


cdef extern void submit_integers(
    Context* gl, GLuint index, GLuint x, GLuint y, GLuint z, GLuint w
) noexcept nogil:
    """glVertexAttribI*."""
    cdef Number v[4]
    v[0].uint32, v[1].uint32, v[2].uint32, v[3].uint32 = x, y, z, w
    submit_generic(gl, index, v[0].float32, v[1].float32, v[2].float32, v[3].float32)


cdef void submit_packed(
    Context* gl, int attribute, GLenum type, bint normalized, GLuint word, int components
) noexcept nogil:
    cdef float v[4]
    cdef int i
    if not is_packed(type):
        refuse(gl, GL_INVALID_ENUM, "%g is not a packed type", type)
        return
    unpack_attribute(word, type == GL_INT_2_10_10_10_REV, normalized, v)
    for i in range(components, 4):
        v[i] = i == 3
    submit(gl, attribute, v[0], v[1], v[2], v[3])


cdef extern void submit_packed_generic(
    Context* gl, GLuint index, GLenum type, GLboolean normalized, GLuint word, int components
) noexcept nogil:
    """glVertexAttribP*."""
    if accepts_index(gl, index):
        submit_packed(gl, attribute_of(index), type, normalized, word, components)


cdef extern void submit_packed_vertex(
    Context* gl, GLenum type, GLuint word, int components
) noexcept nogil:
    """glVertexP*."""
    submit_packed(gl, POSITION, type, False, word, components)


cdef extern void submit_packed_normal(
    Context* gl, GLenum type, GLuint word, int components
) noexcept nogil:
    """glNormalP*."""
    submit_packed(gl, NORMAL, type, True, word, components)


cdef extern void submit_packed_color(
    Context* gl, GLenum type, GLuint word, int components
) noexcept nogil:
    """glColorP*."""
    submit_packed(gl, COLOR, type, True, word, components)


cdef extern void submit_packed_secondary_color(
    Context* gl, GLenum type, GLuint word, int components
) noexcept nogil:
    """glSecondaryColorP*."""
    submit_packed(gl, SECONDARY_COLOR, type, True, word, components)


cdef extern void submit_packed_coordinates(
    Context* gl, GLenum type, GLuint word, int components
) noexcept nogil:
    """glTexCoordP*."""
    submit_packed(gl, TEXTURE_COORDINATES, type, False, word, components)


cdef extern void submit_packed_unit_coordinates(
    Context* gl, GLenum unit, GLenum type, GLuint word, int components
) noexcept nogil:
    """glMultiTexCoordP*."""
    if GL_TEXTURE0 <= unit < GL_TEXTURE0 + TEXTURE_UNITS:
        submit_packed(gl, TEXTURE_COORDINATES + unit - GL_TEXTURE0, type, False, word, components)
    else:
        refuse(gl, GL_INVALID_ENUM, "%g is not a texture unit", unit)


cdef void query_array(Context* gl, const Array* array, GLenum name, Answer* answer) noexcept nogil:
    if name == GL_VERTEX_ATTRIB_ARRAY_ENABLED:
        give(answer, array.enabled)
    elif name == GL_VERTEX_ATTRIB_ARRAY_SIZE:
        give(answer, array.size)
    elif name == GL_VERTEX_ATTRIB_ARRAY_STRIDE:
        give(answer, array.stride)
    elif name == GL_VERTEX_ATTRIB_ARRAY_TYPE:
        give(answer, array.type)
    elif name == GL_VERTEX_ATTRIB_ARRAY_NORMALIZED:
        give(answer, array.normalized)
    elif name == GL_VERTEX_ATTRIB_ARRAY_INTEGER:
        give(answer, array.integer)
    elif name == GL_VERTEX_ATTRIB_ARRAY_DIVISOR:
        give(answer, array.divisor)
    elif require_enum(gl, name == GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, "parameter", name):
        give(answer, name_of(array.buffer))


cdef void query_attribute(
    Context* gl, GLuint index, GLenum name, bint as_integers, Answer* answer
) noexcept nogil:
    cdef const Array* array = find_generic_array(gl, index)
    if array == NULL:
        return
    if name != GL_CURRENT_VERTEX_ATTRIB:
        query_array(gl, array, name, answer)
    elif require(gl, index or gl.core, "attribute 0 is the position, which has no current value"):
        if as_integers:
            memcpy(answer.next, gl.state.current[attribute_of(index)], 4 * sizeof(GLint))
        else:
            give_numbers(answer, gl.state.current[attribute_of(index)], 4)


cdef extern void get_attribute(
    Context* gl, GLuint index, GLenum name, Answer* answer
) noexcept nogil:
    """glGetVertexAttrib*."""
    query_attribute(gl, index, name, False, answer)


cdef extern void get_integer_attribute(
    Context* gl, GLuint index, GLenum name, Answer* answer
) noexcept nogil:
    """glGetVertexAttribI*."""
    query_attribute(gl, index, name, True, answer)


cdef extern void get_attribute_pointer(
    Context* gl, GLuint index, GLenum name, void** pointer
) noexcept nogil:
    """glGetVertexAttribPointerv."""
    cdef const Array* array = find_generic_array(gl, index)
    if array != NULL and require_pointer(gl, pointer) and require_enum(
        gl, name == GL_VERTEX_ATTRIB_ARRAY_POINTER, "parameter", name
    ):
        pointer[0] = <void*>array.pointer

"""Describing vertex arrays (OpenGL 3.3, sections 2.8 and 2.10)."""

from GL.gl cimport *
from pipeline.attributes cimport (
    COLOR_INDEX, EDGE_FLAG, FOG_COORDINATE, GENERIC, NORMAL, POSITION, SECONDARY_COLOR,
    TEXTURE_COORDINATES,
)
from pipeline.limits cimport GENERIC_ATTRIBUTES, TEXTURE_UNITS
from runtime.memory cimport assign_shared, hand_over, release, retain
from runtime.numbers cimport FLOAT16, FLOAT32, FLOAT64, INT8, INT16, INT32, UINT8
from state.context.context cimport Context
from state.context.guards cimport require, require_enum, require_size, require_value
from state.objects.names cimport delete_names, find_named, generate_names, is_in_use
from state.objects.objects cimport ARRAYS, Array, VertexArray


cdef enum:
    # Sets of the formats that an array may have: a bit for each NumberType, and two more.
    INTEGERS = (1 << FLOAT32) - 1
    FLOATS = 1 << FLOAT16 | 1 << FLOAT32 | 1 << FLOAT64
    WIDE_SIGNED = FLOATS | 1 << INT16 | 1 << INT32
    PACKED = 1 << 16
    REVERSED = 1 << 17  # GL_BGRA for its size
    ANY_FORMAT = INTEGERS | FLOATS | PACKED | REVERSED


cdef extern void start_vertex_array(VertexArray* object) noexcept nogil:
    cdef int i
    object.named.is_used = True
    for i in range(ARRAYS):
        object.arrays[i].size, object.arrays[i].type = 4, GL_FLOAT
    for i in range(NORMAL, SECONDARY_COLOR + 1):
        object.arrays[i].normalized = True
    object.arrays[NORMAL].size = object.arrays[SECONDARY_COLOR].size = 3
    object.arrays[FOG_COORDINATE].size = object.arrays[COLOR_INDEX].size = 1
    object.arrays[EDGE_FLAG].size, object.arrays[EDGE_FLAG].type = 1, GL_UNSIGNED_BYTE


cdef extern void finalize_vertex_array(void* object) noexcept nogil:
    cdef int i
    release((<VertexArray*>object).elements)
    for i in range(ARRAYS):
        release((<VertexArray*>object).arrays[i].buffer)


cdef extern Array* find_array(Context* gl, GLenum name) noexcept nogil:
    cdef Array* arrays = gl.client.vertex_array.arrays
    if GL_VERTEX_ARRAY <= name <= GL_COLOR_ARRAY:
        return &arrays[POSITION + name - GL_VERTEX_ARRAY]
    if name == GL_TEXTURE_COORD_ARRAY:
        return &arrays[TEXTURE_COORDINATES + gl.client.active_texture]
    if name == GL_INDEX_ARRAY:
        return &arrays[COLOR_INDEX]
    if name == GL_EDGE_FLAG_ARRAY:
        return &arrays[EDGE_FLAG]
    if name == GL_FOG_COORD_ARRAY:
        return &arrays[FOG_COORDINATE]
    return &arrays[SECONDARY_COLOR] if name == GL_SECONDARY_COLOR_ARRAY else NULL


cdef extern Array* find_array_pointer(Context* gl, GLenum name) noexcept nogil:
    if GL_VERTEX_ARRAY_POINTER <= name <= GL_EDGE_FLAG_ARRAY_POINTER:
        return find_array(gl, GL_VERTEX_ARRAY + name - GL_VERTEX_ARRAY_POINTER)
    if name in (GL_FOG_COORD_ARRAY_POINTER, GL_SECONDARY_COLOR_ARRAY_POINTER):
        return find_array(gl, name + 1)
    return NULL


cdef void set_client_state(Context* gl, GLenum name, bint enabled) noexcept nogil:
    cdef Array* array = find_array(gl, name)
    if require_enum(gl, array != NULL, "array", name):
        array.enabled = enabled


cdef extern void enable_client_state(Context* gl, GLenum name) noexcept nogil:
    """glEnableClientState."""
    set_client_state(gl, name, True)


cdef extern void disable_client_state(Context* gl, GLenum name) noexcept nogil:
    """glDisableClientState."""
    set_client_state(gl, name, False)


cdef extern void client_active_texture(Context* gl, GLenum unit) noexcept nogil:
    """glClientActiveTexture."""
    if require_enum(gl, GL_TEXTURE0 <= unit < GL_TEXTURE0 + TEXTURE_UNITS, "texture unit", unit):
        gl.client.active_texture = unit - GL_TEXTURE0


cdef inline int format_bit(GLenum type) noexcept nogil:
    if GL_BYTE <= type <= GL_FLOAT or type in (GL_DOUBLE, GL_HALF_FLOAT):
        return 1 << number_type_of(type)
    return PACKED if is_packed(type) else 0


cdef bint require_format(
    Context* gl, int least, int most, int formats, int size, GLenum type
) noexcept nogil:
    """Table 2.5 gives the sizes and types that each array can have."""
    if not require_enum(gl, formats & format_bit(type), "type", type):
        return False
    if size == GL_BGRA and formats & REVERSED:
        return require(
            gl, type == GL_UNSIGNED_BYTE or is_packed(type), "GL_BGRA needs bytes or a packed type"
        )
    return require_value(
        gl, least <= size <= most, "the array cannot have %g components", size
    ) and require(gl, size == most or not is_packed(type), "a packed type needs all components")


cdef void describe_array(
    Context* gl, Array* array, int size, GLenum type, int stride, const void* pointer
) noexcept nogil:
    array.size, array.type, array.stride, array.pointer = size, type, stride, <char*>pointer
    array.is_dangling = False
    assign_shared(&array.buffer, gl.client.array_buffer)


cdef void point_array(
    Context* gl, GLenum name, int least, int most, int formats, int size, GLenum type, int stride,
    const void* pointer,
) noexcept nogil:
    if require_size(gl, stride) and require_format(gl, least, most, formats, size, type):
        describe_array(gl, find_array(gl, name), size, type, stride, pointer)


cdef extern void vertex_pointer(
    Context* gl, int size, GLenum type, int stride, const void* pointer
) noexcept nogil:
    """glVertexPointer."""
    point_array(gl, GL_VERTEX_ARRAY, 2, 4, WIDE_SIGNED | PACKED, size, type, stride, pointer)


cdef extern void normal_pointer(
    Context* gl, GLenum type, int stride, const void* pointer
) noexcept nogil:
    """glNormalPointer."""
    cdef int formats = WIDE_SIGNED | 1 << INT8 | PACKED
    point_array(gl, GL_NORMAL_ARRAY, 3, 3, formats, 3, type, stride, pointer)


cdef extern void color_pointer(
    Context* gl, int size, GLenum type, int stride, const void* pointer
) noexcept nogil:
    """glColorPointer."""
    point_array(gl, GL_COLOR_ARRAY, 3, 4, ANY_FORMAT, size, type, stride, pointer)


cdef extern void secondary_color_pointer(
    Context* gl, int size, GLenum type, int stride, const void* pointer
) noexcept nogil:
    """glSecondaryColorPointer."""
    point_array(gl, GL_SECONDARY_COLOR_ARRAY, 3, 3, ANY_FORMAT, size, type, stride, pointer)


cdef extern void index_pointer(
    Context* gl, GLenum type, int stride, const void* pointer
) noexcept nogil:
    """glIndexPointer."""
    point_array(gl, GL_INDEX_ARRAY, 1, 1, WIDE_SIGNED | 1 << UINT8, 1, type, stride, pointer)


cdef extern void fog_pointer(
    Context* gl, GLenum type, int stride, const void* pointer
) noexcept nogil:
    """glFogCoordPointer."""
    point_array(gl, GL_FOG_COORD_ARRAY, 1, 1, FLOATS, 1, type, stride, pointer)


cdef extern void coordinate_pointer(
    Context* gl, int size, GLenum type, int stride, const void* pointer
) noexcept nogil:
    """glTexCoordPointer."""
    point_array(gl, GL_TEXTURE_COORD_ARRAY, 1, 4, WIDE_SIGNED | PACKED, size, type, stride, pointer)


cdef extern void edge_flag_pointer(Context* gl, int stride, const void* pointer) noexcept nogil:
    """glEdgeFlagPointer."""
    point_array(gl, GL_EDGE_FLAG_ARRAY, 1, 1, ANY_FORMAT, 1, GL_UNSIGNED_BYTE, stride, pointer)


cdef extern Array* find_generic_array(Context* gl, GLuint index) noexcept nogil:
    if not require_value(gl, index < GENERIC_ATTRIBUTES, "there is no vertex attribute %g", index):
        return NULL
    return &gl.client.vertex_array.arrays[GENERIC + index]


cdef Array* generic_array_to_change(Context* gl, GLuint index) noexcept nogil:
    cdef Array* array = find_generic_array(gl, index)
    return array if array != NULL and require_vertex_array(gl) else NULL


cdef void point_generic_array(
    Context* gl, GLuint index, int formats, int size, GLenum type, bint normalized, int stride,
    const void* pointer,
) noexcept nogil:
    cdef Array* array = generic_array_to_change(gl, index)
    cdef bint is_in_client = pointer != NULL and gl.client.array_buffer == NULL
    if (
        array != NULL and require_size(gl, stride) and require_format(gl, 1, 4, formats, size, type)
        and require(gl, normalized or size != GL_BGRA, "GL_BGRA must be normalized")
        and require(
            gl, not is_in_client or gl.client.vertex_array == gl.default_vertex_array,
            "a vertex array object needs a buffer: bind one to GL_ARRAY_BUFFER",
        )
    ):
        describe_array(gl, array, size, type, stride, pointer)
        array.normalized, array.integer = normalized, formats == INTEGERS


cdef extern void attribute_pointer(
    Context* gl, GLuint index, int size, GLenum type, GLboolean normalized, int stride,
    const void* pointer,
) noexcept nogil:
    """glVertexAttribPointer."""
    point_generic_array(gl, index, ANY_FORMAT, size, type, normalized != 0, stride, pointer)


cdef extern void integer_attribute_pointer(
    Context* gl, GLuint index, int size, GLenum type, int stride, const void* pointer
) noexcept nogil:
    """glVertexAttribIPointer."""
    point_generic_array(gl, index, INTEGERS, size, type, False, stride, pointer)


cdef void switch_generic_array(Context* gl, GLuint index, bint enabled) noexcept nogil:
    cdef Array* array = generic_array_to_change(gl, index)
    if array != NULL:
        array.enabled = enabled


cdef extern void enable_attribute_array(Context* gl, GLuint index) noexcept nogil:
    """glEnableVertexAttribArray."""
    switch_generic_array(gl, index, True)


cdef extern void disable_attribute_array(Context* gl, GLuint index) noexcept nogil:
    """glDisableVertexAttribArray."""
    switch_generic_array(gl, index, False)


cdef extern void attribute_divisor(Context* gl, GLuint index, GLuint divisor) noexcept nogil:
    """glVertexAttribDivisor."""
    cdef Array* array = generic_array_to_change(gl, index)
    if array != NULL:
        array.divisor = divisor


cdef extern void primitive_restart_index(Context* gl, GLuint index) noexcept nogil:
    """glPrimitiveRestartIndex."""
    gl.client.restart_index = index


cdef const char* interleave(
    Context* gl, GLenum name, char digit, int stride, const char* pointer
) noexcept nogil:
    cdef int size = 4 if digit == c"b" else digit - c"0"
    cdef GLenum type = GL_UNSIGNED_BYTE if digit == c"b" else GL_FLOAT
    set_client_state(gl, name, size != 0)
    if size:
        point_array(gl, name, size, size, ANY_FORMAT, size, type, stride, pointer)
    return <char*>(<size_t>pointer + (4 if digit == c"b" else 4 * size))


cdef extern void interleaved_arrays(
    Context* gl, GLenum format, int stride, const char* pointer
) noexcept nogil:
    """glInterleavedArrays."""
    if not require_size(gl, stride) or not require_enum(
        gl, GL_V2F <= format <= GL_T4F_C4F_N3F_V4F, "format", format
    ):
        return
    # Table 2.5: the floats of texture coordinates, colour, normal and vertex; b for four bytes.
    cdef const char* sizes = "0002 0003 0b02 0b03 0303 0033 0433 2003 4004 2b03 2303 2033 2433 4434"
    cdef int i
    sizes += 5 * (format - GL_V2F)
    if stride == 0:
        for i in range(4):
            stride += 4 if sizes[i] == c"b" else 4 * (sizes[i] - c"0")
    for i in range(SECONDARY_COLOR, EDGE_FLAG + 1):
        gl.client.vertex_array.arrays[i].enabled = False
    pointer = interleave(gl, GL_TEXTURE_COORD_ARRAY, sizes[0], stride, pointer)
    pointer = interleave(gl, GL_COLOR_ARRAY, sizes[1], stride, pointer)
    pointer = interleave(gl, GL_NORMAL_ARRAY, sizes[2], stride, pointer)
    interleave(gl, GL_VERTEX_ARRAY, sizes[3], stride, pointer)


cdef extern void lock_arrays(Context* gl, int first, int count) noexcept nogil:
    """glLockArraysEXT. A promise that swgl has no use for."""
    if require_size(gl, first) and require_value(gl, count > 0, "count %g is not positive", count):
        if require(gl, gl.client.locked[1] == 0, "the arrays are locked already"):
            gl.client.locked[0], gl.client.locked[1] = first, count


cdef extern void unlock_arrays(Context* gl) noexcept nogil:
    """glUnlockArraysEXT."""
    if require(gl, gl.client.locked[1] != 0, "the arrays are not locked"):
        gl.client.locked[0] = gl.client.locked[1] = 0


cdef extern void bind_vertex_array(Context* gl, GLuint name) noexcept nogil:
    """glBindVertexArray."""
    cdef VertexArray* object = <VertexArray*>(
        find_named(&gl.vertex_arrays, name) if name else retain(gl.default_vertex_array)
    )
    if require(gl, object != NULL, "the name is not from glGenVertexArrays"):
        if not object.named.is_used:
            start_vertex_array(object)
        hand_over(&gl.client.vertex_array, object)


cdef extern void generate_vertex_arrays(Context* gl, int count, GLuint* names) noexcept nogil:
    """glGenVertexArrays."""
    generate_names(gl, &gl.vertex_arrays, count, names)


cdef void unbind_vertex_array(Context* gl, void* object) noexcept nogil:
    if gl.client.vertex_array == object:
        bind_vertex_array(gl, 0)


cdef extern void delete_vertex_arrays(Context* gl, int count, const GLuint* names) noexcept nogil:
    """glDeleteVertexArrays."""
    delete_names(gl, &gl.vertex_arrays, count, names, unbind_vertex_array)


cdef extern bint is_vertex_array(Context* gl, GLuint name) noexcept nogil:
    """glIsVertexArray."""
    return is_in_use(&gl.vertex_arrays, name)

# What stands for the typed variants of a command: numbers coming in, and numbers going out.

from libc.math cimport floor
from libc.stdint cimport INT32_MAX, INT32_MIN, UINT16_MAX, UINT32_MAX, int64_t

from GL.gl cimport *
from runtime.numbers cimport (
    FLOAT32, FLOAT64, INT32, INT64, UINT16, UINT32, NumberType, as_fraction, read_number, size_of,
    steps_of,
)
from runtime.scalars cimport limit, round_to_int, saturate


cdef struct Values:
    double v[4]
    NumberType type

cdef struct Matrix:
    double m[16]  # column-major

cdef struct Answer:
    char* next
    NumberType type  # UINT8 stands for GLboolean


cdef inline int length_of(GLenum name) noexcept nogil:
    """How many numbers a parameter has."""
    if name in (
        GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_AMBIENT_AND_DIFFUSE, GL_POSITION,
        GL_LIGHT_MODEL_AMBIENT, GL_FOG_COLOR, GL_TEXTURE_BORDER_COLOR, GL_TEXTURE_ENV_COLOR,
        GL_OBJECT_PLANE, GL_EYE_PLANE, GL_TEXTURE_SWIZZLE_RGBA,
    ):
        return 4
    return 3 if name in (GL_SPOT_DIRECTION, GL_COLOR_INDEXES, GL_POINT_DISTANCE_ATTENUATION) else 1


cdef inline Values read_values(const void* numbers, NumberType type, int count) noexcept nogil:
    """A command that takes one number pads a longer parameter with zeros, as piglit expects."""
    cdef Values values
    cdef int i
    values.type = type
    for i in range(4):
        values.v[i] = read_number(<char*>numbers + i * size_of(type), type) if i < count else 0
    return values


cdef inline Matrix read_matrix(const void* numbers, NumberType type) noexcept nogil:
    cdef Matrix matrix
    cdef int i
    for i in range(16):
        matrix.m[i] = read_number(<char*>numbers + i * size_of(type), type)
    return matrix


cdef inline GLenum as_enum(Values values) noexcept nogil:
    return round_to_int(values.v[0])


cdef inline void take_numbers(float* out, Values values, int count) noexcept nogil:
    cdef int i
    for i in range(count):
        out[i] = values.v[i]


cdef inline void take_color(float* out, Values values) noexcept nogil:
    cdef int i
    for i in range(4):
        out[i] = as_fraction(values.v[i], values.type)


cdef inline void clamp_color(float* color) noexcept nogil:
    cdef int i
    for i in range(4):
        color[i] = saturate(color[i])


cdef inline void give(Answer* answer, double value) noexcept nogil:
    """Section 6.1.2."""
    if answer.type == FLOAT32:
        (<float*>answer.next)[0] = value
    elif answer.type == FLOAT64:
        (<double*>answer.next)[0] = value
    elif answer.type == INT32:
        (<int*>answer.next)[0] = round_to_int(value)
    elif answer.type == UINT32:
        (<unsigned*>answer.next)[0] = <unsigned>limit(value + 0.5, 0, UINT32_MAX)
    elif answer.type == INT64:
        (<int64_t*>answer.next)[0] = <int64_t>floor(limit(value + 0.5, -9e18, 9e18))
    elif answer.type == UINT16:
        (<unsigned short*>answer.next)[0] = <unsigned short>limit(value + 0.5, 0, UINT16_MAX)
    else:
        answer.next[0] = value != 0
    answer.next += size_of(answer.type)


cdef inline void give_fraction(Answer* answer, double value) noexcept nogil:
    """A colour, a normal or a depth, which spans the whole range of an integer type."""
    if answer.type in (INT32, INT64):
        value = <int>limit((steps_of(INT32) * value - 1) / 2, INT32_MIN, INT32_MAX)
    elif answer.type in (UINT16, UINT32):
        value *= steps_of(answer.type)
    give(answer, value)


cdef inline void give_numbers(Answer* answer, const float* values, int count) noexcept nogil:
    cdef int i
    for i in range(count):
        give(answer, values[i])


cdef inline void give_color(Answer* answer, const float* color) noexcept nogil:
    cdef int i
    for i in range(4):
        give_fraction(answer, color[i])

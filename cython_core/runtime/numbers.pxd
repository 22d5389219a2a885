# Numbers in a client's memory, which need not be aligned.

from libc.stdint cimport int16_t, int32_t, int8_t, uint16_t, uint32_t, uint8_t
from libc.string cimport memcpy


cdef enum NumberType:
    INT8
    UINT8
    INT16
    UINT16
    INT32
    UINT32
    FLOAT32
    FLOAT64
    FLOAT16
    INT64  # only in answers to queries

cdef union Number:
    int8_t int8
    uint8_t uint8
    int16_t int16
    uint16_t uint16
    int32_t int32
    uint32_t uint32
    float float32
    double float64


cdef inline int size_of(NumberType type) noexcept nogil:
    if type >= FLOAT32:
        return 4 if type == FLOAT32 else 2 if type == FLOAT16 else 8
    return 1 << (<int>type >> 1)


cdef inline bint is_signed_integer(NumberType type) noexcept nogil:
    return type in (INT8, INT16, INT32)


cdef inline double steps_of(NumberType type) noexcept nogil:
    """2 ** bits - 1."""
    return <uint32_t>-1 >> (32 - 8 * size_of(type))


cdef inline float half_to_float(uint16_t half) noexcept nogil:
    cdef uint32_t magnitude = half & 0x7FFF
    cdef Number number
    if magnitude < 0x400:
        number.float32 = <float>magnitude / <float>(1 << 24)
    else:
        number.uint32 = (magnitude << 13) + ((255 - 31 if magnitude >= 0x7C00 else 127 - 15) << 23)
    number.uint32 |= <uint32_t>(half & 0x8000) << 16
    return number.float32


cdef inline double read_number(const void* at, NumberType type) noexcept nogil:
    cdef Number number
    if type <= UINT8:
        memcpy(&number, at, 1)
        return <double>number.int8 if type == INT8 else <double>number.uint8
    if type <= UINT16:
        memcpy(&number, at, 2)
        return <double>number.int16 if type == INT16 else <double>number.uint16
    if type == FLOAT16:
        memcpy(&number, at, 2)
        return half_to_float(number.uint16)
    if type == FLOAT64:
        memcpy(&number, at, 8)
        return number.float64
    memcpy(&number, at, 4)
    if type == FLOAT32:
        return number.float32
    return <double>number.int32 if type == INT32 else <double>number.uint32


cdef inline double as_fraction(double number, NumberType type) noexcept nogil:
    """Table 2.9: an integer type's range stands for [0, 1], or [-1, 1] if it is signed."""
    if type >= FLOAT32:
        return number
    return (2 * number + 1 if is_signed_integer(type) else number) / steps_of(type)

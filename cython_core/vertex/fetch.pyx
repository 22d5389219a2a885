"""Reading attributes that are not plain rows of floats."""

from libc.stdint cimport uint32_t
from libc.string cimport memcpy

from pipeline.mesh cimport Stream, read_numbers, read_stream
from runtime.lanes cimport *
from runtime.numbers cimport FLOAT16, FLOAT32, FLOAT64, INT16, UINT8, NumberType
from runtime.vectors cimport *
from vertex.batch cimport VertexBatch


cdef inline vfloat byte_fraction(vint words, int byte) noexcept nogil:
    return to_float(words >> 8 * byte & 255) / splat(255)


cdef inline Vec4 load_colors(const Stream* stream, const uint32_t* elements) noexcept nogil:
    cdef uint32_t colors[LANES]
    cdef int i
    for i in range(LANES):
        memcpy(&colors[i], stream.data + elements[i] * stream.stride, 4)
    cdef vint words = load_lanes(colors) | isplat(0 if stream.size == 4 else 255 << 24)
    cdef int red = 2 if stream.bgra else 0
    return vec4(
        byte_fraction(words, red), byte_fraction(words, 1), byte_fraction(words, 2 - red),
        byte_fraction(words, 3),
    )


cdef inline void read_lanes(
    const Stream* stream, NumberType type, const uint32_t* elements, float* values
) noexcept nogil:
    cdef int i
    for i in range(LANES):
        read_numbers(stream, type, stream.data + elements[i] * stream.stride, values + 4 * i)


cdef Vec4 load_any(const Stream* stream, const uint32_t* elements) noexcept nogil:
    cdef float values[4 * LANES]
    cdef const float* rows[LANES]
    cdef int i
    if stream.type == FLOAT64:
        read_lanes(stream, FLOAT64, elements, values)
    elif stream.type == INT16:
        read_lanes(stream, INT16, elements, values)
    elif stream.type == FLOAT16:
        read_lanes(stream, FLOAT16, elements, values)
    else:
        for i in range(LANES):
            read_stream(stream, elements[i], values + 4 * i)
    for i in range(LANES):
        rows[i] = values + 4 * i
    return load4(rows)


cdef extern void fetch_converting(
    const VertexBatch* batch, const Stream* stream, int slot, Vec4* out
) noexcept nogil:
    cdef const uint32_t* elements = &batch.vertices[slot]
    cdef uint32_t by_instance[LANES]
    cdef uint32_t instance
    cdef int i
    for i in range(LANES if stream.divisor else 0):
        instance, elements = batch.instances[slot + i], by_instance
        by_instance[i] = min(
            instance if stream.divisor == 1 else instance // stream.divisor, stream.last
        )
    cdef bint has_four_bytes = stream.size == 4 or stream.size == 3 and stream.padded
    if stream.type == FLOAT32 and (stream.padded or stream.size == 4):
        out[0] = load_floats(stream, elements)
    elif stream.type == UINT8 and stream.normalized and has_four_bytes:
        out[0] = load_colors(stream, elements)
    else:
        out[0] = load_any(stream, elements)

"""Reading attributes that are not plain rows of floats."""

from libc.stdint cimport uint32_t
from libc.string cimport memcpy

from pipeline.mesh cimport Stream, read_stream
from runtime.lanes cimport *
from runtime.numbers cimport UINT8
from runtime.vectors cimport *


cdef inline vfloat byte_fraction(vint words, int byte) noexcept nogil:
    return to_float(words >> 8 * byte & 255) / splat(255)


cdef extern void fetch_converting(
    const Stream* stream, const uint32_t* vertices, Vec4* out
) noexcept nogil:
    cdef uint32_t colors[LANES]
    cdef float values[LANES][4]
    cdef const float* rows[LANES]
    cdef vint words
    cdef int i
    if stream.type == UINT8 and stream.normalized and (stream.size == 4 or stream.padded):
        for i in range(LANES):
            memcpy(&colors[i], stream.data + vertices[i] * stream.stride, 4)
        words = load_lanes(colors) | isplat(0 if stream.size == 4 else 255 << 24)
        out[0] = vec4(
            byte_fraction(words, 0), byte_fraction(words, 1), byte_fraction(words, 2),
            byte_fraction(words, 3),
        )
        return
    for i in range(LANES):
        read_stream(stream, vertices[i], values[i])
        rows[i] = values[i]
    out[0] = load4(rows)

# Where a draw's vertices come from.

from libc.stdint cimport uint16_t, uint32_t, uint8_t
from libc.string cimport memcpy

from pipeline.attributes cimport AttributeSet
from runtime.numbers cimport FLOAT32, NumberType, as_fraction, read_number, size_of
from runtime.scalars cimport set4


cdef enum Topology:
    # Numbered as glBegin's modes are.
    POINTS
    LINES
    LINE_LOOP
    LINE_STRIP
    TRIANGLES
    TRIANGLE_STRIP
    TRIANGLE_FAN
    SEPARATE_QUADS
    QUAD_STRIP
    POLYGON

cdef struct Stream:
    const char* data
    ptrdiff_t stride
    NumberType type
    int size
    bint normalized
    bint padded  # 16 bytes can be read at any vertex

cdef struct Mesh:
    Topology topology
    int count  # of corners
    const char* indices  # NULL if they count up from `first`
    int index_size
    uint32_t first
    uint32_t last_vertex  # an index past it stands for it
    const uint8_t* marks  # if it was assembled before: see assembly.pxd
    bint flips_diagonals  # see geometry.pyx
    AttributeSet attributes  # a bit for each attribute that has a stream
    const Stream* streams  # for those bits, in order


cdef inline Stream float_stream(const void* rows, ptrdiff_t stride) noexcept nogil:
    cdef Stream stream
    stream.data, stream.stride, stream.type, stream.size = <const char*>rows, stride, FLOAT32, 4
    stream.normalized, stream.padded = False, True
    return stream


cdef inline uint32_t index_at(const char* indices, int size, size_t position) noexcept nogil:
    cdef uint32_t wide
    cdef uint16_t narrow
    if size == 4:
        memcpy(&wide, indices + 4 * position, 4)
        return wide
    if size == 2:
        memcpy(&narrow, indices + 2 * position, 2)
        return narrow
    return <uint8_t>indices[position]


cdef inline void read_stream(const Stream* stream, uint32_t vertex, float* out) noexcept nogil:
    cdef const char* at = stream.data + vertex * stream.stride
    cdef double number
    cdef int i
    set4(out, 0, 0, 0, 1)
    for i in range(stream.size):
        number = read_number(at + i * size_of(stream.type), stream.type)
        out[i] = as_fraction(number, stream.type) if stream.normalized else number

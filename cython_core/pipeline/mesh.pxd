# Where a draw's vertices come from.

from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t
from libc.string cimport memcpy, memset

from pipeline.attributes cimport AttributeSet
from runtime.numbers cimport FLOAT32, INT32, NumberType, as_fraction, read_number, size_of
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
    LINES_ADJACENCY
    LINE_STRIP_ADJACENCY
    TRIANGLES_ADJACENCY
    TRIANGLE_STRIP_ADJACENCY

cdef struct Stream:
    # An array of one attribute's values, and their format.
    const char* data
    ptrdiff_t stride
    NumberType type
    int size
    uint8_t normalized
    uint8_t integer  # the values stay integers
    uint8_t packed  # 10, 10, 10 and 2 bits make one number of the type
    uint8_t bgra
    bint padded  # 16 bytes can be read at any vertex
    uint32_t divisor  # instances to a value; 0 for one value a vertex
    uint32_t last  # with a divisor, the value that stands for all after it

cdef struct Mesh:
    # A run of vertices, and the primitives that they make.
    Topology topology
    int count  # of corners
    const char* indices  # NULL if they count up from `first`
    int index_size
    uint32_t first  # is added to every index
    uint32_t last_vertex  # an index past it stands for it
    const uint8_t* marks  # if it was assembled before: see assembly.pxd
    const int* primitive_ids  # likewise, if a shader may read them
    bint flips_diagonals  # see vertex/culling.pyx
    AttributeSet attributes  # a bit for each attribute that has a stream
    const Stream* streams  # for those bits, in order


cdef inline Stream float_stream(const void* rows, ptrdiff_t stride) noexcept nogil:
    cdef Stream stream
    memset(&stream, 0, sizeof(stream))
    stream.data, stream.stride, stream.type, stream.size = <const char*>rows, stride, FLOAT32, 4
    stream.padded = True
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


cdef inline int element_size(const Stream* stream) noexcept nogil:
    return 4 if stream.packed else stream.size * size_of(stream.type)


cdef inline void unpack_attribute(
    uint32_t word, bint is_signed, bint normalized, float* out
) noexcept nogil:
    """OpenGL 3.3, section 2.8.2."""
    cdef int bits, steps, value, i
    for i in range(4):
        bits = 10 if i < 3 else 2
        steps = (1 << bits) - 1
        value = (word >> 10 * i) & steps
        if is_signed and value > steps // 2:
            value -= 1 << bits
        if normalized:
            out[i] = <double>(2 * value + 1 if is_signed else value) / steps
        else:
            out[i] = value


cdef inline void read_numbers(
    const Stream* stream, NumberType type, const char* at, float* out
) noexcept nogil:
    """`type` is the stream's. Callers pass a constant to specialise."""
    cdef double number
    cdef int i
    set4(out, 0, 0, 0, 1)
    if stream.integer:
        (<uint32_t*>out)[3] = 1
    for i in range(stream.size):
        number = read_number(at + i * size_of(type), type)
        if stream.integer:
            (<uint32_t*>out)[i] = <int64_t>number
        else:
            out[i] = as_fraction(number, type) if stream.normalized else number


cdef inline void read_stream(const Stream* stream, uint32_t vertex, float* out) noexcept nogil:
    cdef const char* at = stream.data + vertex * stream.stride
    if stream.packed:
        unpack_attribute(index_at(at, 4, 0), stream.type == INT32, stream.normalized, out)
    else:
        read_numbers(stream, stream.type, at, out)
    if stream.bgra:
        out[0], out[2] = out[2], out[0]

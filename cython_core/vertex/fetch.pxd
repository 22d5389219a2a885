from libc.stdint cimport uint32_t

from pipeline.attributes cimport EDGE_FLAG
from pipeline.mesh cimport Stream, read_stream
from runtime.lanes cimport *
from runtime.numbers cimport FLOAT32
from runtime.vectors cimport *
from vertex.batch cimport VertexBatch


cdef extern void fetch_converting(
    const VertexBatch* batch, const Stream* stream, int slot, Vec4* out
) noexcept nogil


cdef inline bint varies(const VertexBatch* batch, int attribute) noexcept nogil:
    return batch.draw.mesh.attributes >> attribute & 1


cdef inline bint can_read_rows(
    const VertexBatch* batch, const Stream* stream, int slot
) noexcept nogil:
    """Whether loading four floats of each vertex stays inside the client's array."""
    if stream.padded:
        return True
    cdef vint to_end = isplat(batch.highest_vertex) - load_lanes(&batch.vertices[slot])
    return stream.stride >= 4 and not any_lane(iless(to_end, isplat(4 - stream.size)))


cdef inline Vec4 load_floats(const Stream* stream, const uint32_t* elements) noexcept nogil:
    cdef const float* rows[LANES]
    cdef int i
    for i in range(LANES):
        rows[i] = <const float*>(stream.data + elements[i] * stream.stride)
    cdef Vec4 value = load4(rows)
    if stream.size < 4:
        value.w = splat(1)
    if stream.size < 3:
        value.z = splat(0)
    if stream.size < 2:
        value.y = splat(0)
    return value


cdef inline Vec4 fetch(const VertexBatch* batch, int attribute, int slot) noexcept nogil:
    """An attribute of the vector of vertices that starts at `slot`."""
    if not varies(batch, attribute):
        return splat4(batch.draw.constants + 4 * attribute)
    cdef const Stream* stream = batch.streams[attribute]
    cdef Vec4 converted
    if stream.type == FLOAT32 and not stream.divisor and can_read_rows(batch, stream, slot):
        return load_floats(stream, &batch.vertices[slot])
    fetch_converting(batch, stream, slot, &converted)
    return converted


cdef inline bint fetch_edge_flag(const VertexBatch* batch, int slot) noexcept nogil:
    cdef float flag[4]
    if not varies(batch, EDGE_FLAG):
        return batch.draw.constants[4 * EDGE_FLAG] != 0
    read_stream(batch.streams[EDGE_FLAG], batch.vertices[slot], flag)
    return flag[0] != 0

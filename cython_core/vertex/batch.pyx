"""Finding the vertices that some of a draw's primitives use."""

from libc.stdint cimport UINT32_MAX, uint32_t
from libc.string cimport memcpy

from pipeline.attributes cimport AttributeSet
from pipeline.draw cimport Draw
from pipeline.mesh cimport Mesh, Stream, index_at
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit64
from vertex.assembly cimport assemble, corners_of, separate_topology


cdef extern void find_streams(VertexBatch* batch, const Draw* draw) noexcept nogil:
    cdef const Stream* stream = draw.mesh.streams
    cdef AttributeSet per_vertex = draw.mesh.attributes
    batch.draw = draw
    while per_vertex:
        batch.streams[lowest_bit64(per_vertex)] = stream
        stream += 1
        per_vertex &= per_vertex - 1


cdef inline void look_up(
    const Mesh* mesh, uint32_t* corners, int count, int index_size
) noexcept nogil:
    cdef const char* indices = mesh.indices
    cdef size_t first = corners[0]
    cdef int i
    if mesh.topology == separate_topology(corners_of(mesh.topology)):
        for i in range(count):
            corners[i] = index_at(indices, index_size, first + i)
    else:
        for i in range(count):
            corners[i] = index_at(indices, index_size, corners[i])


cdef void number_scattered(VertexBatch* batch, int corners) noexcept nogil:
    """A vertex keeps its slot while the table remembers it. Stale entries fail the check."""
    cdef uint32_t vertex, slot, key, count = 0
    cdef int i
    for i in range(corners):
        vertex = batch.corners[i]
        key = vertex * 0x9E3779B1U >> 32 - HASH_BITS
        slot = batch.recent_slots[key]
        if slot >= count or batch.vertices[slot] != vertex:
            batch.recent_slots[key] = slot = count
            batch.vertices[slot] = vertex
            count += 1
        batch.corners[i] = slot
    batch.slot_count = count


cdef extern void start_batch(
    VertexBatch* batch, const Draw* draw, int first, int count
) noexcept nogil:
    cdef const Mesh* mesh = &draw.mesh
    cdef uint32_t* corners = batch.corners
    cdef int total = count * corners_of(mesh.topology), i
    find_streams(batch, draw)
    batch.count = count
    assemble(mesh.topology, mesh.count, first, count, corners, batch.marks)
    if mesh.marks != NULL:
        memcpy(batch.marks, mesh.marks + first, count)
    if mesh.index_size == 4:
        look_up(mesh, corners, total, 4)
    elif mesh.index_size == 2:
        look_up(mesh, corners, total, 2)
    elif mesh.index_size == 1:
        look_up(mesh, corners, total, 1)

    cdef uint32_t offset = mesh.first, last = mesh.last_vertex, lowest = UINT32_MAX, highest = 0
    for i in range(total):
        corners[i] = min(corners[i] + offset, last)
        lowest, highest = min(lowest, corners[i]), max(highest, corners[i])
    batch.highest_vertex = highest
    if highest - lowest < <uint32_t>total:
        batch.slot_count = highest - lowest + 1
        for i in range(total):
            corners[i] -= lowest
        for i in range(<int>(highest - lowest) + 1):
            batch.vertices[i] = lowest + i
    else:
        number_scattered(batch, total)
    # Whole vectors are read: repeat what is safe to.
    for i in range(LANES):
        batch.vertices[batch.slot_count + i] = batch.vertices[0]

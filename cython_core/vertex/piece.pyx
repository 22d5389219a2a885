"""Finding the vertices that some of a draw's primitives use."""

from libc.stdint cimport UINT32_MAX, uint32_t
from libc.string cimport memcpy

from runtime.lanes cimport LANES
from runtime.machine cimport lowest_bit
from vertex.assembly cimport assemble, corners_of, separate_topology
from vertex.draw cimport Draw
from vertex.mesh cimport Mesh, Stream, index_at


cdef extern void find_streams(Piece* piece, const Draw* draw) noexcept nogil:
    cdef const Stream* stream = draw.mesh.streams
    cdef uint32_t varying = draw.mesh.varying
    piece.draw = draw
    while varying:
        piece.streams[lowest_bit(varying)] = stream
        stream += 1
        varying &= varying - 1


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


cdef void number_scattered(Piece* piece, int corners) noexcept nogil:
    """A vertex keeps its slot while the table remembers it. Stale entries fail the check."""
    cdef uint32_t vertex, slot, key, count = 0
    cdef int i
    for i in range(corners):
        vertex = piece.corners[i]
        key = vertex * 0x9E3779B1U >> 32 - HASH_BITS
        slot = piece.recent_slots[key]
        if slot >= count or piece.vertices[slot] != vertex:
            piece.recent_slots[key] = slot = count
            piece.vertices[slot] = vertex
            count += 1
        piece.corners[i] = slot
    piece.slot_count = count


cdef extern void start_piece(Piece* piece, const Draw* draw, int first, int count) noexcept nogil:
    cdef const Mesh* mesh = &draw.mesh
    cdef uint32_t* corners = piece.corners
    cdef int total = count * corners_of(mesh.topology), i
    find_streams(piece, draw)
    piece.count = count
    assemble(mesh.topology, mesh.count, first, count, corners, piece.marks)
    if mesh.marks != NULL:
        memcpy(piece.marks, mesh.marks + first, count)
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
    piece.highest_vertex = highest
    if highest - lowest < <uint32_t>total:
        piece.slot_count = highest - lowest + 1
        for i in range(total):
            corners[i] -= lowest
        for i in range(<int>(highest - lowest) + 1):
            piece.vertices[i] = lowest + i
    else:
        number_scattered(piece, total)
    # Whole vectors are read: repeat what is safe to.
    for i in range(LANES):
        piece.vertices[piece.slot_count + i] = piece.vertices[0]

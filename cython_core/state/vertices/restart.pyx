"""Primitive restart (OpenGL 3.3, section 2.8.1).

Workers begin anywhere in a draw, which they cannot do in strips of unknown length. So such a draw
is assembled before it is queued.
"""

from libc.stdint cimport INT32_MAX, uint8_t, uint32_t

from pipeline.mesh cimport Mesh, index_at
from runtime.memory cimport Arena, take
from vertex.assembly cimport assemble, corners_of, id_of, primitives_in, separate_topology


cdef inline int find_index(
    const Mesh* mesh, int size, int start, uint32_t index
) noexcept nogil:
    while start < mesh.count and index_at(mesh.indices, size, start) != index:
        start += 1
    return start


cdef int end_of_run(const Mesh* mesh, int start, uint32_t restart_index) noexcept nogil:
    if mesh.index_size == 4:
        return find_index(mesh, 4, start, restart_index)
    if mesh.index_size == 2:
        return find_index(mesh, 2, start, restart_index)
    return find_index(mesh, 1, start, restart_index)


cdef int assemble_runs(
    const Mesh* mesh, uint32_t restart_index, uint32_t* indices, uint8_t* marks, int* ids
) noexcept nogil:
    """Returns the number of primitives."""
    cdef int corners = corners_of(mesh.topology), start = 0, total = 0, first_id = 0
    cdef int length, count, i
    while start < mesh.count:
        length = end_of_run(mesh, start, restart_index) - start
        count = primitives_in(mesh.topology, length)
        assemble(mesh.topology, length, 0, count, indices, marks + total)
        for i in range(count * corners):
            indices[i] = index_at(mesh.indices, mesh.index_size, start + indices[i])
        for i in range(count):
            ids[total + i] = first_id + id_of(mesh.topology, i)
        if count:
            first_id = ids[total + count - 1] + 1
        indices, total, start = indices + count * corners, total + count, start + length + 1
    return total


cdef extern bint split_at_restarts(Arena* arena, Mesh* mesh, uint32_t restart_index) noexcept nogil:
    if end_of_run(mesh, 0, restart_index) == mesh.count:
        return False
    cdef size_t most = primitives_in(mesh.topology, mesh.count)
    cdef int corners = corners_of(mesh.topology), count = 0
    arena.failed |= most * corners >= INT32_MAX
    cdef uint32_t* indices = NULL if arena.failed else <uint32_t*>take(arena, 4 * most * corners)
    cdef uint8_t* marks = <uint8_t*>take(arena, most)
    cdef int* ids = <int*>take(arena, 4 * most)
    if not arena.failed:
        count = assemble_runs(mesh, restart_index, indices, marks, ids)
    mesh.topology, mesh.count = separate_topology(corners), count * corners
    mesh.indices, mesh.index_size, mesh.marks, mesh.primitive_ids = <char*>indices, 4, marks, ids
    return True

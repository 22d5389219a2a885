"""Finding the vertices that some of a draw's primitives use."""

from libc.stdint cimport UINT32_MAX, uint8_t, uint32_t
from libc.string cimport memcpy

from pipeline.attributes cimport AttributeSet
from pipeline.draw cimport Draw
from pipeline.mesh cimport Mesh, Stream, Topology, index_at
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit64
from vertex.assembly cimport (
    CONTINUES_STIPPLE, FIRST_CONVENTION_SHIFT, IGNORES_EDGE_FLAGS, STARTS_QUAD, assemble,
    corners_of, drawn_corners_of, first_convention, id_of, separate_topology,
)


cdef void find_streams(VertexBatch* batch, const Mesh* mesh) noexcept nogil:
    cdef const Stream* stream = mesh.streams
    cdef AttributeSet attributes = mesh.attributes
    while attributes:
        batch.streams[lowest_bit64(attributes)] = stream
        stream += 1
        attributes &= attributes - 1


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


cdef void find_indices(
    const Mesh* mesh, int first, int count, uint32_t* corners, uint8_t* marks
) noexcept nogil:
    cdef int total = count * corners_of(mesh.topology)
    assemble(mesh.topology, mesh.count, first, count, corners, marks)
    if mesh.marks != NULL:
        memcpy(marks, mesh.marks + first, count)
    if mesh.index_size == 4:
        look_up(mesh, corners, total, 4)
    elif mesh.index_size == 2:
        look_up(mesh, corners, total, 2)
    elif mesh.index_size == 1:
        look_up(mesh, corners, total, 1)


cdef void drop_adjacent_vertices(uint32_t* corners, int count, int kept) noexcept nogil:
    cdef int i
    for i in range(count * kept):
        corners[i] = corners[2 * i if kept == 3 else 4 * (i >> 1) + 1 + (i & 1)]


cdef void number_scattered(VertexBatch* batch, uint32_t* corners, int total) noexcept nogil:
    """A vertex keeps its slot while the table remembers it. Stale entries fail the check."""
    cdef uint32_t start = batch.slot_count, count = start, vertex, slot, key
    cdef int i
    for i in range(total):
        vertex = corners[i]
        key = (vertex * 0x9E3779B1U) >> (32 - HASH_BITS)
        slot = batch.recent_slots[key]
        if slot - start >= count - start or batch.vertices[slot] != vertex:
            batch.recent_slots[key] = slot = count
            batch.vertices[slot] = vertex
            count += 1
        corners[i] = slot
    batch.slot_count = count


cdef void assign_slots(VertexBatch* batch, uint32_t* corners, int total) noexcept nogil:
    """Replace indices by new slots."""
    cdef uint32_t offset = batch.draw.mesh.first, last = batch.draw.mesh.last_vertex
    cdef uint32_t start = batch.slot_count, lowest = UINT32_MAX, highest = 0
    cdef uint32_t* vertices = batch.vertices + start
    cdef int i
    for i in range(total):
        corners[i] = min(corners[i] + offset, last)
        lowest, highest = min(lowest, corners[i]), max(highest, corners[i])
    batch.highest_vertex = max(batch.highest_vertex, highest)
    if batch.draw.raster.needs_primitive_id:  # which travels in vertices, so none can be shared
        batch.slot_count += total
        for i in range(total):
            vertices[i], corners[i] = corners[i], start + i
    elif highest - lowest < <uint32_t>total:
        batch.slot_count += highest - lowest + 1
        for i in range(total):
            corners[i] += start - lowest
        for i in range(<int>(highest - lowest) + 1):
            vertices[i] = lowest + i
    else:
        number_scattered(batch, corners, total)


cdef void add_primitives(VertexBatch* batch, int first, int count) noexcept nogil:
    """Of one instance."""
    cdef const Mesh* mesh = &batch.draw.mesh
    cdef uint32_t* corners = batch.corners + batch.count * batch.corner_count
    find_indices(mesh, first, count, corners, batch.marks + batch.count)
    if batch.corner_count < corners_of(mesh.topology):
        drop_adjacent_vertices(corners, count, batch.corner_count)
    assign_slots(batch, corners, count * batch.corner_count)
    batch.count += count


cdef void repeat_primitives(VertexBatch* batch, int count, int slots) noexcept nogil:
    """The last `count`, which have the last `slots` to themselves, once more for a new instance."""
    cdef int total = count * batch.corner_count, i
    cdef uint32_t* corners = batch.corners + batch.count * batch.corner_count
    for i in range(total):
        corners[i] = corners[i - total] + slots
    for i in range(batch.count, batch.count + count):
        batch.marks[i] = batch.marks[i - count]
    for i in range(batch.slot_count, batch.slot_count + slots):
        batch.vertices[i] = batch.vertices[i - slots]
    batch.count += count
    batch.slot_count += slots


cdef void add_instances(VertexBatch* batch, int count) noexcept nogil:
    cdef int whole = batch.draw.instance_primitives, first = batch.first % whole
    cdef uint32_t instance = batch.draw.first_instance + batch.first // whole
    cdef int slots_of_whole = 0, taken, start, i
    while batch.count < count:
        taken, start = min(whole - first, count - batch.count), batch.slot_count
        if taken == whole and slots_of_whole:
            repeat_primitives(batch, whole, slots_of_whole)
        else:
            add_primitives(batch, first, taken)
            slots_of_whole = batch.slot_count - start if taken == whole else 0
        for i in range(start, batch.slot_count):
            batch.instances[i] = instance
        first, instance = 0, instance + 1


cdef extern void start_batch(
    VertexBatch* batch, const Draw* draw, int first, int count
) noexcept nogil:
    cdef bint sees_adjacency = draw.program != NULL and draw.program.geometry != NULL
    cdef Topology topology = draw.mesh.topology
    batch.draw, batch.first = draw, first
    batch.count = batch.slot_count = batch.highest_vertex = 0
    batch.corner_count = corners_of(topology) if sees_adjacency else drawn_corners_of(topology)
    find_streams(batch, &draw.mesh)
    add_instances(batch, count)
    # Whole vectors are read: repeat what is safe to.
    store_lanes(&batch.vertices[batch.slot_count], isplat(batch.vertices[0]))
    store_lanes(&batch.instances[batch.slot_count], isplat(batch.instances[0]))


cdef extern void move_provoking_corners(VertexBatch* batch, int place) noexcept nogil:
    cdef int number, turn, marks, hidden, i
    cdef uint32_t turned[3]
    cdef uint32_t* corners
    for number in range(batch.count if batch.corner_count == 3 else 0):
        corners, marks = batch.corners + 3 * number, batch.marks[number]
        turn = ((marks >> FIRST_CONVENTION_SHIFT) + 3 - place) % 3
        for i in range(3):
            turned[i] = corners[(i + turn) % 3]
        memcpy(corners, turned, sizeof(turned))
        hidden = marks & 7
        hidden = ((hidden | hidden << 3) >> turn) & 7
        marks &= IGNORES_EDGE_FLAGS | CONTINUES_STIPPLE | STARTS_QUAD
        batch.marks[number] = marks | hidden | first_convention(place)


cdef extern int primitive_id(const VertexBatch* batch, int number) noexcept nogil:
    cdef const Mesh* mesh = &batch.draw.mesh
    cdef int n = (batch.first + number) % batch.draw.instance_primitives
    return id_of(mesh.topology, n) if mesh.primitive_ids == NULL else mesh.primitive_ids[n]

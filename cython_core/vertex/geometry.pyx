"""The order of the vertex stages. Positions come first, so that what is culled is never lit."""

from libc.stdint cimport uint32_t
from libc.string cimport memcpy, memset

from pipeline.counters cimport PRIMITIVES_CLIPPED, PRIMITIVES_CULLED, PRIMITIVES_TOO_SMALL
from pipeline.draw cimport Draw
from pipeline.primitives cimport VERTEX_COLOR
from pipeline.rasterizer_state cimport LARGEST_VERTEX, only_fills
from raster.bins cimport Binner
from raster.small_points cimport add_small_points, makes_small_points
from raster.triangles cimport (
    Triangles, add_triangle, finish_triangles, load_corner, measure_triangles,
)
from runtime.lanes cimport *
from runtime.machine cimport count_bits, lowest_bit
from runtime.memory cimport give_back, take
from vertex.assembly cimport CONTINUES_STIPPLE, STARTS_QUAD, corners_of
from vertex.batch cimport BEYOND_SIDES, VIEW_AND_USER_PLANES, VertexBatch, record_of, start_batch
from vertex.primitives cimport emit_line, emit_point, emit_polygon
from vertex.shade cimport project_vertices, shade_vertices


cdef inline bint is_outside(
    const VertexBatch* batch, const uint32_t* slots, int corners
) noexcept nogil:
    cdef int shared = batch.outcodes[slots[0]], i
    for i in range(1, corners):
        shared &= batch.outcodes[slots[i]]
    return shared != 0 if corners == 1 else shared & VIEW_AND_USER_PLANES != 0


cdef inline bint needs_clipping(const VertexBatch* batch, const uint32_t* slots) noexcept nogil:
    return (
        batch.outcodes[slots[0]] | batch.outcodes[slots[1]] | batch.outcodes[slots[2]]
    ) > BEYOND_SIDES


cdef inline int keep_those_in_view(VertexBatch* batch, int corners) noexcept nogil:
    cdef int kept = 0, i
    if not batch.any_outcode:
        for i in range(batch.count):
            batch.survivors[i] = i
        return batch.count
    for i in range(batch.count):
        batch.survivors[kept] = i
        if not is_outside(batch, &batch.corners[corners * i], corners):
            kept += 1
        elif corners == 2 and i + 1 < batch.count:
            batch.marks[i + 1] &= batch.marks[i] | ~CONTINUES_STIPPLE
    return kept


cdef void flip_diagonals(VertexBatch* batch) noexcept nogil:
    """Split the quads that are wholly in view along their other diagonal.

    The specification allows either. This is llvmpipe's choice for smooth quads that come neither
    from a display list nor by indices, and it shows wherever the corners differ in colour.
    """
    cdef uint32_t* slots
    cdef int i
    for i in range(batch.count):
        slots = &batch.corners[3 * i]
        if batch.marks[i] & STARTS_QUAD and not (
            batch.outcodes[slots[0]] | batch.outcodes[slots[1]] | batch.outcodes[slots[2]]
            | batch.outcodes[slots[4]]
        ):
            slots[2], slots[3] = slots[4], slots[0]


cdef int keep_visible_triangles(Binner* binner, VertexBatch* batch, int count) noexcept nogil:
    """Those that need clipping are kept, as their vertices may have no place in the window."""
    cdef const float* rows[3][LANES]
    cdef const uint32_t* slots
    cdef Triangles triangles
    cdef int kept = 0, first = 0, corner, i
    cdef unsigned judged, culled, empty, visible
    while first < count:
        judged = visible = (1 << min(count - first, LANES)) - 1
        for i in range(LANES):
            slots = &batch.corners[3 * batch.survivors[min(first + i, count - 1)]]
            for corner in range(3):
                rows[corner][i] = record_of(batch, slots[corner])
            if batch.any_outcode > BEYOND_SIDES:
                judged &= ~(needs_clipping(batch, slots) << i)
        for corner in range(3):
            load_corner(&triangles, corner, rows[corner])
        measure_triangles(binner.raster, &triangles)
        culled = sign_bits(triangles.culled) & judged
        empty = sign_bits(triangles.empty) & judged & ~culled
        if binner.raster.fragment.counting:
            binner.counts[PRIMITIVES_CULLED] += count_bits(culled)
            binner.counts[PRIMITIVES_TOO_SMALL] += count_bits(empty)
        visible &= ~(culled | empty)
        while visible:
            batch.survivors[kept] = batch.survivors[first + lowest_bit(visible)]
            kept += 1
            visible &= visible - 1
        first += LANES
    return kept


cdef inline void shade_survivors(VertexBatch* batch, int count, int corners) noexcept nogil:
    cdef int vectors = (batch.slot_count + LANES - 1) // LANES, corner, i
    if batch.record_size == VERTEX_COLOR:
        return
    memset(batch.needed, count == batch.count, vectors)
    for i in range(count if count < batch.count else 0):
        for corner in range(corners):
            batch.needed[batch.corners[corners * batch.survivors[i] + corner] // LANES] = True
    for i in range(vectors):
        if batch.needed[i]:
            shade_vertices(batch, i * LANES)


cdef void draw_small_points(Binner* binner, const VertexBatch* batch, int count) noexcept nogil:
    cdef const float* vertices[LANES]
    cdef int first = 0, number, i
    while first < count:
        for i in range(LANES):
            number = batch.survivors[min(first + i, count - 1)]
            vertices[i] = record_of(batch, batch.corners[number])
        add_small_points(binner, vertices, min(count - first, LANES))
        first += LANES


cdef inline void draw_primitives(Binner* binner, VertexBatch* batch, int corners) noexcept nogil:
    cdef int count = keep_those_in_view(batch, corners), number, i
    cdef bint clear_values = corners == 3 and only_fills(binner.raster)
    cdef const uint32_t* slots
    binner.counts[PRIMITIVES_CLIPPED] += batch.count - count
    if clear_values:
        count = keep_visible_triangles(binner, batch, count)
    if count == 0:
        give_back(&binner.arena, batch.records)
    shade_survivors(batch, count, corners)
    if corners == 1 and makes_small_points(binner.raster):
        draw_small_points(binner, batch, count)
        return
    for i in range(count):
        number = batch.survivors[i]
        slots = &batch.corners[corners * number]
        if corners == 1:
            emit_point(binner, batch, number)
        elif corners == 2:
            emit_line(binner, batch, number)
        elif not clear_values or batch.any_outcode > BEYOND_SIDES and needs_clipping(batch, slots):
            emit_polygon(binner, batch, number)
        else:
            add_triangle(
                binner, record_of(batch, slots[0]), record_of(batch, slots[1]),
                record_of(batch, slots[2]),
            )
    finish_triangles(binner)


cdef extern void bin_primitives(
    Binner* binner, VertexBatch* batch, const Draw* draw, int first, int count
) noexcept nogil:
    binner.raster = draw.raster
    start_batch(batch, draw, first, count)
    batch.record_size = draw.raster.layout.size
    batch.records = <float*>take(
        &binner.arena, (batch.slot_count + LANES - 1 & -LANES) * batch.record_size * sizeof(float)
    )
    if batch.records == NULL:
        return
    project_vertices(batch)
    if draw.mesh.flips_diagonals and not draw.raster.fragment.flat and only_fills(draw.raster):
        flip_diagonals(batch)
    if corners_of(draw.mesh.topology) == 3:
        draw_primitives(binner, batch, 3)
    elif corners_of(draw.mesh.topology) == 2:
        draw_primitives(binner, batch, 2)
    else:
        draw_primitives(binner, batch, 1)


cdef extern void shade_constant_vertex(
    VertexBatch* batch, const Draw* draw, float* record
) noexcept nogil:
    cdef float records[LANES * LARGEST_VERTEX]
    batch.draw, batch.records, batch.record_size = draw, records, draw.raster.layout.size
    shade_vertices(batch, 0)
    memcpy(
        record + VERTEX_COLOR, records + <int>VERTEX_COLOR,
        (batch.record_size - VERTEX_COLOR) * sizeof(float),
    )

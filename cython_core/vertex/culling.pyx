"""Dropping the primitives that are out of view, face away, or cover no sample."""

from libc.stdint cimport uint32_t, uint64_t

from pipeline.counters cimport PRIMITIVES_CLIPPED, PRIMITIVES_CULLED, PRIMITIVES_TOO_SMALL
from pipeline.rasterizer_state cimport RasterizerState, only_fills
from raster.bins cimport Binner
from raster.triangles cimport Triangles, load_corner, measure_triangles
from runtime.lanes cimport *
from runtime.machine cimport count_bits, lowest_bit, lowest_bit64
from vertex.assembly cimport CONTINUES_STIPPLE, STARTS_QUAD
from vertex.batch cimport (
    BEYOND_SIDES, VIEW_AND_USER_PLANES, VertexBatch, move_provoking_corners, record_of,
)


cdef inline bint is_outside(
    const VertexBatch* batch, const uint32_t* slots, int corners
) noexcept nogil:
    cdef int shared = batch.outcodes[slots[0]], i
    for i in range(1, corners):
        shared &= batch.outcodes[slots[i]]
    return shared != 0 if corners == 1 else shared & VIEW_AND_USER_PLANES != 0


cdef inline uint64_t find_those_in_view(
    VertexBatch* batch, int first, int count, int corners
) noexcept nogil:
    """A bit for each, for the reason that live_blocks gives."""
    cdef uint64_t in_view = 0
    cdef bint outside
    cdef int i
    for i in range(first, first + count):
        outside = is_outside(batch, &batch.corners[corners * i], corners)
        in_view |= <uint64_t>(not outside) << (i - first)
        if corners == 2 and outside and i + 1 < batch.count:
            batch.marks[i + 1] &= batch.marks[i] | ~CONTINUES_STIPPLE
    return in_view


cdef inline int keep_those_in_view(VertexBatch* batch, int corners) noexcept nogil:
    cdef int kept = 0, first, i
    cdef uint64_t in_view
    if not batch.any_outcode:
        for i in range(batch.count):
            batch.survivors[i] = i
        return batch.count
    for first in range(0, batch.count, 64):
        in_view = find_those_in_view(batch, first, min(batch.count - first, 64), corners)
        while in_view:
            batch.survivors[kept] = first + lowest_bit64(in_view)
            kept, in_view = kept + 1, in_view & (in_view - 1)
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


cdef inline int keep_visible(Binner* binner, VertexBatch* batch, int corners) noexcept nogil:
    cdef int count = keep_those_in_view(batch, corners)
    binner.counts[PRIMITIVES_CLIPPED] += batch.count - count
    if corners == 3 and only_fills(binner.raster):
        return keep_visible_triangles(binner, batch, count)
    return count


cdef extern int cull_primitives(Binner* binner, VertexBatch* batch) noexcept nogil:
    cdef const RasterizerState* raster = binner.raster
    if batch.corner_count == 1:
        return keep_visible(binner, batch, 1)
    if batch.corner_count == 2:
        return keep_visible(binner, batch, 2)
    if raster.has_flat_values:
        if raster.first_vertex_provokes:
            move_provoking_corners(batch, 2)
    elif batch.draw.mesh.flips_diagonals and only_fills(raster):
        flip_diagonals(batch)
    return keep_visible(binner, batch, 3)

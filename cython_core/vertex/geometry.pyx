"""The order of the vertex stages. Positions come first, so that what is culled is never lit."""

from libc.stdint cimport uint32_t
from libc.string cimport memcpy, memset

from fragment.shading cimport *
from raster.bins cimport Binner
from raster.dots cimport add_dots, makes_dots
from raster.rules cimport LARGEST_VERTEX, only_fills
from raster.triangles cimport *
from runtime.lanes cimport *
from runtime.machine cimport count_bits, lowest_bit
from runtime.memory cimport give_back, take
from vertex.assembly cimport CONTINUES_STIPPLE, STARTS_QUAD, corners_of
from vertex.draw cimport Draw
from vertex.piece cimport *
from vertex.primitives cimport emit_line, emit_point, emit_polygon
from vertex.shade cimport project_vertices, shade_vertices


cdef inline bint is_outside(const Piece* piece, const uint32_t* slots, int corners) noexcept nogil:
    cdef int shared = piece.outcodes[slots[0]], i
    for i in range(1, corners):
        shared &= piece.outcodes[slots[i]]
    return shared != 0 if corners == 1 else shared & VIEW_AND_USER_PLANES != 0


cdef inline bint needs_clipping(const Piece* piece, const uint32_t* slots) noexcept nogil:
    return (
        piece.outcodes[slots[0]] | piece.outcodes[slots[1]] | piece.outcodes[slots[2]]
    ) > BEYOND_SIDES


cdef inline int keep_those_in_view(Piece* piece, int corners) noexcept nogil:
    cdef int kept = 0, i
    if not piece.any_outcode:
        for i in range(piece.count):
            piece.survivors[i] = i
        return piece.count
    for i in range(piece.count):
        piece.survivors[kept] = i
        if not is_outside(piece, &piece.corners[corners * i], corners):
            kept += 1
        elif corners == 2 and i + 1 < piece.count:
            piece.marks[i + 1] &= piece.marks[i] | ~CONTINUES_STIPPLE
    return kept


cdef void turn_quads(Piece* piece) noexcept nogil:
    """Split the quads that are wholly in view along their other diagonal.

    The specification allows either. This is llvmpipe's choice for smooth quads that come neither
    from a display list nor by indices, and it shows wherever the corners differ in colour.
    """
    cdef uint32_t* slots
    cdef int i
    for i in range(piece.count):
        slots = &piece.corners[3 * i]
        if piece.marks[i] & STARTS_QUAD and not (
            piece.outcodes[slots[0]] | piece.outcodes[slots[1]] | piece.outcodes[slots[2]]
            | piece.outcodes[slots[4]]
        ):
            slots[2], slots[3] = slots[4], slots[0]


cdef int keep_visible_triangles(Binner* binner, Piece* piece, int count) noexcept nogil:
    """Those that need clipping are kept, as their vertices may have no place in the window."""
    cdef const float* rows[3][LANES]
    cdef const uint32_t* slots
    cdef Triangles triangles
    cdef int kept = 0, first = 0, corner, i
    cdef unsigned judged, culled, empty, visible
    while first < count:
        judged = visible = (1 << min(count - first, LANES)) - 1
        for i in range(LANES):
            slots = &piece.corners[3 * piece.survivors[min(first + i, count - 1)]]
            for corner in range(3):
                rows[corner][i] = record_of(piece, slots[corner])
            if piece.any_outcode > BEYOND_SIDES:
                judged &= ~(needs_clipping(piece, slots) << i)
        for corner in range(3):
            load_corner(&triangles, corner, rows[corner])
        measure_triangles(binner.rules, &triangles)
        culled = sign_bits(triangles.culled) & judged
        empty = sign_bits(triangles.empty) & judged & ~culled
        if binner.rules.shading.counting:
            binner.counts[<int>PRIMITIVES_CULLED] += count_bits(culled)
            binner.counts[<int>PRIMITIVES_TOO_SMALL] += count_bits(empty)
        visible &= ~(culled | empty)
        while visible:
            piece.survivors[kept] = piece.survivors[first + lowest_bit(visible)]
            kept += 1
            visible &= visible - 1
        first += LANES
    return kept


cdef inline void shade_survivors(Piece* piece, int count, int corners) noexcept nogil:
    cdef int vectors = (piece.slot_count + LANES - 1) // LANES, corner, i
    if piece.record_size == VERTEX_COLOR:
        return
    memset(piece.needed, count == piece.count, vectors)
    for i in range(count if count < piece.count else 0):
        for corner in range(corners):
            piece.needed[piece.corners[corners * piece.survivors[i] + corner] // LANES] = True
    for i in range(vectors):
        if piece.needed[i]:
            shade_vertices(piece, i * LANES)


cdef void draw_dots(Binner* binner, const Piece* piece, int count) noexcept nogil:
    cdef const float* vertices[LANES]
    cdef int first = 0, number, i
    while first < count:
        for i in range(LANES):
            number = piece.survivors[min(first + i, count - 1)]
            vertices[i] = record_of(piece, piece.corners[number])
        add_dots(binner, vertices, min(count - first, LANES))
        first += LANES


cdef inline void draw_primitives(Binner* binner, Piece* piece, int corners) noexcept nogil:
    cdef int count = keep_those_in_view(piece, corners), number, i
    cdef bint fills = corners == 3 and only_fills(binner.rules)
    cdef const uint32_t* slots
    binner.counts[<int>PRIMITIVES_CLIPPED] += piece.count - count
    if fills:
        count = keep_visible_triangles(binner, piece, count)
    if count == 0:
        give_back(&binner.arena, piece.records)
    shade_survivors(piece, count, corners)
    if corners == 1 and makes_dots(binner.rules):
        draw_dots(binner, piece, count)
        return
    for i in range(count):
        number = piece.survivors[i]
        slots = &piece.corners[corners * number]
        if corners == 1:
            emit_point(binner, piece, number)
        elif corners == 2:
            emit_line(binner, piece, number)
        elif not fills or piece.any_outcode > BEYOND_SIDES and needs_clipping(piece, slots):
            emit_polygon(binner, piece, number)
        else:
            add_triangle(
                binner, record_of(piece, slots[0]), record_of(piece, slots[1]),
                record_of(piece, slots[2]),
            )
    finish_triangles(binner)


cdef extern void draw_piece(
    Binner* binner, Piece* piece, const Draw* draw, int first, int count
) noexcept nogil:
    binner.rules = draw.raster
    start_piece(piece, draw, first, count)
    piece.record_size = draw.raster.layout.size
    piece.records = <float*>take(
        &binner.arena, (piece.slot_count + LANES - 1 & -LANES) * piece.record_size * sizeof(float)
    )
    if piece.records == NULL:
        return
    project_vertices(piece)
    if draw.mesh.turns_quads and not draw.raster.shading.flat and only_fills(draw.raster):
        turn_quads(piece)
    if corners_of(draw.mesh.topology) == 3:
        draw_primitives(binner, piece, 3)
    elif corners_of(draw.mesh.topology) == 2:
        draw_primitives(binner, piece, 2)
    else:
        draw_primitives(binner, piece, 1)


cdef extern void shade_constant_vertex(
    Piece* piece, const Draw* draw, float* record
) noexcept nogil:
    cdef float records[LANES * LARGEST_VERTEX]
    piece.draw, piece.records, piece.record_size = draw, records, draw.raster.layout.size
    shade_vertices(piece, 0)
    memcpy(
        record + VERTEX_COLOR, records + <int>VERTEX_COLOR,
        (piece.record_size - VERTEX_COLOR) * sizeof(float),
    )

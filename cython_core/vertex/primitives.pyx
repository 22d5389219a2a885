"""One primitive at a time: clipping, polygon modes (section 3.5.4), feedback and selection."""

from libc.stdint cimport uint32_t
from libc.string cimport memcpy

from pipeline.counters cimport PRIMITIVES_CLIPPED, PRIMITIVES_CULLED
from pipeline.feedback cimport Feedback, add_hit, feed_back, feed_back_vertex
from pipeline.fragment_state cimport FragmentState, is_flat
from pipeline.primitives cimport SIDE_SHIFT
from pipeline.rasterizer_state cimport (
    FILLED, Facet, PolygonMode, RasterizerState, back_face_flags, draws_nothing, only_fills,
)
from pipeline.shaders cimport SLOT_BACK_COLOR, Port
from pipeline.vertex_layout cimport INVERSE_W, VERTEX_COLOR, VertexLayout, place_of
from raster.bins cimport Binner, new_vertex
from raster.lines cimport add_line
from raster.points cimport add_point
from raster.triangles cimport add_triangle, depth_offset, finish_triangles
from runtime.lanes cimport *
from runtime.scalars cimport set4
from vertex.assembly cimport CONTINUES_STIPPLE, IGNORES_EDGE_FLAGS
from vertex.batch cimport BEYOND_SIDES, VertexBatch, record_of
from vertex.clipping cimport Outline, clip_outline
from vertex.fetch cimport fetch_edge_flag


cdef inline Facet plain_facet(const float* provoking) noexcept nogil:
    cdef Facet facet
    facet.provoking, facet.flags, facet.depth_offset = provoking, 0, 0
    return facet


cdef void feed_back_primitive(
    const RasterizerState* raster, const float** vertices, int count, const Facet* facet,
    bint continues,
) noexcept nogil:
    cdef Feedback* feedback = raster.feedback
    cdef int color = VERTEX_COLOR + (facet.flags >> SIDE_SHIFT), i
    cdef const float* vertex
    cdef float window[4]
    if count == 2:
        feed_back(feedback, feedback.line_token if continues else feedback.line_reset_token)
    else:
        feed_back(feedback, feedback.point_token if count == 1 else feedback.polygon_token)
    if count > 2:
        feed_back(feedback, count)
    for i in range(count):
        vertex = vertices[i]
        set4(window, vertex[0], vertex[1], vertex[2], 1 / vertex[INVERSE_W])
        feed_back_vertex(
            feedback, window, (facet.provoking if raster.fragment.flat else vertex) + color,
            vertex + raster.layout.coordinates[0],
        )


cdef inline void deliver(
    Binner* binner, const float** vertices, int count, const Facet* facet, bint continues
) noexcept nogil:
    cdef int i
    if binner.raster.feedback != NULL:
        feed_back_primitive(binner.raster, vertices, count, facet, continues)
    elif binner.raster.hit != NULL:
        for i in range(count):
            add_hit(binner.raster.hit, vertices[i][2])
    elif count == 1:
        add_point(binner, vertices[0], facet)
    else:
        add_line(binner, vertices[0], vertices[1], facet, continues)


cdef inline bint survives_clipping(
    Binner* binner, const VertexBatch* batch, const uint32_t* slots, bint exactly, Outline* outline
) noexcept nogil:
    cdef int outcode = 0, i
    for i in range(outline.count):
        outline.vertices[i] = record_of(batch, slots[i])
        outcode |= batch.outcodes[slots[i]]
    if outcode if exactly else outcode & ~BEYOND_SIDES:
        clip_outline(binner, batch, slots, exactly, outline)
        binner.counts[PRIMITIVES_CLIPPED] += outline.count == 0
    return outline.count != 0


cdef extern void emit_point(Binner* binner, const VertexBatch* batch, int number) noexcept nogil:
    cdef const float* vertex = record_of(batch, batch.corners[number])
    cdef Facet facet = plain_facet(vertex)
    deliver(binner, &vertex, 1, &facet, False)


cdef extern void emit_line(Binner* binner, const VertexBatch* batch, int number) noexcept nogil:
    cdef const uint32_t* slots = &batch.corners[2 * number]
    cdef int provoking = 0 if binner.raster.first_vertex_provokes else 1
    cdef Facet facet = plain_facet(record_of(batch, slots[provoking]))
    cdef Outline outline
    outline.count = 2
    outline.boundaries[0] = outline.boundaries[1] = True
    if survives_clipping(binner, batch, slots, True, &outline):
        deliver(binner, outline.vertices, 2, &facet, batch.marks[number] & CONTINUES_STIPPLE)


cdef void find_normal(const Outline* outline, double* normal) noexcept nogil:
    """In window coordinates. Its z is twice the area of equation 2.6."""
    cdef double a[3]
    cdef double b[3]
    cdef int i, axis
    normal[0] = normal[1] = normal[2] = 0
    for i in range(2, outline.count):
        for axis in range(3):
            a[axis] = <double>outline.vertices[i - 1][axis] - outline.vertices[0][axis]
            b[axis] = <double>outline.vertices[i][axis] - outline.vertices[0][axis]
        normal[0] += a[1] * b[2] - a[2] * b[1]
        normal[1] += a[2] * b[0] - a[0] * b[2]
        normal[2] += a[0] * b[1] - a[1] * b[0]


cdef float offset_of(
    const RasterizerState* raster, const Outline* outline, const double* normal
) noexcept nogil:
    cdef double scale = 1 / normal[2] if normal[2] else 0
    cdef float largest = 0
    cdef int i
    for i in range(outline.count):
        largest = max(largest, outline.vertices[i][2])
    return float_lane(
        depth_offset(raster, splat(normal[0] * scale), splat(normal[1] * scale), splat(largest)), 0
    )


cdef void copy_flat_values(
    const RasterizerState* raster, const float* provoking, float* vertex
) noexcept nogil:
    cdef const VertexLayout* layout = &raster.layout
    cdef const FragmentState* fragment = raster.fragment
    cdef size_t colors = (8 if layout.secondary else 4 if layout.color else 0) * sizeof(float)
    cdef int back = VERTEX_COLOR + layout.back_side, place, i
    cdef const Port* port
    if fragment.shader == NULL:
        memcpy(vertex + VERTEX_COLOR, provoking + VERTEX_COLOR, colors)
        memcpy(vertex + back, provoking + back, colors)
        return
    for i in range(fragment.shader.code.input_count):
        port = &fragment.shader.code.inputs[i]
        place = place_of(layout, port.slot)
        if place and is_flat(fragment, port):
            vertex[place] = provoking[place]
            if port.slot < SLOT_BACK_COLOR:
                vertex[place + layout.back_side] = provoking[place + layout.back_side]


cdef const float* with_flat_values(
    Binner* binner, const float* vertex, const float* provoking
) noexcept nogil:
    """If memory runs out, the vertex as it is."""
    cdef const RasterizerState* raster = binner.raster
    if not raster.has_flat_values or vertex == provoking or raster.layout.size == VERTEX_COLOR:
        return vertex
    cdef float* copy = new_vertex(binner)
    if copy == NULL:
        return vertex
    memcpy(copy, vertex, raster.layout.size * sizeof(float))
    copy_flat_values(raster, provoking, copy)
    return copy


cdef void fill_outline(
    Binner* binner, const Outline* outline, const float* provoking
) noexcept nogil:
    """As a fan about the last vertex, which therefore needs the flat values."""
    cdef const float* hub = with_flat_values(binner, outline.vertices[outline.count - 1], provoking)
    cdef int i
    for i in range(outline.count - 2):
        add_triangle(binner, outline.vertices[i], outline.vertices[i + 1], hub)


cdef void trace_outline(
    Binner* binner, const Outline* outline, Facet facet, int corners, bint continues
) noexcept nogil:
    """From the last vertex on, which in a polygon's first triangle is the polygon's first."""
    cdef const float* provoking = facet.provoking
    cdef const float* ends[2]
    cdef int i, start
    finish_triangles(binner)
    for i in range(outline.count):
        start = (i or outline.count) - 1
        if outline.boundaries[start]:
            ends[0], ends[1] = outline.vertices[start], outline.vertices[i]
            if corners == 1 and binner.raster.fragment.shader != NULL:  # it has a sprite's weights
                facet.provoking = ends[0] = with_flat_values(binner, ends[0], provoking)
            deliver(binner, ends, corners, &facet, continues)
            continues = True


cdef extern void emit_polygon(Binner* binner, const VertexBatch* batch, int number) noexcept nogil:
    cdef const RasterizerState* raster = binner.raster
    cdef const uint32_t* slots = &batch.corners[3 * number]
    cdef int marks = batch.marks[number], i
    cdef Outline outline
    outline.count = 3
    for i in range(3):
        outline.boundaries[i] = not (marks >> i & 1) and (
            marks & IGNORES_EDGE_FLAGS or fetch_edge_flag(batch, slots[i])
        )
    if not survives_clipping(binner, batch, slots, not only_fills(raster), &outline):
        return

    cdef double normal[3]
    find_normal(&outline, normal)
    cdef bint back = normal[2] >= 0 if raster.clockwise_front else normal[2] <= 0
    if raster.culls[back]:
        binner.counts[PRIMITIVES_CULLED] += 1
        return
    cdef PolygonMode mode = raster.modes[back]
    cdef Facet facet = plain_facet(record_of(batch, slots[2]))
    facet.flags = back_face_flags(raster) if back else 0
    if raster.offsets[<int>mode]:
        facet.depth_offset = offset_of(raster, &outline, normal)
    if mode != FILLED:
        trace_outline(binner, &outline, facet, <int>mode + 1, marks & CONTINUES_STIPPLE)
    elif draws_nothing(raster):
        deliver(binner, outline.vertices, outline.count, &facet, False)
    else:
        fill_outline(binner, &outline, facet.provoking)

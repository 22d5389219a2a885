"""Clipping (OpenGL 1.5, sections 2.12 and 2.14.8).

Few primitives come here, so this is scalar code in double precision. An edge is always cut from
its inner end, so that the two triangles that share it get the same new vertex.
"""

from libc.math cimport isfinite
from libc.stdint cimport uint32_t

from pipeline.limits cimport CLIP_PLANES
from pipeline.rasterizer_state cimport RasterizerState
from pipeline.shaders cimport SCREEN_LINEAR, SLOT_BACK_COLOR, ShaderCode
from pipeline.vertex_layout cimport INVERSE_W, VERTEX_COLOR, place_of
from pipeline.vertex_state cimport VertexState, Viewport
from raster.bins cimport Binner, new_vertex
from runtime.lanes cimport *
from runtime.scalars cimport limit
from runtime.vectors cimport *
from vertex.batch cimport BEYOND_GUARD_BAND, BEYOND_SIDES, USER_PLANE_SHIFT, VertexBatch, record_of


cdef enum:
    # The numbers that are interpolated along a cut edge.
    CLIP = 0
    WEIGHTS = 4  # of the primitive's own vertices
    CLIP_INPUTS = 7  # as in VertexBatch
    NUMBERS = CLIP_INPUTS + CLIP_PLANES

cdef struct Corner:
    # One vertex of the outline that is being cut down.
    double numbers[NUMBERS]
    const float* record  # NULL for a new vertex
    bint boundary


cdef inline int numbers_in_use(const VertexState* state) noexcept nogil:
    if state.has_clip_distances:
        return CLIP_INPUTS + state.plane_count
    return CLIP_INPUTS + (4 if state.plane_count else 0)


cdef bint load_corner(
    const VertexBatch* batch, uint32_t slot, int number, Corner* corner
) noexcept nogil:
    """False if it is not finite."""
    cdef int i
    for i in range(4):
        corner.numbers[CLIP + i] = batch.clip[i][slot]
    for i in range(3):
        corner.numbers[WEIGHTS + i] = i == number
    for i in range(CLIP_INPUTS, numbers_in_use(batch.draw.vertex)):
        corner.numbers[i] = batch.clip_inputs[i - CLIP_INPUTS][slot]
    corner.record = record_of(batch, slot) if batch.outcodes[slot] < BEYOND_GUARD_BAND else NULL
    return isfinite(corner.numbers[0] + corner.numbers[1] + corner.numbers[2] + corner.numbers[3])


cdef inline double side_of(const VertexState* state, int plane, bint exactly) noexcept nogil:
    """Where a plane of the view volume crosses its axis, for a w of 1."""
    if plane == 4:
        return state.viewport.near
    cdef double reach = 1 if exactly or plane == 5 else state.viewport.guard[plane >> 1]
    return reach if plane & 1 else -reach


cdef double distance_inside(
    const VertexState* state, int plane, bint exactly, const Corner* corner
) noexcept nogil:
    cdef const double* v = corner.numbers
    cdef const float* equation
    if plane >= USER_PLANE_SHIFT and state.has_clip_distances:
        return v[CLIP_INPUTS + plane - USER_PLANE_SHIFT]
    if plane >= USER_PLANE_SHIFT:
        equation, v = state.clip_planes[plane - USER_PLANE_SHIFT], v + CLIP_INPUTS
        return equation[0] * v[0] + equation[1] * v[1] + equation[2] * v[2] + equation[3] * v[3]
    cdef double beyond = v[plane >> 1] - side_of(state, plane, exactly) * v[3]
    return -beyond if plane & 1 else beyond


cdef void cut_edge(
    const Corner* corners, const double* distances, int inner, int outer, int numbers, Corner* cut
) noexcept nogil:
    cdef double inside = distances[inner], outside = distances[outer]
    cdef int i
    for i in range(numbers):
        cut.numbers[i] = (
            corners[outer].numbers[i] * inside - corners[inner].numbers[i] * outside
        ) / (inside - outside)
    cut.record = NULL


cdef int clip_to_plane(
    const VertexState* state, int plane, bint exactly, const Corner* corners, int count,
    bint closed, Corner* kept,
) noexcept nogil:
    cdef double distances[MOST_CORNERS]
    cdef double* clip
    cdef int numbers = numbers_in_use(state), total = 0, i, after
    for i in range(count):
        distances[i] = distance_inside(state, plane, exactly, &corners[i])
    for i in range(count):
        after = (i + 1) % count
        if total + 2 > MOST_CORNERS:  # only rounding can make a polygon this crooked
            return 0
        if distances[i] >= 0:
            kept[total] = corners[i]
            total += 1
        if not closed and after == 0 or (distances[i] >= 0) == (distances[after] >= 0):
            continue
        if distances[i] >= 0:
            cut_edge(corners, distances, i, after, numbers, &kept[total])
            # As on graphics hardware, an outline is not closed along the sides of the view.
            kept[total].boundary = plane >= USER_PLANE_SHIFT
        else:
            cut_edge(corners, distances, after, i, numbers, &kept[total])
            kept[total].boundary = corners[i].boundary
        if plane < USER_PLANE_SHIFT:  # between huge coordinates, rounding misses the plane by far
            clip = kept[total].numbers + CLIP
            clip[plane >> 1] = side_of(state, plane, exactly) * clip[3]
        total += 1
    return total


cdef inline float blend_vertices(
    const Outline* whole, const double* weights, int place
) noexcept nogil:
    cdef double first = whole.vertices[0][place], value = first
    cdef int source
    for source in range(1, whole.count):
        value += weights[source] * (whole.vertices[source][place] - first)
    return value


cdef void blend_on_screen(
    const VertexBatch* batch, const uint32_t* slots, const Outline* whole, const Corner* corner,
    float* record,
) noexcept nogil:
    """The varyings that are `noperspective` (OpenGL 3.3, section 2.20.1)."""
    cdef const RasterizerState* raster = batch.draw.raster
    cdef const ShaderCode* code = raster.fragment.shader.code
    cdef double weights[3]
    cdef int place, i
    for i in range(whole.count):
        weights[i] = corner.numbers[WEIGHTS + i] * batch.clip[3][slots[i]] / corner.numbers[3]
    for i in range(code.input_count):
        place = place_of(&raster.layout, code.inputs[i].slot)
        if place and code.inputs[i].interpolation == SCREEN_LINEAR:
            record[place] = blend_vertices(whole, weights, place)
            if code.inputs[i].slot < SLOT_BACK_COLOR:
                place += raster.layout.back_side
                record[place] = blend_vertices(whole, weights, place)


cdef const float* make_record(
    Binner* binner, const VertexBatch* batch, const uint32_t* slots, const Outline* whole,
    const Corner* corner,
) noexcept nogil:
    cdef const Viewport* viewport = &batch.draw.vertex.viewport
    cdef double w = corner.numbers[3], reach, value
    cdef float* record = new_vertex(binner)
    cdef int i
    if record == NULL or not w > 0:
        return NULL
    for i in range(3):
        reach = viewport.guard[i] if i < 2 else 1e30 if viewport.clamps_depth else 1
        value = limit(corner.numbers[i] / w, -reach, reach)
        record[i] = value * viewport.scale[i] + viewport.centre[i]
    record[INVERSE_W] = limit(1 / w, 1e-30, 1e30)
    for i in range(VERTEX_COLOR, batch.record_size):
        record[i] = blend_vertices(whole, corner.numbers + WEIGHTS, i)
    if binner.raster.fragment.shader != NULL:
        blend_on_screen(batch, slots, whole, corner, record)
    return record


cdef extern void clip_outline(
    Binner* binner, const VertexBatch* batch, const uint32_t* slots, bint exactly, Outline* outline
) noexcept nogil:
    cdef Corner buffers[2][MOST_CORNERS]
    cdef Outline whole = outline[0]
    cdef int count = whole.count, planes = 0, current = 0, plane, i
    outline.count = 0
    for i in range(count):
        if not load_corner(batch, slots[i], i, &buffers[0][i]):
            return
        buffers[0][i].boundary = whole.boundaries[i]
        planes |= batch.outcodes[slots[i]]
    if planes & BEYOND_GUARD_BAND:
        planes |= BEYOND_SIDES
    for plane in range(USER_PLANE_SHIFT + batch.draw.vertex.plane_count):
        if planes >> plane & 1:
            count = clip_to_plane(
                batch.draw.vertex, plane, exactly, buffers[current], count, whole.count == 3,
                buffers[1 - current],
            )
            current = 1 - current
            if count < whole.count:
                return

    cdef const Corner* corner
    for i in range(count):
        corner = &buffers[current][i]
        outline.boundaries[i], outline.vertices[i] = corner.boundary, corner.record
        if corner.record == NULL:
            outline.vertices[i] = make_record(binner, batch, slots, &whole, corner)
            if outline.vertices[i] == NULL:
                return
    outline.count = count

"""A fragment shader's inputs (OpenGL 3.3, sections 3.6.1 and 3.9.2).

The quads of one vector may come from different primitives. Each loads a row of four numbers of its
own, and each number is then spread over its quad's lanes, so there is no branch on primitives.
"""

from libc.string cimport memcpy

from formats.storage cimport SAMPLES
from fragment.batch cimport sample_covered
from fragment.pixel_rectangles cimport has_rectangle_colors, rectangle_color
from fragment.quads cimport SHADER_QUADS, ShaderQueue, load_per_quad, spread
from pipeline.fragment_state cimport FragmentState, is_flat, sample_x, sample_y
from pipeline.limits cimport SUBPIXELS
from pipeline.primitives cimport BACK_FACING, SIDE_SHIFT, Primitive
from pipeline.shaders cimport (
    SCREEN_LINEAR, SLOT_BACK_COLOR, SLOT_COLOR, SLOT_FRONT_FACING, SLOT_POINT_COORDINATES,
    SLOT_POSITION, SLOT_PRIMITIVE_ID, SLOT_VARYINGS, Port, ShaderCode,
)
from pipeline.vertex_layout cimport place_of
from runtime.lanes cimport *
from runtime.vectors cimport *
from shader.interpreter cimport SHADER_VECTORS, Register


cdef struct VertexWeights:
    # The barycentric coordinates of the second and third vertices.
    vfloat second, third

cdef struct Positions:
    # Where each lane's inputs are evaluated: at the pixel's centre, or at a centroid.
    VertexWeights on_screen[SHADER_VECTORS]
    VertexWeights perspective[SHADER_VECTORS]
    vfloat inverse_w[SHADER_VECTORS]

cdef struct Sources:
    # By quad, where the rows of its own place, its primitive and its three vertices begin.
    int vectors
    const float* quads[SHADER_QUADS]
    const float* origins[SHADER_QUADS]  # Primitive.origin_x
    const float* vertices[3][SHADER_QUADS]


cdef inline Vec4 row_of(const float** pointers, int vector, ptrdiff_t offset) noexcept nogil:
    return spread(load_per_quad(pointers + vector * QUADS, offset))


cdef inline Vec4 primitive_row(Sources* sources, int vector, const float* field) noexcept nogil:
    """`field` is that row of the first quad's primitive."""
    return row_of(sources.origins, vector, field - sources.origins[0])


cdef inline Vec4 pixel_corners(Sources* sources, int vector) noexcept nogil:
    cdef Vec4 place = row_of(sources.quads, vector, 0)
    place.x = to_float(bits_of(place.x) + (lane_numbers() & 1))
    place.y = to_float(bits_of(place.y) + (lane_numbers() >> 1 & 1))
    return place


cdef inline Vec4 from_origin(Sources* sources, int vector) noexcept nogil:
    """x and y from the primitive's origin, and then its z and flags."""
    cdef Vec4 place = pixel_corners(sources, vector), origin = row_of(sources.origins, vector, 0)
    return vec4(place.x - origin.x, place.y - origin.y, origin.z, origin.w)


cdef void step_to_centroids(const ShaderQueue* queue, int vector, Vec4* place) noexcept nogil:
    """To the first covered sample, in a pixel that is partly covered."""
    cdef vint coverage = load_lanes(&queue.coverage[vector * LANES]) & isplat((1 << SAMPLES) - 1)
    cdef vint partial = ~iequal(coverage, isplat((1 << SAMPLES) - 1)), chosen
    cdef vfloat x = splat(0), y = splat(0)
    cdef int sample
    for sample in range(SAMPLES - 1, -1, -1):
        chosen = partial & sample_covered(coverage, sample)
        x = choose(chosen, splat(sample_x(sample) / <float>SUBPIXELS - 0.5), x)
        y = choose(chosen, splat(sample_y(queue.batch.state, sample) / <float>SUBPIXELS - 0.5), y)
    place.x, place.y = place.x + x, place.y + y


cdef inline void find_positions(
    const ShaderQueue* queue, Sources* sources, bint at_centroids, Positions* positions
) noexcept nogil:
    cdef const Primitive* first = queue.quads[0].primitive
    cdef Vec4 place, slopes
    cdef vfloat second, third, w
    cdef vfloat inverse_w[3]
    cdef int corner, i
    for i in range(sources.vectors):
        place = from_origin(sources, i)
        if at_centroids:
            step_to_centroids(queue, i, &place)
        slopes = primitive_row(sources, i, &first.weight1_by_x)
        second = place.x * slopes.x + place.y * slopes.y
        third = place.x * slopes.z + place.y * slopes.w
        for corner in range(3):
            inverse_w[corner] = row_of(sources.vertices[corner], i, 0).w
        positions.inverse_w[i] = inverse_w[0] + (
            second * (inverse_w[1] - inverse_w[0]) + third * (inverse_w[2] - inverse_w[0])
        )
        w = splat(1) / positions.inverse_w[i]
        positions.on_screen[i].second, positions.on_screen[i].third = second, third
        positions.perspective[i].second = second * inverse_w[1] * w
        positions.perspective[i].third = third * inverse_w[2] * w


cdef inline void store_columns(vfloat** columns, int vector, Vec4 value) noexcept nogil:
    columns[0][vector], columns[1][vector] = value.x, value.y
    columns[2][vector], columns[3][vector] = value.z, value.w


cdef void interpolate_row(
    Sources* sources, ptrdiff_t place, const VertexWeights* weights, vfloat** columns
) noexcept nogil:
    cdef vfloat* out[4]  # a copy that no store can change, and that so stays in registers
    cdef vfloat first, second, third
    cdef int vectors = sources.vectors, i
    memcpy(out, columns, sizeof(out))
    for i in range(vectors):
        first = load_per_quad(&sources.vertices[0][i * QUADS], place)
        second = load_per_quad(&sources.vertices[1][i * QUADS], place)
        third = load_per_quad(&sources.vertices[2][i * QUADS], place)
        store_columns(out, i, add4(spread(first), add4(
            scale4(spread(second - first), weights[i].second),
            scale4(spread(third - first), weights[i].third),
        )))


cdef void take_sides(const ShaderQueue* queue, Sources* sources, int direction) noexcept nogil:
    """Move each quad's vertices on to the colours of its side, or with -1 back again."""
    cdef int side, corner, i
    for i in range(sources.vectors * QUADS):
        side = queue.quads[i].primitive.flags >> SIDE_SHIFT
        for corner in range(3):
            sources.vertices[corner][i] += direction * side


cdef inline Vec4 built_in_row(
    const ShaderQueue* queue, Sources* sources, const Positions* centres, int slot, int vector
) noexcept nogil:
    """The four slots from `slot` on, which no vertex holds."""
    cdef const FragmentState* state = queue.batch.state
    cdef const VertexWeights* weights = &centres.on_screen[vector]
    cdef Vec4 place = from_origin(sources, vector), pixel, slopes
    cdef vfloat half = splat(0.5), zero = splat(0)
    if slot == SLOT_POSITION:
        pixel = pixel_corners(sources, vector)
        slopes = primitive_row(sources, vector, &queue.quads[0].primitive.z_by_x)
        return vec4(
            pixel.x + half, pixel.y + half, place.z + (place.x * slopes.x + place.y * slopes.y),
            centres.inverse_w[vector],
        )
    if slot == SLOT_FRONT_FACING & ~3:
        return broadcast(from_bits(iequal(bits_of(place.w) & isplat(BACK_FACING), isplat(0))))
    if slot == SLOT_POINT_COORDINATES:  # a sprite's weights measure from its centre
        return vec4(
            half + weights.second,
            half - weights.third if state.point_origin_on_top else half + weights.third,
            splat(state.framebuffer_height), zero,
        )
    if slot == SLOT_COLOR and has_rectangle_colors(state):
        return rectangle_color(state, weights.second, weights.third)
    return vec4(zero, zero, zero, splat(slot < SLOT_VARYINGS))


cdef inline bint share_a_loop(const Port* a, const Port* b) noexcept nogil:
    cdef bint alike = a.interpolation == b.interpolation and a.centroid == b.centroid
    return alike and a.slot // 4 == b.slot // 4 and b.slot != SLOT_PRIMITIVE_ID


cdef void load_row(
    const ShaderQueue* queue, Sources* sources, const Positions* positions, const Port* port,
    vfloat** columns,
) noexcept nogil:
    cdef const FragmentState* state = queue.batch.state
    cdef int slot = port.slot & ~3, place = place_of(state.layout, slot), i
    if place == 0 or slot == SLOT_COLOR and has_rectangle_colors(state):
        for i in range(sources.vectors):
            store_columns(columns, i, built_in_row(queue, sources, positions, slot, i))
        return
    cdef bint has_sides = slot < SLOT_BACK_COLOR and state.layout.back_side
    if has_sides:
        take_sides(queue, sources, 1)
    if is_flat(state, port):
        for i in range(sources.vectors):
            store_columns(columns, i, row_of(sources.vertices[2], i, place))
    elif port.interpolation == SCREEN_LINEAR:
        interpolate_row(sources, place, positions.on_screen, columns)
    else:
        interpolate_row(sources, place, positions.perspective, columns)
    if has_sides:
        take_sides(queue, sources, -1)


cdef extern void load_shader_inputs(const ShaderQueue* queue, int vectors) noexcept nogil:
    cdef const ShaderCode* code = queue.batch.state.shader.code
    cdef const Primitive* primitive
    cdef Sources sources
    cdef int corner, i
    if code.input_count == 0:
        return
    sources.vectors = vectors
    for i in range(vectors * QUADS):
        primitive = queue.quads[i].primitive
        sources.quads[i], sources.origins[i] = <const float*>&queue.quads[i], &primitive.origin_x
        for corner in range(3):
            sources.vertices[corner][i] = primitive.vertices[corner]

    cdef Positions centres, centroids
    cdef bint has_centroids = False, at_centroids
    cdef Register unused
    cdef vfloat* columns[4]
    cdef const Port* port = code.inputs
    cdef const Port* end = port + code.input_count
    cdef const Port* first
    find_positions(queue, &sources, False, &centres)
    while port < end:
        first = port
        columns[0] = columns[1] = columns[2] = columns[3] = &unused.vectors[0]
        while port == first or port < end and share_a_loop(first, port):
            columns[port.slot & 3] = queue.registers[port.register_number].vectors
            port += 1
        at_centroids = first.centroid and queue.batch.state.sample_positions
        if at_centroids and not has_centroids:
            find_positions(queue, &sources, True, &centroids)
            has_centroids = True
        load_row(queue, &sources, &centroids if at_centroids else &centres, first, columns)

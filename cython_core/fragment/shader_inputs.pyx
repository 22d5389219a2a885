"""A fragment shader's inputs (OpenGL 3.3, sections 3.6.1 and 3.9.2).

The quads of one vector may come from different primitives. Each loads a row of four numbers of its
own, and each number is then spread over its quad's lanes, so there is no branch on primitives.
A long run of one primitive's quads has loops of its own, which load those numbers once.
"""

from libc.string cimport memcpy

from formats.storage cimport SAMPLES
from fragment.batch cimport Block, sample_covered
from fragment.interpolation cimport Varying, change_of, is_one_all_over, varying_of
from fragment.pixel_rectangles cimport has_rectangle_colors, rectangle_color
from fragment.quads cimport SHADER_QUADS, ShaderQueue, load_per_quad, spread
from pipeline.fragment_state cimport FragmentState, is_flat, sample_x, sample_y
from pipeline.limits cimport SUBPIXELS
from pipeline.primitives cimport BACK_FACING, SIDE_SHIFT, Primitive
from pipeline.shaders cimport (
    SCREEN_LINEAR, SLOT_BACK_COLOR, SLOT_COLOR, SLOT_FRONT_FACING, SLOT_POINT_COORDINATES,
    SLOT_POSITION, SLOT_PRIMITIVE_ID, SLOT_VARYINGS, Port, ShaderCode,
)
from pipeline.vertex_layout cimport INVERSE_W, place_of
from runtime.lanes cimport *
from runtime.vectors cimport *
from shader.interpreter cimport SHADER_VECTORS, Register


cdef enum:
    SHORTEST_RUN = 4  # in vectors

cdef struct VertexWeights:
    # The barycentric coordinates of the second and third vertices.
    vfloat second, third

cdef struct Positions:
    # Where each lane's inputs are evaluated: at the pixel's centre, or at a centroid.
    VertexWeights on_screen[SHADER_VECTORS]
    VertexWeights perspective[SHADER_VECTORS]
    vfloat inverse_w[SHADER_VECTORS]

cdef struct Sources:
    # The quads, and for each where the rows of its primitive and its three vertices begin.
    int first, stop  # the vectors that are being loaded
    const Primitive* only  # if they all have one primitive, and otherwise NULL
    const Block* quads
    const float* origins[SHADER_QUADS]  # Primitive.origin_x
    const float* vertices[3][SHADER_QUADS]


cdef inline Vec4 row_of(const float** pointers, int vector, ptrdiff_t offset) noexcept nogil:
    return spread(load_per_quad(pointers + vector * QUADS, offset))


cdef inline Vec4 primitive_row(Sources* sources, int vector, const float* field) noexcept nogil:
    """`field` is that row of the first quad's primitive."""
    return row_of(sources.origins, vector, field - &sources.quads[0].primitive.origin_x)


cdef inline Vec4 pixel_corners(Sources* sources, ptrdiff_t vector) noexcept nogil:
    cdef Vec4 place = spread(from_bits(load_lanes(sources.quads + vector * QUADS)))
    place.x = to_float(bits_of(place.z) + (lane_numbers() & 1))
    place.y = to_float(bits_of(place.w) + (lane_numbers() >> 1 & 1))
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


cdef inline void store_position(
    Positions* positions, ptrdiff_t vector, Vec4 place, Vec4 slopes, const vfloat* inverse_w
) noexcept nogil:
    """`inverse_w` is NULL where it is 1 at all three vertices."""
    cdef vfloat second = place.x * slopes.x + place.y * slopes.y
    cdef vfloat third = place.x * slopes.z + place.y * slopes.w
    cdef vfloat here = splat(1), w
    positions.on_screen[vector].second, positions.on_screen[vector].third = second, third
    if inverse_w != NULL:
        here = inverse_w[0] + (
            second * (inverse_w[1] - inverse_w[0]) + third * (inverse_w[2] - inverse_w[0])
        )
        w = splat(1) / here
        second, third = second * inverse_w[1] * w, third * inverse_w[2] * w
    positions.inverse_w[vector] = here
    positions.perspective[vector].second, positions.perspective[vector].third = second, third


cdef void find_positions(
    const ShaderQueue* queue, Sources* sources, bint at_centroids, Positions* positions
) noexcept nogil:
    cdef const float* slopes = &queue.quads[0].primitive.weight1_by_x
    cdef vfloat inverse_w[3]
    cdef Vec4 place
    cdef int corner, i
    for i in range(sources.first, sources.stop):
        place = from_origin(sources, i)
        if at_centroids:
            step_to_centroids(queue, i, &place)
        for corner in range(3):
            inverse_w[corner] = row_of(sources.vertices[corner], i, 0).w
        store_position(positions, i, place, primitive_row(sources, i, slopes), inverse_w)


cdef inline void find_positions_in_run(Sources* sources, Positions* positions) noexcept nogil:
    cdef Vec4 origin = splat4(&sources.only.origin_x), slopes = splat4(&sources.only.weight1_by_x)
    cdef vfloat inverse_w[3]
    cdef bint has_unit_w = is_one_all_over(sources.only, INVERSE_W)
    cdef Vec4 place
    cdef ptrdiff_t i
    for i in range(3):
        inverse_w[i] = pinned(splat(sources.only.vertices[i][INVERSE_W]))
    for i in range(sources.first, sources.stop):
        place = pixel_corners(sources, i)
        place.x, place.y = place.x - origin.x, place.y - origin.y
        if has_unit_w:
            store_position(positions, i, place, slopes, NULL)
        else:
            store_position(positions, i, place, slopes, inverse_w)


cdef inline void store_columns(vfloat** columns, int vector, Vec4 value) noexcept nogil:
    columns[0][vector], columns[1][vector] = value.x, value.y
    columns[2][vector], columns[3][vector] = value.z, value.w


cdef void interpolate_row(
    Sources* sources, ptrdiff_t place, const VertexWeights* weights, vfloat** columns
) noexcept nogil:
    cdef vfloat* out[4]  # a copy that no store can change, and that so stays in registers
    cdef vfloat first, second, third
    cdef int i
    memcpy(out, columns, sizeof(out))
    for i in range(sources.first, sources.stop):
        first = load_per_quad(&sources.vertices[0][i * QUADS], place)
        second = load_per_quad(&sources.vertices[1][i * QUADS], place)
        third = load_per_quad(&sources.vertices[2][i * QUADS], place)
        store_columns(out, i, add4(spread(first), add4(
            scale4(spread(second - first), weights[i].second),
            scale4(spread(third - first), weights[i].third),
        )))


cdef inline void interpolate_in_run(
    const Sources* sources, ptrdiff_t place, const VertexWeights* weights, vfloat* column
) noexcept nogil:
    cdef Varying varying = varying_of(sources.only, place)
    cdef ptrdiff_t i
    for i in range(sources.first, sources.stop):
        column[i] = varying.first + change_of(varying, weights[i].second, weights[i].third)


cdef void take_sides(const ShaderQueue* queue, Sources* sources, int direction) noexcept nogil:
    """Move each quad's vertices on to the colours of its side, or with -1 back again."""
    cdef int side, corner, i
    for i in range(sources.first * QUADS, sources.stop * QUADS):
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
        for i in range(sources.first, sources.stop):
            store_columns(columns, i, built_in_row(queue, sources, positions, slot, i))
        return
    cdef bint has_sides = slot < SLOT_BACK_COLOR and state.layout.back_side
    if has_sides:
        take_sides(queue, sources, 1)
    if is_flat(state, port):
        for i in range(sources.first, sources.stop):
            store_columns(columns, i, row_of(sources.vertices[2], i, place))
    elif port.interpolation == SCREEN_LINEAR:
        interpolate_row(sources, place, positions.on_screen, columns)
    else:
        interpolate_row(sources, place, positions.perspective, columns)
    if has_sides:
        take_sides(queue, sources, -1)


cdef inline bint load_in_run(
    const ShaderQueue* queue, const Sources* sources, const Positions* centres, const Port* port
) noexcept nogil:
    """False, with nothing done, for any but a plain varying."""
    cdef const FragmentState* state = queue.batch.state
    cdef int place = place_of(state.layout, port.slot)
    if place == 0 or port.centroid or is_flat(state, port) or state.rectangle != NULL:
        return False
    if port.slot < SLOT_BACK_COLOR:
        place += sources.only.flags >> SIDE_SHIFT
    interpolate_in_run(
        sources, place,
        &centres.on_screen[0] if port.interpolation == SCREEN_LINEAR else &centres.perspective[0],
        queue.registers[port.register_number].vectors,
    )
    return True


cdef inline void point_to_primitives(const ShaderQueue* queue, Sources* sources) noexcept nogil:
    cdef const Primitive* primitive
    cdef int corner, i
    for i in range(sources.first * QUADS, sources.stop * QUADS):
        primitive = queue.quads[i].primitive
        sources.origins[i] = &primitive.origin_x
        for corner in range(3):
            sources.vertices[corner][i] = primitive.vertices[corner]


cdef void load_vectors(
    const ShaderQueue* queue, int first_vector, int stop, bint is_run
) noexcept nogil:
    cdef const ShaderCode* code = queue.batch.state.shader.code
    cdef Positions centres, centroids
    cdef Sources sources
    sources.first, sources.stop, sources.quads = first_vector, stop, queue.quads
    sources.only = queue.quads[first_vector * QUADS].primitive if is_run else NULL
    if is_run:
        find_positions_in_run(&sources, &centres)
    else:
        point_to_primitives(queue, &sources)
        find_positions(queue, &sources, False, &centres)

    cdef bint has_pointers = not is_run, has_centroids = False, at_centroids
    cdef Register unused
    cdef vfloat* columns[4]
    cdef const Port* port = code.inputs
    cdef const Port* end = port + code.input_count
    cdef const Port* first
    while port < end:
        if is_run and load_in_run(queue, &sources, &centres, port):
            port += 1
            continue
        if not has_pointers:
            point_to_primitives(queue, &sources)
            has_pointers = True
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


cdef extern void load_shader_inputs(const ShaderQueue* queue, int vectors) noexcept nogil:
    """A primitive's quads lie together. Those of the first and of the last may make a run."""
    cdef const Block* quads = queue.quads
    cdef const Primitive* last = quads[vectors * QUADS - 1].primitive
    cdef int low = 0, high = vectors
    if queue.batch.state.shader.code.input_count == 0:
        return
    if quads[0].primitive == last:
        load_vectors(queue, 0, vectors, True)
        return
    if vectors > SHORTEST_RUN and quads[SHORTEST_RUN * QUADS - 1].primitive == quads[0].primitive:
        while quads[(low + 1) * QUADS - 1].primitive == quads[0].primitive:
            low += 1
        load_vectors(queue, 0, low, True)
    if vectors > SHORTEST_RUN and quads[(vectors - SHORTEST_RUN) * QUADS].primitive == last:
        while quads[(high - 1) * QUADS].primitive == last:
            high -= 1
        load_vectors(queue, high, vectors, True)
    if low < high:
        load_vectors(queue, low, high, False)

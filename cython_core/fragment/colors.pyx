"""A fragment's colour, apart from texturing: interpolation, colour sum, fog and antialiasing."""

from libc.stdint cimport uint32_t

from formats.words cimport index_words
from fragment.batch cimport BATCH_BLOCKS, Barycentrics, FragmentBatch, output_colors
from fragment.interpolation cimport (
    Varying, WeightPlanes, interpolate, interpolate4, load_varyings, perspective_barycentrics,
    varying_of, weight_planes_of, weights_on_screen,
)
from fragment.pixel_rectangles cimport colors_at, has_rectangle_colors, rectangle_offsets
from fragment.runs cimport BlockRun, mixed_run, take_run
from pipeline.fragment_state cimport EXP2_FOG, LINEAR_FOG, Fog, FragmentState
from pipeline.primitives cimport SMOOTH, Primitive
from pipeline.vertex_layout cimport VERTEX_COLOR
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit
from runtime.vectors cimport *
from sampler.planes cimport PlaneArrays, texel_at


cdef inline void weigh_run(FragmentBatch* batch, BlockRun run, bint is_mixed) noexcept nogil:
    cdef WeightPlanes planes = weight_planes_of(batch.blocks[run.first].primitive)
    cdef ptrdiff_t i
    for i in range(run.first, run.stop):
        if is_mixed:
            planes = weight_planes_of(batch.blocks[i].primitive)
        batch.weights[i] = perspective_barycentrics(&planes, &batch.blocks[i])


cdef extern void find_barycentrics(FragmentBatch* batch) noexcept nogil:
    cdef uint32_t starts = batch.run_starts
    if not starts:
        weigh_run(batch, mixed_run(batch), True)
    while starts:
        weigh_run(batch, take_run(batch, &starts), False)


cdef inline Vec4 limited(Vec4 color, bint clamps, bint is_varying_index) noexcept nogil:
    """A pixel's centre can lie outside a smooth or multisampled primitive."""
    if clamps:
        return clamp4(color, 0, 1)
    if is_varying_index:
        color.x = clamp(color.x, 0, 1 << 24)
    return color


cdef inline void store_color(
    FragmentBatch* batch, ptrdiff_t i, Vec4 color, const PlaneArrays* factors
) noexcept nogil:
    batch.color[i] = color if factors == NULL else multiply4(color, texel_at(factors, i))


cdef inline void color_run(
    FragmentBatch* batch, BlockRun run, bint is_mixed, bint has_barycentrics,
    const PlaneArrays* factors,
) noexcept nogil:
    cdef const FragmentState* state = batch.state
    cdef bint clamps = state.clamps_primary, indexed = state.target.indexed
    cdef const Primitive* primitive = batch.blocks[run.first].primitive
    cdef ptrdiff_t slot = on_its_side(primitive, VERTEX_COLOR), i
    cdef Vec4 color
    if not is_mixed and not color_varies(state, primitive):
        color = limited(splat4(primitive.vertices[2] + slot), clamps, False)
        for i in range(run.first, run.stop):
            store_color(batch, i, color, factors)
        return
    cdef WeightPlanes planes = weight_planes_of(primitive)
    cdef Barycentrics weights
    cdef Varying varyings[4]
    load_varyings(primitive, slot, varyings)
    for i in range(run.first, run.stop):
        if is_mixed:
            primitive = batch.blocks[i].primitive
            slot = on_its_side(primitive, VERTEX_COLOR)
            if not color_varies(state, primitive):
                color = limited(splat4(primitive.vertices[2] + slot), clamps, False)
                store_color(batch, i, color, factors)
                continue
            planes = weight_planes_of(primitive)
            load_varyings(primitive, slot, varyings)
        weights = batch.weights[i] if has_barycentrics else perspective_barycentrics(
            &planes, &batch.blocks[i]
        )
        store_color(batch, i, limited(interpolate4(varyings, &weights), clamps, indexed), factors)


cdef inline void color_runs(
    FragmentBatch* batch, bint has_barycentrics, const PlaneArrays* factors
) noexcept nogil:
    cdef uint32_t starts = batch.run_starts
    if not starts:
        color_run(batch, mixed_run(batch), True, has_barycentrics, factors)
    while starts:
        color_run(batch, take_run(batch, &starts), False, has_barycentrics, factors)


cdef void take_rectangle_colors(FragmentBatch* batch, const PlaneArrays* factors) noexcept nogil:
    """All blocks with this state are of the one primitive."""
    cdef const FragmentState* state = batch.state
    cdef WeightPlanes planes = weight_planes_of(batch.blocks[0].primitive)
    cdef vint offsets[BATCH_BLOCKS]
    cdef Barycentrics place
    cdef ptrdiff_t count = batch.count, i
    for i in range(count):
        place = weights_on_screen(&planes, &batch.blocks[i])
        offsets[i] = rectangle_offsets(
            state.rectangle, &state.rectangle.color, place.second, place.third
        )
    for i in range(count):
        store_color(batch, i, colors_at(state, &offsets[i]), factors)


cdef extern void interpolate_colors(
    FragmentBatch* batch, bint has_barycentrics, const PlaneArrays* factors
) noexcept nogil:
    if has_rectangle_colors(batch.state):
        take_rectangle_colors(batch, factors)
    elif factors != NULL:
        color_runs(batch, True, factors)
    elif has_barycentrics or color_varies(batch.state, batch.blocks[0].primitive):
        if not has_barycentrics:  # two short loops overlap better than one long one
            find_barycentrics(batch)
        color_runs(batch, True, NULL)
    else:
        color_runs(batch, False, NULL)


cdef extern void add_secondary_color(FragmentBatch* batch) noexcept nogil:
    """Section 3.9. The secondary colour's alpha is 0."""
    cdef const FragmentState* state = batch.state
    cdef const Primitive* primitive
    cdef Varying varyings[4]
    cdef Vec4 secondary
    cdef int slot, i
    for i in range(batch.count):
        primitive = batch.blocks[i].primitive
        slot = on_its_side(primitive, state.secondary)
        if state.flat:
            secondary = splat4(primitive.vertices[2] + slot)
        else:
            load_varyings(primitive, slot, varyings)
            secondary = interpolate4(varyings, &batch.weights[i])
        batch.color[i] = clamp4(add4(batch.color[i], secondary), state.min_color, state.max_color)


cdef inline vfloat fog_factor(const Fog* fog, vfloat distance) noexcept nogil:
    """Equations 3.26 to 3.28, with their constants folded into `scale`."""
    if fog.from_depth:
        distance = vabs(distance)
    if fog.mode == LINEAR_FOG:
        return (splat(fog.end) - distance) * splat(fog.scale)
    if fog.mode == EXP2_FOG:
        distance = distance * distance
    return vexp2(distance * splat(fog.scale))


cdef inline void fog_run(FragmentBatch* batch, BlockRun run, bint is_mixed) noexcept nogil:
    cdef Fog fog = batch.state.fog
    cdef bint indexed = batch.state.target.indexed
    cdef Varying distances = varying_of(batch.blocks[run.first].primitive, fog.coordinate)
    cdef Vec4 fog_color = splat4(fog.color), color
    cdef vfloat factors[BATCH_BLOCKS]  # two short loops overlap better than one long one
    cdef vfloat thickness
    cdef ptrdiff_t i
    for i in range(run.first, run.stop):
        if is_mixed:
            distances = varying_of(batch.blocks[i].primitive, fog.coordinate)
        factors[i] = fog_factor(&fog, interpolate(distances, &batch.weights[i]))
    for i in range(run.first, run.stop):
        color, thickness = batch.color[i], splat(1) - clamp(factors[i], 0, 1)
        if indexed:
            batch.color[i].x = color.x + thickness * fog_color.x
        else:
            color = mix4(color, fog_color, thickness)
            batch.color[i].x, batch.color[i].y, batch.color[i].z = color.x, color.y, color.z


cdef extern void apply_fog(FragmentBatch* batch) noexcept nogil:
    """Section 3.10."""
    cdef uint32_t starts = batch.run_starts
    if not starts:
        fog_run(batch, mixed_run(batch), True)
    while starts:
        fog_run(batch, take_run(batch, &starts), False)


cdef extern void apply_smooth_coverage(FragmentBatch* batch) noexcept nogil:
    """Section 3.11: coverage scales alpha, or replaces an index's low four bits."""
    cdef Vec4* colors
    cdef int outputs, i
    for i in range(batch.count):
        if not batch.blocks[i].primitive.flags & SMOOTH:
            continue
        if batch.state.target.indexed:
            batch.color[i].x = to_float(
                index_words(batch.color[i].x) & ~15 | rounded(batch.smooth_coverage[i] * splat(15))
            )
            continue
        outputs = batch.state.output.used_outputs & ~batch.state.output.integer_outputs
        while outputs:
            colors, outputs = output_colors(batch, lowest_bit(outputs)), outputs & (outputs - 1)
            colors[i].w = colors[i].w * batch.smooth_coverage[i]

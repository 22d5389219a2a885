"""A fragment's colour, apart from texturing: interpolation, colour sum, fog and antialiasing."""

from formats.words cimport index_words
from fragment.batch cimport (
    Barycentrics, FragmentBatch, interpolate, output_colors, perspective_barycentrics,
    screen_barycentrics,
)
from fragment.pixel_rectangles cimport has_rectangle_colors, rectangle_color
from pipeline.fragment_state cimport EXP2_FOG, LINEAR_FOG, Fog, FragmentState
from pipeline.primitives cimport SMOOTH, Primitive
from pipeline.vertex_layout cimport VERTEX_COLOR
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit
from runtime.vectors cimport *


cdef extern void find_barycentrics(FragmentBatch* batch) noexcept nogil:
    cdef int i
    for i in range(batch.count):
        batch.weights[i] = perspective_barycentrics(&batch.blocks[i])


cdef inline Vec4 varying_color(
    const Primitive* primitive, ptrdiff_t slot, const Barycentrics* weights
) noexcept nogil:
    return vec4(
        interpolate(primitive, slot, weights), interpolate(primitive, slot + 1, weights),
        interpolate(primitive, slot + 2, weights), interpolate(primitive, slot + 3, weights),
    )


cdef extern void interpolate_colors(FragmentBatch* batch, bint has_barycentrics) noexcept nogil:
    cdef const FragmentState* state = batch.state
    cdef bint flat = state.flat, clamps = state.clamps_primary, indexed = state.target.indexed
    cdef const Primitive* primitive = NULL
    cdef Vec4 color = broadcast(splat(0))
    cdef Barycentrics weights
    cdef bint varies = False
    cdef int slot = 0, i
    if has_rectangle_colors(state):
        for i in range(batch.count):
            weights = screen_barycentrics(&batch.blocks[i])
            batch.color[i] = rectangle_color(state, weights.second, weights.third)
        return
    for i in range(batch.count):
        if varies or batch.blocks[i].primitive != primitive:
            primitive = batch.blocks[i].primitive
            slot = on_its_side(primitive, VERTEX_COLOR)
            varies = not (flat or has_one_color(primitive, slot))
            if varies:
                weights = batch.weights[i] if has_barycentrics else perspective_barycentrics(
                    &batch.blocks[i]
                )
                color = varying_color(primitive, slot, &weights)
            else:
                color = splat4(primitive.vertices[2] + slot)
            # A pixel's centre can lie outside a smooth or multisampled primitive.
            if clamps:
                color = clamp4(color, 0, 1)
            elif indexed and varies:
                color.x = clamp(color.x, 0, 1 << 24)
        batch.color[i] = color


cdef extern void add_secondary_color(FragmentBatch* batch) noexcept nogil:
    """Section 3.9. The secondary colour's alpha is 0."""
    cdef const FragmentState* state = batch.state
    cdef const Primitive* primitive
    cdef Vec4 secondary
    cdef int slot, i
    for i in range(batch.count):
        primitive = batch.blocks[i].primitive
        slot = on_its_side(primitive, state.secondary)
        if state.flat:
            secondary = splat4(primitive.vertices[2] + slot)
        else:
            secondary = varying_color(primitive, slot, &batch.weights[i])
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


cdef extern void apply_fog(FragmentBatch* batch) noexcept nogil:
    """Section 3.10."""
    cdef Fog fog = batch.state.fog
    cdef bint indexed = batch.state.target.indexed
    cdef Vec4 fog_color = splat4(fog.color), color
    cdef vfloat distance, thickness
    cdef int i
    for i in range(batch.count):
        distance = interpolate(batch.blocks[i].primitive, fog.coordinate, &batch.weights[i])
        thickness = splat(1) - clamp(fog_factor(&fog, distance), 0, 1)
        color = batch.color[i]
        if indexed:
            batch.color[i].x = color.x + thickness * fog_color.x
        else:
            color = mix4(color, fog_color, thickness)
            batch.color[i].x, batch.color[i].y, batch.color[i].z = color.x, color.y, color.z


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

"""Texture functions (OpenGL 1.5, section 3.8.13). The older ones arrive as combiners too."""

from libc.string cimport memcpy

from fragment.batch cimport FragmentBatch
from pipeline.fragment_state cimport FragmentState
from pipeline.texture_stages cimport (
    ADD, ADD_SIGNED, DOT3, FROM_CONSTANT, FROM_PREVIOUS, FROM_PRIMARY, MODULATE, REPLACE, SUBTRACT,
    Combiner, Operand, TextureStage,
)
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.planes cimport PlaneArrays


cdef inline Vec4 texel_at(const PlaneArrays* texels, int i) noexcept nogil:
    return vec4(texels.of[0][i], texels.of[1][i], texels.of[2][i], texels.of[3][i])


cdef inline Vec4 argument(
    const FragmentBatch* batch, int i, const TextureStage* stage, const Operand* operand
) noexcept nogil:
    cdef Vec4 value
    if operand.source == FROM_PREVIOUS:
        value = batch.color[i]
    elif operand.source == FROM_PRIMARY:
        value = batch.primary[i]
    elif operand.source == FROM_CONSTANT:
        value = splat4(stage.constant)
    else:
        value = texel_at(&batch.texels[operand.source], i)
    if operand.takes_alpha:
        value = broadcast(value.w)
    return subtract4(broadcast(splat(1)), value) if operand.inverted else value


cdef inline Vec4 combine(
    const FragmentBatch* batch, int i, const TextureStage* stage, const Combiner* combiner
) noexcept nogil:
    """Table 3.24."""
    cdef Vec4 first = argument(batch, i, stage, &combiner.operands[0])
    if combiner.function == REPLACE:
        return first
    cdef Vec4 second = argument(batch, i, stage, &combiner.operands[1])
    cdef Vec4 half = broadcast(splat(0.5))
    if combiner.function == MODULATE:
        return multiply4(first, second)
    if combiner.function == ADD:
        return add4(first, second)
    if combiner.function == ADD_SIGNED:
        return subtract4(add4(first, second), half)
    if combiner.function == SUBTRACT:
        return subtract4(first, second)
    if combiner.function == DOT3:
        return broadcast(splat(4) * dot3(subtract4(first, half), subtract4(second, half)))
    cdef Vec4 share = argument(batch, i, stage, &combiner.operands[2])
    return add4(second, multiply4(subtract4(first, second), share))


cdef void apply_combiners(FragmentBatch* batch, const TextureStage* stage) noexcept nogil:
    cdef Vec4 color
    cdef vfloat alpha
    cdef int i
    for i in range(batch.count):
        color = combine(batch, i, stage, &stage.color)
        alpha = color.w if stage.dot3_alpha else combine(batch, i, stage, &stage.alpha).w
        color = scale4(color, splat(stage.color.scale))
        color.w = alpha * splat(stage.alpha.scale)
        batch.color[i] = clamp4(color, batch.state.min_color, batch.state.max_color)


cdef inline bint copies(const Combiner* combiner, int source) noexcept nogil:
    cdef const Operand* operand = combiner.operands
    return combiner.function == REPLACE and combiner.scale == 1 and (
        operand.source == source and not operand.inverted
    )


cdef bint reads_primary(const FragmentState* state) noexcept nogil:
    cdef int number, i
    for number in range(state.stage_count):
        for i in range(3):
            if FROM_PRIMARY in (
                state.stages[number].color.operands[i].source,
                state.stages[number].alpha.operands[i].source,
            ):
                return True
    return False


cdef extern void combine_textures(FragmentBatch* batch) noexcept nogil:
    cdef const FragmentState* state = batch.state
    cdef const TextureStage* stage
    cdef const PlaneArrays* texels
    cdef Vec4* colors = batch.color
    cdef int number, i
    if reads_primary(state):
        memcpy(batch.primary, colors, batch.count * sizeof(Vec4))
    for number in range(state.stage_count):
        stage = &state.stages[number]
        texels = &batch.texels[stage.unit]
        if state.general or stage.has_wide_texels:
            apply_combiners(batch, stage)
        elif stage.modulates:
            for i in range(batch.count):
                colors[i] = multiply4(colors[i], texel_at(texels, i))
        elif not copies(&stage.color, stage.unit) or stage.color.operands[0].takes_alpha:
            apply_combiners(batch, stage)
        elif copies(&stage.alpha, stage.unit):
            for i in range(batch.count):
                colors[i] = texel_at(texels, i)
        elif copies(&stage.alpha, FROM_PREVIOUS):
            for i in range(batch.count):
                colors[i] = vec4(texels.of[0][i], texels.of[1][i], texels.of[2][i], colors[i].w)
        else:
            apply_combiners(batch, stage)

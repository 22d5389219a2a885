"""Texture functions (OpenGL 1.5, section 3.8.13). The older ones arrive as combiners too."""

from libc.string cimport memcpy

from fragment.batch cimport FragmentBatch
from fragment.colors cimport interpolate_colors
from pipeline.fragment_state cimport FragmentState
from pipeline.texture_stages cimport (
    ADD, ADD_SIGNED, DOT3, FROM_CONSTANT, FROM_PREVIOUS, FROM_PRIMARY, INTERPOLATE, MODULATE,
    REPLACE, SUBTRACT, CombineFunction, Combiner, Operand, TextureStage,
)
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.planes cimport MAX_LOOKUPS, PlaneArrays, texel_at


cdef struct Argument:
    # Where an operand's values are. Steps count vectors.
    const vfloat* first
    ptrdiff_t block_step, channel_step
    bint inverted


cdef inline Argument argument_of(
    const FragmentBatch* batch, const Operand* operand, const Vec4* constant
) noexcept nogil:
    cdef Argument argument = Argument(&batch.color[0].x, 4, 1, operand.inverted)
    if operand.source == FROM_PRIMARY:
        argument.first = &batch.primary[0].x
    elif operand.source == FROM_CONSTANT:
        argument.first, argument.block_step = &constant.x, 0
    elif operand.source != FROM_PREVIOUS:
        argument.first = batch.texels[operand.source].of[0]
        argument.block_step, argument.channel_step = 1, MAX_LOOKUPS
    if operand.takes_alpha:
        argument.first, argument.channel_step = argument.first + 3 * argument.channel_step, 0
    return argument


cdef inline Vec4 value_of(Argument argument, ptrdiff_t i) noexcept nogil:
    cdef const vfloat* red = argument.first + i * argument.block_step
    cdef ptrdiff_t step = argument.channel_step
    cdef Vec4 value = vec4(red[0], red[step], red[2 * step], red[3 * step])
    return subtract4(broadcast(splat(1)), value) if argument.inverted else value


cdef inline Vec4 combine(
    CombineFunction function, const Argument* arguments, ptrdiff_t i
) noexcept nogil:
    """Table 3.24."""
    cdef Vec4 first = value_of(arguments[0], i), half = broadcast(splat(0.5))
    if function == REPLACE:
        return first
    cdef Vec4 second = value_of(arguments[1], i)
    if function == MODULATE:
        return multiply4(first, second)
    if function == ADD:
        return add4(first, second)
    if function == ADD_SIGNED:
        return subtract4(add4(first, second), half)
    if function == SUBTRACT:
        return subtract4(first, second)
    if function == DOT3:
        return broadcast(splat(4) * dot3(subtract4(first, half), subtract4(second, half)))
    return add4(second, multiply4(subtract4(first, second), value_of(arguments[2], i)))


cdef inline void combine_blocks(
    FragmentBatch* batch, const TextureStage* stage, CombineFunction function, bint is_alpha
) noexcept nogil:
    cdef const Combiner* combiner = &stage.alpha if is_alpha else &stage.color
    cdef float low = batch.state.min_color, high = batch.state.max_color
    cdef vfloat scale = splat(combiner.scale), alpha_scale = splat(stage.alpha.scale)
    cdef bint sets_alpha = is_alpha or function == DOT3 and stage.dot3_alpha
    cdef Vec4 constant = splat4(stage.constant), result
    cdef Argument arguments[3]
    cdef ptrdiff_t count = batch.count, i
    for i in range(3):
        arguments[i] = argument_of(batch, &combiner.operands[i], &constant)
    for i in range(count):
        result = combine(function, arguments, i)
        if sets_alpha:
            batch.color[i].w = clamp(result.w * alpha_scale, low, high)
        if not is_alpha:
            result = clamp4(scale4(result, scale), low, high)
            batch.color[i].x, batch.color[i].y, batch.color[i].z = result.x, result.y, result.z


cdef inline bint copies(const Combiner* combiner, int source) noexcept nogil:
    cdef const Operand* operand = combiner.operands
    return combiner.function == REPLACE and combiner.scale == 1 and (
        operand.source == source and not operand.inverted
    )


cdef void apply_combiners(FragmentBatch* batch, const TextureStage* stage) noexcept nogil:
    """Colours come first, as they may read the previous alpha."""
    if stage.color.function == INTERPOLATE:
        combine_blocks(batch, stage, INTERPOLATE, False)
    elif stage.color.function == MODULATE:
        combine_blocks(batch, stage, MODULATE, False)
    else:
        combine_blocks(batch, stage, stage.color.function, False)
    if not stage.dot3_alpha and (batch.state.general or not copies(&stage.alpha, FROM_PREVIOUS)):
        combine_blocks(batch, stage, stage.alpha.function, True)


cdef inline bint only_multiplies(
    const FragmentState* state, const TextureStage* stage
) noexcept nogil:
    return stage.modulates and not (state.general or stage.has_wide_texels)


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
    cdef int count = batch.count, number, i
    cdef bint keeps_primary = reads_primary(state)
    cdef int done = only_multiplies(state, &state.stages[0]) and not keeps_primary
    interpolate_colors(batch, True, &batch.texels[state.stages[0].unit] if done else NULL)
    if keeps_primary:
        memcpy(batch.primary, colors, count * sizeof(Vec4))
    for number in range(done, state.stage_count):
        stage = &state.stages[number]
        texels = &batch.texels[stage.unit]
        if only_multiplies(state, stage):
            for i in range(count):
                colors[i] = multiply4(colors[i], texel_at(texels, i))
        elif state.general or stage.has_wide_texels:
            apply_combiners(batch, stage)
        elif not copies(&stage.color, stage.unit) or stage.color.operands[0].takes_alpha:
            apply_combiners(batch, stage)
        elif copies(&stage.alpha, stage.unit):
            for i in range(count):
                colors[i] = texel_at(texels, i)
        elif copies(&stage.alpha, FROM_PREVIOUS):
            for i in range(count):
                colors[i] = vec4(texels.of[0][i], texels.of[1][i], texels.of[2][i], colors[i].w)
        else:
            apply_combiners(batch, stage)

"""The texture units, as stages with combiners (OpenGL 1.5, sections 3.8.13 and 3.8.15)."""

from libc.string cimport memset

from GL.gl cimport *
from pipeline.fragment_state cimport FragmentState
from pipeline.limits cimport TEXTURE_UNITS
from pipeline.texture_stages cimport (
    ADD, ADD_SIGNED, DOT3, FROM_CONSTANT, FROM_PREVIOUS, FROM_PRIMARY, INTERPOLATE, MODULATE,
    REPLACE, SUBTRACT, CombineFunction, Combiner, Operand, TextureStage,
)
from runtime.memory cimport release
from runtime.scalars cimport copy4, limit
from schedule.queue cimport keep_until_drawn
from state.context.context cimport MAX_LOD_BIAS, Context
from state.context.groups cimport CombinerState, TextureUnit
from state.objects.objects cimport FIXED_TARGETS, Texture
from state.textures.snapshots cimport TextureSnapshot, snapshot_of


cdef void set_combiner(
    Combiner* combiner, CombineFunction function, int first, int second, int third
) noexcept nogil:
    memset(combiner, 0, sizeof(Combiner))
    combiner.function, combiner.scale = function, 1
    combiner.operands[0].source, combiner.operands[1].source = first, second
    combiner.operands[2].source = third


cdef void set_function(Combiner* combiner, GLenum mode, int unit) noexcept nogil:
    """A column of tables 3.22 and 3.23. GL_NONE leaves the fragment as it is."""
    if mode == GL_BLEND:
        set_combiner(combiner, INTERPOLATE, FROM_CONSTANT, FROM_PREVIOUS, unit)
    elif mode == GL_DECAL:
        set_combiner(combiner, INTERPOLATE, unit, FROM_PREVIOUS, unit)
        combiner.operands[2].takes_alpha = True
    elif mode in (GL_MODULATE, GL_ADD):
        set_combiner(combiner, ADD if mode == GL_ADD else MODULATE, FROM_PREVIOUS, unit, unit)
    else:
        set_combiner(combiner, REPLACE, unit if mode == GL_REPLACE else FROM_PREVIOUS, unit, unit)


cdef void describe_function(GLenum mode, GLenum base, TextureStage* stage) noexcept nogil:
    cdef GLenum color = mode, alpha = mode
    if base == GL_ALPHA or mode == GL_DECAL and base not in (GL_RGB, GL_RGBA):
        color = GL_NONE
    if mode == GL_DECAL or base in (GL_RGB, GL_LUMINANCE):
        alpha = GL_NONE
    elif mode in (GL_BLEND, GL_ADD) and base != GL_INTENSITY:
        alpha = GL_MODULATE
    set_function(&stage.color, color, stage.unit)
    set_function(&stage.alpha, alpha, stage.unit)
    stage.modulates = color == GL_MODULATE


cdef CombineFunction function_of(GLenum function) noexcept nogil:
    if function in (GL_REPLACE, GL_MODULATE):
        return REPLACE if function == GL_REPLACE else MODULATE
    if function in (GL_ADD, GL_ADD_SIGNED):
        return ADD if function == GL_ADD else ADD_SIGNED
    return (
        INTERPOLATE if function == GL_INTERPOLATE else SUBTRACT if function == GL_SUBTRACT else DOT3
    )


cdef int source_of(GLenum source, int unit) noexcept nogil:
    if source in (GL_PREVIOUS, GL_PRIMARY_COLOR):
        return FROM_PREVIOUS if source == GL_PREVIOUS else FROM_PRIMARY
    return FROM_CONSTANT if source == GL_CONSTANT else unit if source == GL_TEXTURE else (
        source - GL_TEXTURE0
    )


cdef int describe_combiner(const CombinerState* state, int unit, Combiner* combiner) noexcept nogil:
    """Returns a bit for each source that it reads."""
    cdef Operand* operand
    cdef int sources = 0, i
    combiner.function, combiner.scale = function_of(state.function), state.scale
    for i in range(1 if state.function == GL_REPLACE else 2 + (state.function == GL_INTERPOLATE)):
        operand = &combiner.operands[i]
        operand.source = source_of(state.sources[i], unit)
        operand.takes_alpha = state.operands[i] >= GL_SRC_ALPHA
        operand.inverted = state.operands[i] & 1
        sources |= 1 << operand.source
    return sources


cdef void describe_combiners(
    const TextureUnit* unit, int missing, TextureStage* stage
) noexcept nogil:
    cdef int sources = describe_combiner(&unit.combiners[0], stage.unit, &stage.color)
    stage.dot3_alpha = unit.combiners[0].function == GL_DOT3_RGBA
    stage.alpha.scale = unit.combiners[1].scale
    if not stage.dot3_alpha:
        sources |= describe_combiner(&unit.combiners[1], stage.unit, &stage.alpha)
    if sources & missing:
        stage.dot3_alpha = False
        describe_function(GL_NONE, GL_RGBA, stage)


cdef Texture* enabled_texture(Context* gl, int unit) noexcept nogil:
    cdef int target
    for target in range(FIXED_TARGETS - 1, -1, -1):
        if gl.state.texture.units[unit].enabled[target]:
            return gl.image_units[unit].bound[target]
    return NULL


cdef extern void describe_textures(Context* gl, FragmentState* fragment) noexcept nogil:
    cdef const TextureUnit* unit
    cdef const TextureSnapshot* snapshot
    cdef Texture* texture
    cdef TextureStage* stage
    cdef int missing = (1 << TEXTURE_UNITS) - 1, i
    for i in range(TEXTURE_UNITS):
        unit = &gl.state.texture.units[i]
        texture = enabled_texture(gl, i)
        if texture == NULL:
            continue
        snapshot = snapshot_of(gl, texture)
        if snapshot == NULL:
            gl.snapshot.has_incomplete_texture = True
            continue
        keep_until_drawn(&gl.queue, snapshot)
        stage = <TextureStage*>memset(
            &fragment.stages[fragment.stage_count], 0, sizeof(TextureStage)
        )
        stage.sampler, stage.unit = &snapshot.sampler, i
        stage.lod_bias = limit(
            texture.parameters.sampler.lod_bias + unit.lod_bias, -MAX_LOD_BIAS, MAX_LOD_BIAS
        )
        stage.seamless = (
            gl.state.texture.seamless and snapshot.sampler.cube
            and not snapshot.images[0].shape.border
        )
        copy4(stage.constant, unit.color)
        describe_function(unit.mode, snapshot.base, stage)
        release(snapshot)
        fragment.stage_count += 1
        missing &= ~(1 << i)
    for i in range(fragment.stage_count):
        unit = &gl.state.texture.units[fragment.stages[i].unit]
        if unit.mode == GL_COMBINE:
            describe_combiners(unit, missing, &fragment.stages[i])

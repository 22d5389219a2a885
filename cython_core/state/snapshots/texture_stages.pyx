"""The texture units, as stages with combiners (OpenGL 1.5, sections 3.8.13 and 3.8.15)."""

from libc.string cimport memset

from formats.encoding cimport CONSTANT_ONE, UNORM, FieldType
from GL.gl cimport *
from pipeline.fragment_state cimport FragmentState
from pipeline.limits cimport TEXTURE_UNITS
from pipeline.texture_stages cimport (
    ADD, ADD_SIGNED, DOT3, FROM_CONSTANT, FROM_PREVIOUS, FROM_PRIMARY, INTERPOLATE, MODULATE,
    REPLACE, SUBTRACT, CombineFunction, Combiner, Operand, TextureStage,
)
from runtime.scalars cimport copy4
from state.context.context cimport Context
from state.context.groups cimport CombinerState, TextureUnit
from state.context.values cimport clamp_color
from state.framebuffers.clamping cimport clamps_fragment_colors
from state.objects.objects cimport FIXED_TARGETS
from state.textures.bindings cimport bind_for_fixed_pipeline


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
    stage.modulates = color == GL_MODULATE and (
        alpha == GL_MODULATE or stage.texture.swizzle[3] == CONSTANT_ONE
    )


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


cdef int enabled_target(const TextureUnit* unit) noexcept nogil:
    """-1 if there is none."""
    cdef int target = FIXED_TARGETS - 1
    while target >= 0 and not unit.enabled[target]:
        target -= 1
    return target


cdef bint add_stage(Context* gl, FragmentState* fragment, int number, int target) noexcept nogil:
    """False if the texture is incomplete."""
    cdef const TextureUnit* unit = &gl.state.texture.units[number]
    cdef TextureStage* stage = &fragment.stages[fragment.stage_count]
    memset(stage, 0, sizeof(TextureStage))
    cdef GLenum base = bind_for_fixed_pipeline(gl, number, target, &stage.texture)
    if base == GL_NONE:
        return False
    cdef bint clamps = clamps_fragment_colors(gl)
    cdef FieldType type = stage.texture.view.encoding.type
    stage.unit, stage.has_wide_texels = number, type != UNORM
    copy4(stage.constant, unit.color)
    if clamps:
        clamp_color(stage.constant)
    describe_function(unit.mode, GL_RGB if base in (GL_RED, GL_RG) else base, stage)
    fragment.stage_count += 1
    return True


cdef extern void describe_textures(Context* gl, FragmentState* fragment) noexcept nogil:
    cdef const TextureUnit* unit
    cdef int missing = (1 << TEXTURE_UNITS) - 1, target, i
    for i in range(TEXTURE_UNITS):
        target = enabled_target(&gl.state.texture.units[i])
        if target < 0:
            continue
        if add_stage(gl, fragment, i, target):
            missing &= ~(1 << i)
        else:
            gl.snapshot.has_incomplete_texture = True
    for i in range(fragment.stage_count):
        unit = &gl.state.texture.units[fragment.stages[i].unit]
        if unit.mode == GL_COMBINE:
            describe_combiners(unit, missing, &fragment.stages[i])

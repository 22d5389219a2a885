"""Texture environments (OpenGL 1.5, section 3.8.13)."""

from GL.gl cimport *
from pipeline.limits cimport TEXTURE_UNITS
from state.context.context cimport DRAW_STATE, Context, active_unit, flush_and_mark_dirty
from state.context.groups cimport CombinerState, TextureUnit
from state.context.guards cimport require_coordinate_set, require_enum, require_value
from state.context.values cimport Answer, Values, as_enum, give, take_color
from state.framebuffers.clamping cimport give_clampable_color


cdef GLenum* find_choice(TextureUnit* unit, GLenum name) noexcept nogil:
    cdef CombinerState* combiner = &unit.combiners[name >> 3 & 1]
    if name in (GL_COMBINE_RGB, GL_COMBINE_ALPHA):
        return &unit.combiners[name - GL_COMBINE_RGB].function
    if GL_SRC0_RGB <= name <= GL_OPERAND2_ALPHA and name & 7 < 3:
        return (
            &combiner.sources[name & 7] if name < GL_OPERAND0_RGB else &combiner.operands[name & 7]
        )
    return &unit.mode if name == GL_TEXTURE_ENV_MODE else NULL


cdef bint is_allowed(GLenum name, GLenum choice) noexcept nogil:
    if name == GL_TEXTURE_ENV_MODE:
        return choice in (GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD, GL_COMBINE)
    if name in (GL_COMBINE_RGB, GL_COMBINE_ALPHA):
        return choice in (
            GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT
        ) or name == GL_COMBINE_RGB and choice in (GL_DOT3_RGB, GL_DOT3_RGBA)
    if name < GL_OPERAND0_RGB:
        return choice in (GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS) or (
            GL_TEXTURE0 <= choice < GL_TEXTURE0 + TEXTURE_UNITS
        )
    cdef GLenum first = GL_SRC_COLOR if name < GL_OPERAND0_ALPHA else GL_SRC_ALPHA
    return first <= choice <= GL_ONE_MINUS_SRC_ALPHA


cdef bint require_name(Context* gl, GLenum target, GLenum name) noexcept nogil:
    if target == GL_TEXTURE_FILTER_CONTROL:
        return require_enum(gl, name == GL_TEXTURE_LOD_BIAS, "parameter", name)
    if target == GL_POINT_SPRITE_ARB:
        return (
            require_enum(gl, name == GL_COORD_REPLACE_ARB, "parameter", name)
            and require_coordinate_set(gl)
        )
    return require_enum(gl, target == GL_TEXTURE_ENV, "target", target) and require_enum(
        gl, find_choice(active_unit(gl), name) != NULL
        or name in (GL_TEXTURE_ENV_COLOR, GL_RGB_SCALE, GL_ALPHA_SCALE), "parameter", name,
    )


cdef extern void tex_env(Context* gl, GLenum target, GLenum name, Values values) noexcept nogil:
    """glTexEnv*."""
    cdef TextureUnit* unit = active_unit(gl)
    cdef double value = values.v[0]
    if not require_name(gl, target, name):
        return
    flush_and_mark_dirty(gl, DRAW_STATE)
    if name == GL_TEXTURE_LOD_BIAS:
        unit.lod_bias = value
    elif name == GL_COORD_REPLACE_ARB:
        if require_value(gl, value in (0, 1), "%g is neither true nor false", value):
            gl.state.point.replaces_coordinates[gl.state.texture.active] = value == 1
    elif name == GL_TEXTURE_ENV_COLOR:
        take_color(unit.color, values)
    elif name in (GL_RGB_SCALE, GL_ALPHA_SCALE):
        if require_value(gl, value in (1, 2, 4), "scale %g is not 1, 2 or 4", value):
            unit.combiners[<int>(name == GL_ALPHA_SCALE)].scale = value
    elif require_enum(gl, is_allowed(name, as_enum(values)), "value", as_enum(values)):
        find_choice(unit, name)[0] = as_enum(values)


cdef extern void get_tex_env(
    Context* gl, GLenum target, GLenum name, Answer* answer
) noexcept nogil:
    """glGetTexEnv*."""
    cdef TextureUnit* unit = active_unit(gl)
    if not require_name(gl, target, name):
        return
    if name == GL_TEXTURE_LOD_BIAS:
        give(answer, unit.lod_bias)
    elif name == GL_COORD_REPLACE_ARB:
        give(answer, gl.state.point.replaces_coordinates[gl.state.texture.active])
    elif name == GL_TEXTURE_ENV_COLOR:
        give_clampable_color(gl, answer, unit.color)
    elif name in (GL_RGB_SCALE, GL_ALPHA_SCALE):
        give(answer, unit.combiners[<int>(name == GL_ALPHA_SCALE)].scale)
    else:
        give(answer, find_choice(unit, name)[0])

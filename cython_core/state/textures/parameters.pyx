"""Texture parameters (OpenGL 1.5, section 3.8.4)."""

from libc.string cimport memcmp

from GL.gl cimport *
from runtime.scalars cimport round_to_int, saturate
from state.context.context cimport MAX_ANISOTROPY, Context
from state.context.guards cimport require, require_enum, require_size, require_value
from state.context.values cimport (
    Answer, Values, as_enum, clamp_color, give, give_color, give_fraction, take_color,
)
from state.objects.objects cimport TARGET_RECTANGLE, Texture, TextureParameters
from state.textures.textures cimport bound_texture, touch_texture


cdef GLenum* find_choice(TextureParameters* p, GLenum name) noexcept nogil:
    if name in (GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER):
        return &p.sampler.min_filter if name == GL_TEXTURE_MIN_FILTER else &p.sampler.mag_filter
    if name in (GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R):
        return &p.sampler.wrap[2 if name == GL_TEXTURE_WRAP_R else name - GL_TEXTURE_WRAP_S]
    if name in (GL_TEXTURE_COMPARE_MODE, GL_TEXTURE_COMPARE_FUNC):
        if name == GL_TEXTURE_COMPARE_MODE:
            return &p.sampler.compare_mode
        return &p.sampler.compare_function
    return &p.depth_mode if name == GL_DEPTH_TEXTURE_MODE else NULL


cdef float* find_number(TextureParameters* p, GLenum name) noexcept nogil:
    if name in (GL_TEXTURE_MIN_LOD, GL_TEXTURE_MAX_LOD):
        return &p.sampler.min_lod if name == GL_TEXTURE_MIN_LOD else &p.sampler.max_lod
    if name == GL_TEXTURE_LOD_BIAS:
        return &p.sampler.lod_bias
    return &p.sampler.max_anisotropy if name == GL_TEXTURE_MAX_ANISOTROPY_EXT else NULL


cdef bint is_allowed(GLenum name, GLenum choice, bint rectangle) noexcept nogil:
    """Table 3.19, and ARB_texture_rectangle."""
    if name in (GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER):
        return choice in (GL_NEAREST, GL_LINEAR) or (
            name == GL_TEXTURE_MIN_FILTER and not rectangle
            and GL_NEAREST_MIPMAP_NEAREST <= choice <= GL_LINEAR_MIPMAP_LINEAR
        )
    if name == GL_TEXTURE_COMPARE_MODE:
        return choice in (GL_NONE, GL_COMPARE_R_TO_TEXTURE)
    if name == GL_TEXTURE_COMPARE_FUNC:
        return GL_NEVER <= choice <= GL_ALWAYS
    if name == GL_DEPTH_TEXTURE_MODE:
        return choice in (GL_LUMINANCE, GL_INTENSITY, GL_ALPHA)
    return choice in (GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER) or (
        not rectangle and choice in (GL_REPEAT, GL_MIRRORED_REPEAT)
    )


cdef void change_parameter(
    Context* gl, TextureParameters* p, bint rectangle, GLenum name, Values values
) noexcept nogil:
    cdef double value = values.v[0]
    if find_choice(p, name) != NULL:
        if require_enum(gl, is_allowed(name, as_enum(values), rectangle), "value", as_enum(values)):
            find_choice(p, name)[0] = as_enum(values)
    elif name == GL_TEXTURE_MAX_ANISOTROPY_EXT:
        if require_value(gl, value >= 1, "anisotropy %g is less than 1", value):
            p.sampler.max_anisotropy = min(value, MAX_ANISOTROPY)
    elif find_number(p, name) != NULL:
        find_number(p, name)[0] = value
    elif name == GL_TEXTURE_BASE_LEVEL:
        if require_size(gl, round_to_int(value)) and require(
            gl, not rectangle or round_to_int(value) == 0, "a rectangle texture has one level"
        ):
            p.base_level = round_to_int(value)
    elif name == GL_TEXTURE_MAX_LEVEL:
        if require_size(gl, round_to_int(value)):
            p.max_level = round_to_int(value)
    elif name == GL_TEXTURE_PRIORITY:
        p.priority = saturate(value)
    elif name == GL_GENERATE_MIPMAP:
        p.generates_mipmap = value != 0
    elif require_enum(gl, name == GL_TEXTURE_BORDER_COLOR, "parameter", name):
        take_color(p.sampler.border_color.floats, values)
        clamp_color(p.sampler.border_color.floats)


cdef extern void tex_parameter(
    Context* gl, GLenum target, GLenum name, Values values
) noexcept nogil:
    """glTexParameter*."""
    cdef Texture* texture = bound_texture(gl, target)
    if texture == NULL:
        return
    cdef TextureParameters changed = texture.parameters
    change_parameter(gl, &changed, texture.target == TARGET_RECTANGLE, name, values)
    if memcmp(&changed, &texture.parameters, sizeof(changed)) != 0:
        touch_texture(gl, texture)
        texture.parameters = changed


cdef extern void get_tex_parameter(
    Context* gl, GLenum target, GLenum name, Answer* answer
) noexcept nogil:
    """glGetTexParameter*."""
    cdef Texture* texture = bound_texture(gl, target)
    if texture == NULL:
        return
    cdef TextureParameters* p = &texture.parameters
    if find_choice(p, name) != NULL:
        give(answer, find_choice(p, name)[0])
    elif find_number(p, name) != NULL:
        give(answer, find_number(p, name)[0])
    elif name in (GL_TEXTURE_BASE_LEVEL, GL_TEXTURE_MAX_LEVEL):
        give(answer, p.base_level if name == GL_TEXTURE_BASE_LEVEL else p.max_level)
    elif name == GL_TEXTURE_PRIORITY:
        give_fraction(answer, p.priority)
    elif name in (GL_GENERATE_MIPMAP, GL_TEXTURE_RESIDENT):
        give(answer, name == GL_TEXTURE_RESIDENT or p.generates_mipmap)
    elif require_enum(gl, name == GL_TEXTURE_BORDER_COLOR, "parameter", name):
        give_color(answer, p.sampler.border_color.floats)

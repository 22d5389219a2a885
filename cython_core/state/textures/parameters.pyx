"""Texture parameters (OpenGL 3.3, section 3.8.8)."""

from libc.string cimport memcpy

from GL.gl cimport *
from runtime.scalars cimport round_to_int, saturate
from state.context.context cimport Context
from state.context.guards cimport require, require_enum, require_size
from state.context.values cimport Answer, Values, as_enum, give, give_fraction, length_of
from state.objects.objects cimport (
    TARGET_BUFFER, TARGET_RECTANGLE, Texture, TextureParameters, is_multisample,
)
from state.textures.sampler_parameters cimport (
    get_sampler_parameter, set_sampler_parameter, suits_rectangles,
)
from state.textures.textures cimport bound_texture, levels_of, set_texture_parameters


cdef Texture* texture_with_parameter(Context* gl, GLenum target, GLenum name) noexcept nogil:
    """NULL after an error."""
    cdef Texture* texture = bound_texture(gl, target)
    cdef bint is_legacy = name in (
        GL_DEPTH_TEXTURE_MODE, GL_GENERATE_MIPMAP, GL_TEXTURE_PRIORITY, GL_TEXTURE_RESIDENT
    )
    if (
        texture != NULL and require_enum(gl, texture.target != TARGET_BUFFER, "target", target)
        and require_enum(gl, not (gl.core and is_legacy), "parameter of the core profile", name)
    ):
        return texture
    return NULL


cdef inline int first_swizzled(GLenum name) noexcept nogil:
    return 0 if name == GL_TEXTURE_SWIZZLE_RGBA else name - GL_TEXTURE_SWIZZLE_R


cdef void set_swizzle(Context* gl, GLenum* swizzle, GLenum name, Values values) noexcept nogil:
    cdef GLenum sources[4]
    cdef int count = length_of(name), i
    for i in range(count):
        sources[i] = round_to_int(values.v[i])
        if not require_enum(
            gl, sources[i] in (GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_ZERO, GL_ONE), "swizzle",
            sources[i],
        ):
            return
    memcpy(swizzle + first_swizzled(name), sources, count * sizeof(GLenum))


cdef void set_parameter(
    Context* gl, TextureParameters* parameters, int target, GLenum name, Values values,
    bint as_integers,
) noexcept nogil:
    cdef double value = values.v[0]
    cdef int whole = round_to_int(value)
    if name == GL_TEXTURE_BASE_LEVEL:
        if require_size(gl, whole) and require(
            gl, whole == 0 or levels_of(target) > 1, "textures of this target have one level"
        ):
            parameters.base_level = whole
    elif name == GL_TEXTURE_MAX_LEVEL:
        if require_size(gl, whole):
            parameters.max_level = whole
    elif name == GL_DEPTH_TEXTURE_MODE:
        if require_enum(
            gl, whole in (GL_LUMINANCE, GL_INTENSITY, GL_ALPHA, GL_RED), "value", whole
        ):
            parameters.depth_mode = whole
    elif GL_TEXTURE_SWIZZLE_R <= name <= GL_TEXTURE_SWIZZLE_RGBA:
        set_swizzle(gl, parameters.swizzle, name, values)
    elif name == GL_TEXTURE_PRIORITY:
        parameters.priority = saturate(value)
    elif name == GL_GENERATE_MIPMAP:
        parameters.generates_mipmap = value != 0
    elif require_enum(gl, not is_multisample(target), "parameter of a multisample texture", name):
        set_sampler_parameter(gl, &parameters.sampler, name, values, as_integers)


cdef void change_texture(
    Context* gl, GLenum target, GLenum name, Values values, bint as_integers
) noexcept nogil:
    cdef Texture* texture = texture_with_parameter(gl, target, name)
    if texture == NULL:
        return
    cdef TextureParameters changed = texture.parameters
    set_parameter(gl, &changed, texture.target, name, values, as_integers)
    cdef int last = texture.immutable_levels - 1
    if last >= 0 and name in (GL_TEXTURE_BASE_LEVEL, GL_TEXTURE_MAX_LEVEL):
        changed.base_level = min(changed.base_level, last)
        if name == GL_TEXTURE_MAX_LEVEL:
            changed.max_level = max(changed.base_level, min(changed.max_level, last))
    if texture.target != TARGET_RECTANGLE or require_enum(
        gl, suits_rectangles(&changed.sampler, 3), "value for a rectangle texture", as_enum(values)
    ):
        set_texture_parameters(gl, texture, &changed)


cdef void query_texture(
    Context* gl, GLenum target, GLenum name, Answer* answer, bint as_integers
) noexcept nogil:
    cdef Texture* texture = texture_with_parameter(gl, target, name)
    if texture == NULL:
        return
    cdef TextureParameters* parameters = &texture.parameters
    cdef int i
    if name == GL_TEXTURE_BASE_LEVEL:
        give(answer, parameters.base_level)
    elif name == GL_TEXTURE_MAX_LEVEL:
        give(answer, parameters.max_level)
    elif name == GL_DEPTH_TEXTURE_MODE:
        give(answer, parameters.depth_mode)
    elif GL_TEXTURE_SWIZZLE_R <= name <= GL_TEXTURE_SWIZZLE_RGBA:
        for i in range(length_of(name)):
            give(answer, parameters.swizzle[first_swizzled(name) + i])
    elif name == GL_TEXTURE_PRIORITY:
        give_fraction(answer, parameters.priority)
    elif name == GL_GENERATE_MIPMAP:
        give(answer, parameters.generates_mipmap)
    elif name == GL_TEXTURE_RESIDENT:
        give(answer, True)
    elif name == GL_TEXTURE_IMMUTABLE_FORMAT:
        give(answer, texture.immutable_levels != 0)
    else:
        get_sampler_parameter(gl, &parameters.sampler, name, answer, as_integers)


cdef extern void tex_parameter(
    Context* gl, GLenum target, GLenum name, Values values
) noexcept nogil:
    """glTexParameter*."""
    change_texture(gl, target, name, values, False)


cdef extern void tex_integer_parameter(
    Context* gl, GLenum target, GLenum name, Values values
) noexcept nogil:
    """glTexParameterI*."""
    change_texture(gl, target, name, values, True)


cdef extern void get_tex_parameter(
    Context* gl, GLenum target, GLenum name, Answer* answer
) noexcept nogil:
    """glGetTexParameter*."""
    query_texture(gl, target, name, answer, False)


cdef extern void get_tex_integer_parameter(
    Context* gl, GLenum target, GLenum name, Answer* answer
) noexcept nogil:
    """glGetTexParameterI*."""
    query_texture(gl, target, name, answer, True)

"""A unit's texture and sampler state, combined for drawing (OpenGL 3.3, sections 3.8.14 to 17)."""

from libc.math cimport lrintf
from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memcpy, memset

from formats.encoding cimport (
    CONSTANT_ONE, CONSTANT_ZERO, FLOATING, SINT, SNORM, UINT, UNORM, Encoding, all_ones,
    has_byte_channels, is_floating, is_integer,
)
from formats.formats cimport has_depth
from GL.gl cimport *
from glsl.linked_program cimport SamplerUse
from pipeline.samplers cimport (
    BYTE_TEXELS, CLAMP, CLAMP_TO_BORDER, CLAMP_TO_EDGE, DEPTH_TEXELS, FLOAT_TEXELS, HALF_TEXELS,
    MIRRORED_REPEAT, MIXED_WRAP, NEAREST_LEVEL, OTHER_TEXELS, PACKED_FLOAT_TEXELS, REPEAT,
    SHADOW_TEXELS, SHORT_TEXELS, SRGB_TEXELS, SUBTEXELS, TEN_BIT_TEXELS, TWO_LEVELS, SamplerState,
    TexelType, TextureBinding, TextureView, Wrap,
)
from pixels.image cimport depth_word, word_float
from runtime.memory cimport take
from runtime.scalars cimport limit
from runtime.settings cimport settings
from state.context.context cimport Context
from state.objects.objects cimport (
    TARGET_BUFFER, TARGET_RECTANGLE, BorderColor, SamplerObject, SamplerParameters, Texture,
    is_multisample,
)
from state.textures.sampler_parameters cimport suits_rectangles, uses_mipmaps
from state.textures.snapshots cimport TextureSnapshot, queue_buffer_view, queue_snapshot
from state.textures.textures cimport find_target


cdef TextureBinding no_binding  # for when memory has run out, and nothing will be drawn


cdef bint is_complete(
    const TextureSnapshot* snapshot, int target, const SamplerParameters* parameters
) noexcept nogil:
    if is_multisample(target):
        return True
    if target == TARGET_RECTANGLE and not suits_rectangles(parameters, 2):
        return False
    if is_integer(&snapshot.view.encoding) and not (
        parameters.mag_filter == GL_NEAREST
        and parameters.min_filter in (GL_NEAREST, GL_NEAREST_MIPMAP_NEAREST)
    ):
        return False
    return snapshot.has_whole_mipmap or not uses_mipmaps(parameters)


cdef void describe_filters(
    SamplerState* sampler, const SamplerParameters* parameters, const TextureView* view
) noexcept nogil:
    cdef GLenum minify = parameters.min_filter
    sampler.magnify_linear = parameters.mag_filter == GL_LINEAR
    sampler.minify_linear = minify in (GL_LINEAR, GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR)
    if uses_mipmaps(parameters):
        sampler.mip_filter = TWO_LEVELS if minify >= GL_NEAREST_MIPMAP_LINEAR else NEAREST_LEVEL
        sampler.magnify_until = 0.5 if sampler.magnify_linear and not sampler.minify_linear else 0
        sampler.last_level = view.level_count - 1
    sampler.min_lod, sampler.max_lod = parameters.min_lod, parameters.max_lod
    sampler.max_anisotropy = 1 if is_integer(&view.encoding) else parameters.max_anisotropy
    sampler.shadow_test = parameters.compare_function - GL_NEVER
    sampler.needs_lod = (
        sampler.last_level > 0 or sampler.minify_linear != sampler.magnify_linear
        or sampler.max_anisotropy > 1
    )


cdef Wrap wrap_of(GLenum mode, const SamplerState* sampler) noexcept nogil:
    if sampler.seamless:
        return CLAMP
    if mode in (GL_REPEAT, GL_MIRRORED_REPEAT):
        return REPEAT if mode == GL_REPEAT else MIRRORED_REPEAT
    if mode == GL_CLAMP and (sampler.magnify_linear or sampler.minify_linear):
        return CLAMP  # which the nearest filter cannot tell from the next
    return CLAMP_TO_BORDER if mode == GL_CLAMP_TO_BORDER else CLAMP_TO_EDGE


cdef bint describe_wraps(
    SamplerState* sampler, const GLenum* modes, const TextureView* view
) noexcept nogil:
    """Returns whether the border colour can show."""
    cdef bint reaches_border = False
    cdef Wrap wrap
    cdef int dimensions = view.dimensions, axis
    for axis in range(max(dimensions, 2)):
        wrap = sampler.wrap[axis] = (
            wrap_of(modes[axis], sampler) if axis < dimensions else CLAMP_TO_EDGE
        )
        if wrap not in (REPEAT, CLAMP):
            sampler.inset[axis] = (-0.5 if wrap == CLAMP_TO_BORDER else 0.5) * SUBTEXELS
        reaches_border |= wrap >= CLAMP
    sampler.plain_wrap = MIXED_WRAP
    if dimensions == 2 and not view.layers and sampler.wrap[0] == wrap != MIRRORED_REPEAT:
        sampler.plain_wrap = wrap
    return reaches_border


cdef TexelType color_texel_type(const Encoding* encoding) noexcept nogil:
    if has_byte_channels(encoding) and not encoding.srgb:
        return BYTE_TEXELS
    if not settings().fast_paths:
        return OTHER_TEXELS
    if encoding.srgb and encoding.size == 4:
        return SRGB_TEXELS
    if encoding.uniform_width == 0 and encoding.type in (UNORM, FLOATING):
        return TEN_BIT_TEXELS if encoding.type == UNORM else PACKED_FLOAT_TEXELS
    if encoding.uniform_width == 16 and encoding.type in (UNORM, FLOATING):
        return SHORT_TEXELS if encoding.type == UNORM else HALF_TEXELS
    return FLOAT_TEXELS if encoding.uniform_width == 32 else OTHER_TEXELS


cdef float border_field(const Encoding* encoding, int field, BorderColor color) noexcept nogil:
    """Limited to the range of the field. An integer is given as a float's bits."""
    cdef int channel = encoding.channel_of[field] & 3  # padding may have any
    cdef uint32_t largest = all_ones(encoding.widths[field])
    if encoding.type == UINT:
        return word_float(min(color.naturals[channel], largest))
    if encoding.type == SINT:
        largest >>= 1
        return word_float(max(~<int>largest, min(color.integers[channel], <int>largest)))
    if is_floating(encoding):
        return color.floats[channel]
    return limit(color.floats[channel], -1 if encoding.type == SNORM else 0, 1)


cdef void describe_border(TextureBinding* binding, BorderColor color) noexcept nogil:
    """Bytes and depths have theirs rounded as a texel would be."""
    cdef SamplerState* sampler = &binding.sampler
    cdef float value
    cdef int field
    if binding.texel_type in (DEPTH_TEXELS, SHADOW_TEXELS):
        sampler.border_word = depth_word(color.floats[0], binding.view.depth_scale)
        return
    for field in range(binding.view.encoding.fields):
        value = sampler.border_fields[field] = border_field(&binding.view.encoding, field, color)
        if binding.texel_type == BYTE_TEXELS:
            sampler.border_word |= <uint32_t>lrintf(value * <float>255) << (8 * field)


cdef void describe_depth_channels(GLenum mode, uint8_t* field_of) noexcept nogil:
    field_of[0] = CONSTANT_ZERO if mode == GL_ALPHA else 0
    field_of[1] = field_of[2] = CONSTANT_ZERO if mode in (GL_ALPHA, GL_RED) else 0
    field_of[3] = 0 if mode in (GL_ALPHA, GL_INTENSITY) else CONSTANT_ONE


cdef void apply_swizzle(const GLenum* swizzle, uint8_t* field_of) noexcept nogil:
    cdef uint8_t unswizzled[4]
    cdef int channel
    memcpy(unswizzled, field_of, sizeof(unswizzled))
    for channel in range(4):
        if swizzle[channel] in (GL_ZERO, GL_ONE):
            field_of[channel] = CONSTANT_ONE if swizzle[channel] == GL_ONE else CONSTANT_ZERO
        else:
            field_of[channel] = unswizzled[swizzle[channel] - GL_RED]


cdef void bind_colors(TextureBinding* binding, const TextureView* view) noexcept nogil:
    binding.view, binding.texel_type = view, color_texel_type(&view.encoding)
    binding.is_integer, binding.general = is_integer(&view.encoding), not settings().fast_paths
    memcpy(binding.swizzle, view.encoding.field_of, sizeof(binding.swizzle))


cdef GLenum bind_texture_of_unit(
    Context* gl, int unit, int target, bint may_compare, bint reads_red, TextureBinding* binding
) noexcept nogil:
    """Returns the base format, or GL_NONE if the texture is incomplete."""
    cdef Texture* texture = gl.image_units[unit].bound[target]
    cdef const SamplerObject* object = gl.image_units[unit].sampler
    cdef const SamplerParameters* parameters = (
        &object.parameters if object != NULL else &texture.parameters.sampler
    )
    cdef const TextureSnapshot* snapshot = queue_snapshot(gl, texture)
    if snapshot == NULL or not is_complete(snapshot, target, parameters):
        return GL_NONE
    cdef const TextureView* view = &snapshot.view
    cdef SamplerState* sampler = &binding.sampler
    cdef GLenum base = snapshot.format.base
    bind_colors(binding, view)
    if has_depth(snapshot.format.kind):
        base = GL_RED if gl.core else texture.parameters.depth_mode
        may_compare &= parameters.compare_mode != GL_NONE
        binding.texel_type = SHADOW_TEXELS if may_compare else DEPTH_TEXELS
        if reads_red and base == GL_ALPHA:
            base = GL_INTENSITY
        describe_depth_channels(base, binding.swizzle)
    apply_swizzle(texture.parameters.swizzle, binding.swizzle)
    sampler.lod_bias = parameters.lod_bias + gl.state.texture.units[unit].lod_bias
    sampler.seamless = gl.state.texture.seamless and view.cube and not view.levels[0].axes[0].border
    describe_filters(sampler, parameters, view)
    if describe_wraps(sampler, parameters.wrap, view):
        describe_border(binding, parameters.border_color)
    return base


cdef extern GLenum bind_for_fixed_pipeline(
    Context* gl, int unit, int target, TextureBinding* binding
) noexcept nogil:
    cdef GLenum base = bind_texture_of_unit(gl, unit, target, True, False, binding)
    return GL_NONE if binding.is_integer else base


cdef extern const void* bind_for_shader(
    Context* gl, int unit, const SamplerUse* use, bint* incomplete
) noexcept nogil:
    """Depths are compared only if both the shader and the parameters ask for it."""
    cdef TextureBinding* binding = <TextureBinding*>take(&gl.queue.arena, sizeof(TextureBinding))
    cdef const TextureView* view
    cdef bint wants_integers = use.result != GL_FLOAT
    if binding == NULL:
        return &no_binding
    memset(binding, 0, sizeof(TextureBinding))
    if use.target == GL_TEXTURE_BUFFER:
        view = queue_buffer_view(gl, gl.image_units[unit].bound[TARGET_BUFFER])
        if view != NULL:
            bind_colors(binding, view)
    else:
        bind_texture_of_unit(gl, unit, find_target(use.target), use.shadow, use.reads_red, binding)
    if binding.view == NULL or binding.is_integer != wants_integers:
        incomplete[0], binding.view, binding.is_integer = True, NULL, wants_integers
        memset(binding.swizzle, CONSTANT_ZERO, 3)
        binding.swizzle[3] = CONSTANT_ONE
    return binding

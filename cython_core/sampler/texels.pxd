# Decoding the fields of texels.

from formats.codec cimport Words, decode_nth, decode_uniform, no_words
from formats.encoding cimport FLOATING, UINT, UNORM
from formats.fields cimport SRGB_TO_LINEAR, decode_field
from formats.pixel_lanes cimport CONVERTS_HALVES, convert_halves
from formats.words cimport depth_words
from pipeline.comparison cimport Comparison, passes
from pipeline.samplers cimport (
    BYTE_TEXELS, DEPTH_TEXELS, FLOAT_TEXELS, HALF_TEXELS, PACKED_FLOAT_TEXELS, SHADOW_TEXELS,
    SHORT_TEXELS, SRGB_TEXELS, TEN_BIT_TEXELS, TexelType, TextureBinding, TextureView,
)
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.sampler_lanes cimport look_up_bytes


cdef struct TexelKey:
    # Where these are constants, the compiler leaves out the code for all other texels.
    TexelType type
    int fields  # that are decoded
    int size  # in bytes

cdef struct DepthTest:
    # What shadow texels are compared with (OpenGL 1.5, section 3.8.14).
    Comparison comparison
    vint reference


# For any type but SHADOW_TEXELS.
cdef extern Vec4 decode_any(const TextureBinding* binding, const Words* words) noexcept nogil


cdef inline bint is_finite(TexelType type) noexcept nogil:
    return type in (BYTE_TEXELS, SRGB_TEXELS, SHORT_TEXELS, TEN_BIT_TEXELS, SHADOW_TEXELS)


cdef inline bint stores_border(TexelType type) noexcept nogil:
    """Whether the border colour is rounded to such a texel, which then stands in for it."""
    return type in (BYTE_TEXELS, DEPTH_TEXELS, SHADOW_TEXELS)


cdef inline vint reference_word(const TextureView* view, vfloat reference) noexcept nogil:
    """Rounded as a fragment's depth would be. Only ARB_depth_buffer_float leaves it unclamped."""
    if view.clamps_reference:
        return depth_words(reference, view.depth_scale)
    cdef vfloat limited = vmin(reference, splat(2)) + splat(0)  # adding 0 clears -0
    return imax(bits_of(limited), isplat(-1))


cdef inline Vec4 compare_depths(const DepthTest* test, vint words) noexcept nogil:
    return broadcast(from_bits(bits_of(splat(1)) & passes(test.comparison, test.reference, words)))


cdef inline Vec4 decode_depths(const TextureView* view, vint words) noexcept nogil:
    if view.depth_scale == 0:
        return broadcast(from_bits(words))
    return broadcast(to_float(words) / splat(view.depth_scale))


cdef inline Vec4 decode_srgb_bytes(const vint* word) noexcept nogil:
    return vec4(
        look_up_bytes(SRGB_TO_LINEAR, word, 0), look_up_bytes(SRGB_TO_LINEAR, word, 1),
        look_up_bytes(SRGB_TO_LINEAR, word, 2), decode_field(UNORM, 8, shift_right(word[0], 24)),
    )


cdef inline Vec4 decode_ten_bits(const Words* words) noexcept nogil:
    return vec4(
        decode_nth(words, UNORM, 10, 0), decode_nth(words, UNORM, 10, 1),
        decode_nth(words, UNORM, 10, 2), decode_nth(words, UNORM, 2, 15),
    )


cdef inline Vec4 decode_halves(const Words* words, int fields) noexcept nogil:
    if not CONVERTS_HALVES:
        return decode_uniform(words, FLOATING, 16, fields)
    cdef Vec4 values = broadcast(splat(0))
    convert_halves(words.w[0], &values.x, &values.y)
    if fields > 2:
        convert_halves(words.w[1], &values.z, &values.w)
    return values


cdef inline Vec4 decode_packed_floats(vint word) noexcept nogil:
    """Each is a half float without its sign and its last digits."""
    cdef Words halves = no_words()
    halves.w[0] = ((word << 4) & 0x7FF0) | ((word << 9) & 0x7FF00000)
    halves.w[1] = shift_right(word, 17) & 0x7FE0
    return decode_halves(&halves, 4)


cdef inline Vec4 decode_texels(
    const TextureBinding* binding, TexelKey key, const Words* words, const DepthTest* test
) noexcept nogil:
    """sRGB texels are quicker by decode_srgb_bytes, straight from memory."""
    if key.type == BYTE_TEXELS:
        return decode_uniform(words, UNORM, 8, key.fields)
    if key.type == SHORT_TEXELS:
        return decode_uniform(words, UNORM, 16, key.fields)
    if key.type == TEN_BIT_TEXELS:
        return decode_ten_bits(words)
    if key.type == HALF_TEXELS:
        return decode_halves(words, key.fields)
    if key.type == PACKED_FLOAT_TEXELS:
        return decode_packed_floats(words.w[0])
    if key.type == FLOAT_TEXELS:
        return decode_uniform(words, UINT, 32, key.fields)
    if key.type == DEPTH_TEXELS:
        return decode_depths(binding.view, words.w[0])
    if key.type == SHADOW_TEXELS:
        return compare_depths(test, words.w[0])
    return decode_any(binding, words)

# Fetching texels, and decoding their fields.

from libc.stdint cimport uint32_t

from formats.codec cimport Words, decode_uniform, gather_pixels, no_words
from formats.encoding cimport FLOATING, UINT, UNORM
from formats.fields cimport SRGB_TO_LINEAR
from formats.pixel_lanes cimport CONVERTS_HALVES, convert_halves
from formats.words cimport depth_words
from pipeline.comparison cimport Comparison, passes
from pipeline.samplers cimport (
    BYTE_TEXELS, DEPTH_TEXELS, FLOAT_TEXELS, HALF_TEXELS, PACKED_FLOAT_TEXELS, SHADOW_TEXELS,
    SHORT_TEXELS, SRGB_TEXELS, TexelType, TextureBinding, TextureView,
)
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.sampler_lanes cimport gather_adjacent_pairs, gather_adjacent_words, look_up_bytes


cdef struct TexelKey:
    # Where these are constants, the compiler leaves out the code for all other texels.
    TexelType type
    int fields
    int size  # in bytes

cdef struct DepthTest:
    # What shadow texels are compared with (OpenGL 1.5, section 3.8.14).
    Comparison comparison
    vint reference


# For any type but SHADOW_TEXELS.
cdef extern Vec4 decode_any(const TextureBinding* binding, const Words* words) noexcept nogil


cdef inline bint is_finite(TexelType type) noexcept nogil:
    return type in (BYTE_TEXELS, SRGB_TEXELS, SHORT_TEXELS, SHADOW_TEXELS)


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


cdef inline Vec4 decode_srgb_bytes(const Words* words) noexcept nogil:
    cdef Vec4 values = decode_uniform(words, UNORM, 8, 4)
    look_up_bytes(SRGB_TO_LINEAR, words.w[0], &values.x, &values.y, &values.z)
    return values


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
    if key.type == BYTE_TEXELS:
        return decode_uniform(words, UNORM, 8, key.fields)
    if key.type == SRGB_TEXELS:
        return decode_srgb_bytes(words)
    if key.type == SHORT_TEXELS:
        return decode_uniform(words, UNORM, 16, key.fields)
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


cdef inline Words gather_texels(
    const char* texels, const vint* offsets, int size, bint adjacent
) noexcept nogil:
    """If they are `adjacent`, each odd lane's offset is one more than that of the lane before."""
    cdef Words words = no_words()
    cdef vint next
    if size == 4 and adjacent:
        gather_adjacent_words(texels, offsets, words.w, &next)
    elif size == 4:  # gathering pairs is the quicker
        gather_pairs(<const uint32_t*>texels, offsets, words.w, &next)
    elif size == 8 and adjacent:
        gather_adjacent_pairs(texels, offsets, words.w)
    else:
        words = gather_pixels(texels, offsets[0], size)
    return words


cdef inline void gather_row(
    const char* texels, const vint* offsets, int size, bint adjacent, Words* left, Words* right
) noexcept nogil:
    """The texels at the offsets, and those to their right, which mostly come in the same load."""
    cdef const float* pairs[LANES]
    cdef Vec4 words
    cdef int i
    left[0] = right[0] = no_words()
    if size <= 2:
        left[0] = gather_pixels(texels, offsets[0], size)
        right.w[0] = shift_right(left.w[0], 8 * size)
    elif size == 4 and adjacent:
        gather_adjacent_words(texels, offsets, left.w, right.w)
    elif size == 4:
        gather_pairs(<const uint32_t*>texels, offsets, left.w, right.w)
    elif size == 8 and not adjacent:
        for i in range(LANES):
            pairs[i] = <const float*>texels + 2 * <ptrdiff_t>(<const int*>offsets)[i]
        words = load4(pairs)
        left.w[0], left.w[1] = bits_of(words.x), bits_of(words.y)
        right.w[0], right.w[1] = bits_of(words.z), bits_of(words.w)
    else:
        left[0] = gather_texels(texels, offsets, size, adjacent)
        right[0] = gather_texels(texels + size, offsets, size, adjacent)

# From coordinates to filtered texels within one level (OpenGL 1.5, sections 3.8.7 and 3.8.8).
# Filter weights have 8 bits, as on graphics hardware.

from libc.stdint cimport uint32_t

from formats.words cimport depth_words, unpack_color
from pipeline.comparison cimport comparison_of, passes
from pipeline.samplers cimport (
    BYTE_TEXELS, CLAMP, CLAMP_TO_BORDER, DEPTH_TEXELS, MIRRORED_REPEAT, NEAREST_LEVEL, REPEAT,
    TWO_LEVELS, Axis, Level, Sampler, TexelType, Wrap,
)
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef struct Lookup:
    vfloat s, t, r  # r is the depth to compare with, in a shadow texture
    vint face

cdef struct Taps:
    # The two texels that a coordinate falls between. Indices are always safe to fetch.
    vint low, high
    vint weight  # of `high`, in 256ths
    vint low_outside, high_outside  # where the border colour stands in

cdef struct Patch:
    # Where two by two texels of one word each lie, and their weights.
    vint lower, upper  # the left ones
    vint to_right  # set only if `wraps`; otherwise the right ones come next in memory
    vint across, up
    const uint32_t* words
    bint wraps

cdef struct Square:
    vint lower_left, lower_right, upper_left, upper_right

cdef struct LevelChoice:
    vint level
    vint nearest  # 1 for that filter, 0 for the linear one
    vfloat next_share  # of the level after it


cdef inline LevelChoice choose_levels(const Sampler* sampler, vfloat lod) noexcept nogil:
    cdef LevelChoice choice
    cdef vint magnified = at_most(lod, splat(sampler.magnify_until))
    choice.nearest = ichoose(
        magnified, isplat(not sampler.magnify_linear), isplat(not sampler.minify_linear)
    )
    choice.level, choice.next_share = isplat(0), splat(0)
    lod = clamp(from_bits(~magnified & bits_of(lod)), 0, sampler.last_level)
    if sampler.mipmapping == NEAREST_LEVEL:
        choice.level = -truncated(vfloor(splat(0.5) - lod))
    elif sampler.mipmapping == TWO_LEVELS:
        choice.level = truncated(lod)
        choice.next_share = lod - to_float(choice.level)
    return choice


cdef inline vfloat wrapped(vfloat s, Wrap wrap) noexcept nogil:
    if wrap == REPEAT:
        return s - vfloor(s)
    if wrap == MIRRORED_REPEAT:
        return vabs(s - splat(2) * vfloor(s * splat(0.5) + splat(0.5)))
    return s


cdef inline Taps linear_taps(vfloat s, const Axis* axis) noexcept nogil:
    cdef Wrap wrap = axis.wrap
    cdef int size = axis.size, border = axis.border
    cdef vfloat u = wrapped(s, wrap) * splat(axis.fixed_scale)
    cdef vint fixed = rounded(clamp(u, axis.lowest, axis.highest)) - 128
    cdef Taps taps
    taps.low, taps.high, taps.weight = fixed >> 8, (fixed >> 8) + 1, fixed & 255
    taps.low_outside = taps.high_outside = isplat(0)
    if wrap == REPEAT:
        taps.low += isplat(size) & taps.low >> 31
        taps.high &= iless(taps.high, isplat(size))
    elif wrap < CLAMP:
        taps.high = imin(taps.high, isplat(size - 1))
    else:
        if not border:
            taps.low_outside = taps.low >> 31 | iless(isplat(size - 1), taps.low)
            taps.high_outside = iless(isplat(size - 1), taps.high)
        taps.low = iclamp(taps.low, -border, size - 1 + border)
        taps.high = imin(taps.high, isplat(size - 1 + border))
    return taps


cdef inline Taps nearest_tap(vfloat s, const Axis* axis) noexcept nogil:
    cdef Wrap wrap = axis.wrap
    cdef int size = axis.size, border = axis.border
    cdef vfloat u = wrapped(s, wrap) * splat(axis.scale)
    cdef Taps taps
    taps.low_outside = isplat(0)
    if wrap == CLAMP_TO_BORDER:
        taps.low = truncated(vfloor(clamp(u, -1, size)))
        if not border:
            taps.low_outside = taps.low >> 31 | iequal(taps.low, isplat(size))
            taps.low = iclamp(taps.low, 0, size - 1)
    else:
        taps.low = truncated(clamp(u, 0, size - 1))
    taps.high, taps.high_outside, taps.weight = taps.low, taps.low_outside, isplat(0)
    return taps


cdef inline vint mix_byte_pairs(vint a, vint b, vint weight) noexcept nogil:
    """Two bytes a lane go in, and two numbers in 8.8 fixed point come out."""
    return halves_add(a << 8, halves_multiply(halves_subtract(b, a), weight))


cdef inline vint mix_fixed_pairs(vint a, vint b, vint weight) noexcept nogil:
    return halves_add(
        halves_subtract(a, halves_multiply_high(a, weight)), halves_multiply_high(b, weight)
    )


cdef inline Vec4 filter_bytes(Square square, vint across, vint up) noexcept nogil:
    cdef vint lower_left = square.lower_left, lower_right = square.lower_right
    cdef vint upper_left = square.upper_left, upper_right = square.upper_right
    across |= across << 16
    up = up << 8 | up << 24
    cdef vint red_blue = mix_fixed_pairs(
        mix_byte_pairs(lower_left & 0xFF00FF, lower_right & 0xFF00FF, across),
        mix_byte_pairs(upper_left & 0xFF00FF, upper_right & 0xFF00FF, across),
        up,
    )
    cdef vint green_alpha = mix_fixed_pairs(
        mix_byte_pairs(halves_high_bytes(lower_left), halves_high_bytes(lower_right), across),
        mix_byte_pairs(halves_high_bytes(upper_left), halves_high_bytes(upper_right), across),
        up,
    )
    return scale4(
        vec4(
            to_float(red_blue & 0xFFFF), to_float(green_alpha & 0xFFFF),
            to_float(shift_right(red_blue, 16)), to_float(shift_right(green_alpha, 16)),
        ),
        splat(1 / 65280.0),
    )


cdef inline vfloat share_of(vint weight) noexcept nogil:
    return to_float(weight) * splat(1 / 256.0)


cdef inline void locate_patch(
    Patch* patch, const Level* level, const Taps* s, const Taps* t, vint start, vint wanted
) noexcept nogil:
    patch.lower = start + s.low + t.low * isplat(level.stride)
    patch.upper = start + s.low + t.high * isplat(level.stride)
    patch.words, patch.across, patch.up = level.words, s.weight, t.weight
    patch.wraps = any_lane(wanted & ~iequal(s.high, s.low + 1) & nonzero(s.weight))
    if patch.wraps:
        patch.to_right = s.high - s.low


cdef inline Square fetch_square(const Patch* patch) noexcept nogil:
    cdef Square square
    gather_pairs(patch.words, &patch.lower, &square.lower_left, &square.lower_right)
    gather_pairs(patch.words, &patch.upper, &square.upper_left, &square.upper_right)
    if patch.wraps:
        square.lower_right = gather(patch.words, patch.lower + patch.to_right)
        square.upper_right = gather(patch.words, patch.upper + patch.to_right)
    return square


cdef inline Square with_border(
    Square square, vint border, const Taps* s, vint lower_outside, vint upper_outside
) noexcept nogil:
    square.lower_left = ichoose(lower_outside | s.low_outside, border, square.lower_left)
    square.lower_right = ichoose(lower_outside | s.high_outside, border, square.lower_right)
    square.upper_left = ichoose(upper_outside | s.low_outside, border, square.upper_left)
    square.upper_right = ichoose(upper_outside | s.high_outside, border, square.upper_right)
    return square


cdef inline vint reference_word(const Sampler* sampler, vfloat reference) noexcept nogil:
    """Rounded as a fragment's depth would be. Only ARB_depth_buffer_float leaves it unclamped."""
    if sampler.clamps_reference:
        return depth_words(reference, sampler.depth_scale)
    return imax(bits_of(vmin(reference, splat(2)) + splat(0)), isplat(-1))  # adding 0 clears -0


cdef inline vfloat depth_texel(const Sampler* sampler, vint word, vfloat reference) noexcept nogil:
    """Section 3.8.14."""
    if sampler.shadow:
        return from_bits(bits_of(splat(1)) & passes(
            comparison_of(sampler.shadow_test), reference_word(sampler, reference), word
        ))
    return to_float(word) / splat(sampler.depth_scale) if sampler.depth_scale else from_bits(word)


cdef inline Vec4 decode_word(
    const Sampler* sampler, TexelType type, vint word, vfloat reference
) noexcept nogil:
    if type == BYTE_TEXELS:
        return unpack_color(word)
    return broadcast(depth_texel(sampler, word, reference))


cdef inline vfloat filter_depths(
    const Sampler* sampler, Square square, vint across, vint up, vfloat reference
) noexcept nogil:
    """Comparing before filtering softens the edges of shadows."""
    cdef vfloat lower = depth_texel(sampler, square.lower_left, reference)
    cdef vfloat upper = depth_texel(sampler, square.upper_left, reference)
    lower = lower + (depth_texel(sampler, square.lower_right, reference) - lower) * share_of(across)
    upper = upper + (depth_texel(sampler, square.upper_right, reference) - upper) * share_of(across)
    return lower + (upper - lower) * share_of(up)


cdef inline Vec4 filter_square(
    const Sampler* sampler, TexelType type, Square square, const Patch* patch, vfloat reference
) noexcept nogil:
    if type == BYTE_TEXELS:
        return filter_bytes(square, patch.across, patch.up)
    return broadcast(filter_depths(sampler, square, patch.across, patch.up, reference))


# Of a texture with sRGB or wide colours.
cdef extern Vec4 fetch_color(
    const Sampler* sampler, const Level* level, vint offset, vint outside
) noexcept nogil


cdef inline Vec4 filter_colors(
    const Sampler* sampler, const Level* level, const Taps* s, vint row, vint outside
) noexcept nogil:
    return mix4(
        fetch_color(sampler, level, row + s.low, outside | s.low_outside),
        fetch_color(sampler, level, row + s.high, outside | s.high_outside), share_of(s.weight),
    )


cdef inline Vec4 fetch_texel(
    const Sampler* sampler, TexelType type, const Level* level, vint offset, vint outside,
    vfloat reference,
) noexcept nogil:
    if type != BYTE_TEXELS and type != DEPTH_TEXELS:
        return fetch_color(sampler, level, offset, outside)
    cdef vint word = ichoose(outside, isplat(sampler.border_word), gather(level.words, offset))
    return decode_word(sampler, type, word, reference)

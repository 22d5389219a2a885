# One field of a vector of pixels: between its bits and its value.

from libc.stdint cimport uint32_t

from formats.encoding cimport (
    CENTERED, FLOATING, SHARED_EXPONENT, SINT, SNORM, UINT, UNORM, FieldType, all_ones,
)
from formats.pixel_lanes cimport CONVERTS_HALVES, convert_halves, pack_halves
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef extern from "formats/srgb_tables.h" nogil:
    # write_srgb_tables.py describes these.
    const float SRGB_TO_LINEAR[256]
    const uint32_t* LINEAR_TO_SRGB
    int SRGB_FIRST_BUCKET

cdef enum:
    # The bits of floats.
    INFINITY_BITS = 0x7F800000
    NAN_BITS = 0x7FC00000
    SMALLEST_NORMAL_HALF = (127 - 14) << 23
    HALF_BIAS = (127 - 15) << 23


cdef inline vint extract_field(
    const vint* words, FieldType type, int offset, int width
) noexcept nogil:
    """A signed field comes with its sign extended."""
    cdef vint word = words[offset // 32]
    if type in (SNORM, SINT, CENTERED):
        return (word << (32 - offset % 32 - width)) >> (32 - width)
    return shift_right(word, offset % 32) & isplat(all_ones(width))


cdef inline vfloat power_of_two(vint exponent) noexcept nogil:
    return from_bits((exponent + 127) << 23)


cdef inline vint stored_float(vfloat value) noexcept nogil:
    """CPUs make different NaNs, so all are stored as one."""
    return ichoose(equal(value, value), bits_of(value), isplat(NAN_BITS))


cdef inline vfloat with_one_nan(vfloat value) noexcept nogil:
    return from_bits(stored_float(value))


cdef inline vfloat decode_small_float(vint bits, int width) noexcept nogil:
    """Five bits of exponent, and a sign if there are 16 in all (sections 2.1.2 to 2.1.4)."""
    cdef vfloat low, high
    if CONVERTS_HALVES:
        convert_halves(bits << 10 - min(width - 5, 10), &low, &high)
        return low
    cdef int mantissa_bits = min(width - 5, 10)
    cdef vint magnitude = (bits & 0x7FFF) << (23 - mantissa_bits)
    cdef vint exponent = magnitude & (31 << 23)
    cdef vint normal = magnitude + <int>HALF_BIAS
    normal |= iequal(exponent, isplat(31 << 23)) & <int>INFINITY_BITS
    normal |= iless(isplat(31 << 23), magnitude) & <int>NAN_BITS  # quiet, as CPUs make it
    cdef vfloat smallest = from_bits(isplat(SMALLEST_NORMAL_HALF))
    cdef vfloat subnormal = from_bits(magnitude | bits_of(smallest)) - smallest
    cdef vint value = ichoose(iequal(exponent, isplat(0)), bits_of(subnormal), normal)
    return from_bits(value | (bits & 0x8000) << 16)


cdef inline vint encode_small_float(vfloat value, int width) noexcept nogil:
    """To the nearest. A half overflows to infinity, and the unsigned ones to their largest."""
    if CONVERTS_HALVES and width == 16:
        return pack_halves(with_one_nan(value), splat(0))
    cdef int mantissa_bits = min(width - 5, 10), dropped = 23 - mantissa_bits
    cdef int infinity = 31 << mantissa_bits
    cdef vint magnitude = bits_of(vabs(value))
    cdef vint tie_to_even = shift_right(magnitude, dropped) & 1
    cdef vint normal = shift_right(
        magnitude + isplat((1 << dropped - 1) - 1 - <int>HALF_BIAS) + tie_to_even, dropped
    )
    # Adding this number rounds a subnormal to the right place, in the sum's low bits.
    cdef vfloat aligner = from_bits(isplat(<int>SMALLEST_NORMAL_HALF + (dropped << 23)))
    cdef vint subnormal = bits_of(vabs(value) + aligner) - bits_of(aligner)
    cdef vint bits = ichoose(iless(magnitude, isplat(SMALLEST_NORMAL_HALF)), subnormal, normal)
    if width == 16:
        bits = imin(bits, isplat(infinity)) | (shift_right(bits_of(value), 16) & 0x8000)
    else:
        bits = imin(bits, isplat(infinity - 1) - iequal(magnitude, isplat(INFINITY_BITS)))
        bits &= ~(bits_of(value) >> 31)
    return ichoose(equal(value, value), bits, isplat(infinity | 1 << mantissa_bits - 1))


cdef inline vfloat shared_scale(vint word) noexcept nogil:
    """What the three mantissas are multiplied by."""
    return power_of_two(shift_right(word, 27) - 24)


cdef inline vint shared_exponent_word(vfloat red, vfloat green, vfloat blue) noexcept nogil:
    """OpenGL 3.3, section 3.8.3."""
    red, green, blue = clamp(red, 0, 65408), clamp(green, 0, 65408), clamp(blue, 0, 65408)
    cdef vfloat largest = vmax(vmax(red, green), blue)
    # Adding half of the ninth bit carries into the exponent just when rounding would.
    cdef vint exponent = imax(((bits_of(largest) + (1 << 14)) >> 23) - (127 - 16), isplat(0))
    cdef vfloat doubled = power_of_two(25 - exponent)
    return (
        (truncated(red * doubled) + 1) >> 1 | ((truncated(green * doubled) + 1) >> 1) << 9
        | ((truncated(blue * doubled) + 1) >> 1) << 18 | exponent << 27
    )


cdef inline vfloat decode_srgb(vint byte) noexcept nogil:
    return from_bits(gather(<const uint32_t*>SRGB_TO_LINEAR, byte))


cdef inline vint encode_srgb(vfloat linear) noexcept nogil:
    """The nearest byte."""
    cdef vint bits = imax(bits_of(clamp(linear, 0, 1)), isplat(SRGB_FIRST_BUCKET << 16))
    cdef vint bucket = gather(LINEAR_TO_SRGB, (bits >> 16) - isplat(SRGB_FIRST_BUCKET))
    return (bucket + (bits & 0xFFFF)) >> 16


cdef inline vfloat decode_field(FieldType type, int width, vint bits) noexcept nogil:
    """Of up to 24 bits, unless it is an integer or a float."""
    if type == UNORM:
        if width == 8:
            return to_float(bits) * splat(1 / 255.0)
        return to_float(bits) / splat(all_ones(width))
    if type == SNORM:
        return vmax(to_float(bits) / splat(all_ones(width - 1)), splat(-1))
    if type == FLOATING and width < 32:
        return decode_small_float(bits, width)
    return to_float(bits) if type == SHARED_EXPONENT else from_bits(bits)


cdef inline vint encode_field(FieldType type, int width, vfloat value) noexcept nogil:
    """NaN is 0 in fixed point."""
    cdef int ones = all_ones(width)
    cdef vint bits = bits_of(value)
    if type == UNORM:
        return rounded(clamp(value, 0, 1) * splat(ones))
    if type == SNORM:
        bits = rounded(clamp(value, -1, 1) * splat(ones >> 1))
        return bits & equal(value, value) & isplat(ones)
    if type == FLOATING:
        return stored_float(value) if width == 32 else encode_small_float(value, width)
    if width == 32:
        return bits
    if type == UINT:
        return (imin(bits, isplat(ones)) | bits >> 31) & isplat(ones)
    return iclamp(bits, ~(ones >> 1), ones >> 1) & isplat(ones)

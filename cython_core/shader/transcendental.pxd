# Exponentials, logarithms and trigonometry on vectors, within a few units in the last place.
#
# They use only operations that IEEE 754 defines exactly, so every CPU gives the same bits. The
# polynomials are minimax fits of the relative error. None makes a subnormal number from ordinary
# arguments: many CPUs take a hundred cycles over one.

from libc.float cimport FLT_MIN
from libc.math cimport INFINITY, M_1_PI, M_PI, M_PI_2, M_SQRT1_2
from libc.stdint cimport INT32_MIN, int64_t, uint32_t, uint64_t

from runtime.lanes cimport *


cdef enum:
    MANTISSA_BITS = 23
    EXPONENT_BIAS = 127
    LARGEST_PLAIN_ANGLE = 16384  # up to here, the products of sine_or_cosine's reduction are exact


cdef inline vfloat with_sign_flipped(vfloat v, vint sign) noexcept nogil:
    return from_bits(bits_of(v) ^ (sign & isplat(INT32_MIN)))


cdef inline vfloat exp2_of(vfloat x) noexcept nogil:
    """Exact at integers. What would be subnormal is 0."""
    x = vmin(splat(128), vmax(splat(-127), x))  # in this order, they keep NaN
    cdef vfloat whole = vfloor(x)
    cdef vfloat rest = x - whole
    cdef vfloat square = rest * rest
    cdef vfloat series = (splat(1) + rest * splat(0.693151295)) + square * (
        (splat(0.240164444) + rest * splat(0.0557999164))
        + square * (splat(0.00901702791) + rest * splat(0.00186713133))
    )
    return series * from_bits((truncated(whole) + EXPONENT_BIAS) << MANTISSA_BITS)


cdef inline vfloat log2_of_normal(vfloat x) noexcept nogil:
    """For a positive normal number. Exact at powers of two."""
    cdef vint twos = (bits_of(x) - bits_of(splat(M_SQRT1_2))) >> MANTISSA_BITS
    cdef vfloat mantissa = from_bits(bits_of(x) - (twos << MANTISSA_BITS))
    cdef vfloat ratio = (mantissa - splat(1)) / (mantissa + splat(1))
    cdef vfloat square = ratio * ratio
    return to_float(twos) + ratio * (
        splat(2.88539052) + square * (splat(0.961588383) + square * splat(0.595779955))
    )


cdef inline vfloat nan_unless(vint valid, vfloat v) noexcept nogil:
    return from_bits(bits_of(v) | ~valid)


cdef inline vfloat log2_of(vfloat x) noexcept nogil:
    """A subnormal number counts as 0."""
    cdef vfloat result = choose(less(x, splat(FLT_MIN)), splat(-INFINITY), log2_of_normal(x))
    result = choose(equal(x, splat(INFINITY)), x, result)
    return nan_unless(at_most(splat(0), x), result)


cdef inline vfloat power_of(vfloat base, vfloat exponent) noexcept nogil:
    """0 to any power is 0, and a negative base gives NaN."""
    cdef vint result = bits_of(exp2_of(exponent * log2_of_normal(base)))
    result &= at_most(splat(FLT_MIN), base)
    return nan_unless(at_most(splat(0), base), from_bits(result))


cdef inline uint64_t bits_of_inverse_turn(int skipped) noexcept nogil:
    """The 64 binary places of 1 / (2 pi) that follow the first `skipped`, from -64 to 127."""
    cdef uint64_t words[4]
    words[0], words[1] = 0, 0x28BE60DB9391054AULL
    words[2], words[3] = 0x7F09D5F47D4D3770ULL, 0x36D8A5664F10E410ULL
    cdef int word = (skipped + 64) >> 6, shift = skipped & 63
    return (words[word] << shift) | (words[word + 1] >> 1 >> (63 - shift))


cdef inline float within_half_a_turn(float angle) noexcept nogil:
    """Payne and Hanek's reduction of a large angle: whole turns overflow, and so drop out."""
    cdef uint32_t bits = (<uint32_t*>&angle)[0]
    cdef int exponent = <int>(bits >> MANTISSA_BITS & 255) - EXPONENT_BIAS - MANTISSA_BITS
    cdef uint64_t mantissa = (bits & 0x7FFFFF) | 0x800000
    cdef double half_turns = <int64_t>(mantissa * bits_of_inverse_turn(exponent)) / 2.0 ** 63
    return <float>(half_turns * (M_PI if angle > 0 else -M_PI)) + (angle - angle)  # NaN if infinite


cdef inline vfloat with_large_angles_reduced(vfloat angles) noexcept nogil:
    cdef float each[LANES]
    cdef int i
    store_lanes(each, bits_of(angles))
    for i in range(LANES):
        if each[i] > LARGEST_PLAIN_ANGLE or each[i] < -LARGEST_PLAIN_ANGLE:
            each[i] = within_half_a_turn(each[i])
    return from_bits(load_lanes(each))


cdef inline vfloat sine_or_cosine(vfloat x, bint is_cosine) noexcept nogil:
    """Both come from the sine of the distance to their nearest zero."""
    if any_lane(less(splat(LARGEST_PLAIN_ANGLE), vabs(x))):
        x = with_large_angles_reduced(x)
    if is_cosine:
        x = vabs(x)
    cdef vfloat half_turns = x * splat(M_1_PI)
    cdef vint count = truncated(half_turns) if is_cosine else rounded(half_turns)
    cdef vfloat zero = to_float(count) + splat(0.5) if is_cosine else to_float(count)
    # Cody and Waite's reduction: pi in three parts, of which the first two have few bits.
    cdef vfloat rest = x - zero * splat(3.140625) - zero * splat(0.0009675025939941406)
    rest = rest - zero * splat(1.5099579909783765e-07)
    cdef vfloat square = rest * rest
    cdef vfloat sine = rest + rest * square * (splat(-0.166666597) + square * (
        splat(0.00833306462) + square * (splat(-0.000198094393) + square * splat(2.60539923e-06))
    ))
    cdef vint is_odd = (~count if is_cosine else count) << 31
    return with_sign_flipped(sine, is_odd)


cdef inline vfloat atan2_of(vfloat y, vfloat x) noexcept nogil:
    """0 where both are."""
    cdef vfloat smaller = vmin(vabs(y), vabs(x)), larger = vmax(vabs(y), vabs(x))
    cdef vfloat ratio = choose(equal(smaller, larger), splat(1), smaller / larger)
    ratio = from_bits(bits_of(ratio) & less(splat(0), larger))
    cdef vfloat square = ratio * ratio
    cdef vfloat high_terms = splat(-0.075522095) + square * (
        splat(0.0432117991) + square * (splat(-0.0163678881) + square * splat(0.00292068115))
    )
    cdef vfloat angle = ratio + ratio * square * (splat(-0.333331525) + square * (
        splat(0.199937731) + square * (
            splat(-0.142110541) + square * (splat(0.106660023) + square * high_terms)
        )
    ))
    angle = choose(less(vabs(x), vabs(y)), splat(M_PI_2) - angle, angle)
    angle = choose(less(x, splat(0)), splat(M_PI) - angle, angle)
    return nan_unless(equal(x, x) & equal(y, y), with_sign_flipped(angle, bits_of(y)))

# The arithmetic of the linear filter. Weights are in subtexels.

from pipeline.samplers cimport SUBTEXELS
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.sampler_lanes cimport in_both_halves


cdef inline vfloat mix_floats(vfloat a, vfloat b, vint weight, bint finite) noexcept nogil:
    """With no weight it gives just `a`, even if that is -0 or `b` is not `finite`."""
    cdef vfloat step = (a - b) * (to_float(weight) * splat(1.0 / SUBTEXELS))
    return a - (step if finite else from_bits(bits_of(step) & nonzero(weight)))


cdef inline Vec4 mix_texels(Vec4 a, Vec4 b, vint weight, bint finite) noexcept nogil:
    return vec4(
        mix_floats(a.x, b.x, weight, finite), mix_floats(a.y, b.y, weight, finite),
        mix_floats(a.z, b.z, weight, finite), mix_floats(a.w, b.w, weight, finite),
    )


cdef inline vint mix_byte_pairs(vint a, vint b, vint weight) noexcept nogil:
    """Each half of a lane holds a byte, and gives a number in 8.8 fixed point."""
    return halves_add(a << 8, halves_multiply(halves_subtract(b, a), weight))


cdef inline vint mix_fixed_pairs(vint a, vint b, vint weight) noexcept nogil:
    """The weight has 16 bits here."""
    return halves_add(
        halves_subtract(a, halves_multiply_high(a, weight)), halves_multiply_high(b, weight)
    )


cdef inline vint byte_pair(vint word, int fields, int pair) noexcept nogil:
    """Two of a texel's bytes, one in each half: of four, the even ones or the odd ones."""
    if fields == 2:
        return (word & 0xFF) | ((word & 0xFF00) << 8)
    return halves_high_bytes(word) if pair else word & 0xFF00FF


cdef inline vint filter_row_of_pairs(
    const vint* row, int fields, int pair, vint across
) noexcept nogil:
    return mix_byte_pairs(byte_pair(row[0], fields, pair), byte_pair(row[1], fields, pair), across)


cdef inline Vec4 filter_bytes(
    const vint* lower, const vint* upper, int fields, vint across, vint up
) noexcept nogil:
    """Each row has a left and a right texel."""
    across, up = in_both_halves(across, 0), in_both_halves(up, 8)
    cdef vint even = mix_fixed_pairs(
        filter_row_of_pairs(lower, fields, 0, across),
        filter_row_of_pairs(upper, fields, 0, across), up,
    )
    cdef vint odd = mix_fixed_pairs(
        filter_row_of_pairs(lower, fields, 1, across),
        filter_row_of_pairs(upper, fields, 1, across), up,
    )
    cdef Vec4 fixed = vec4(
        to_float(even & 0xFFFF), to_float(odd & 0xFFFF), to_float(shift_right(even, 16)),
        to_float(shift_right(odd, 16)),
    )
    if fields == 2:
        fixed.y = fixed.z
    return scale4(fixed, splat(1 / (255.0 * SUBTEXELS)))

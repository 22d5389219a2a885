# Division and conversion on vectors, with one result where CPUs differ or trap.

from libc.stdint cimport INT32_MAX, INT32_MIN

from runtime.lanes cimport *
from runtime.lanes_shading cimport signed_quotient, unsigned_quotient


cdef inline vint signed_division(vint a, vint b) noexcept nogil:
    cdef vint by_zero = iequal(b, isplat(0))
    cdef vint overflows = iequal(a, isplat(INT32_MIN)) & iequal(b, isplat(-1))
    return signed_quotient(a, ichoose(by_zero | overflows, isplat(1), b)) | by_zero


cdef inline vint unsigned_division(vint a, vint b) noexcept nogil:
    cdef vint by_zero = iequal(b, isplat(0)), by_one = iequal(b, isplat(1))
    return ichoose(by_one, a, unsigned_quotient(a, b | by_zero | by_one)) | by_zero


cdef inline vint remainder_of(vint a, vint b, vint quotient) noexcept nogil:
    return (a - quotient * b) | iequal(b, isplat(0))


cdef inline vfloat unsigned_to_float(vint v) noexcept nogil:
    """Both halves convert exactly, so only their sum rounds."""
    return to_float(shift_right(v, 16)) * splat(65536) + to_float(v & 0xFFFF)


cdef inline vint float_to_signed(vfloat v) noexcept nogil:
    cdef vint too_large = at_most(splat(2.0 ** 31), v)
    cdef vint fits = less(v, splat(2.0 ** 31))  # NaN is neither
    cdef vfloat limited = from_bits(bits_of(vmax(v, splat(INT32_MIN))) & fits)
    return truncated(limited) | (too_large & isplat(INT32_MAX))


cdef inline vint float_to_unsigned(vfloat v) noexcept nogil:
    cdef vint has_top_bit = at_most(splat(2.0 ** 31), v)
    cdef vfloat rest = choose(has_top_bit, v - splat(2.0 ** 31), vmax(v, splat(0)))
    return float_to_signed(rest) | (has_top_bit & isplat(INT32_MIN))


cdef inline vfloat with_sign_of(vfloat magnitude, vfloat v) noexcept nogil:
    return from_bits(bits_of(magnitude) | (bits_of(v) & isplat(INT32_MIN)))


cdef inline vfloat nearest_integer(vfloat v) noexcept nogil:
    """Floats from 2 ** 23 up have no fraction, so adding that rounds."""
    cdef vfloat shift = splat(2.0 ** 23)
    return choose(less(vabs(v), shift), with_sign_of(vabs(v) + shift - shift, v), v)

# Arithmetic on whole vectors of lanes, built from exact operations only.

from runtime.lanes cimport *


cdef struct Vec4:
    vfloat x, y, z, w


cdef inline Vec4 vec4(vfloat x, vfloat y, vfloat z, vfloat w) noexcept nogil:
    cdef Vec4 v
    v.x, v.y, v.z, v.w = x, y, z, w
    return v


cdef inline Vec4 broadcast(vfloat v) noexcept nogil:
    return vec4(v, v, v, v)


cdef inline Vec4 splat4(const float* v) noexcept nogil:
    return vec4(splat(v[0]), splat(v[1]), splat(v[2]), splat(v[3]))


cdef inline Vec4 load4(const float** rows) noexcept nogil:
    cdef Vec4 v
    load_rows(rows, &v.x, &v.y, &v.z, &v.w)
    return v


cdef inline void store4(void* first, ptrdiff_t stride, Vec4 v) noexcept nogil:
    store_rows(first, stride, v.x, v.y, v.z, v.w)


cdef inline void store_integers(
    void* first, ptrdiff_t stride, vint a, vint b, vint c, vint d
) noexcept nogil:
    store_rows(first, stride, from_bits(a), from_bits(b), from_bits(c), from_bits(d))


cdef inline Vec4 add4(Vec4 a, Vec4 b) noexcept nogil:
    return vec4(a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w)


cdef inline Vec4 subtract4(Vec4 a, Vec4 b) noexcept nogil:
    return vec4(a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w)


cdef inline Vec4 multiply4(Vec4 a, Vec4 b) noexcept nogil:
    return vec4(a.x * b.x, a.y * b.y, a.z * b.z, a.w * b.w)


cdef inline Vec4 scale4(Vec4 v, vfloat k) noexcept nogil:
    return vec4(v.x * k, v.y * k, v.z * k, v.w * k)


cdef inline Vec4 mix4(Vec4 a, Vec4 b, vfloat t) noexcept nogil:
    return add4(a, scale4(subtract4(b, a), t))


cdef inline Vec4 choose4(vint mask, Vec4 a, Vec4 b) noexcept nogil:
    return vec4(
        choose(mask, a.x, b.x), choose(mask, a.y, b.y),
        choose(mask, a.z, b.z), choose(mask, a.w, b.w),
    )


cdef inline vfloat dot3(Vec4 a, Vec4 b) noexcept nogil:
    return a.x * b.x + a.y * b.y + a.z * b.z


cdef inline vfloat dot4(Vec4 a, Vec4 b) noexcept nogil:
    return dot3(a, b) + a.w * b.w


cdef inline vfloat inverse_length(Vec4 v) noexcept nogil:
    """Of x, y and z. Finite for the zero vector, which so stays zero when it is normalised."""
    return splat(1) / vsqrt(vmax(dot3(v, v), splat(1e-37)))


cdef inline Vec4 normalized(Vec4 v) noexcept nogil:
    return scale4(v, inverse_length(v))


cdef inline Vec4 transformed(const float* matrix, Vec4 v) noexcept nogil:
    """The product of a column-major matrix and v."""
    cdef Vec4 total = add4(scale4(splat4(matrix), v.x), scale4(splat4(matrix + 4), v.y))
    total = add4(total, scale4(splat4(matrix + 8), v.z))
    return add4(total, scale4(splat4(matrix + 12), v.w))


cdef inline vfloat clamp(vfloat v, float low, float high) noexcept nogil:
    """NaN becomes `low`."""
    return vmin(vmax(v, splat(low)), splat(high))


cdef inline Vec4 clamp4(Vec4 v, float low, float high) noexcept nogil:
    return vec4(
        clamp(v.x, low, high), clamp(v.y, low, high), clamp(v.z, low, high), clamp(v.w, low, high)
    )


cdef inline vint iclamp(vint v, int low, int high) noexcept nogil:
    return imin(imax(v, isplat(low)), isplat(high))


cdef inline vint nonzero(vint v) noexcept nogil:
    return ~iequal(v, isplat(0))


cdef inline vfloat vlog2(vfloat v) noexcept nogil:
    """For positive v, within 1e-6. Exact at powers of two."""
    cdef vint twos = (bits_of(v) - bits_of(splat(0.70710678))) >> 23
    cdef vfloat mantissa = from_bits(bits_of(v) - (twos << 23))
    cdef vfloat ratio = (mantissa - splat(1)) / (mantissa + splat(1))
    cdef vfloat square = ratio * ratio
    return to_float(twos) + ratio * (
        splat(2.88539129) + square * (splat(0.96147063) + square * splat(0.59897388))
    )


cdef inline vfloat rough_log2(vfloat v) noexcept nogil:
    """Of the magnitude, within 2e-4, and finite for any v. Exact at powers of two."""
    cdef vfloat t = from_bits(bits_of(v) & 0x7FFFFF | bits_of(splat(1))) - splat(1)
    return to_float((bits_of(v) >> 23 & 255) - 127) + (t + t * (splat(1) - t) * (
        splat(0.438073) + t * (splat(-0.236693) + t * splat(0.080307))
    ))


cdef inline vfloat vexp2(vfloat v) noexcept nogil:
    """Within 3e-6 of 2 ** v. The clamp keeps later products clear of slow subnormal numbers."""
    v = clamp(v, -64, 64)
    cdef vint twos = rounded(v)
    cdef vfloat rest = v - to_float(twos)
    cdef vfloat square = rest * rest
    cdef vfloat series = (splat(1) + rest * splat(0.69314718)) + square * (
        (splat(0.24022349) + rest * splat(0.05550357))
        + square * (splat(0.00966637) + rest * splat(0.00133909))
    )
    return from_bits(bits_of(series) + (twos << 23))


cdef inline vfloat vpow(vfloat base, vfloat exponent) noexcept nogil:
    """A base of zero or less gives 0, except that anything to the power 0 is 1."""
    cdef vint positive = less(splat(0), base) | equal(exponent, splat(0))
    return from_bits(positive & bits_of(vexp2(exponent * vlog2(vmax(base, splat(1e-30))))))

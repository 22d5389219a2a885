# From coordinates to the texels of one level (OpenGL 1.5, sections 3.8.7 and 3.8.8).

from pipeline.samplers cimport (
    CLAMP, CLAMP_TO_BORDER, MIRRORED_REPEAT, REPEAT, SUBTEXELS, Axis, Level, Wrap,
)
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.lookups cimport Lookups


cdef struct TexelPair:
    # Along one axis, the two texels that a coordinate falls between. Both are safe to fetch.
    vint low, high
    vint weight  # of `high`, in subtexels
    vint low_outside, high_outside  # where the border colour stands in


cdef inline vfloat wrapped(vfloat s, Wrap wrap) noexcept nogil:
    if wrap == REPEAT:
        return s - vfloor(s)
    if wrap == MIRRORED_REPEAT:
        return vabs(s - splat(2) * vfloor(s * splat(0.5) + splat(0.5)))
    return s


cdef inline TexelPair linear_texels(
    vfloat s, const Axis* axis, Wrap wrap, float inset
) noexcept nogil:
    cdef vfloat u = wrapped(s, wrap) * splat(axis.subtexel_scale)
    u = vmin(vmax(u, splat(inset)), pinned(splat(axis.subtexels)) - splat(inset))
    cdef vint from_first_center = rounded(u) - isplat(SUBTEXELS // 2), last = isplat(axis.last)
    cdef TexelPair pair
    pair.low, pair.weight = from_first_center >> 8, from_first_center & 255
    pair.high = pair.low + 1
    pair.low_outside = pair.high_outside = isplat(0)
    if wrap == REPEAT:
        pair.low += isplat(axis.size) & (pair.low >> 31)
        pair.high &= iless(pair.high, isplat(axis.size))
    elif wrap < CLAMP:
        pair.high = imin(pair.high, last)
    elif axis.border:
        pair.high = imin(pair.high, isplat(axis.size))
    else:
        pair.low_outside = (pair.low >> 31) | iless(last, pair.low)
        pair.high_outside = iless(last, pair.high)
        pair.low, pair.high = iclamp(pair.low, 0, axis.last), imin(pair.high, last)
    return pair


cdef inline TexelPair nearest_texel(vfloat s, const Axis* axis, Wrap wrap) noexcept nogil:
    cdef vfloat u = wrapped(s, wrap) * splat(axis.scale)
    cdef TexelPair pair
    pair.low_outside = isplat(0)
    if wrap == CLAMP_TO_BORDER:
        pair.low = truncated(vfloor(clamp(u, -1, axis.size)))
        if not axis.border:
            pair.low_outside = (pair.low >> 31) | iequal(pair.low, isplat(axis.size))
            pair.low = iclamp(pair.low, 0, axis.last)
    else:
        pair.low = truncated(clamp(u, 0, axis.last))
    pair.high, pair.high_outside, pair.weight = pair.low, pair.low_outside, isplat(0)
    return pair


cdef inline vint outside_lanes(const TexelPair* pair) noexcept nogil:
    return pair.low_outside | pair.high_outside


cdef inline vfloat offset_coordinate(
    const Lookups* lookups, const Level* level, int axis, int i
) noexcept nogil:
    cdef vfloat s = lookups.coordinates[axis][i]
    if lookups.offset == NULL:
        return s
    return s + splat(lookups.offset[axis] * level.axes[axis].texel_width)

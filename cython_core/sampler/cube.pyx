"""Filtering across the edges of a cube map's faces (ARB_seamless_cube_map)."""

from pipeline.samplers cimport CLAMP, Axis, Level, Sampler, axis_of
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.texels cimport Lookup, Taps, fetch_texel, linear_taps, share_of


cdef Vec4 direction_of(int face, vfloat sc, vfloat tc) noexcept nogil:
    """The inverse of on_face, for a major axis of 1."""
    cdef vfloat sign = splat(-1 if face & 1 else 1)
    if face < 2:
        return vec4(sign, -tc, -sign * sc, splat(0))
    if face < 4:
        return vec4(sc, sign, sign * tc, splat(0))
    return vec4(sign * sc, -tc, sign, splat(0))


cdef Vec4 fetch_around(
    const Sampler* sampler, const Level* faces, int face, vint column, vint row, vfloat reference
) noexcept nogil:
    """The texel at a place on `face`, or one step beyond its edge."""
    cdef int size = faces.axes[0].size
    cdef vint offset = row * isplat(faces.stride) + column, here
    if not any_lane(column | row | isplat(size - 1) - imax(column, row)):
        return fetch_texel(sampler, sampler.texel_type, &faces[face], offset, isplat(0), reference)
    cdef vfloat half = splat(<float>size / 2), inverse = splat(2 / <float>size)
    cdef Vec4 direction = direction_of(
        face, (to_float(column) + splat(0.5)) * inverse - splat(1),
        (to_float(row) + splat(0.5)) * inverse - splat(1),
    )
    cdef vint owner = face_of(direction)
    cdef Vec4 place = on_face(direction, owner), texel = broadcast(splat(0))
    inverse = half / place.z
    column = truncated(clamp(place.x * inverse + half, 0, size - 1))
    row = truncated(clamp(place.y * inverse + half, 0, size - 1))
    offset = row * isplat(faces.stride) + column
    for face in range(6):
        here = iequal(owner, isplat(face))
        if any_lane(here):
            texel = choose4(here, fetch_texel(
                sampler, sampler.texel_type, &faces[face], offset, isplat(0), reference
            ), texel)
    return texel


cdef extern Vec4 filter_across_seams(
    const Sampler* sampler, const Level* faces, int face, const Lookup* lookup, vint wanted
) noexcept nogil:
    cdef int size = faces.axes[0].size, i
    cdef Axis axis = axis_of(CLAMP, size, 1, size)
    cdef Taps s = linear_taps(lookup.s, &axis), t = linear_taps(lookup.t, &axis)
    cdef Vec4 texels[4]
    cdef vint missing[4]
    cdef Vec4 total = broadcast(splat(0))
    cdef vint column, row
    for i in range(4):
        column, row = wanted & (s.high if i & 1 else s.low), wanted & (t.high if i & 2 else t.low)
        missing[i] = (
            nonzero(column - iclamp(column, 0, size - 1)) & nonzero(row - iclamp(row, 0, size - 1))
        )
        texels[i] = fetch_around(sampler, faces, face, column, row, lookup.r)
        total = choose4(missing[i], total, add4(total, texels[i]))
    # Only three texels meet at a corner of the cube: their mean is the fourth.
    for i in range(4):
        texels[i] = choose4(missing[i], scale4(total, splat(1 / 3.0)), texels[i])
    return mix4(
        mix4(texels[0], texels[1], share_of(s.weight)),
        mix4(texels[2], texels[3], share_of(s.weight)),
        share_of(t.weight),
    )

"""Filtering across the edges of a cube map's faces (ARB_seamless_cube_map)."""

from formats.codec cimport Words, gather_pixels
from pipeline.comparison cimport comparison_of
from pipeline.samplers cimport CLAMP, SHADOW_TEXELS, Axis, Level, TextureBinding
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit
from runtime.vectors cimport *
from sampler.addressing cimport TexelPair, linear_texels
from sampler.cube cimport face_of, on_face
from sampler.groups cimport Group
from sampler.interpolation cimport mix_texels
from sampler.results cimport load_texel, store_texel
from sampler.texels cimport DepthTest, compare_depths, decode_any, reference_word


cdef Vec4 direction_of(int face, vfloat sc, vfloat tc) noexcept nogil:
    """The inverse of on_face, for a major axis of 1."""
    cdef vfloat sign = splat(-1 if face & 1 else 1)
    if face < 2:
        return vec4(sign, -tc, -sign * sc, splat(0))
    if face < 4:
        return vec4(sc, sign, sign * tc, splat(0))
    return vec4(sign * sc, -tc, sign, splat(0))


cdef Vec4 fetch_on_face(const Group* group, int lookup, int face, vint offsets) noexcept nogil:
    cdef const TextureBinding* binding = group.binding
    cdef Words words = gather_pixels(group.level.faces[face], offsets, binding.view.encoding.size)
    cdef DepthTest test
    if binding.texel_type != SHADOW_TEXELS:
        return decode_any(binding, &words)
    test.comparison = comparison_of(binding.sampler.shadow_test)
    test.reference = reference_word(binding.view, group.lookups.reference[lookup])
    return compare_depths(&test, words.w[0])


cdef Vec4 fetch_around(const Group* group, int lookup, vint column, vint row) noexcept nogil:
    """The texel at a place on the group's face, or one step beyond its edge."""
    cdef const Level* level = group.level
    cdef int size = level.axes[0].size, last = size - 1, face = group.face
    cdef vint offsets = row * isplat(level.row_stride) + column, here
    if not any_lane(column | row | (isplat(last) - imax(column, row))):  # no sign bit: all inside
        return fetch_on_face(group, lookup, face, offsets)
    cdef vfloat half = splat(<float>size / 2), texel_width = splat(2 / <float>size)
    cdef Vec4 direction = direction_of(
        face, (to_float(column) + splat(0.5)) * texel_width - splat(1),
        (to_float(row) + splat(0.5)) * texel_width - splat(1),
    )
    cdef vint owner = face_of(direction), pending = isplat(-1)
    cdef Vec4 place = on_face(direction, owner), texel = broadcast(splat(0))
    cdef vfloat scale = half / place.z
    column = truncated(clamp(place.x * scale + half, 0, last))
    row = truncated(clamp(place.y * scale + half, 0, last))
    offsets = row * isplat(level.row_stride) + column
    while any_lane(pending):
        face = lane(owner, lowest_bit(sign_bits(pending)))
        here = iequal(owner, isplat(face))
        texel = choose4(here, fetch_on_face(group, lookup, face, offsets), texel)
        pending ^= here
    return texel


cdef inline vint is_beyond(vint index, int last) noexcept nogil:
    return nonzero(index - iclamp(index, 0, last))


cdef extern void filter_across_seams(const Group* group, int lookup) noexcept nogil:
    cdef Axis axis = group.level.axes[0]
    axis.border = 1  # the neighbouring faces are its border
    cdef TexelPair s = linear_texels(group.lookups.coordinates[0][lookup], &axis, CLAMP, 0)
    cdef TexelPair t = linear_texels(group.lookups.coordinates[1][lookup], &axis, CLAMP, 0)
    cdef vint at_seam = group.lanes[lookup] & (
        is_beyond(imin(s.low, t.low), axis.last) | is_beyond(imax(s.high, t.high), axis.last)
    )
    cdef Vec4 corners[4]
    cdef vint missing[4]
    cdef Vec4 total = broadcast(splat(0))
    cdef vint column, row
    cdef int i
    for i in range(4):
        column, row = at_seam & (s.high if i & 1 else s.low), at_seam & (t.high if i & 2 else t.low)
        missing[i] = is_beyond(column, axis.last) & is_beyond(row, axis.last)
        corners[i] = fetch_around(group, lookup, column, row)
        total = choose4(missing[i], total, add4(total, corners[i]))
    # Only three texels meet at a corner of the cube: their mean is the fourth.
    for i in range(4):
        corners[i] = choose4(missing[i], scale4(total, splat(1 / 3.0)), corners[i])
    cdef Vec4 lower = mix_texels(corners[0], corners[1], s.weight, False)
    cdef Vec4 upper = mix_texels(corners[2], corners[3], s.weight, False)
    cdef Vec4 texel = mix_texels(lower, upper, t.weight, False)
    texel = choose4(at_seam, texel, load_texel(&group.texels, lookup))
    store_texel(&group.texels, lookup, texel, 4)

"""The general way to filter, with every wrap mode and the border (OpenGL 1.5, section 3.8.8)."""

from formats.codec cimport Words, gather_pixels
from pipeline.comparison cimport comparison_of
from pipeline.samplers cimport (
    BYTE_TEXELS, OTHER_TEXELS, SHADOW_TEXELS, Level, SamplerState, TexelType,
)
from runtime.lanes cimport *
from runtime.machine cimport count_bits
from runtime.vectors cimport *
from sampler.addressing cimport (
    TexelPair, linear_texels, nearest_texel, offset_coordinate, outside_lanes,
)
from sampler.groups cimport Group, Members, take_member
from sampler.interpolation cimport Square, filter_bytes, mix_texels
from sampler.results cimport store_texel
from sampler.seams cimport filter_across_seams
from sampler.texels cimport (
    DepthTest, TexelKey, compare_depths, decode_texels, gather_row, gather_texels, is_finite,
    reference_word,
)


cdef enum:
    LOCATED_AHEAD = 8

cdef struct Footprint:
    # The texels that a vector of lookups reads, and their weights. The nearest filter reads one,
    # and the linear one two rows of two in each slice.
    int lookup  # its number in the batch
    int slices
    bint is_split  # otherwise each right texel follows the left one in memory
    bint touches_border
    vint weights[3]
    vint rows[2][2]  # by slice and row, the offset of the left texel
    vint to_right
    vint outside[3][2]  # by axis, for the low and the high texel; set only if it touches the border


cdef inline TexelPair texels_along(const Group* group, int axis, int lookup) noexcept nogil:
    cdef const SamplerState* sampler = &group.binding.sampler
    cdef vfloat s = offset_coordinate(group.lookups, group.level, axis, lookup)
    if group.linear:
        return linear_texels(s, &group.level.axes[axis], sampler.wrap[axis], sampler.inset[axis])
    return nearest_texel(s, &group.level.axes[axis], sampler.wrap[axis])


cdef inline void note_border(Footprint* footprint, int axis, const TexelPair* pair) noexcept nogil:
    footprint.outside[axis][0], footprint.outside[axis][1] = pair.low_outside, pair.high_outside


cdef inline void locate_footprint(
    const Group* group, int lookup, Footprint* footprint
) noexcept nogil:
    cdef const Level* level = group.level
    cdef TexelPair s = texels_along(group, 0, lookup), t = texels_along(group, 1, lookup), r
    cdef vint lower = s.low + t.low * isplat(level.row_stride)
    cdef vint upper = s.low + t.high * isplat(level.row_stride)
    cdef vint wanted = group.lanes[lookup], layer = isplat(0), back
    r.low_outside = r.high_outside = isplat(0)
    footprint.lookup, footprint.slices = lookup, 1
    if group.binding.view.dimensions == 3:
        r = texels_along(group, 2, lookup)
        if any_lane(wanted & nonzero(r.weight)):
            back = r.high * isplat(level.layer_stride)
            footprint.slices, footprint.weights[2] = 2, r.weight
            footprint.rows[1][0], footprint.rows[1][1] = lower + back, upper + back
        layer = r.low * isplat(level.layer_stride)
    elif group.binding.view.layers:
        layer = group.lookups.layer[lookup] * isplat(level.layer_stride)
    footprint.rows[0][0], footprint.rows[0][1] = lower + layer, upper + layer
    footprint.weights[0], footprint.weights[1] = s.weight, t.weight
    footprint.to_right = s.high - s.low
    footprint.is_split = any_lane(wanted & nonzero(footprint.to_right - 1) & nonzero(s.weight))
    footprint.touches_border = any_lane(
        wanted & (outside_lanes(&s) | outside_lanes(&t) | outside_lanes(&r))
    )
    if footprint.touches_border:
        note_border(footprint, 0, &s)
        note_border(footprint, 1, &t)
        note_border(footprint, 2, &r)


cdef inline vint is_outside(
    const Footprint* footprint, int column, int row, int slice
) noexcept nogil:
    return footprint.outside[0][column] | footprint.outside[1][row] | footprint.outside[2][slice]


cdef inline Vec4 border_texel(
    const SamplerState* sampler, TexelKey key, const DepthTest* test
) noexcept nogil:
    if key.type == SHADOW_TEXELS:
        return compare_depths(test, isplat(sampler.border_word))
    return splat4(sampler.border_fields)


cdef inline void gather_split_row(
    const Group* group, int size, const Footprint* footprint, int row, int slice, Words* left,
    Words* right,
) noexcept nogil:
    cdef const char* texels = group.level.faces[group.face]
    cdef const vint* offsets = &footprint.rows[slice][row]
    gather_row(texels, offsets, size, False, left, right)
    if footprint.is_split:
        right[0] = gather_pixels(texels, offsets[0] + footprint.to_right, size)


cdef inline Vec4 filter_row(
    const Group* group, TexelKey key, const Footprint* footprint, int row, int slice,
    const DepthTest* test,
) noexcept nogil:
    cdef Words left_words, right_words
    gather_split_row(group, key.size, footprint, row, slice, &left_words, &right_words)
    cdef Vec4 left = decode_texels(group.binding, key, &left_words, test)
    cdef Vec4 right = decode_texels(group.binding, key, &right_words, test), border
    if footprint.touches_border:
        border = border_texel(&group.binding.sampler, key, test)
        left = choose4(is_outside(footprint, 0, row, slice), border, left)
        right = choose4(is_outside(footprint, 1, row, slice), border, right)
    return mix_texels(left, right, footprint.weights[0], is_finite(key.type))


cdef inline void gather_byte_row(
    const Group* group, int size, const Footprint* footprint, int row, int slice, vint* left,
    vint* right,
) noexcept nogil:
    cdef Words left_words, right_words
    cdef vint border = isplat(group.binding.sampler.border_word)
    gather_split_row(group, size, footprint, row, slice, &left_words, &right_words)
    left[0], right[0] = left_words.w[0], right_words.w[0]
    if footprint.touches_border:
        left[0] = ichoose(is_outside(footprint, 0, row, slice), border, left[0])
        right[0] = ichoose(is_outside(footprint, 1, row, slice), border, right[0])


cdef inline Vec4 filter_slice(
    const Group* group, TexelKey key, const Footprint* footprint, int slice, const DepthTest* test
) noexcept nogil:
    cdef Square square
    if key.type == BYTE_TEXELS:
        gather_byte_row(
            group, key.size, footprint, 0, slice, &square.lower_left, &square.lower_right
        )
        gather_byte_row(
            group, key.size, footprint, 1, slice, &square.upper_left, &square.upper_right
        )
        return filter_bytes(square, key.fields, footprint.weights[0], footprint.weights[1])
    cdef Vec4 lower = filter_row(group, key, footprint, 0, slice, test)
    cdef Vec4 upper = filter_row(group, key, footprint, 1, slice, test)
    return mix_texels(lower, upper, footprint.weights[1], is_finite(key.type))


cdef inline Vec4 filter_linear(
    const Group* group, TexelKey key, const Footprint* footprint, const DepthTest* test
) noexcept nogil:
    cdef Vec4 front, texel
    cdef int slice = 0
    while True:  # a loop, so that the code of a slice is there only once
        texel = filter_slice(group, key, footprint, slice, test)
        if footprint.slices == 1:
            return texel
        if slice == 1:
            return mix_texels(front, texel, footprint.weights[2], is_finite(key.type))
        front, slice = texel, 1


cdef inline Vec4 filter_nearest(
    const Group* group, TexelKey key, const Footprint* footprint, const DepthTest* test
) noexcept nogil:
    cdef Words words = gather_texels(
        group.level.faces[group.face], footprint.rows[0], key.size, False
    )
    cdef Vec4 texel = decode_texels(group.binding, key, &words, test)
    if not footprint.touches_border:
        return texel
    cdef Vec4 border = border_texel(&group.binding.sampler, key, test)
    return choose4(is_outside(footprint, 0, 0, 0), border, texel)


cdef inline void filter_all(
    const Group* group, const Footprint* footprints, int count, TexelType type, int fields, int size
) noexcept nogil:
    cdef TexelKey key = TexelKey(type, fields, size)
    cdef DepthTest test
    cdef Vec4 texel
    cdef int lookup, i
    if type == SHADOW_TEXELS:
        test.comparison = comparison_of(group.binding.sampler.shadow_test)
    for i in range(count):
        lookup = footprints[i].lookup
        if type == SHADOW_TEXELS:
            test.reference = reference_word(group.binding.view, group.lookups.reference[lookup])
        if group.linear:
            texel = filter_linear(group, key, &footprints[i], &test)
        else:
            texel = filter_nearest(group, key, &footprints[i], &test)
        store_texel(&group.texels, lookup, texel, fields)


cdef void filter_by_type(const Group* group, const Footprint* footprints, int count) noexcept nogil:
    cdef TexelType type = group.binding.texel_type
    cdef int size = group.binding.view.encoding.size
    if type == BYTE_TEXELS and size == 4:
        filter_all(group, footprints, count, BYTE_TEXELS, 4, 4)
    elif type == BYTE_TEXELS and size == 2:
        filter_all(group, footprints, count, BYTE_TEXELS, 2, 2)
    elif type == BYTE_TEXELS:
        filter_all(group, footprints, count, BYTE_TEXELS, 1, 1)
    elif type == SHADOW_TEXELS:
        filter_all(group, footprints, count, SHADOW_TEXELS, 1, 4)
    else:
        filter_all(group, footprints, count, OTHER_TEXELS, 4, size)


cdef extern void filter_edges(const Group* group, Members members) noexcept nogil:
    cdef Footprint footprints[LOCATED_AHEAD]
    cdef int count, i
    while members:
        count = min(count_bits(members), <int>LOCATED_AHEAD)
        for i in range(count):
            locate_footprint(group, take_member(&members), &footprints[i])
        filter_by_type(group, footprints, count)
        for i in range(count if group.binding.sampler.seamless else 0):
            if footprints[i].touches_border:
                filter_across_seams(group, footprints[i].lookup)

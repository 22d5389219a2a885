"""The quick way to filter, for vectors that read no texel across an edge of the image.

One loop finds the texels, and another fetches and blends them. A CPU that had to read an offset
just after it was stored, and then wait for the texel, would stall more than it filters.

A pass over the screen maps texels to pixels one to one. Neighbouring lanes then share their loads,
and where they also meet the texels' centres, the linear filter is the nearest one.
"""

from formats.codec cimport Words
from pipeline.comparison cimport comparison_of
from pipeline.samplers cimport (
    BYTE_TEXELS, CLAMP_TO_BORDER, CLAMP_TO_EDGE, DEPTH_TEXELS, FLOAT_TEXELS, HALF_TEXELS,
    MIXED_WRAP, OTHER_TEXELS, PACKED_FLOAT_TEXELS, REPEAT, SHADOW_TEXELS, SHORT_TEXELS, SRGB_TEXELS,
    SUBTEXELS, Axis, Level, SamplerState, TexelType, TextureBinding, Wrap,
)
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.addressing cimport TexelPair, nearest_texel, offset_coordinate, wrapped
from sampler.groups cimport Group, Members, take_member
from sampler.interpolation cimport Square, filter_bytes, mix_floats, mix_texels
from sampler.lookups cimport Lookups
from sampler.planes cimport PlaneArrays
from sampler.results cimport Planes, planes_in, store_texel
from sampler.texels cimport (
    DepthTest, TexelKey, decode_texels, gather_row, gather_texels, is_finite, reference_word,
)


cdef struct Position:
    # Along one axis.
    vint texel  # the nearest, or the first of two
    vint weight  # of the second
    vint at_edge  # negative where they are not all inside the image

cdef struct Job:
    # What a loop of filtering reads and writes.
    const Group* group
    const Footprints* footprints
    const char* texels
    ptrdiff_t row_stride
    const vfloat* references
    const Planes* filtered


cdef inline Position position_along(
    vfloat s, const Axis* axis, Wrap wrap, bint linear
) noexcept nogil:
    cdef Position position
    cdef TexelPair pair
    cdef vint subtexel
    if linear:
        # Whatever a CPU makes of NaN or a huge number is beyond the edge.
        subtexel = rounded(wrapped(s, wrap) * splat(axis.subtexel_scale)) - isplat(SUBTEXELS // 2)
        position.texel, position.weight = subtexel >> 8, subtexel & 255
        position.at_edge = subtexel | (isplat(axis.last * SUBTEXELS - 1) - subtexel)
    else:
        pair = nearest_texel(s, axis, wrap)
        position.texel, position.weight, position.at_edge = pair.low, isplat(0), pair.low_outside
    return position


cdef inline Position position_of(
    const SamplerState* sampler, const Lookups* lookups, const Level* level, int axis, int i,
    Wrap wrap, bint linear,
) noexcept nogil:
    if wrap != MIXED_WRAP:
        return position_along(lookups.coordinates[axis][i], &level.axes[axis], wrap, linear)
    return position_along(
        offset_coordinate(lookups, level, axis, i), &level.axes[axis], sampler.wrap[axis], linear
    )


cdef inline void locate_members(
    const Group* group, Wrap wrap, bint linear, Footprints* footprints
) noexcept nogil:
    """`wrap` is MIXED_WRAP, or that of both axes of a plain 2D image with no offset."""
    cdef const SamplerState* sampler = &group.binding.sampler
    cdef int dimensions = group.binding.view.dimensions if wrap == MIXED_WRAP else 2
    cdef bint layered = wrap == MIXED_WRAP and group.binding.view.layers
    cdef Lookups lookups = group.lookups[0]  # copies, which no store can change
    cdef Level level = group.level[0]
    cdef const vint* lanes = group.lanes
    cdef Position position
    cdef vint offsets, at_edge, weights, all_weights = isplat(0), gaps = isplat(0)
    cdef Members members = group.members, inside = 0
    cdef ptrdiff_t i
    while members:
        i = take_member(&members)
        position = position_of(sampler, &lookups, &level, 0, i, wrap, linear)
        offsets, at_edge, weights = position.texel, position.at_edge, position.weight
        if linear:
            footprints.weights[0][i], footprints.weights[1][i] = weights, isplat(0)
        if dimensions > 1:
            position = position_of(sampler, &lookups, &level, 1, i, wrap, linear)
            offsets += position.texel * isplat(level.row_stride)
            at_edge, weights = at_edge | position.at_edge, weights | position.weight
            if linear:
                footprints.weights[1][i] = position.weight
        if dimensions > 2:
            position = position_of(sampler, &lookups, &level, 2, i, wrap, linear)
            offsets += position.texel * isplat(level.layer_stride)
            at_edge, weights = at_edge | position.at_edge, weights | position.weight
            footprints.weights[2][i] = position.weight
        elif layered:
            offsets += lookups.layer[i] * isplat(level.layer_stride)
        offsets &= ~(at_edge >> 31)  # a lane that is not wanted still fetches
        footprints.offsets[i] = offsets
        inside |= <Members>(not any_lane(at_edge & lanes[i])) << i
        all_weights, gaps = all_weights | weights, gaps | gaps_between(offsets)
    footprints.members = inside
    footprints.linear, footprints.adjacent = any_lane(nonzero(all_weights)), has_no_gaps(gaps)


cdef inline void locate_by_wrap(
    const Group* group, bint linear, Footprints* footprints
) noexcept nogil:
    cdef Wrap wrap = group.binding.sampler.plain_wrap
    if wrap == MIXED_WRAP or group.lookups.offset != NULL:
        locate_members(group, MIXED_WRAP, linear, footprints)
    elif wrap == REPEAT:
        locate_members(group, REPEAT, linear, footprints)
    elif wrap == CLAMP_TO_BORDER and not linear:
        locate_members(group, CLAMP_TO_BORDER, False, footprints)
    else:
        locate_members(group, CLAMP_TO_EDGE, linear, footprints)


cdef inline Vec4 filter_square(
    const TextureBinding* binding, TexelKey key, const char* texels, ptrdiff_t row_bytes,
    const Footprints* footprints, ptrdiff_t i, bint adjacent, const DepthTest* test,
) noexcept nogil:
    """Shadow texels are compared before they are filtered, which softens a shadow's edge."""
    cdef const vint* offsets = &footprints.offsets[i]
    cdef vint across = footprints.weights[0][i], up = footprints.weights[1][i]
    cdef Words lower_left, lower_right, upper_left, upper_right
    cdef Square square
    gather_row(texels, offsets, key.size, adjacent, &lower_left, &lower_right)
    gather_row(texels + row_bytes, offsets, key.size, adjacent, &upper_left, &upper_right)
    if key.type == BYTE_TEXELS:
        square.lower_left, square.lower_right = lower_left.w[0], lower_right.w[0]
        square.upper_left, square.upper_right = upper_left.w[0], upper_right.w[0]
        return filter_bytes(square, key.fields, across, up)
    cdef Vec4 lower = mix_texels(
        decode_texels(binding, key, &lower_left, test),
        decode_texels(binding, key, &lower_right, test), across, is_finite(key.type),
    )
    cdef Vec4 upper = mix_texels(
        decode_texels(binding, key, &upper_left, test),
        decode_texels(binding, key, &upper_right, test), across, is_finite(key.type),
    )
    return mix_texels(lower, upper, up, is_finite(key.type))


cdef inline void filter_all(const Job* job, TexelType type, int fields, int size) noexcept nogil:
    cdef const TextureBinding* binding = job.group.binding
    cdef const Footprints* footprints = job.footprints
    cdef const char* texels = job.texels
    cdef const vfloat* references = job.references
    cdef ptrdiff_t row_bytes = job.row_stride * size, i
    cdef bint linear = footprints.linear, adjacent = footprints.adjacent
    cdef Members members = footprints.members
    cdef TexelKey key = TexelKey(type, fields, size)
    cdef Planes filtered = job.filtered[0]
    cdef DepthTest test
    cdef Words words
    cdef Vec4 texel
    if type == SHADOW_TEXELS:
        test.comparison = comparison_of(binding.sampler.shadow_test)
    while members:
        i = take_member(&members)
        if type == SHADOW_TEXELS:
            test.reference = reference_word(binding.view, references[i])
        if linear:
            texel = filter_square(binding, key, texels, row_bytes, footprints, i, adjacent, &test)
        else:
            words = gather_texels(texels, &footprints.offsets[i], size, adjacent)
            texel = decode_texels(binding, key, &words, &test)
        store_texel(&filtered, i, texel, fields)


cdef inline void filter_by_fields(const Job* job, TexelType type, int field_size) noexcept nogil:
    cdef int size = job.group.binding.view.encoding.size
    if size == field_size:
        filter_all(job, type, 1, field_size)
    elif size == 2 * field_size:
        filter_all(job, type, 2, 2 * field_size)
    else:
        filter_all(job, type, 4, 4 * field_size)


cdef extern void filter_footprints(
    const Group* group, const Footprints* footprints, const char* texels, const Planes* filtered
) noexcept nogil:
    """Each common type of texel has its own copy of the loop."""
    cdef TexelType type = group.binding.texel_type
    cdef Job job = Job(group, footprints, texels, 0, NULL, filtered)
    if group.binding.view.dimensions > 1:
        job.row_stride = group.level.row_stride
    if type == BYTE_TEXELS:
        filter_by_fields(&job, BYTE_TEXELS, 1)
    elif type == SHORT_TEXELS:
        filter_by_fields(&job, SHORT_TEXELS, 2)
    elif type == HALF_TEXELS:
        filter_by_fields(&job, HALF_TEXELS, 2)
    elif type == FLOAT_TEXELS:
        filter_by_fields(&job, FLOAT_TEXELS, 4)
    elif type == SRGB_TEXELS:
        filter_all(&job, SRGB_TEXELS, 4, 4)
    elif type == PACKED_FLOAT_TEXELS:
        filter_all(&job, PACKED_FLOAT_TEXELS, 4, 4)
    elif type == DEPTH_TEXELS:
        filter_all(&job, DEPTH_TEXELS, 1, 4)
    elif type == SHADOW_TEXELS:
        job.references = group.lookups.reference
        filter_all(&job, SHADOW_TEXELS, 1, 4)
    else:
        filter_all(&job, OTHER_TEXELS, 4, group.binding.view.encoding.size)


cdef void add_back_slice(const Group* group, const Footprints* footprints) noexcept nogil:
    """Of a 3D texture, once the slice in front is filtered."""
    cdef ptrdiff_t size = group.binding.view.encoding.size
    cdef const char* texels = group.level.faces[0] + group.level.layer_stride * size
    cdef PlaneArrays arrays
    cdef Planes back = planes_in(&arrays)
    cdef vfloat* front
    cdef Members members
    cdef ptrdiff_t i
    cdef int field
    filter_footprints(group, footprints, texels, &back)
    for field in range(4):
        front = group.texels.of[field]
        members = footprints.members if group.results.of[field] != NULL else 0
        while members:
            i = take_member(&members)
            front[i] = mix_floats(front[i], arrays.of[field][i], footprints.weights[2][i], False)


cdef extern Members filter_interior(const Group* group) noexcept nogil:
    cdef Footprints footprints
    if group.linear:
        locate_by_wrap(group, True, &footprints)
    else:
        locate_by_wrap(group, False, &footprints)
    filter_footprints(group, &footprints, group.level.faces[group.face], &group.texels)
    if footprints.linear and group.binding.view.dimensions == 3:
        add_back_slice(group, &footprints)
    return group.members & ~footprints.members

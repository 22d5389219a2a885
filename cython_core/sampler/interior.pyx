"""The quick way to find texels, for vectors that read none across an edge of the image.

The texels are fetched in a later loop. A CPU that had to read an offset just after it was stored,
and then wait for the texel, would stall more than it filters.

A pass over the screen maps texels to pixels one to one. Neighbouring lanes then share their loads,
and where they also meet the texels' centres, the linear filter is the nearest one.
"""

from pipeline.samplers cimport (
    CLAMP, CLAMP_TO_BORDER, CLAMP_TO_EDGE, MIRRORED_REPEAT, MIXED_WRAP, REPEAT, SUBTEXELS, Axis,
    Level, SamplerState, Wrap,
)
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.addressing cimport TexelPair, linear_texels, nearest_texel, offset_coordinate, wrapped
from sampler.filtering cimport add_back_slice, filter_at_offsets
from sampler.footprints cimport Footprints, are_adjacent
from sampler.groups cimport Group, Members, take_member
from sampler.lookups cimport Lookups
from sampler.planes cimport PlaneArrays
from sampler.results cimport Planes, planes_in


cdef struct Position:
    # Along one axis.
    vint texel  # the nearest, or the first of two
    vint weight  # of the second
    vint at_edge  # negative where they are not all inside the image


cdef inline Position position_along(
    vfloat s, const Axis* axis, Wrap wrap, bint linear
) noexcept nogil:
    cdef Position position
    cdef TexelPair pair
    cdef vint subtexel
    if linear and wrap in (CLAMP_TO_EDGE, MIRRORED_REPEAT):
        # The texel beyond the last has no weight, and images have a margin for loading it.
        pair = linear_texels(s, axis, wrap, SUBTEXELS // 2)
        position.texel, position.weight, position.at_edge = pair.low, pair.weight, isplat(0)
    elif linear:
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
    cdef vint offsets, at_edge
    cdef Members members = group.members, inside = 0
    cdef ptrdiff_t i
    while members:
        i = take_member(&members)
        position = position_of(sampler, &lookups, &level, 0, i, wrap, linear)
        offsets, at_edge = position.texel, position.at_edge
        if linear:
            footprints.weights[0][i] = position.weight
        if dimensions == 1:
            footprints.weights[1][i] = isplat(0)
        else:
            position = position_of(sampler, &lookups, &level, 1, i, wrap, linear)
            offsets += position.texel * isplat(level.row_stride)
            at_edge |= position.at_edge
            if linear:
                footprints.weights[1][i] = position.weight
        if dimensions > 2:
            position = position_of(sampler, &lookups, &level, 2, i, wrap, linear)
            offsets += position.texel * isplat(level.layer_stride)
            at_edge, footprints.weights[2][i] = at_edge | position.at_edge, position.weight
        elif layered:
            offsets += lookups.layer[i] * isplat(level.layer_stride)
        footprints.offsets[i] = offsets & ~(at_edge >> 31)  # unwanted lanes still fetch
        inside |= <Members>(not any_lane(at_edge & lanes[i])) << i
    footprints.members = inside


cdef inline bint has_weights(const Footprints* footprints, int axis) noexcept nogil:
    cdef Members members = footprints.members
    while members:
        if any_lane(nonzero(footprints.weights[axis][take_member(&members)])):
            return True
    return False


cdef inline int count_texels(const Group* group, const Footprints* footprints) noexcept nogil:
    if not group.linear:
        return 1
    return 4 if has_weights(footprints, 1) else 1 + has_weights(footprints, 0)


cdef inline void locate_by_wrap(
    const Group* group, bint linear, Footprints* footprints
) noexcept nogil:
    cdef Wrap wrap = group.binding.sampler.plain_wrap
    if wrap == MIXED_WRAP or group.lookups.offset != NULL:
        locate_members(group, MIXED_WRAP, linear, footprints)
    elif wrap == REPEAT:
        locate_members(group, REPEAT, linear, footprints)
    elif wrap == CLAMP_TO_EDGE or wrap == CLAMP and not linear:
        locate_members(group, CLAMP_TO_EDGE, linear, footprints)
    else:
        locate_members(group, CLAMP_TO_BORDER, linear, footprints)


cdef extern Members filter_interior(const Group* group) noexcept nogil:
    cdef Footprints footprints
    if group.linear:
        locate_by_wrap(group, True, &footprints)
    else:
        locate_by_wrap(group, False, &footprints)
    if not footprints.members:
        return group.members
    footprints.adjacent = are_adjacent(&footprints)
    footprints.texel_count = count_texels(group, &footprints)
    cdef const char* texels = group.level.faces[group.face]
    cdef PlaneArrays arrays
    cdef Planes back
    filter_at_offsets(group, &footprints, texels, &group.texels)
    if group.linear and group.binding.view.dimensions == 3:
        texels += <ptrdiff_t>group.level.layer_stride * group.binding.view.encoding.size
        back = planes_in(&arrays)
        filter_at_offsets(group, &footprints, texels, &back)
        add_back_slice(group, &footprints, &back)
    return group.members & ~footprints.members

"""The general way to find texels: any wrap mode, and the border (OpenGL 1.5, section 3.8.7)."""

from pipeline.samplers cimport MIXED_WRAP, REPEAT, SamplerState, TextureBinding, TextureView, Wrap
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.addressing cimport (
    TexelPair, linear_texels, nearest_texel, offset_coordinate, outside_lanes,
)
from sampler.filtering cimport add_back_slice, filter_gathered
from sampler.footprints cimport Corners, Footprints, gather_each_corner
from sampler.groups cimport Group, Members, take_member
from sampler.planes cimport PlaneArrays
from sampler.results cimport Planes, planes_in
from sampler.seams cimport filter_across_seams
from sampler.texels cimport stores_border


cdef inline TexelPair texels_along(
    const Group* group, int axis, ptrdiff_t i, Wrap wrap, bint linear
) noexcept nogil:
    cdef const SamplerState* sampler = &group.binding.sampler
    cdef vfloat s = offset_coordinate(group.lookups, group.level, axis, i)
    if wrap == MIXED_WRAP:
        wrap = sampler.wrap[axis]
    if linear:
        return linear_texels(s, &group.level.axes[axis], wrap, sampler.inset[axis])
    return nearest_texel(s, &group.level.axes[axis], wrap)


cdef inline Members locate_corners(
    const Group* group, Wrap wrap, bint linear, int slice, Footprints* footprints
) noexcept nogil:
    """Leaves each corner's offset in its first word. Returns the members that touch the border."""
    cdef const TextureView* view = group.binding.view
    cdef vint row_stride = isplat(group.level.row_stride), start, outside, lower, upper
    cdef Members members = footprints.members, at_border = 0
    cdef TexelPair s, t, r
    cdef Corners* corners
    cdef ptrdiff_t i
    while members:
        i = take_member(&members)
        s, t = texels_along(group, 0, i, wrap, linear), texels_along(group, 1, i, wrap, linear)
        footprints.weights[0][i], footprints.weights[1][i] = s.weight, t.weight
        start = outside = isplat(0)
        if wrap == MIXED_WRAP and view.dimensions == 3:
            r = texels_along(group, 2, i, wrap, linear)
            start, footprints.weights[2][i] = r.high if slice else r.low, r.weight
            outside = r.high_outside if slice else r.low_outside
        elif wrap == MIXED_WRAP and view.layers:
            start = group.lookups.layer[i]
        start *= isplat(group.level.layer_stride)
        lower, upper = start + t.low * row_stride, start + t.high * row_stride
        corners = &footprints.corners[i]
        corners.words[0][0], corners.words[0][1] = lower + s.low, lower + s.high
        corners.words[0][2], corners.words[0][3] = upper + s.low, upper + s.high
        if wrap == MIXED_WRAP:
            lower, upper = outside | t.low_outside, outside | t.high_outside
            corners.outside[0], corners.outside[1] = lower | s.low_outside, lower | s.high_outside
            corners.outside[2], corners.outside[3] = upper | s.low_outside, upper | s.high_outside
            outside = group.lanes[i] & (lower | upper | outside_lanes(&s))
            at_border |= <Members>any_lane(outside) << i
    return at_border


cdef void put_in_border(Footprints* footprints, Members members, vint border) noexcept nogil:
    cdef Corners* corners
    cdef int i
    while members:
        corners = &footprints.corners[take_member(&members)]
        for i in range(4):
            corners.words[0][i] = ichoose(corners.outside[i], border, corners.words[0][i])


cdef Members gather_slice(const Group* group, int slice, Footprints* footprints) noexcept nogil:
    """Returns the members that touch the border."""
    cdef const TextureBinding* binding = group.binding
    cdef Members at_border = 0
    if binding.sampler.plain_wrap == REPEAT and group.linear and not binding.general:
        locate_corners(group, REPEAT, True, slice, footprints)
    else:
        at_border = locate_corners(group, MIXED_WRAP, group.linear, slice, footprints)
    gather_each_corner(footprints, group.level.faces[group.face], binding.view.encoding.size)
    footprints.shows_border = at_border != 0 and not binding.sampler.seamless
    if footprints.shows_border and stores_border(binding.texel_type):
        put_in_border(footprints, at_border, isplat(binding.sampler.border_word))
        footprints.shows_border = False
    return at_border


cdef extern void filter_edges(const Group* group, Members members) noexcept nogil:
    cdef Footprints footprints
    footprints.members, footprints.texel_count = members, 4 if group.linear else 1
    cdef Members at_border = gather_slice(group, 0, &footprints)
    cdef PlaneArrays arrays
    cdef Planes back = planes_in(&arrays)
    filter_gathered(group, &footprints, &group.texels)
    if group.linear and group.binding.view.dimensions == 3:
        gather_slice(group, 1, &footprints)
        filter_gathered(group, &footprints, &back)
        add_back_slice(group, &footprints, &back)
    while at_border and group.binding.sampler.seamless:
        filter_across_seams(group, take_member(&at_border))

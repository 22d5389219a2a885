"""The texture functions that take integers."""

from libc.stdint cimport INT32_MIN

from formats.fields cimport power_of_two
from pipeline.samplers cimport Level, TextureBinding, TextureView
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit
from runtime.vectors cimport *
from sampler.filtering cimport filter_at_offsets
from sampler.footprints cimport Footprints, are_adjacent
from sampler.groups cimport (
    OVERWRITE, SELECT_LANES, Group, all_members, expect_more_groups, merge_group, start_group,
)
from sampler.planes cimport MAX_LOOKUPS
from sampler.requests cimport TextureRequest
from sampler.results cimport Planes


cdef inline vint is_below(vint index, int count) noexcept nogil:
    """And not negative."""
    return iless(index ^ isplat(INT32_MIN), isplat(count ^ INT32_MIN))


cdef inline vint integer_level(const TextureRequest* request, int i) noexcept nogil:
    return bits_of(request.level[i]) if request.level != NULL else isplat(0)


cdef inline vint integer_coordinate(const TextureRequest* request, int axis, int i) noexcept nogil:
    return bits_of(request.coordinates[axis][i]) + isplat(request.offset[axis])


cdef bint locate_texels(
    const TextureView* view, const TextureRequest* request, int number, Footprints* footprints,
    vint* lanes,
) noexcept nogil:
    """For the lanes that ask for this level. True if that serves all the wanted lanes."""
    cdef Level level = view.levels[number]
    cdef int dimensions = view.dimensions, layers = view.layers, i
    cdef vint offsets, index, found, missed = isplat(0)
    for i in range(request.vectors):
        offsets = integer_coordinate(request, 0, i)
        found = iequal(integer_level(request, i), isplat(number))
        found &= is_below(offsets, level.axes[0].size)
        if dimensions > 1:
            index = integer_coordinate(request, 1, i)
            found &= is_below(index, level.axes[1].size)
            offsets += index * isplat(level.row_stride)
        if dimensions > 2:
            index = integer_coordinate(request, 2, i)
            found &= is_below(index, level.axes[2].size)
            offsets += index * isplat(level.layer_stride)
        elif layers:
            index = bits_of(request.coordinates[dimensions][i])
            found &= is_below(index, layers)
            offsets += index * isplat(level.layer_stride)
        offsets &= found
        missed |= request.wanted[i] & ~found
        footprints.offsets[i], lanes[i] = offsets, found
    footprints.members, footprints.texel_count = all_members(request.vectors), 1
    footprints.adjacent = are_adjacent(footprints)
    return not any_lane(missed)


cdef int levels_asked_for(const TextureView* view, const TextureRequest* request) noexcept nogil:
    """A bit for each that exists."""
    cdef vint bits = isplat(0), levels, exists
    cdef int asked = 0, i
    if request.level == NULL or view.level_count == 1:
        return 1
    for i in range(request.vectors):
        levels = bits_of(request.level[i])
        exists = request.wanted[i] & is_below(levels, view.level_count)
        bits |= exists & truncated(power_of_two(levels & exists))
    for i in range(LANES):
        asked |= lane(bits, i)
    return asked or 1


cdef extern void fetch_texels(
    const TextureBinding* binding, const TextureRequest* request, const Planes* fields
) noexcept nogil:
    cdef Group group
    cdef Footprints footprints
    cdef vint lanes[MAX_LOOKUPS]
    cdef int levels = levels_asked_for(binding.view, request), level
    cdef bint serves_all
    start_group(&group, binding, fields)
    group.members, group.lanes = all_members(request.vectors), lanes
    while levels:
        level = lowest_bit(levels)
        group.level, levels = &binding.view.levels[level], levels & (levels - 1)
        serves_all = locate_texels(binding.view, request, level, &footprints, lanes)
        if group.merge == OVERWRITE and not serves_all:
            expect_more_groups(&group, SELECT_LANES, request.vectors)
        filter_at_offsets(&group, &footprints, group.level.faces[0], &group.texels)
        merge_group(&group)


cdef vint size_along(const TextureView* view, int axis, vint levels) noexcept nogil:
    cdef vint sizes = isplat(0)
    cdef int level, size
    for level in range(view.level_count if view != NULL else 0):
        size = view.levels[level].axes[axis].size if axis < view.dimensions else view.layers
        sizes |= isplat(size) & iequal(levels, isplat(level))
    return sizes


cdef extern void give_sizes(const TextureView* view, const TextureRequest* request) noexcept nogil:
    cdef int axis, i
    for axis in range(4):
        for i in range(request.vectors if request.results[axis] != NULL else 0):
            request.results[axis][i] = from_bits(size_along(view, axis, integer_level(request, i)))

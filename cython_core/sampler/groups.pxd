from libc.stdint cimport uint64_t

from pipeline.samplers cimport Level, TextureBinding
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit
from runtime.vectors cimport *
from sampler.lookups cimport Lookups
from sampler.planes cimport MAX_LOOKUPS, PlaneArrays
from sampler.results cimport Planes, fill_planes, planes_in


ctypedef unsigned Members  # a bit for each vector of a batch

cdef enum Merge:
    # How a group's texels enter the results.
    OVERWRITE  # it is the only group
    SELECT_LANES  # in its own lanes
    ADD_SHARES  # a lane is in two groups at most, so their order is no matter

cdef struct Group:
    # The lanes of a batch that read one image with one filter.
    const TextureBinding* binding
    const Lookups* lookups
    const Level* level
    int face
    bint linear
    Members members  # the vectors that have any such lanes
    const vint* lanes  # a mask for each vector of the batch
    Planes texels  # where the filter puts them, with no NULL: the results, or else `spare`
    Merge merge
    const Planes* results
    vfloat shares[MAX_LOOKUPS]  # for ADD_SHARES, and for blending
    PlaneArrays spare


cdef inline Members all_members(int count) noexcept nogil:
    return <Members>((<uint64_t>1 << count) - 1)


cdef inline ptrdiff_t take_member(Members* members) noexcept nogil:
    cdef ptrdiff_t first = <unsigned>lowest_bit(members[0])
    members[0] &= members[0] - 1
    return first


cdef inline void start_group(
    Group* group, const TextureBinding* binding, const Planes* results
) noexcept nogil:
    cdef int field
    group.binding, group.results, group.merge, group.face = binding, results, OVERWRITE, 0
    group.texels = planes_in(&group.spare)
    for field in range(4):
        if results.of[field] != NULL:
            group.texels.of[field] = results.of[field]


cdef inline void expect_more_groups(Group* group, Merge merge, int count) noexcept nogil:
    """Call before the first group is filtered. The results start at zero."""
    group.merge, group.texels = merge, planes_in(&group.spare)
    # Adding to -0 changes no number, not even the sign of a zero.
    fill_planes(group.results, count, -0.0 if merge == ADD_SHARES else 0.0)


cdef extern void merge_group(const Group* group) noexcept nogil
# For a group of all lanes, when the results hold the texels that have the rest of each share.
cdef extern void blend_group(const Group* group) noexcept nogil

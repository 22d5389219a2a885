"""Bringing the texels of several groups together."""

from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.results cimport Planes
from sampler.texels cimport is_finite


cdef inline void merge_field(
    Merge merge, bint finite, vfloat* results, ptrdiff_t i, const vfloat* texels, vint lanes,
    vfloat share,
) noexcept nogil:
    if results == NULL:
        return
    cdef vfloat merged = results[i] + texels[i] * share if merge == ADD_SHARES else texels[i]
    results[i] = merged if finite else choose(lanes, merged, results[i])


cdef inline void merge_members(const Group* group, Merge merge, bint finite) noexcept nogil:
    """A `finite` texel adds nothing to the lanes that have no share."""
    cdef Members members = group.members
    cdef Planes results = group.results[0]
    cdef vfloat share = splat(0)
    cdef vint lanes
    cdef ptrdiff_t i
    cdef int field
    while members:
        i = take_member(&members)
        lanes = group.lanes[i]
        if merge == ADD_SHARES:
            share = group.shares[i]
        for field in range(4):
            merge_field(merge, finite, results.of[field], i, group.spare.of[field], lanes, share)


cdef extern void merge_group(const Group* group) noexcept nogil:
    if group.merge == SELECT_LANES:
        merge_members(group, SELECT_LANES, False)
    elif group.merge == ADD_SHARES and is_finite(group.binding.texel_type):
        merge_members(group, ADD_SHARES, True)
    elif group.merge == ADD_SHARES:
        merge_members(group, ADD_SHARES, False)


cdef inline void blend_members(const Group* group, bint finite) noexcept nogil:
    cdef Planes results = group.results[0]
    cdef vfloat share, rest, blended
    cdef int field, i
    for i in range(group.lookups.count):
        share = group.shares[i]
        rest = splat(1) - share
        for field in range(4):
            if results.of[field] != NULL:
                blended = results.of[field][i] * rest + group.spare.of[field][i] * share
                if not finite:
                    blended = choose(less(splat(0), share), blended, results.of[field][i])
                results.of[field][i] = blended


cdef extern void blend_group(const Group* group) noexcept nogil:
    if is_finite(group.binding.texel_type):
        blend_members(group, True)
    else:
        blend_members(group, False)

from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.groups cimport Group, Members
from sampler.planes cimport MAX_LOOKUPS
from sampler.results cimport Planes
from sampler.sampler_lanes cimport step_to_odd_lane


cdef struct Footprints:
    # The texels that some members of a group read, all of which lie inside the image. Those of the
    # linear filter then follow from the first, and no wrap mode matters.
    Members members
    bint linear
    bint adjacent  # each odd lane's offset is one more than that of the lane before
    vint offsets[MAX_LOOKUPS]  # of the lower left texel in front
    vint weights[3][MAX_LOOKUPS]


# Filters the members that it can, and returns the others.
cdef extern Members filter_interior(const Group* group) noexcept nogil
# In the image, or the slice of one, that starts at `texels`.
cdef extern void filter_footprints(
    const Group* group, const Footprints* footprints, const char* texels, const Planes* filtered
) noexcept nogil


cdef inline vint gaps_between(vint offsets) noexcept nogil:
    """Zero in the even lanes if the offsets are adjacent."""
    return step_to_odd_lane(offsets) ^ 1


cdef inline bint has_no_gaps(vint gaps) noexcept nogil:
    return sign_bits(nonzero(gaps)) & 0x5555 == 0

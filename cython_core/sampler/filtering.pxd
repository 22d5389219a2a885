from sampler.footprints cimport Footprints
from sampler.groups cimport Group
from sampler.results cimport Planes


# For footprints whose corners are filled in.
cdef extern void filter_gathered(
    const Group* group, const Footprints* footprints, const Planes* filtered
) noexcept nogil
# For those that have `offsets`, in the image or the slice that starts at `texels`.
cdef extern void filter_at_offsets(
    const Group* group, Footprints* footprints, const char* texels, const Planes* filtered
) noexcept nogil
# For a 3D texture: the group's texels are those of the slice in front.
cdef extern void add_back_slice(
    const Group* group, const Footprints* footprints, const Planes* back
) noexcept nogil

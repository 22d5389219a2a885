from sampler.groups cimport Group, Members


# Filters the members that it can, and returns the others.
cdef extern Members filter_interior(const Group* group) noexcept nogil

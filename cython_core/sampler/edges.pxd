from sampler.groups cimport Group, Members


# Filters these members of a group, wherever they lie.
cdef extern void filter_edges(const Group* group, Members members) noexcept nogil

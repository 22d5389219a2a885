from sampler.groups cimport Group


# Filters all the members of a group, wherever they lie.
cdef extern void filter_edges(Group* group) noexcept nogil

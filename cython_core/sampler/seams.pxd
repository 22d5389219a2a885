from sampler.groups cimport Group


# For one member of a linear group: filters the lanes that reach beyond their face again, with the
# texels of the neighbouring faces.
cdef extern void filter_across_seams(const Group* group, int lookup) noexcept nogil

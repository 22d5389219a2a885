from sampler.groups cimport Group


# For one member of a linear group, which must not OVERWRITE: filters the lanes that reach beyond
# their face with the texels of the neighbouring faces, and leaves them no share.
cdef extern void filter_across_seams(Group* group, int lookup) noexcept nogil

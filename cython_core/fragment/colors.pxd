from fragment.batch cimport FragmentBatch


cdef extern void find_barycentrics(FragmentBatch* batch) noexcept nogil
cdef extern void interpolate_colors(FragmentBatch* batch, bint has_barycentrics) noexcept nogil
cdef extern void add_secondary_color(FragmentBatch* batch) noexcept nogil
cdef extern void apply_fog(FragmentBatch* batch) noexcept nogil
cdef extern void apply_smooth_coverage(FragmentBatch* batch) noexcept nogil

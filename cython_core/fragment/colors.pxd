from fragment.batch cimport Batch


cdef extern void find_weights(Batch* batch) noexcept nogil
cdef extern void interpolate_colors(Batch* batch, bint has_weights) noexcept nogil
cdef extern void add_secondary_color(Batch* batch) noexcept nogil
cdef extern void apply_fog(Batch* batch) noexcept nogil
cdef extern void apply_area(Batch* batch) noexcept nogil

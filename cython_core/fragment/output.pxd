from fragment.batch cimport Batch


cdef extern void write_colors(Batch* batch) noexcept nogil

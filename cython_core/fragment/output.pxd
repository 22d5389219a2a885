from fragment.batch cimport FragmentBatch


cdef extern void write_colors(FragmentBatch* batch) noexcept nogil

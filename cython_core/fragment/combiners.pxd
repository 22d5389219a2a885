from fragment.batch cimport FragmentBatch


cdef extern void combine_textures(FragmentBatch* batch) noexcept nogil

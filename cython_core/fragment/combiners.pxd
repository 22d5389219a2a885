from fragment.batch cimport Batch


cdef extern void combine_textures(Batch* batch) noexcept nogil

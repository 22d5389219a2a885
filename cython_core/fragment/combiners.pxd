from fragment.batch cimport FragmentBatch


# Gives the batch its primary colours, and applies the texture functions to them.
cdef extern void combine_textures(FragmentBatch* batch) noexcept nogil

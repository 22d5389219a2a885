from fragment.batch cimport FragmentBatch


# Stands in for `shade_blocks` while a pixel is watched, with the same results.
cdef extern void shade_watched_blocks(FragmentBatch* batch) noexcept nogil

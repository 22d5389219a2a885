from fragment.batch cimport FragmentBatch


# Takes the batch's fragments through to the framebuffer, and empties it.
cdef extern void shade_batch(FragmentBatch* batch) noexcept nogil

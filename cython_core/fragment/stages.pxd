from fragment.batch cimport Batch


# Takes the batch's fragments through to the framebuffer, and empties it.
cdef extern void shade_batch(Batch* batch) noexcept nogil

from fragment.batch cimport FragmentBatch


# Empties the batch. Some of its fragments may go on waiting for a shader.
cdef extern void shade_batch(FragmentBatch* batch) noexcept nogil
# The stages themselves, with no regard for a watched pixel.
cdef extern void shade_blocks(FragmentBatch* batch) noexcept nogil
# Empties the batch, and no fragment waits afterwards.
cdef extern void finish_fragments(FragmentBatch* batch) noexcept nogil
# Shades and writes the opaque fragments that were held back. The batch must be empty.
cdef extern void shade_deferred(FragmentBatch* batch) noexcept nogil

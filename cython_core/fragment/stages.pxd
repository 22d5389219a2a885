from fragment.batch cimport FragmentBatch


# Empties the batch. Some of its fragments may go on waiting for a shader.
cdef extern void shade_batch(FragmentBatch* batch) noexcept nogil
# The same, and none waits afterwards.
cdef extern void finish_fragments(FragmentBatch* batch) noexcept nogil

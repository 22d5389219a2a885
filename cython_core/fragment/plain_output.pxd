from fragment.batch cimport FragmentBatch


# For a write that `is_plain`. False, with nothing done, if there is no loop for its operation.
cdef extern bint write_plain_colors(FragmentBatch* batch, int buffer) noexcept nogil

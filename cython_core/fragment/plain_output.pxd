from formats.storage cimport Storage
from fragment.batch cimport FragmentBatch


# For a write that `is_plain`. False, with nothing done, if there is no loop for its operation.
cdef extern bint write_plain_colors(FragmentBatch* batch, int buffer) noexcept nogil


cdef inline void find_addresses(
    const FragmentBatch* batch, const Storage* storage, int size, char** addresses
) noexcept nogil:
    """Of each block, and one more, so that a loop can load them a turn early: see block_after."""
    cdef char* first = <char*>storage.words
    cdef ptrdiff_t stride = storage.stride
    cdef int i
    for i in range(batch.count):
        addresses[i] = first + (batch.blocks[i].y * stride + batch.blocks[i].x) * size
    addresses[batch.count] = NULL

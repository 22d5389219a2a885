# A run is a batch's neighbouring blocks of one primitive.
#
# A stage loads what it needs of the primitive once for each run. Where runs are short that would
# not pay, so the whole batch then counts as one mixed run, in which each block loads its own.
# A stage's loop is written once, and takes which of the two it is as a constant.

from libc.stdint cimport uint32_t

from fragment.batch cimport Block, FragmentBatch
from runtime.lanes cimport *
from runtime.machine cimport count_bits, lowest_bit


cdef enum:
    SHORTEST_MEAN_RUN = 4


cdef struct BlockRun:
    int first, stop


cdef inline void find_runs(FragmentBatch* batch) noexcept nogil:
    """Sets a bit for the first block of each, or none if they are too short."""
    cdef const Block* blocks = batch.blocks
    cdef int count = batch.count, i
    cdef uint32_t starts = 0
    if blocks[0].primitive != blocks[count - 1].primitive:
        for i in range(count - 1, 0, -1):
            starts = 2 * starts + (blocks[i].primitive != blocks[i - 1].primitive)
    cdef bint pays = count_bits(starts) * SHORTEST_MEAN_RUN < count and not batch.state.general
    batch.run_starts = 2 * starts + 1 if pays else 0


cdef inline BlockRun mixed_run(const FragmentBatch* batch) noexcept nogil:
    return BlockRun(0, batch.count)


cdef inline BlockRun take_run(const FragmentBatch* batch, uint32_t* starts) noexcept nogil:
    cdef int first = lowest_bit(starts[0])
    starts[0] &= starts[0] - 1
    return BlockRun(first, lowest_bit(starts[0]) if starts[0] else batch.count)

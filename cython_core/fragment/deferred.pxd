# Opaque fragments that have passed all tests wait here before they are shaded. Each is dropped
# where a later one overwrites it, so a pixel is shaded once, and gets the colour that it would have
# had anyway.

from libc.stdint cimport int64_t, uint32_t
from libc.string cimport memset

from formats.storage cimport TILE
from fragment.batch cimport BATCH_BLOCKS, Block, FragmentBatch, live_blocks
from pipeline.blending cimport ALL_CHANNELS, OVERWRITE, BufferWrite
from pipeline.fragment_state cimport (
    FragmentState, reads_centroids, shading_cost, tests_after_shading,
)
from pipeline.render_target cimport RenderTarget
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit
from runtime.vectors cimport *


cdef enum:
    TILE_BLOCKS = TILE * TILE // LANES
    DEFERRED_BLOCKS = 8 * TILE_BLOCKS
    DEFERRAL_COST = 25  # for each fragment, in the units of shading_cost
    PAUSE = 12  # tiles, after one in which deferring did not pay

cdef struct DeferredBlocks:
    # Of one tile of one target, in the order of drawing.
    const RenderTarget* target
    int count
    int64_t gain  # in this tile so far
    int paused  # for this many more tiles
    Block blocks[DEFERRED_BLOCKS]
    vint coverage[DEFERRED_BLOCKS]
    vint overwritten[TILE_BLOCKS]  # by place in the tile: the coverage of later blocks


cdef inline bint can_defer(const FragmentState* state) noexcept nogil:
    """Whether a fragment replaces all of what was there, by a colour that ignores its coverage."""
    cdef const BufferWrite* write
    cdef int i
    if state.shader == NULL and state.stage_count == 0:  # there is too little to save
        return False
    if not state.writes_color or state.general or state.has_smooth_primitives or (
        tests_after_shading(state) or state.target.indexed
    ):
        return False
    for i in range(state.target.color_count):
        write = &state.output.writes[i]
        if write.operation != OVERWRITE or write.channels != ALL_CHANNELS:
            return False
    return not reads_centroids(state)


cdef inline int place_in_tile(Block block) noexcept nogil:
    return ((block.y & TILE - 1) * (TILE // BLOCK_ROWS) + (block.x & TILE - 1)) >> 2


cdef inline void defer_blocks(DeferredBlocks* deferred, const FragmentBatch* batch) noexcept nogil:
    cdef uint32_t live = live_blocks(batch.coverage, batch.count)
    cdef int count = deferred.count, i
    while live:
        i, live = lowest_bit(live), live & (live - 1)
        deferred.blocks[count], deferred.coverage[count] = batch.blocks[i], batch.coverage[i]
        count += 1
    deferred.gain += (count - deferred.count) * (shading_cost(batch.state) - DEFERRAL_COST)
    deferred.count, deferred.target = count, batch.state.target


cdef inline void remove_overwritten(DeferredBlocks* deferred) noexcept nogil:
    cdef int place, next_place = place_in_tile(deferred.blocks[deferred.count - 1]), i
    cdef vint later, coverage
    if deferred.count > TILE_BLOCKS // 8:
        memset(deferred.overwritten, 0, sizeof(deferred.overwritten))
    else:
        for i in range(deferred.count):
            deferred.overwritten[place_in_tile(deferred.blocks[i])] = isplat(0)
    for i in range(deferred.count - 1, -1, -1):
        place, next_place = next_place, place_in_tile(deferred.blocks[max(i - 1, 0)])
        later, coverage = deferred.overwritten[place], deferred.coverage[i]
        deferred.overwritten[place], deferred.coverage[i] = later | coverage, coverage & ~later


cdef inline int take_visible_blocks(
    DeferredBlocks* deferred, int first, int stop, FragmentBatch* batch
) noexcept nogil:
    """Adds to the batch what shows of the blocks from `first` on. Returns the first one left."""
    cdef int taken = min(stop - first, BATCH_BLOCKS), count = batch.count, i
    cdef uint32_t live = live_blocks(&deferred.coverage[first], taken)
    while live and count < BATCH_BLOCKS:
        i, live = first + lowest_bit(live), live & (live - 1)
        batch.blocks[count], batch.coverage[count] = deferred.blocks[i], deferred.coverage[i]
        count += 1
    batch.count = count
    return first + (lowest_bit(live) if live else taken)


cdef inline int end_of_state(const DeferredBlocks* deferred, int first) noexcept nogil:
    cdef const FragmentState* state = deferred.blocks[first].primitive.state
    while first < deferred.count and deferred.blocks[first].primitive.state == state:
        first += 1
    return first


cdef inline void judge_deferral(DeferredBlocks* deferred) noexcept nogil:
    """After each tile. The choice changes only the time that is taken."""
    deferred.paused = PAUSE if deferred.gain < 0 else max(deferred.paused - 1, 0)
    deferred.gain = 0

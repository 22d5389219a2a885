"""Sharing the queue's work among threads.

A round has two phases. First the workers take jobs, which are runs of primitives, and bin them.
Then they take tiles and draw them. The first phase ends when a worker's arena is full, which bounds
memory whatever the frame holds, and keeps the primitives in the cache until they are drawn.
"""

from libc.stdint cimport int64_t
from libc.string cimport memset

from formats.storage cimport TILE, TILE_SHIFT, tiles_for
from pipeline.counters cimport COUNTERS, PUBLIC_COUNTERS
from pipeline.draw cimport Draw
from raster.bins cimport Bin, Binner, Chunk
from runtime.box cimport Box, area_of, box_at, hull, is_empty
from runtime.machine cimport CACHE_LINE, atomic_add, prefetch, spin_lock, spin_unlock
from runtime.memory cimport hand_over, new_shared, release, reserve, reset_arena
from runtime.settings cimport MAX_THREADS
from runtime.workers cimport run_on_workers
from schedule.queue cimport Queue, Worker
from vertex.assembly cimport is_inside_quad


cdef enum:
    SMALLEST_ARENA = 1024 * 1024
    LARGEST_ARENA = 8 * SMALLEST_ARENA
    BIN_ENTRIES_A_JOB = 1 << 21  # at worst, when every primitive covers every tile
    # Less work than this is not worth another thread.
    PRIMITIVES_A_THREAD = 256
    PIXELS_A_THREAD = 16 * 1024
    USUAL_SHADING_COST = 100
    # With fewer tiles for each thread, one tile may hold most of the work. They are cut into bands.
    PIECES_A_THREAD = 4
    MOST_BANDS = 4

cdef struct Cursor:
    # A place among the queue's primitives.
    const Draw* draw
    int primitive

cdef struct Round:
    # What the workers share during both phases.
    Queue* queue
    int workers  # that may have binned something
    int job_size
    size_t arena_size
    int lock, jobs
    bint full
    Cursor next
    Box tiles
    int bands  # of each tile
    int pieces_taken


cdef bint grow_registers(const Queue* queue, Worker* worker) noexcept nogil:
    cdef void* registers = new_shared(queue.register_count * queue.pipeline.register_size, NULL)
    if registers != NULL:
        hand_over(&worker.registers, registers)
        worker.register_count = queue.register_count
        queue.pipeline.use_registers(worker.scratch, registers)
    return registers != NULL


cdef extern bint prepare_worker(Queue* queue, int number) noexcept nogil:
    """Give a worker its memory, with a bin for each tile of the target."""
    cdef Worker* worker = queue.workers[number]
    if worker == NULL:
        worker = <Worker*>new_shared(sizeof(Worker), NULL)
        if worker == NULL:
            return False
        worker.scratch = new_shared(queue.pipeline.scratch_size, queue.pipeline.finalize_scratch)
        if worker.scratch == NULL:
            release(worker)
            return False
        queue.workers[number] = worker
    if worker.register_count < queue.register_count and not grow_registers(queue, worker):
        return False
    cdef size_t tiles = tiles_for(queue.width) * tiles_for(queue.height)
    worker.binner.tiles_across = tiles_for(queue.width)
    if tiles > worker.bin_capacity:
        if not reserve(&worker.binner.bins, &worker.bin_capacity, tiles, sizeof(Bin)):
            return False
        memset(worker.binner.bins, 0, worker.bin_capacity * sizeof(Bin))
    return True


cdef int prepare_workers(Queue* queue, int64_t wanted) noexcept nogil:
    cdef int prepared = 0
    while prepared < max(1, min(wanted, queue.threads)) and prepare_worker(queue, prepared):
        prepared += 1
    return prepared


cdef inline int next_range(Cursor* cursor, int* allowance) noexcept nogil:
    """Move over as much of one draw as is allowed. Returns how many primitives that was."""
    cdef const Draw* draw = cursor.draw
    cdef int count = draw.primitives - cursor.primitive
    cdef int allowed = max(allowance[0] // draw.weight, 1)
    if count > allowed and draw.prebuilt == NULL:
        count = allowed + is_inside_quad(
            &draw.mesh, (cursor.primitive + allowed) % draw.instance_primitives
        )
    cursor.primitive += count
    if cursor.primitive == cursor.draw.primitives:
        cursor.draw, cursor.primitive = cursor.draw.next, 0
    allowance[0] -= count * draw.weight + DRAW_COST
    return count


cdef int take_job(Round* round, const Binner* binner, Cursor* start) noexcept nogil:
    """Returns the job's number, or -1 when the phase is over."""
    cdef int allowance = round.job_size, job = -1
    spin_lock(&round.lock)
    round.full |= binner.arena.size >= round.arena_size
    if round.next.draw != NULL and not round.full:
        start[0], job = round.next, round.jobs
        round.jobs += 1
        while round.next.draw != NULL and allowance > 0:
            next_range(&round.next, &allowance)
    spin_unlock(&round.lock)
    return job


cdef inline void prefetch_state(const Draw* draw) noexcept nogil:
    """Another thread wrote it, or this one long ago."""
    cdef int line
    if draw != NULL and draw.prebuilt == NULL:
        for line in range(3):
            prefetch(<const char*>draw.transform + CACHE_LINE * line)
            prefetch(<const char*>draw.vertex + CACHE_LINE * line)
            prefetch(<const char*>draw.raster + CACHE_LINE * line)
        prefetch(draw.constants)
        prefetch(draw.mesh.streams)


cdef void bin_jobs(void* work, int number) noexcept nogil:
    cdef Round* round = <Round*>work
    cdef Worker* worker = round.queue.workers[number]
    cdef Cursor cursor, start
    cdef int previous = -2, allowance, count
    cdef int job = take_job(round, &worker.binner, &cursor)
    while job >= 0:
        if job != previous + 1:  # otherwise nothing comes between, and the chunks can go on
            worker.binner.job = job
        allowance = round.job_size
        while cursor.draw != NULL and allowance > 0:
            start = cursor
            count = next_range(&cursor, &allowance)
            prefetch_state(cursor.draw)
            round.queue.pipeline.bin_primitives(
                worker.scratch, &worker.binner, start.draw, start.primitive, count
            )
        previous, job = job, take_job(round, &worker.binner, &cursor)


cdef inline Bin* bin_of(const Round* round, int worker, Box piece) noexcept nogil:
    cdef const Binner* binner = &round.queue.workers[worker].binner
    return &binner.bins[(piece.y0 >> TILE_SHIFT) * binner.tiles_across + (piece.x0 >> TILE_SHIFT)]


cdef Box piece_at(const Round* round, int number) noexcept nogil:
    """The pixels of a tile or of a band."""
    cdef int across = round.tiles.x1 - round.tiles.x0, height = TILE // round.bands
    return box_at(
        (round.tiles.x0 + number % across) * TILE,
        round.tiles.y0 * TILE + number // across * height, TILE, height,
    )


cdef void empty_bins(const Round* round, Box piece) noexcept nogil:
    cdef Bin* bin
    cdef int i
    for i in range(round.workers):
        bin = bin_of(round, i, piece)
        if bin.first != NULL:
            bin.first = bin.last = NULL


cdef void draw_piece(const Round* round, Worker* worker, Box piece) noexcept nogil:
    cdef Chunk* chunks[MAX_THREADS]
    cdef int count = 0, i
    for i in range(round.workers):
        chunks[count] = bin_of(round, i, piece).first
        count += chunks[count] != NULL
    if round.bands == 1:
        empty_bins(round, piece)
    if count:
        round.queue.pipeline.draw_tile(worker.scratch, worker.binner.counts, chunks, count, piece)


cdef void draw_pieces(void* work, int number) noexcept nogil:
    """Where there are many, a worker takes neighbours together, as they share pages of memory."""
    cdef Round* round = <Round*>work
    cdef int total = area_of(round.tiles) * round.bands, piece
    cdef int step = max(total // (64 * round.queue.threads), 1)
    cdef int first = atomic_add(&round.pieces_taken, step) - step
    while first < total:
        for piece in range(first, min(first + step, total)):
            draw_piece(round, round.queue.workers[number], piece_at(round, piece))
        first = atomic_add(&round.pieces_taken, step) - step


cdef int draw_tiles(Round* round, int64_t pixels) noexcept nogil:
    """Returns how many workers may have taken part."""
    cdef int tiles = area_of(round.tiles), piece
    cdef int workers = prepare_workers(
        round.queue, min(pixels // PIXELS_A_THREAD, tiles * MOST_BANDS)
    )
    round.bands, round.pieces_taken = 1, 0
    while workers > 1 and round.bands < MOST_BANDS and (
        tiles * round.bands < PIECES_A_THREAD * workers
    ):
        round.bands *= 2
    run_on_workers(draw_pieces, round, workers)
    for piece in range(tiles * round.bands if round.bands > 1 else 0):
        empty_bins(round, piece_at(round, piece))
    return workers


cdef bint run_round(Round* round) noexcept nogil:
    cdef Queue* queue = round.queue
    cdef Binner* binner
    cdef int64_t pixels = 0
    cdef int i, counter
    round.jobs, round.full, round.tiles = 0, False, box_at(0, 0, 0, 0)
    run_on_workers(bin_jobs, round, round.workers)

    for i in range(round.workers):
        binner = &queue.workers[i].binner
        if not is_empty(binner.used):
            round.tiles = hull(round.tiles, binner.used)
        pixels += binner.pixels
        binner.used, binner.pixels = box_at(0, 0, 0, 0), 0
    pixels *= max(queue.shading_cost // USUAL_SHADING_COST, 1)
    cdef int tile_workers = draw_tiles(round, pixels)

    cdef bint whole = True
    for i in range(max(round.workers, tile_workers)):
        binner = &queue.workers[i].binner
        whole &= not binner.arena.failed
        reset_arena(&binner.arena)
        for counter in range(COUNTERS):
            if queue.counting or counter >= PUBLIC_COUNTERS:
                queue.counts[counter] += binner.counts[counter]
            binner.counts[counter] = 0
    return whole


cdef extern bint draw_in_rounds(Queue* queue) noexcept nogil:
    if queue.first == NULL:
        return True
    cdef Round round
    round.queue, round.lock, round.next.draw, round.next.primitive = queue, 0, queue.first, 0
    round.workers = prepare_workers(
        queue, 1 if queue.in_order else queue.cost // PRIMITIVES_A_THREAD
    )
    if round.workers == 0:
        return False
    round.job_size = min(
        max(queue.cost // (8 * round.workers), PRIMITIVES_A_THREAD), queue.pipeline.largest_batch,
        BIN_ENTRIES_A_JOB // max(tiles_for(queue.width) * tiles_for(queue.height), 1),
    )
    # Every round may touch every pixel, so a larger target gets fewer of them.
    round.arena_size = min(max(queue.width * queue.height // 2, SMALLEST_ARENA), LARGEST_ARENA)
    cdef bint whole = True
    while round.next.draw != NULL:
        whole &= run_round(&round)
    return whole

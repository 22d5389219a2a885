"""Collecting draws."""

from libc.stdint cimport int64_t, uint32_t
from libc.stdlib cimport free

from pipeline.draw cimport Draw, Prebuilt
from pipeline.fragment_state cimport shading_cost
from pipeline.primitives cimport CLEAR, Clear, Primitive
from runtime.memory cimport free_arena, release, reset_arena, retain, take
from runtime.settings cimport AVX2, AVX512, MAX_THREADS, settings
from schedule.dispatch cimport Pipeline
from schedule.rounds cimport DRAW_COST, draw_in_rounds, prepare_worker


cdef extern void describe_pipeline_baseline(Pipeline* pipeline) noexcept nogil
cdef extern void describe_pipeline_avx2(Pipeline* pipeline) noexcept nogil
cdef extern void describe_pipeline_avx512(Pipeline* pipeline) noexcept nogil

cdef enum:
    PREBUILT_PER_DRAW = 32
    DRAWS_TOGETHER = 16  # in memory, as handing out jobs walks along them while others wait


cdef extern bint start_queue(Queue* queue) noexcept nogil:
    if settings().instruction_set == AVX512:
        describe_pipeline_avx512(&queue.pipeline)
    elif settings().instruction_set == AVX2:
        describe_pipeline_avx2(&queue.pipeline)
    else:
        describe_pipeline_baseline(&queue.pipeline)
    queue.threads = settings().threads
    return prepare_worker(queue, 0)


cdef inline int slot_of(const void* block) noexcept nogil:
    return (<uint32_t>(<size_t>block >> 6) * 0x9E3779B1U >> 16) % KEPT_SLOTS


cdef extern void forget_draws(Queue* queue) noexcept nogil:
    while queue.kept != NULL:
        queue.recently_kept[slot_of(queue.kept.block)] = NULL
        release(queue.kept.block)
        queue.kept = queue.kept.next
    reset_arena(&queue.arena)
    queue.first, queue.last, queue.spare_draws = NULL, NULL, 0
    queue.cost, queue.shading_cost, queue.in_order = 0, 0, False


cdef extern void free_queue(Queue* queue) noexcept nogil:
    cdef Worker* worker
    cdef int i
    forget_draws(queue)
    free_arena(&queue.arena)
    for i in range(MAX_THREADS):
        worker = queue.workers[i]
        if worker != NULL:
            release(worker.scratch)
            release(worker.registers)
            free(worker.binner.bins)
            free_arena(&worker.binner.arena)
            release(worker)


cdef extern void keep_until_drawn(Queue* queue, const void* block) noexcept nogil:
    if block == NULL or queue.recently_kept[slot_of(block)] == block:
        return
    cdef Kept* kept = <Kept*>take(&queue.arena, sizeof(Kept))
    if kept != NULL:
        kept.next, kept.block, queue.kept = queue.kept, retain(block), kept
        queue.recently_kept[slot_of(block)] = block


cdef Draw* append_draw(Queue* queue) noexcept nogil:
    cdef Draw* draw = queue.last + 1 if queue.spare_draws else (
        <Draw*>take(&queue.arena, DRAWS_TOGETHER * sizeof(Draw))
    )
    if queue.arena.failed:  # then some part of the draw may be missing too
        return NULL
    queue.spare_draws = (queue.spare_draws or DRAWS_TOGETHER) - 1
    if queue.last == NULL:
        queue.first = draw
    else:
        queue.last.next = draw
    queue.last, draw.next = draw, NULL
    return draw


cdef extern void enqueue_draw(Queue* queue, const Draw* draw) noexcept nogil:
    cdef Draw* queued = append_draw(queue)
    if queued != NULL:
        queued[0] = draw[0]
        queued.next, queued.prebuilt = NULL, NULL
        queue.cost += <int64_t>draw.primitives * draw.weight + DRAW_COST
        queue.shading_cost = max(queue.shading_cost, shading_cost(draw.raster.fragment))


cdef extern void enqueue_prebuilt(Queue* queue, const Primitive* primitive) noexcept nogil:
    cdef Prebuilt* prebuilt = <Prebuilt*>take(&queue.arena, sizeof(Prebuilt))
    cdef Draw* draw = queue.last
    if queue.arena.failed:
        return
    prebuilt.next, prebuilt.primitive = NULL, primitive
    if draw != NULL and draw.prebuilt != NULL and draw.primitives < PREBUILT_PER_DRAW:
        queue.last_prebuilt.next = prebuilt
    else:
        draw = append_draw(queue)
        if draw == NULL:
            return
        draw.prebuilt, draw.primitives, draw.weight = prebuilt, 0, 1
    draw.primitives += 1
    queue.last_prebuilt = prebuilt


cdef extern Primitive* last_prebuilt_primitive(const Queue* queue) noexcept nogil:
    if queue.last == NULL or queue.last.prebuilt == NULL:
        return NULL
    return <Primitive*>queue.last_prebuilt.primitive


cdef extern Clear* last_clear_of(const Queue* queue, const void* pixels) noexcept nogil:
    """Only if nothing but other clears has come since."""
    cdef const Prebuilt* prebuilt = queue.last.prebuilt if queue.last != NULL else NULL
    cdef Clear* found = NULL
    while prebuilt != NULL:
        if prebuilt.primitive.flags != CLEAR:
            found = NULL
        elif (<const Clear*>prebuilt.primitive).storage.words == pixels:
            found = <Clear*>prebuilt.primitive
        prebuilt = prebuilt.next
    return found


cdef extern bint drain_queue(Queue* queue) noexcept nogil:
    cdef bint whole = draw_in_rounds(queue) and not queue.arena.failed
    forget_draws(queue)
    return whole

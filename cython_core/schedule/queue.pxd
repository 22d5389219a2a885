# Draws wait here, with their snapshots, until a result is wanted or too much is waiting.

from libc.stdint cimport int64_t, uint64_t

from pipeline.counters cimport COUNTERS
from pipeline.draw cimport Draw, Prebuilt
from pipeline.primitives cimport Clear, Primitive
from raster.bins cimport Binner
from runtime.memory cimport Arena
from runtime.settings cimport MAX_THREADS
from schedule.dispatch cimport Pipeline


cdef enum:
    KEPT_SLOTS = 64

cdef struct Worker:
    # One thread's memory.
    void* scratch
    void* registers
    int register_count
    size_t bin_capacity
    Binner binner

cdef struct Kept:
    # A reference that the queue holds for its draws.
    Kept* next
    const void* block

cdef struct Queue:
    # A context's waiting draws, and the workers that will draw them.
    Pipeline pipeline
    int threads
    Worker* workers[MAX_THREADS]
    bint counting
    uint64_t counts[COUNTERS]

    Arena arena
    Kept* kept
    const void* recently_kept[KEPT_SLOTS]  # some of those, by a hash of the address
    Draw* first
    Draw* last
    int spare_draws  # that lie just after the last
    Prebuilt* last_prebuilt
    int64_t cost  # of the geometry, in primitives
    int shading_cost  # of the dearest fragments
    bint in_order  # a draw carries state from one primitive to the next
    int register_count  # the most that a shader needs
    int width, height  # of the target


cdef extern bint start_queue(Queue* queue) noexcept nogil
cdef extern void free_queue(Queue* queue) noexcept nogil

# These leave `arena.failed` set if memory ran out.
cdef extern void keep_until_drawn(Queue* queue, const void* block) noexcept nogil
cdef extern void enqueue_draw(Queue* queue, const Draw* draw) noexcept nogil
cdef extern void enqueue_prebuilt(Queue* queue, const Primitive* primitive) noexcept nogil

# These two find what the next primitive may be merged into, and give NULL if there is nothing.
cdef extern Primitive* last_prebuilt_primitive(const Queue* queue) noexcept nogil
cdef extern Clear* last_clear_of(const Queue* queue, const void* pixels) noexcept nogil

cdef extern void forget_draws(Queue* queue) noexcept nogil
# Draws all that waits, then frees the arena. False if something was lost for lack of memory.
cdef extern bint drain_queue(Queue* queue) noexcept nogil

"""The process's one pool of worker threads.

Work is only ever in flight inside a call to run_on_workers, and never waits for a worker to wake.
A caller that finds the pool taken works alone. So there is nothing to drain at exit, and a forked
child simply starts with an empty pool.
"""

from libc.stdint cimport int64_t, intptr_t
from libc.string cimport memset
from posix.signal cimport SIG_SETMASK, sigfillset, sigset_t
from posix.time cimport CLOCK_MONOTONIC, clock_gettime, timespec

from runtime.machine cimport (
    atomic_add, atomic_read, atomic_replace, atomic_write, pthread_atfork, pthread_cond_broadcast,
    pthread_cond_init, pthread_cond_t, pthread_cond_wait, pthread_create, pthread_detach,
    pthread_mutex_init, pthread_mutex_lock, pthread_mutex_t, pthread_mutex_unlock, pthread_once,
    pthread_once_t, pthread_t, spin_pause,
)
from runtime.settings cimport settings


cdef extern from "<signal.h>" nogil:
    int pthread_sigmask(int how, const sigset_t* signals, sigset_t* old)

cdef enum:
    # Waking a thread takes about this long, so a shorter wait is cheaper spent spinning.
    SPIN_NANOSECONDS = 100_000
    PIXELS_A_PIECE = 32 * 1024

cdef struct Pool:
    int taken
    int started
    Task task
    void* work
    int threads  # workers numbered below this may join; 0 between tasks
    int announcements
    int working
    int sleeping
    pthread_mutex_t mutex
    pthread_cond_t changed

cdef struct Rows:
    RowTask task
    void* work
    int count, step, handed_out

cdef Pool pool
cdef pthread_once_t once


cdef int64_t nanoseconds() noexcept nogil:
    cdef timespec now
    clock_gettime(CLOCK_MONOTONIC, &now)
    return now.tv_sec * 1_000_000_000 + now.tv_nsec


cdef void wait_for_change(int* word, int old) noexcept nogil:
    cdef int64_t deadline = nanoseconds() + SPIN_NANOSECONDS
    while nanoseconds() < deadline:
        if atomic_read(word) != old:
            return
        spin_pause()
    pthread_mutex_lock(&pool.mutex)
    atomic_add(&pool.sleeping, 1)
    while atomic_read(word) == old:
        pthread_cond_wait(&pool.changed, &pool.mutex)
    atomic_add(&pool.sleeping, -1)
    pthread_mutex_unlock(&pool.mutex)


cdef void wake_sleepers() noexcept nogil:
    if atomic_read(&pool.sleeping):
        pthread_mutex_lock(&pool.mutex)
        pthread_mutex_unlock(&pool.mutex)
        pthread_cond_broadcast(&pool.changed)


cdef void* serve(void* number) noexcept nogil:
    cdef int worker = <int><intptr_t>number, seen
    while True:
        seen = atomic_read(&pool.announcements)
        atomic_add(&pool.working, 1)
        if worker < atomic_read(&pool.threads):
            pool.task(pool.work, worker)
        if atomic_add(&pool.working, -1) == 0:
            wake_sleepers()
        wait_for_change(&pool.announcements, seen)


cdef void empty_pool() noexcept nogil:
    memset(&pool, 0, sizeof(pool))
    pthread_mutex_init(&pool.mutex, NULL)
    pthread_cond_init(&pool.changed, NULL)


cdef void prepare_pool() noexcept nogil:
    empty_pool()
    pthread_atfork(NULL, NULL, empty_pool)


cdef void start_workers(int count) noexcept nogil:
    """They inherit this call's floating-point mode, and leave signals to the host's threads."""
    cdef sigset_t every_signal, hosts_signals
    cdef pthread_t thread
    sigfillset(&every_signal)
    pthread_sigmask(SIG_SETMASK, &every_signal, &hosts_signals)
    while pool.started < count:
        if pthread_create(&thread, NULL, serve, <void*><intptr_t>(pool.started + 1)) != 0:
            break
        pthread_detach(thread)
        pool.started += 1
    pthread_sigmask(SIG_SETMASK, &hosts_signals, NULL)


cdef extern void run_on_workers(Task task, void* work, int threads) noexcept nogil:
    pthread_once(&once, prepare_pool)
    if threads <= 1 or not atomic_replace(&pool.taken, 0, 1):
        task(work, 0)
        return
    if pool.started < threads - 1:
        start_workers(threads - 1)
    pool.task, pool.work = task, work
    atomic_write(&pool.threads, threads)
    atomic_add(&pool.announcements, 1)
    wake_sleepers()

    task(work, 0)

    atomic_write(&pool.threads, 0)
    cdef int working = atomic_read(&pool.working)
    while working:
        wait_for_change(&pool.working, working)
        working = atomic_read(&pool.working)
    atomic_write(&pool.taken, 0)


cdef void take_rows(void* work, int worker) noexcept nogil:
    cdef Rows* rows = <Rows*>work
    cdef int first = atomic_add(&rows.handed_out, rows.step) - rows.step
    while first < rows.count:
        rows.task(rows.work, first, min(first + rows.step, rows.count))
        first = atomic_add(&rows.handed_out, rows.step) - rows.step


cdef extern void run_on_rows(RowTask task, void* work, int rows, int width) noexcept nogil:
    cdef Rows shared
    shared.task, shared.work, shared.count, shared.handed_out = task, work, rows, 0
    shared.step = max(1, PIXELS_A_PIECE // max(width, 1))
    run_on_workers(take_rows, &shared, min(settings().threads, rows // shared.step // 2))

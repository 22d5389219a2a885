# cython: language_level=3, cdivision=True
"""Stand-ins for the clocks and waits of a C++ toolkit, which put one thread on virtual time.

They are compiled because the toolkit calls them from any thread, and while it holds its own
locks: waiting for the GIL there could deadlock. Other threads get the real functions.
"""

from libc.errno cimport ETIMEDOUT
from libc.stdint cimport int64_t
from posix.time cimport CLOCK_MONOTONIC, CLOCK_REALTIME, clock_gettime, timespec, timeval
from posix.types cimport clockid_t


cdef extern from "<pthread.h>" nogil:
    ctypedef unsigned long pthread_t
    pthread_t pthread_self()
    int pthread_cond_timedwait(void* condition, void* mutex, const timespec* deadline)


cdef extern from "<poll.h>" nogil:
    struct pollfd:
        int fd
    int ppoll(pollfd* files, unsigned long count, const timespec* timeout, const void* signals)


ctypedef int (*ClockWait)(void*, void*, clockid_t, const timespec*) noexcept nogil

cdef enum:
    SECOND = 1_000_000_000
    READS_BEFORE_POLLING = 100_000  # more than this of one time, and the program waits for another
    POLLING_STEP = 1000
    NO_WAIT = -2
    ENDLESS_WAIT = -1

cdef pthread_t owner
cdef int64_t monotonic_start, calendar_start, elapsed  # all times are in nanoseconds
cdef long reads
cdef bint skips_next_wait
cdef int64_t skipped_wait = NO_WAIT
cdef pollfd wake_up  # the file through which other threads end the toolkit's wait
cdef ClockWait real_clock_wait


cdef inline int64_t nanoseconds(const timespec* time) noexcept nogil:
    return time.tv_sec * SECOND + time.tv_nsec


cdef inline timespec as_timespec(int64_t time) noexcept nogil:
    return timespec(tv_sec=time // SECOND, tv_nsec=time % SECOND)


cdef int64_t real_time(clockid_t clock) noexcept nogil:
    cdef timespec time
    clock_gettime(clock, &time)
    return nanoseconds(&time)


cdef inline int64_t start_of(clockid_t clock) noexcept nogil:
    return calendar_start if clock == CLOCK_REALTIME else monotonic_start


cdef int64_t read(clockid_t clock) noexcept nogil:
    global elapsed, reads
    if pthread_self() != owner:
        return real_time(clock)
    reads += 1
    if reads > READS_BEFORE_POLLING:
        elapsed += POLLING_STEP
    return start_of(clock) + elapsed


cdef int64_t steady_clock_now() noexcept nogil:
    return read(CLOCK_MONOTONIC)


cdef int64_t system_clock_now() noexcept nogil:
    return read(CLOCK_REALTIME)


cdef int get_clock_time(clockid_t clock, timespec* time) noexcept nogil:
    time[0] = as_timespec(read(clock))
    return 0


cdef int get_time_of_day(timeval* time, void* _zone) noexcept nogil:
    cdef timespec now = as_timespec(read(CLOCK_REALTIME))
    time.tv_sec, time.tv_usec = now.tv_sec, now.tv_nsec // 1000
    return 0


cdef timespec real_deadline(clockid_t clock, const timespec* deadline) noexcept nogil:
    """A wait for another thread takes as much real time as the deadline is virtual time away."""
    cdef timespec real = deadline[0]
    if pthread_self() == owner:
        real.tv_sec -= (start_of(clock) + elapsed) // SECOND + 1
        shift = as_timespec(real.tv_nsec + real_time(clock) + SECOND - elapsed % SECOND)
        real.tv_sec, real.tv_nsec = real.tv_sec + shift.tv_sec, shift.tv_nsec
    return real


cdef int note_timeout(int status, clockid_t clock, const timespec* deadline) noexcept nogil:
    global elapsed
    if status == ETIMEDOUT and pthread_self() == owner:
        elapsed = max(elapsed, nanoseconds(deadline) - start_of(clock))
    return status


cdef int timed_wait(void* condition, void* mutex, const timespec* deadline) noexcept nogil:
    cdef timespec real = real_deadline(CLOCK_MONOTONIC, deadline)
    return note_timeout(pthread_cond_timedwait(condition, mutex, &real), CLOCK_MONOTONIC, deadline)


cdef int clock_wait(
    void* condition, void* mutex, clockid_t clock, const timespec* deadline
) noexcept nogil:
    cdef timespec real = real_deadline(clock, deadline)
    return note_timeout(real_clock_wait(condition, mutex, clock, &real), clock, deadline)


cdef int poll_files(
    pollfd* files, unsigned long count, const timespec* timeout, const void* signals
) noexcept nogil:
    global skips_next_wait, skipped_wait, elapsed, wake_up
    if pthread_self() != owner:
        return ppoll(files, count, timeout, signals)
    cdef timespec no_time = as_timespec(0)
    cdef bint skips = skips_next_wait
    skips_next_wait = False
    cdef int ready = ppoll(files, count, &no_time if skips else timeout, signals)
    if ready == 0 and skips:
        skipped_wait = nanoseconds(timeout) if timeout else ENDLESS_WAIT
        wake_up = files[count - 1]  # Qt puts it last
    elif ready == 0:
        elapsed += nanoseconds(timeout)
    return ready


def start(int64_t calendar_seconds, size_t pthread_cond_clockwait):
    """Put this thread on the clock. Old C libraries lack the function, so it is handed in."""
    global owner, monotonic_start, calendar_start, real_clock_wait
    owner = pthread_self()
    # A whole second, because coarse timers round their deadlines by the fraction.
    monotonic_start = (real_time(CLOCK_MONOTONIC) // SECOND + 1) * SECOND
    calendar_start = calendar_seconds * SECOND
    real_clock_wait = <ClockWait>pthread_cond_clockwait


def advance_to(double seconds):
    """Return the time, which is later if the toolkit has been waiting."""
    global elapsed, reads
    elapsed, reads = max(elapsed, <int64_t>(seconds * SECOND + 0.5)), 0
    return <double>elapsed / SECOND


def skip_next_wait():
    global skips_next_wait
    skips_next_wait = True


def take_skipped_wait():
    """Return for how many seconds the toolkit would have waited, or None if it had work to do."""
    global skips_next_wait, skipped_wait
    cdef int64_t wait = skipped_wait
    skips_next_wait, skipped_wait = False, NO_WAIT
    if wait == NO_WAIT:
        return None
    return float("inf") if wait == ENDLESS_WAIT else <double>wait / SECOND


def was_woken():
    """Return whether an event has been posted since the wait that was skipped."""
    cdef timespec no_time = as_timespec(0)
    return ppoll(&wake_up, 1, &no_time, NULL) > 0


# Addresses, by the names of the functions that they stand in for.
WAITS = {"ppoll": <size_t>poll_files}
CLOCKS = {
    "clock_gettime": <size_t>get_clock_time,
    "gettimeofday": <size_t>get_time_of_day,
    "_ZNSt6chrono3_V212steady_clock3nowEv": <size_t>steady_clock_now,
    "_ZNSt6chrono3_V212system_clock3nowEv": <size_t>system_clock_now,
    "pthread_cond_timedwait": <size_t>timed_wait,
    "pthread_cond_clockwait": <size_t>clock_wait,
}

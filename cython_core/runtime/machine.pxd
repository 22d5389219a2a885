cdef enum:
    CACHE_LINE = 64  # bytes


cdef extern from "runtime/machine.h" nogil:
    int atomic_add(int* p, int n)  # returns the sum
    int atomic_read(const int* p)
    void atomic_write(int* p, int n)
    void atomic_write_relaxed(int* p, int n)  # orders nothing else
    bint atomic_replace(int* p, int expected, int n)
    void spin_pause()

    int count_bits "__builtin_popcount"(unsigned bits)
    int lowest_bit "__builtin_ctz"(unsigned bits)
    int count_bits64 "__builtin_popcountll"(unsigned long long bits)
    int lowest_bit64 "__builtin_ctzll"(unsigned long long bits)
    int leading_zeros "__builtin_clz"(unsigned bits)
    void prefetch "__builtin_prefetch"(const void* p)
    void prefetch_far(const void* p)  # only as far as the second-level cache

    bint cpu_has_avx2()
    bint cpu_has_avx512()

    void* thread_context
    const char* thread_failure


cdef extern from "<pthread.h>" nogil:
    ctypedef struct pthread_t:
        pass
    ctypedef struct pthread_mutex_t:
        pass
    ctypedef struct pthread_cond_t:
        pass
    ctypedef unsigned pthread_key_t
    ctypedef int pthread_once_t
    ctypedef void (*Hook)() noexcept nogil

    int pthread_create(pthread_t*, const void*, void* (*)(void*) noexcept nogil, void*)
    int pthread_detach(pthread_t)
    int pthread_mutex_init(pthread_mutex_t*, const void*)
    int pthread_mutex_lock(pthread_mutex_t*)
    int pthread_mutex_unlock(pthread_mutex_t*)
    int pthread_cond_init(pthread_cond_t*, const void*)
    int pthread_cond_wait(pthread_cond_t*, pthread_mutex_t*)
    int pthread_cond_broadcast(pthread_cond_t*)
    int pthread_once(pthread_once_t*, Hook)
    int pthread_atfork(Hook prepare, Hook parent, Hook child)
    int pthread_key_create(pthread_key_t*, void (*)(void*) noexcept nogil)
    int pthread_setspecific(pthread_key_t, const void*)


cdef inline void spin_lock(int* lock) noexcept nogil:
    while not atomic_replace(lock, 0, 1):
        spin_pause()


cdef inline void spin_unlock(int* lock) noexcept nogil:
    atomic_write(lock, 0)

"""Room for deep recursion, which a host's thread may lack."""

from posix.signal cimport SIG_SETMASK, sigfillset, sigset_t

from runtime.machine cimport pthread_create, pthread_t


cdef extern from "<signal.h>" nogil:
    int pthread_sigmask(int how, const sigset_t* signals, sigset_t* old)

cdef extern from "<pthread.h>" nogil:
    ctypedef struct pthread_attr_t:
        pass
    int pthread_attr_init(pthread_attr_t*)
    int pthread_attr_setstacksize(pthread_attr_t*, size_t)
    int pthread_attr_destroy(pthread_attr_t*)
    int pthread_join(pthread_t, void**)


cdef extern bint run_on_large_stack(DeepTask task, void* data, size_t bytes) noexcept nogil:
    """The thread inherits this call's floating-point mode, and leaves signals to the host's."""
    cdef sigset_t every_signal, hosts_signals
    cdef pthread_attr_t attributes
    cdef pthread_t thread
    if pthread_attr_init(&attributes) != 0:
        return False
    pthread_attr_setstacksize(&attributes, bytes)
    sigfillset(&every_signal)
    pthread_sigmask(SIG_SETMASK, &every_signal, &hosts_signals)
    cdef bint has_started = pthread_create(&thread, &attributes, task, data) == 0
    pthread_sigmask(SIG_SETMASK, &hosts_signals, NULL)
    pthread_attr_destroy(&attributes)
    if has_started:
        pthread_join(thread, NULL)
    return has_started

"""Drawing with no current context does nothing, and no GL error can say so."""

from libc.stdio cimport fprintf, stderr

from runtime.machine cimport atomic_read, atomic_replace, atomic_write


cdef int has_made_context, has_warned  # atomic


cdef extern void note_context_made() noexcept nogil:
    atomic_write(&has_made_context, True)


cdef extern void warn_of_no_context(const char* call) noexcept nogil:
    cdef const char* cause = (
        "swgl has made no context, so any window's context probably comes from the system's "
        "OpenGL. Start the program with `swgl run` or `swgl exec`, or make a context first."
    )
    if atomic_read(&has_made_context):
        cause = (
            "The context was probably released or destroyed, or made current on another thread. "
            "Make it current on this one first."
        )
    if atomic_replace(&has_warned, False, True):
        fprintf(
            stderr, "swgl: %s did nothing: this thread has no current context. %s\n", call, cause
        )

# A display list is a row of operations: each a function, and then the arguments to call it with.

from libc.stdint cimport int64_t

from GL.gl cimport *
from state.context.context cimport Context


ctypedef void (*Replay)(Context* gl, const void* operation) noexcept nogil

cdef struct Operation:
    Replay replay
    size_t size

# Appends an operation for the caller to fill in. NULL if there is no memory.
cdef extern void* record(Context* gl, Replay replay, size_t size) noexcept nogil
# Zeroed memory that lasts as long as the list being compiled, or NULL.
cdef extern void* new_list_data(Context* gl, size_t size) noexcept nogil
# A copy of a client's data in such memory. NULL if there is nothing to copy.
cdef extern const void* capture(Context* gl, const void* data, int64_t size) noexcept nogil
# An error in a call that records itself: raised whenever the call would have been executed.
cdef extern void refuse(Context* gl, GLenum error, const char* cause, double number) noexcept nogil


cdef inline bint is_recording(const Context* gl) noexcept nogil:
    return gl.recorder.list != NULL


cdef inline bint is_executing(const Context* gl) noexcept nogil:
    return gl.recorder.mode != GL_COMPILE


cdef inline bint is_replaying(const Context* gl) noexcept nogil:
    return gl.recorder.nesting > 0

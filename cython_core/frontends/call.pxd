# One call of EGL or GLX. Its entry point makes a Call, passes it to the handler, and afterwards
# reports its error and releases what it holds.

from frontends.handles cimport Handle, find_handle
from runtime.memory cimport release


cdef enum:
    MOST_HELD = 12

cdef struct Call:
    const char* name
    int error  # in the interface's own numbers; 0 for none
    size_t culprit  # the resource that an X error names
    void* x_display  # that gets the X error
    int held_count
    void* held[MOST_HELD]


# Records the call's error and the reason, and returns 0: FALSE, NULL or None.
cdef extern size_t fail_call(Call* call, int error, const char* reason) noexcept nogil


cdef inline void begin_call(Call* call, const char* name) noexcept nogil:
    call.name, call.x_display = name, NULL
    call.error = call.culprit = call.held_count = 0


cdef inline void* hold(Call* call, void* block) noexcept nogil:
    """Takes over a reference, until the call ends."""
    if block != NULL:
        call.held[call.held_count] = block
        call.held_count += 1
    return block


cdef inline void* look_up(Call* call, Handle handle, int error, const char* reason) noexcept nogil:
    cdef void* block = hold(call, find_handle(handle))
    if block == NULL:
        call.culprit = handle.name
        fail_call(call, error, reason)
    return block


cdef inline void release_held(Call* call) noexcept nogil:
    cdef int i
    for i in range(call.held_count):
        release(call.held[i])

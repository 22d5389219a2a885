# The contexts of EGL and GLX.

from frontends.binding cimport Status
from state.context.context cimport Context, current_context


cdef struct ContextRecord:
    size_t name  # its handle
    void* display  # a shared block: the EGL display, or the X connection
    int config_id  # 0 if it has none
    int screen  # GLX's
    int render_buffer  # EGL's name for what it was last bound to draw on. Atomic
    size_t drawables[2]  # the names by which GLX bound it, to draw and to read

cdef enum:
    # As EGL and GLX both number them.
    CORE_PROFILE_BIT = 1
    COMPATIBILITY_PROFILE_BIT = 2
    DEBUG_FLAG = 1
    FORWARD_COMPATIBLE_FLAG = 2

cdef struct ContextRequest:
    int major, minor, profile_mask, flags


# False if there is no such profile. Before OpenGL 3.2 the mask means nothing.
cdef extern bint has_valid_profile(const ContextRequest* request) noexcept nogil
# Sets `created` to a context that has a record with a new name, and no handle yet.
cdef extern Status new_recorded_context(
    int interface, const ContextRequest* request, const Context* share, void* display,
    Context** created,
) noexcept nogil


cdef inline ContextRecord* record_of(const Context* gl) noexcept nogil:
    return <ContextRecord*>gl.record


cdef inline Context* current_context_of(int interface) noexcept nogil:
    cdef Context* gl = current_context()
    return gl if gl != NULL and gl.interface == interface else NULL

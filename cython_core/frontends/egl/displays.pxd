# EGL's displays, and the objects that belong to them.

from libc.stdint cimport intptr_t

from frontends.call cimport Call, fail_call
from frontends.handles cimport HandleKind
from frontends.x11.connections cimport Connection
from GL.egl cimport *


cdef struct EglDisplay:
    # A shared block that lasts as long as the process.
    size_t name  # its handle
    int platform
    void* native  # the client's X connection, or NULL
    int screen  # -1 for the connection's default
    int is_initialized  # atomic
    Connection* connection  # made when it is first needed
    EglDisplay* next

cdef struct Attributes:
    # A list of pairs that ends with EGL_NONE. EGL 1.5's calls take wider numbers than the others.
    const void* items
    bint is_wide


# Reports the call's outcome to eglGetError.
cdef extern void end_egl_call(Call* call) noexcept nogil
# An initialized display, or NULL after an error.
cdef extern EglDisplay* require_display(Call* call, size_t name) noexcept nogil
# NULL if the display has no X server.
cdef extern Connection* connection_for(EglDisplay* display) noexcept nogil
cdef extern int screen_for(EglDisplay* display) noexcept nogil
# Gives an object a handle in the display, and returns its name. 0 after an error.
cdef extern size_t publish(
    Call* call, EglDisplay* display, HandleKind kind, size_t name, void* block
) noexcept nogil


cdef inline bint has_windows(const EglDisplay* display) noexcept nogil:
    return display.platform not in (EGL_PLATFORM_DEVICE_EXT, EGL_PLATFORM_SURFACELESS_MESA)


cdef inline bint next_attribute(Attributes* list, intptr_t* name, intptr_t* value) noexcept nogil:
    cdef const intptr_t* wide = <const intptr_t*>list.items
    cdef const int* narrow = <const int*>list.items
    if list.items == NULL or (wide[0] if list.is_wide else narrow[0]) == EGL_NONE:
        return False
    if list.is_wide:
        name[0], value[0], list.items = wide[0], wide[1], wide + 2
    else:
        name[0], value[0], list.items = narrow[0], narrow[1], narrow + 2
    return True


cdef inline bint require_out(Call* call, const void* pointer) noexcept nogil:
    return pointer != NULL or fail_call(call, EGL_BAD_PARAMETER, "The result's address is NULL.")


cdef inline size_t fail_attribute(Call* call) noexcept nogil:
    return fail_call(call, EGL_BAD_ATTRIBUTE, "An attribute's name or value is not valid here.")


cdef inline size_t fail_for_memory(Call* call) noexcept nogil:
    return fail_call(call, EGL_BAD_ALLOC, "There is not enough memory.")

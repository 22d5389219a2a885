# GLX lives wholly in the client: the X server needs no GLX of its own.

from frontends.call cimport Call, fail_call
from frontends.x11.connections cimport Connection
from frontends.x11.xlib cimport X_BAD_ALLOC


cdef enum:
    # GLX's errors. The server numbers them from its first.
    GLX_ERRORS = 256
    BAD_GLX_CONTEXT = GLX_ERRORS
    BAD_GLX_CONTEXT_STATE = GLX_ERRORS + 1
    BAD_GLX_DRAWABLE = GLX_ERRORS + 2
    BAD_GLX_PIXMAP = GLX_ERRORS + 3
    BAD_GLX_FBCONFIG = GLX_ERRORS + 9
    BAD_GLX_PBUFFER = GLX_ERRORS + 10
    BAD_GLX_WINDOW = GLX_ERRORS + 12
    BAD_GLX_PROFILE = GLX_ERRORS + 13


# Reports the call's error, if any, to the client's X error handler.
cdef extern void end_glx_call(Call* call) noexcept nogil
# From here on, the call's error goes to this Display. NULL if it cannot be used.
cdef extern Connection* require_connection(Call* call, void* display) noexcept nogil


cdef inline size_t fail_allocation(Call* call) noexcept nogil:
    return fail_call(call, X_BAD_ALLOC, "There is not enough memory.")

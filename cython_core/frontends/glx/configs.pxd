from frontends.call cimport Call
from frontends.configs cimport Config
from frontends.x11.connections cimport Connection
from frontends.x11.xlib cimport XVisualInfo


cdef struct ScreenConfig:
    # What a GLXFBConfig stands for.
    int screen
    Config config


# False after an error, or if `connection` is NULL.
cdef extern bint require_fbconfig(
    Call* call, const Connection* connection, size_t name, ScreenConfig* found
) noexcept nogil
cdef extern bint require_visual(
    Call* call, Connection* connection, const XVisualInfo* info, ScreenConfig* found
) noexcept nogil

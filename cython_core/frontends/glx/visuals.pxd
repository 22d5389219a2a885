# Which X visual goes with which config.

from frontends.x11.connections cimport Connection
from frontends.x11.xcb cimport XID
from frontends.x11.xlib cimport XVisualInfo


# 0 if the screen has no visual that swgl can draw in.
cdef extern XID visual_of_config(const Connection* connection, int screen, int id) noexcept nogil
# For the client to free. From now on, it stands for this config. NULL if there is none.
cdef extern XVisualInfo* hand_out_visual(Connection* connection, int screen, int id) noexcept nogil
# The config's number, or 0 if swgl cannot draw in the visual. `info` may be NULL.
cdef extern int config_of_visual(
    Connection* connection, int screen, XID visual, const XVisualInfo* info
) noexcept nogil

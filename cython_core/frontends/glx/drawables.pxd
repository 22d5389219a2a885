from frontends.call cimport Call
from frontends.configs cimport Config
from frontends.x11.connections cimport Connection
from state.context.surface cimport Surface


# The surface that an XID names. A plain X window gets one with `config` when it is first named.
# NULL after an error.
cdef extern Surface* require_drawable(
    Call* call, Connection* connection, size_t name, const Config* config
) noexcept nogil

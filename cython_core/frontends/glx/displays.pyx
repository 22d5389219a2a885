"""Errors, versions and strings (GLX 1.4, sections 3.1 to 3.3.2)."""

from frontends.call cimport Call, fail_call, hold, release_held
from frontends.x11.connections cimport Connection, connection_of_display, screen_numbered
from frontends.x11.xlib cimport raise_x_error
from GL.glx cimport *
from runtime.memory cimport release


cdef extern void* command_or_stand_in(const char* name) noexcept nogil


cdef extern Connection* require_connection(Call* call, void* display) noexcept nogil:
    cdef Connection* connection = <Connection*>hold(call, connection_of_display(display))
    if connection == NULL:
        return <Connection*>fail_call(call, 0, "GLX needs an open Display, libX11 and libxcb.")
    call.x_display = display
    return connection


cdef extern void end_glx_call(Call* call) noexcept nogil:
    cdef Connection* connection = connection_of_display(call.x_display) if call.error else NULL
    cdef int code = call.error, opcode = 0
    if connection != NULL:
        opcode = connection.glx_opcode
        if code >= GLX_ERRORS:
            code += connection.first_glx_error - GLX_ERRORS
    release(connection)
    release_held(call)
    if opcode:  # last, as the handler may never return
        raise_x_error(call.x_display, code, opcode, call.culprit)


cdef inline void store(int* place, int value) noexcept nogil:
    if place != NULL:
        place[0] = value


cdef extern bint glx_query_extension(
    Call* call, void* display, int* first_error, int* first_event
) noexcept nogil:
    """glXQueryExtension."""
    cdef const Connection* connection = require_connection(call, display)
    if connection != NULL:
        store(first_error, connection.first_glx_error)
        store(first_event, connection.first_glx_event)
    return connection != NULL


cdef extern bint glx_query_version(
    Call* call, void* display, int* major, int* minor
) noexcept nogil:
    """glXQueryVersion."""
    if require_connection(call, display) == NULL:
        return False
    store(major, 1)
    store(minor, 4)
    return True


cdef extern const char* glx_get_client_string(Call* call, void* display, int name) noexcept nogil:
    """glXGetClientString."""
    if name == GLX_VENDOR:
        return "swgl"
    if name == GLX_VERSION:
        return "1.4"
    return GLX_EXTENSION_NAMES if name == GLX_EXTENSIONS else NULL


cdef extern const char* glx_query_server_string(
    Call* call, void* display, int screen, int name
) noexcept nogil:
    """glXQueryServerString."""
    cdef const Connection* connection = require_connection(call, display)
    if connection == NULL or screen_numbered(connection, screen) == NULL:
        return NULL
    return glx_get_client_string(call, display, name)


cdef extern const char* glx_query_extensions_string(
    Call* call, void* display, int screen
) noexcept nogil:
    """glXQueryExtensionsString."""
    return glx_query_server_string(call, display, screen, GLX_EXTENSIONS)


cdef extern void* glx_get_proc_address(Call* call, const char* name) noexcept nogil:
    """glXGetProcAddress, glXGetProcAddressARB."""
    return command_or_stand_in(name)

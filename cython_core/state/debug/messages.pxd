from GL.gl cimport *
from runtime.settings cimport settings
from state.context.context cimport Context


# Sends a message to KHR_debug's callback or log, to the host, and with SWGL_DEBUG to stderr.
cdef extern void debug_message(
    Context* gl, GLenum source, GLenum type, GLenum severity, const char* text
) noexcept nogil
# The same for a GL error, whose code is the message's id.
cdef extern void report_error(Context* gl, GLenum error, const char* text) noexcept nogil


cdef inline bint wants_debug_messages(const Context* gl) noexcept nogil:
    return gl.debug_output.enabled or gl.debug_output.host_callback != NULL or settings().debug

"""Debug output (KHR_debug)."""

from libc.stdio cimport fprintf, stderr

from GL.gl cimport *
from runtime.settings cimport settings
from state.context.context cimport Context


cdef extern void debug_message(
    Context* gl, GLenum source, GLenum type, GLenum severity, const char* text
) noexcept nogil:
    if settings().debug:
        fprintf(stderr, "swgl: %s\n", text)

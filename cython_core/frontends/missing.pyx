"""Calls of commands that swgl lacks. api/write_missing_commands.py says how they come here."""

from libc.stdio cimport fprintf, stderr

from GL.gl cimport *
from runtime.machine cimport atomic_replace
from state.context.context cimport Context, current_context
from state.context.guards cimport fail


cdef int has_warned  # atomic


cdef extern void report_missing_command(const char* name) noexcept nogil:
    cdef Context* gl = current_context()
    if atomic_replace(&has_warned, False, True):
        fprintf(stderr, "swgl: %s did nothing: it is not part of OpenGL 3.3 or GLX 1.4.\n", name)
    if gl != NULL:
        gl.call = name
        fail(gl, GL_INVALID_OPERATION, "OpenGL 3.3 has no such command", 0)

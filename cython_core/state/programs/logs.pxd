from GL.gl cimport *
from state.context.context cimport Context
from state.programs.handles cimport Handle


# Sends the log of a compile or a link as a debug message, with the source line under each entry.
# A program has no `source`.
cdef extern void report_log(
    Context* gl, const Handle* handle, const char* source, bint failed
) noexcept nogil
# NULL if there is no such line, or if #line makes the compiler's numbers unreliable.
cdef extern const char* find_line(const char* source, int number) noexcept nogil

"""The compiler's and the linker's logs, as debug messages that quote the source."""

from libc.limits cimport INT_MAX
from libc.stdio cimport snprintf, sscanf
from libc.string cimport memcpy, strcspn, strstr

from GL.gl cimport *
from state.context.context cimport DEBUG_MESSAGE_LENGTH, Context
from state.debug.messages cimport debug_message, wants_debug_messages
from state.objects.objects cimport name_of
from state.programs.handles cimport Handle


cdef enum:
    LONGEST_QUOTE = 160

cdef struct Report:
    # A text that is cut off when it is full.
    int length
    char text[DEBUG_MESSAGE_LENGTH]


cdef void append(Report* report, const char* text, size_t length) noexcept nogil:
    length = min(length, <size_t>(DEBUG_MESSAGE_LENGTH - 1 - report.length))
    memcpy(report.text + report.length, text, length)
    report.length += length
    report.text[report.length] = 0


cdef const char* after_line(const char* text) noexcept nogil:
    text += strcspn(text, "\r\n")
    if text[0] == c"\r" and text[1] == c"\n":
        return text + 2
    return text + (text[0] != 0)


cdef extern const char* find_line(const char* source, int number) noexcept nogil:
    cdef int _line
    if number < 1 or strstr(source, "#line") != NULL:
        return NULL
    for _line in range(1, number):
        source = after_line(source)
        if source[0] == 0:
            return NULL
    return source


cdef void quote_source(Report* report, const char* entry, const char* source) noexcept nogil:
    """The line that an entry such as "0:12(5): error: ..." names, with a caret at the column."""
    cdef int number, column, i
    if sscanf(entry, "%*d:%9d(%9d)", &number, &column) != 2:
        return
    cdef const char* line = find_line(source, number)
    if line == NULL:
        return
    cdef int length = min(strcspn(line, "\r\n"), <size_t>INT_MAX)
    column = max(min(column - 1, length), 0)
    cdef int first = max(column - LONGEST_QUOTE // 2, 0) if length > LONGEST_QUOTE else 0
    append(report, "\n    ", 5)
    append(report, line + first, min(length - first, LONGEST_QUOTE))
    append(report, "\n    ", 5)
    for i in range(first, column):
        append(report, line + i if line[i] == c"\t" else <const char*>" ", 1)
    append(report, "^", 1)


cdef const char* kind_of_handle(const Handle* handle) noexcept nogil:
    if handle.type == GL_VERTEX_SHADER:
        return "vertex shader"
    if handle.type == GL_GEOMETRY_SHADER:
        return "geometry shader"
    if handle.type == GL_FRAGMENT_SHADER:
        return "fragment shader"
    return "program"


cdef extern void report_log(
    Context* gl, const Handle* handle, const char* source, bint failed
) noexcept nogil:
    cdef const char* entry = handle.log
    cdef const char* outcome = "has warnings"
    cdef Report report
    if entry == NULL or not wants_debug_messages(gl):
        return
    if failed and handle.type == GL_PROGRAM:
        outcome = "does not link"
    elif failed:
        outcome = "does not compile"
    report.length = snprintf(
        report.text, sizeof(report.text), "%s %u %s:", kind_of_handle(handle), name_of(handle),
        outcome,
    )
    while entry[0] != 0 and report.length < DEBUG_MESSAGE_LENGTH - 1:
        append(&report, "\n", 1)
        append(&report, entry, strcspn(entry, "\r\n"))
        if source != NULL:
            quote_source(&report, entry, source)
        entry = after_line(entry)
    debug_message(
        gl, GL_DEBUG_SOURCE_SHADER_COMPILER, GL_DEBUG_TYPE_ERROR if failed else GL_DEBUG_TYPE_OTHER,
        GL_DEBUG_SEVERITY_HIGH if failed else GL_DEBUG_SEVERITY_MEDIUM, report.text,
    )

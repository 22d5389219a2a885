# write_format_table.py generates this function from table.txt.

from formats.encoding cimport FieldType
from GL.gl cimport *


cdef struct Row:
    # One line of the table.
    GLenum base
    FieldType type
    const char* letters
    unsigned widths
    bint srgb
    int traits
    int compression

cdef extern bint find_row(GLenum name, Row* row) noexcept nogil

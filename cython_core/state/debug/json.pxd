# Writing JSON. A `key` is NULL for an item of an array.

from libc.stdint cimport int64_t
from libc.string cimport strlen


cdef struct Json:
    # All zeros is an empty text. Free `text` afterwards.
    char* text
    size_t length, capacity
    bint failed  # memory ran out


cdef extern void open_object(Json* json, const char* key) noexcept nogil
cdef extern void close_object(Json* json) noexcept nogil
cdef extern void open_array(Json* json, const char* key) noexcept nogil
cdef extern void close_array(Json* json) noexcept nogil
# `true`, `false` or `null`.
cdef extern void write_literal(Json* json, const char* key, const char* literal) noexcept nogil
cdef extern void write_integer(Json* json, const char* key, int64_t number) noexcept nogil
# JSON has no number for a NaN or an infinity, so those become "nan", "inf" and "-inf".
cdef extern void write_float(Json* json, const char* key, float number) noexcept nogil
cdef extern void write_part_of_string(
    Json* json, const char* key, const char* text, size_t length
) noexcept nogil


cdef inline void write_string(Json* json, const char* key, const char* text) noexcept nogil:
    write_part_of_string(json, key, text, strlen(text))


cdef inline void write_boolean(Json* json, const char* key, bint truth) noexcept nogil:
    if truth:
        write_literal(json, key, "true")
    else:
        write_literal(json, key, "false")

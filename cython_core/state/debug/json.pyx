"""Writing JSON."""

from libc.float cimport FLT_MAX
from libc.stdint cimport int64_t
from libc.stdio cimport snprintf
from libc.stdlib cimport strtof
from libc.string cimport memcpy, strchr, strlen

from runtime.memory cimport reserve


cdef void put_bytes(Json* json, const char* text, size_t length) noexcept nogil:
    json.failed |= not reserve(&json.text, &json.capacity, json.length + length + 1, 1)
    if not json.failed:
        memcpy(json.text + json.length, text, length)
        json.length += length
        json.text[json.length] = 0


cdef void put_quoted(Json* json, const char* text, size_t length) noexcept nogil:
    cdef char escape[8]
    cdef size_t i
    put_bytes(json, '"', 1)
    for i in range(length):
        if <unsigned char>text[i] < c" " or text[i] == c'"' or text[i] == c"\\":
            put_bytes(json, escape, snprintf(escape, sizeof(escape), "\\u%04x", text[i]))
        else:
            put_bytes(json, text + i, 1)
    put_bytes(json, '"', 1)


cdef void start_value(Json* json, const char* key) noexcept nogil:
    if json.length and json.text[json.length - 1] not in (c"{", c"["):
        put_bytes(json, ",", 1)
    if key != NULL:
        put_quoted(json, key, strlen(key))
        put_bytes(json, ":", 1)


cdef extern void write_literal(Json* json, const char* key, const char* literal) noexcept nogil:
    start_value(json, key)
    put_bytes(json, literal, strlen(literal))


cdef extern void open_object(Json* json, const char* key) noexcept nogil:
    write_literal(json, key, "{")


cdef extern void close_object(Json* json) noexcept nogil:
    put_bytes(json, "}", 1)


cdef extern void open_array(Json* json, const char* key) noexcept nogil:
    write_literal(json, key, "[")


cdef extern void close_array(Json* json) noexcept nogil:
    put_bytes(json, "]", 1)


cdef extern void write_part_of_string(
    Json* json, const char* key, const char* text, size_t length
) noexcept nogil:
    start_value(json, key)
    put_quoted(json, text, length)


cdef extern void write_integer(Json* json, const char* key, int64_t number) noexcept nogil:
    cdef char digits[24]
    snprintf(digits, sizeof(digits), "%lld", <long long>number)
    write_literal(json, key, digits)


cdef void write_finite(Json* json, const char* key, float number) noexcept nogil:
    """With the fewest digits that give the same float, and a point whatever the locale's is."""
    cdef char digits[32]
    cdef int precision, length = 0, i
    for precision in range(6, 10):
        snprintf(digits, sizeof(digits), "%.*g", precision, number)
        if strtof(digits, NULL) == number:
            break
    for i in range(<int>strlen(digits)):
        if strchr("0123456789+-e", digits[i]) != NULL:
            digits[length], length = digits[i], length + 1
        elif digits[length - 1] != c".":
            digits[length], length = c".", length + 1
    digits[length] = 0
    write_literal(json, key, digits)


cdef extern void write_float(Json* json, const char* key, float number) noexcept nogil:
    if number != number:
        write_string(json, key, "nan")
    elif number > FLT_MAX:
        write_string(json, key, "inf")
    elif number < -FLT_MAX:
        write_string(json, key, "-inf")
    else:
        write_finite(json, key, number)

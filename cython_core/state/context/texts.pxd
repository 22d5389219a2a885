# Strings that come from the application, and go back to it.

from libc.stdlib cimport free, malloc
from libc.string cimport memcpy, strlen

from state.context.context cimport Context
from state.context.guards cimport require_memory


cdef inline char* copy_text(Context* gl, const char* text, size_t length) noexcept nogil:
    """For the caller to free. NULL after an error."""
    cdef char* copy = <char*>malloc(length + 1)
    if require_memory(gl, copy != NULL):
        memcpy(copy, text, length)
        copy[length] = 0
    return copy


cdef inline void replace_text(char** slot, char* text) noexcept nogil:
    free(slot[0])
    slot[0] = text


cdef inline size_t size_of_text(const char* text) noexcept nogil:
    """With its NUL, or 0 if there is no text."""
    return strlen(text) + 1 if text != NULL else 0


cdef inline void give_suffixed_text(
    const char* text, const char* suffix, int capacity, int* length, char* out
) noexcept nogil:
    """As much as fits before a NUL. `text`, `length` and `out` may each be NULL."""
    cdef size_t room = capacity - 1 if capacity > 0 and out != NULL else 0
    cdef size_t head = min(strlen(text), room) if text != NULL else 0
    cdef size_t tail = min(strlen(suffix), room - head)
    if capacity > 0 and out != NULL:
        if head:
            memcpy(out, text, head)
        memcpy(out + head, suffix, tail)
        out[head + tail] = 0
    if length != NULL:
        length[0] = head + tail


cdef inline void give_text(const char* text, int capacity, int* length, char* out) noexcept nogil:
    give_suffixed_text(text, "", capacity, length, out)

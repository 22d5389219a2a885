"""Finding built-in functions by name."""

from libc.string cimport strncmp

from glsl.builtins.table cimport all_builtins


cdef inline int compare(const Builtin* builtin, const char* name, size_t length) noexcept nogil:
    cdef int order = strncmp(builtin.name, name, length)
    return order if order else builtin.name[length]


cdef extern int find_builtins(
    const char* name, size_t length, const Builtin** first
) noexcept nogil:
    cdef const Builtin* table
    cdef int count = all_builtins(&table), low = 0, high = count, middle
    while low < high:
        middle = (low + high) // 2
        if compare(&table[middle], name, length) < 0:
            low = middle + 1
        else:
            high = middle
    while high < count and compare(&table[high], name, length) == 0:
        high += 1
    first[0] = &table[low]
    return high - low

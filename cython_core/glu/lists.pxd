# Growing arrays. A zeroed List is empty.

from libc.stdlib cimport free, realloc


cdef enum:
    MAX_ITEMS = 1 << 25  # a longer list counts as a failed allocation


cdef struct List:
    void* items
    int count, capacity


cdef inline void* append(List* list, size_t item_size) noexcept nogil:
    """Room for one more item, or NULL. The earlier items may move."""
    cdef int capacity = 2 * list.capacity or 16
    cdef void* items
    if list.count == list.capacity:
        items = realloc(list.items, capacity * item_size) if capacity <= MAX_ITEMS else NULL
        if not items:
            return NULL
        list.items, list.capacity = items, capacity
    list.count += 1
    return <char*>list.items + (list.count - 1) * item_size


cdef inline void clear(List* list) noexcept nogil:
    free(list.items)
    list[0] = List(NULL, 0, 0)

"""The table of handles. A process has few, so it is searched from end to end."""

from runtime.machine cimport (
    pthread_atfork, pthread_mutex_lock, pthread_mutex_t, pthread_mutex_unlock, pthread_once,
    pthread_once_t,
)
from runtime.memory cimport release, reserve, retain


cdef struct Entry:
    Handle handle
    void* block
    const void* owner  # the display whose end removes the entry

cdef Entry* entries
cdef size_t entry_count, capacity, last_name
cdef pthread_mutex_t lock
cdef pthread_once_t once


cdef void take_lock() noexcept nogil:
    pthread_mutex_lock(&lock)


cdef void unlock_table() noexcept nogil:
    pthread_mutex_unlock(&lock)


cdef void install_hooks() noexcept nogil:
    pthread_atfork(take_lock, unlock_table, unlock_table)


cdef void lock_table() noexcept nogil:
    pthread_once(&once, install_hooks)
    take_lock()


cdef Entry* find_entry(Handle handle) noexcept nogil:
    cdef const Handle* other
    cdef size_t i
    for i in range(entry_count):
        other = &entries[i].handle
        if other.name == handle.name and other.kind == handle.kind and other.scope == handle.scope:
            return &entries[i]
    return NULL


cdef bint remove_and_unlock(Entry* entry) noexcept nogil:
    """The block's finalizer may take long, so it runs outside the lock."""
    global entry_count
    cdef void* block = NULL
    if entry != NULL:
        block = entry.block
        entry_count -= 1
        entry[0] = entries[entry_count]
    unlock_table()
    release(block)
    return block != NULL


cdef extern size_t new_handle_name() noexcept nogil:
    global last_name
    lock_table()
    last_name += 16
    cdef size_t name = 0x100000 + last_name  # like an address, as clients may assume
    unlock_table()
    return name


cdef extern bint add_handle(Handle handle, void* block, const void* owner) noexcept nogil:
    global entry_count
    lock_table()
    cdef bint is_added = find_entry(handle) == NULL and reserve(
        &entries, &capacity, entry_count + 1, sizeof(Entry)
    )
    if is_added:
        entries[entry_count] = Entry(handle, retain(block), owner)
        entry_count += 1
    unlock_table()
    return is_added


cdef extern void* find_handle(Handle handle) noexcept nogil:
    lock_table()
    cdef const Entry* entry = find_entry(handle)
    cdef void* block = retain(entry.block) if entry != NULL else NULL
    unlock_table()
    return block


cdef extern bint remove_handle(Handle handle) noexcept nogil:
    lock_table()
    return remove_and_unlock(find_entry(handle))


cdef Entry* find_entry_of(const void* owner) noexcept nogil:
    cdef size_t i
    for i in range(entry_count):
        if entries[i].owner == owner:
            return &entries[i]
    return NULL


cdef extern void remove_handles_of(const void* owner) noexcept nogil:
    lock_table()
    while remove_and_unlock(find_entry_of(owner)):
        lock_table()


cdef extern size_t next_handle_name(Handle handle) noexcept nogil:
    cdef const Handle* other
    cdef size_t found = 0, i
    lock_table()
    for i in range(entry_count):
        other = &entries[i].handle
        if other.kind == handle.kind and other.scope == handle.scope and other.name > handle.name:
            found = min(found or other.name, other.name)
    unlock_table()
    return found

from runtime.machine cimport atomic_add, atomic_read


cdef enum:
    # A vector load may start at the last byte of a shared block or of an arena allocation.
    PADDING = 64

ctypedef void (*Finalizer)(void* block) noexcept nogil

cdef struct SharedHeader:
    void* allocation
    Finalizer finalize
    int references


# Shared blocks are zeroed, aligned for any vector, and freed with their last reference.
cdef extern void* new_shared(size_t size, Finalizer finalize) noexcept nogil
cdef extern void release(const void* block) noexcept nogil


cdef inline void* retain(const void* block) noexcept nogil:
    if block != NULL:
        atomic_add(&(<SharedHeader*>block - 1).references, 1)
    return <void*>block


cdef inline bint has_other_owners(const void* block) noexcept nogil:
    return block != NULL and atomic_read(&(<SharedHeader*>block - 1).references) > 1


cdef inline void hand_over(void* slot, const void* block) noexcept nogil:
    """Give the caller's reference to the pointer at `slot`, in place of its old one."""
    cdef void* old = (<void**>slot)[0]
    (<void**>slot)[0] = <void*>block
    release(old)


cdef inline void assign_shared(void* slot, const void* block) noexcept nogil:
    hand_over(slot, retain(block))


# Has the system map the pages of a range now, which is quicker than a fault on each.
cdef extern void prefault(void* start, size_t size) noexcept nogil
cdef extern bint is_resident(const void* address) noexcept nogil


cdef struct Page:
    Page* next
    size_t size

cdef struct Arena:
    # Memory that is given out in order and taken back all at once. All zeros is an empty arena.
    char* cursor
    char* end
    Page* pages
    Page* spare_pages
    size_t size  # of the pages in use
    bint failed  # an allocation did, since the last reset

cdef extern void* take_from_new_page(Arena* arena, size_t size) noexcept nogil
cdef extern void reset_arena(Arena* arena) noexcept nogil
cdef extern void free_arena(Arena* arena) noexcept nogil


cdef inline void* take(Arena* arena, size_t size) noexcept nogil:
    """Uninitialised memory aligned to 16 bytes, or NULL."""
    size = (size + 15) & ~<size_t>15
    if size >= <size_t>(arena.end - arena.cursor):
        return take_from_new_page(arena, size)
    arena.cursor += size
    return arena.cursor - size


cdef inline void give_back(Arena* arena, void* last) noexcept nogil:
    """Undo the latest `take`."""
    arena.cursor = <char*>last


# Grows the malloc'd array at `slot` to hold `count` items. On failure it stays as it was.
cdef extern bint reserve(void* slot, size_t* capacity, size_t count, size_t item) noexcept nogil

"""Reference-counted blocks, arenas and growing arrays. Each survives a failed allocation."""

from libc.stdint cimport PTRDIFF_MAX, uintptr_t
from libc.stdlib cimport calloc, free, malloc, realloc
from posix.mman cimport MADV_HUGEPAGE, madvise, mincore

from runtime.machine cimport atomic_add


cdef extern from "<unistd.h>" nogil:
    int getpagesize()

cdef enum:
    ALIGNMENT = 64
    POPULATE_WRITE = 23  # an advice of Linux 5.14; earlier versions refuse it
    HUGE_PAGE = 2 * 1024 * 1024
    PAGE_SIZE_IN_BYTES = 64 * 1024


cdef inline char* aligned_after(void* start, size_t header) noexcept nogil:
    return <char*>((<uintptr_t>start + header + ALIGNMENT - 1) & ~<uintptr_t>(ALIGNMENT - 1))


cdef extern void* new_shared(size_t size, Finalizer finalize) noexcept nogil:
    if size > <size_t>PTRDIFF_MAX // 2:
        return NULL
    # calloc, as large blocks then cost nothing until their pages are touched.
    cdef void* allocation = calloc(1, sizeof(SharedHeader) + ALIGNMENT + size + PADDING)
    if allocation == NULL:
        return NULL
    if size >= 2 * HUGE_PAGE:  # each row of a tile would otherwise lie on another page
        madvise(
            <void*>((<uintptr_t>allocation | HUGE_PAGE - 1) + 1), size - HUGE_PAGE & -HUGE_PAGE,
            MADV_HUGEPAGE,
        )
    cdef SharedHeader* header = <SharedHeader*>aligned_after(allocation, sizeof(SharedHeader)) - 1
    header.allocation, header.finalize, header.references = allocation, finalize, 1
    return header + 1


cdef extern void release(const void* block) noexcept nogil:
    if block == NULL:
        return
    cdef SharedHeader* header = <SharedHeader*>block - 1
    if atomic_add(&header.references, -1) == 0:
        if header.finalize != NULL:
            header.finalize(<void*>block)
        free(header.allocation)


cdef extern void prefault(void* start, size_t size) noexcept nogil:
    cdef size_t before = <uintptr_t>start % getpagesize()
    madvise(<char*>start - before, before + size, POPULATE_WRITE)


cdef extern bint is_resident(const void* address) noexcept nogil:
    cdef unsigned char flags = 0
    mincore(<char*>address - <uintptr_t>address % getpagesize(), 1, &flags)
    return flags & 1


cdef extern void* take_from_new_page(Arena* arena, size_t size) noexcept nogil:
    cdef Page* page = arena.spare_pages
    if page != NULL and size <= PAGE_SIZE_IN_BYTES:
        arena.spare_pages = page.next
    else:
        page = <Page*>malloc(sizeof(Page) + ALIGNMENT + max(size, PAGE_SIZE_IN_BYTES) + PADDING)
        if page == NULL:
            arena.failed = True
            return NULL
        page.size = max(size, PAGE_SIZE_IN_BYTES)
    page.next, arena.pages = arena.pages, page
    arena.size += page.size
    cdef char* start = aligned_after(page, sizeof(Page))
    arena.cursor, arena.end = start + size, start + page.size
    return start


cdef extern void reset_arena(Arena* arena) noexcept nogil:
    """Take everything back. Pages of the usual size are kept for reuse."""
    cdef Page* page
    while arena.pages != NULL:
        page, arena.pages = arena.pages, arena.pages.next
        if page.size == PAGE_SIZE_IN_BYTES:
            page.next, arena.spare_pages = arena.spare_pages, page
        else:
            free(page)
    arena.cursor = arena.end = NULL
    arena.size, arena.failed = 0, False


cdef extern void free_arena(Arena* arena) noexcept nogil:
    cdef Page* page
    reset_arena(arena)
    while arena.spare_pages != NULL:
        page, arena.spare_pages = arena.spare_pages, arena.spare_pages.next
        free(page)


cdef extern bint reserve(void* slot, size_t* capacity, size_t count, size_t item) noexcept nogil:
    if count <= capacity[0]:
        return True
    count = max(count, 2 * capacity[0])
    cdef void* grown = realloc((<void**>slot)[0], count * item + PADDING)
    if grown == NULL:
        return False
    (<void**>slot)[0] = grown
    capacity[0] = count
    return True

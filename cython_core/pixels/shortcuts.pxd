from pixels.region cimport Region


ctypedef void (*Shortcut)(
    const Region* source, const Region* destination, int y, int z, int width
) noexcept nogil

# A quicker way to move a row that no transfer operation changes, or NULL.
cdef extern Shortcut find_shortcut(const Region* source, const Region* destination) noexcept nogil

# How the pixels of an image lie in memory.
#
# Rows run from the bottom up, and both sizes are padded to a multiple of four, so that a block of
# lanes never hangs over an edge. Each sample has a plane of its own. A pixel of an RGBA8, depth,
# stencil or colour index buffer is one 32-bit word. A depth is a fixed-point number or a float's
# bits, which order alike.

from libc.stdint cimport uint32_t

from formats.encoding cimport Encoding
from runtime.machine cimport atomic_read, atomic_write_relaxed


cdef enum:
    TILE_SHIFT = 6
    TILE = 1 << TILE_SHIFT
    SAMPLES = 4
    NOT_CLEARED = 0x7FC1A2B3  # a clear to this very word is simply never skipped

cdef struct Storage:
    # Where an image's pixels are, and how they are encoded. Distances are in pixels.
    uint32_t* words  # NULL where there is no such buffer
    ptrdiff_t stride
    ptrdiff_t step  # from one sample's plane to the next
    ptrdiff_t layer_stride
    uint32_t** faces  # where each layer starts, if they are a cube map's separate images
    int width, height
    # For each tile, the word that all of it is known to hold, or NOT_CLEARED. Clearing a tile
    # again is then free, as is clearing new memory to zero. NULL for memory that others may write.
    uint32_t* clear_values
    Encoding encoding


cdef inline uint32_t* word_at(const Storage* storage, int sample, int x, int y) noexcept nogil:
    """Where a pixel is one word."""
    return storage.words + sample * storage.step + y * storage.stride + x


cdef inline char* pixel_address(const Storage* storage, int sample, int x, int y) noexcept nogil:
    cdef ptrdiff_t pixels = sample * storage.step + y * storage.stride + x
    return <char*>storage.words + pixels * storage.encoding.size


cdef inline void move_to_layer(Storage* storage, int layer) noexcept nogil:
    """From layer 0."""
    cdef ptrdiff_t bytes = layer * storage.layer_stride * storage.encoding.size
    if storage.faces != NULL:
        storage.words = storage.faces[layer]
    elif storage.words != NULL:
        storage.words = <uint32_t*>(<char*>storage.words + bytes)


cdef inline int tiles_for(int pixels) noexcept nogil:
    return (pixels + TILE - 1) >> TILE_SHIFT


cdef inline uint32_t* clear_value_of(const Storage* storage, int x, int y) noexcept nogil:
    return storage.clear_values + (y >> TILE_SHIFT) * tiles_for(storage.width) + (x >> TILE_SHIFT)


cdef inline uint32_t read_clear_value(const Storage* storage, int x, int y) noexcept nogil:
    """Threads that draw bands of one tile share it."""
    return atomic_read(<int*>clear_value_of(storage, x, y))


cdef inline void forget_clear_value(const Storage* storage, int x, int y) noexcept nogil:
    if storage.clear_values != NULL and read_clear_value(storage, x, y) != NOT_CLEARED:
        atomic_write_relaxed(<int*>clear_value_of(storage, x, y), NOT_CLEARED)

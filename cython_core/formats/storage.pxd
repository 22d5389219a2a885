# How pixels lie in memory. Every buffer and texture is made of planes of 32-bit words:
#
#   colour    one plane of red, green, blue and alpha bytes, or four of floats if it is wide
#   index     one plane, in its low byte
#   depth     one plane: a fixed-point number, or a float's bits, which order alike
#   stencil   one plane
#
# With multisampling all that repeats for each sample. Rows run from the bottom up, and both sizes
# are padded to a multiple of four, so that a block of lanes never hangs over an edge.

from libc.stdint cimport uint32_t


cdef enum:
    TILE_SHIFT = 6
    TILE = 1 << TILE_SHIFT
    SAMPLES = 4
    NOT_CLEARED = 0x7FC1A2B3  # a clear to this very word is simply never skipped

cdef struct Storage:
    uint32_t* words  # NULL where there is no such buffer
    ptrdiff_t stride  # in words, like the step
    ptrdiff_t step  # from one plane to the next
    int width, height
    bint wide
    # For each tile, the word that all of it is known to hold, or NOT_CLEARED. Clearing a tile
    # again is then free, as is clearing new memory to zero. NULL for memory that others may write.
    uint32_t* clear_values


cdef inline uint32_t* word_at(const Storage* storage, int plane, int x, int y) noexcept nogil:
    return storage.words + plane * storage.step + y * storage.stride + x


cdef inline int tiles_for(int pixels) noexcept nogil:
    return (pixels + TILE - 1) >> TILE_SHIFT


cdef inline uint32_t* clear_value_of(const Storage* storage, int x, int y) noexcept nogil:
    return storage.clear_values + (y >> TILE_SHIFT) * tiles_for(storage.width) + (x >> TILE_SHIFT)

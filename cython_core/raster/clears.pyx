"""Clearing a tile (OpenGL 3.3, section 4.2.3)."""

from libc.stdint cimport uint8_t, uint32_t

from formats.storage cimport (
    NOT_CLEARED, TILE, Storage, clear_value_of, forget_clear_value, pixel_address, read_clear_value,
)
from pipeline.primitives cimport Clear
from runtime.box cimport Box, area_of, box_at, overlap
from runtime.lanes cimport *
from runtime.machine cimport CACHE_LINE, prefetch_far


cdef enum:
    CACHED_BYTES = 8 * 1024 * 1024  # a smaller image is probably in the cache already


cdef inline vint repeated(const uint32_t* pattern) noexcept nogil:
    return gather(pattern, lane_numbers() & 3)


cdef inline void fill_vector(char* pixels, vint values, vint masks, bint unmasked) noexcept nogil:
    store_lanes(pixels, values if unmasked else values & masks | load_lanes(pixels) & ~masks)


cdef inline void fill_plane(const Clear* clear, int sample, Box box, bint unmasked) noexcept nogil:
    cdef const Storage* storage = &clear.storage
    cdef const uint8_t* pattern = <const uint8_t*>clear.pattern
    cdef const uint8_t* mask = <const uint8_t*>clear.mask
    cdef vint values = repeated(clear.pattern), masks = repeated(clear.mask)
    cdef ptrdiff_t size = storage.encoding.size, stride = storage.stride * size
    cdef size_t length = (box.x1 - box.x0) * size, x
    cdef char* row = pixel_address(storage, sample, box.x0, box.y0)
    cdef bint is_large = max(stride, -stride) * storage.height * clear.samples > CACHED_BYTES
    cdef int _, i
    for _ in range(box.y1 - box.y0):
        x = 0
        while x + CACHE_LINE <= length:
            if is_large:  # rows of a tile are too short for the CPU to guess
                prefetch_far(row + x + TILE * size)
            for i in range(CACHE_LINE // <int>sizeof(vint)):
                fill_vector(row + x + i * sizeof(vint), values, masks, unmasked)
            x += CACHE_LINE
        while x + sizeof(vint) <= length:
            fill_vector(row + x, values, masks, unmasked)
            x += sizeof(vint)
        while x < length:
            row[x] ^= (row[x] ^ pattern[x % 16]) & mask[x % 16]
            x += 1
        row += stride


cdef extern void clear_tile(const Clear* clear, Box tile) noexcept nogil:
    cdef const Storage* storage = &clear.storage
    cdef const uint32_t* words = clear.pattern
    cdef Box box = overlap(tile, clear.primitive.box)
    cdef bint is_one_word = clear.unmasked and words[0] == words[1] == words[2] == words[3]
    cdef uint32_t fill = words[0] if is_one_word else <uint32_t>NOT_CLEARED
    cdef Box whole = box_at(tile.x0, tile.y0 & -TILE, TILE, TILE)
    cdef int sample
    if storage.clear_values != NULL:
        if fill != NOT_CLEARED and read_clear_value(storage, box.x0, box.y0) == fill:
            return
        if area_of(box) < area_of(overlap(whole, box_at(0, 0, storage.width, storage.height))):
            forget_clear_value(storage, box.x0, box.y0)
        else:
            clear_value_of(storage, box.x0, box.y0)[0] = fill
    for sample in range(clear.samples):
        if clear.unmasked:
            fill_plane(clear, sample, box, True)
        else:
            fill_plane(clear, sample, box, False)

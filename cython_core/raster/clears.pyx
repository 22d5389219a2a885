"""Clearing a tile (OpenGL 3.3, section 4.2.3)."""

from libc.stdint cimport uint8_t, uint32_t

from formats.storage cimport NOT_CLEARED, TILE, Storage, clear_value_of, pixel_address
from pipeline.primitives cimport Clear
from runtime.box cimport Box, area_of, box_at, overlap
from runtime.lanes cimport *
from runtime.machine cimport prefetch_far


cdef inline vint repeated(const uint32_t* pattern) noexcept nogil:
    return gather(pattern, lane_numbers() & 3)


cdef void fill_plane(const Clear* clear, int sample, Box box) noexcept nogil:
    cdef const Storage* storage = &clear.storage
    cdef const uint8_t* pattern = <const uint8_t*>clear.pattern
    cdef const uint8_t* mask = <const uint8_t*>clear.mask
    cdef vint values = repeated(clear.pattern), masks = repeated(clear.mask), stored
    cdef size_t length = (box.x1 - box.x0) * storage.encoding.size, x
    cdef size_t whole = length - length % sizeof(vint)
    cdef size_t next_tile = <int>TILE * storage.encoding.size
    cdef bint unmasked = clear.unmasked
    cdef char* row
    cdef int y
    for y in range(box.y0, box.y1):
        row = pixel_address(storage, sample, box.x0, y)
        x = 0
        while x < whole:
            prefetch_far(row + x + next_tile)  # rows of a tile are too short for the CPU to guess
            if unmasked:
                store_lanes(row + x, values)
            else:
                stored = load_lanes(row + x)
                store_lanes(row + x, stored ^ (stored ^ values) & masks)
            x += sizeof(vint)
        for x in range(whole, length):
            row[x] ^= (row[x] ^ pattern[x % 16]) & mask[x % 16]


cdef extern void clear_tile(const Clear* clear, Box tile) noexcept nogil:
    cdef const Storage* storage = &clear.storage
    cdef const uint32_t* words = clear.pattern
    cdef Box box = overlap(tile, clear.primitive.box)
    cdef bint is_one_word = clear.unmasked and words[0] == words[1] == words[2] == words[3]
    cdef uint32_t fill = words[0] if is_one_word else <uint32_t>NOT_CLEARED
    cdef int sample
    if storage.clear_values != NULL:
        if fill != NOT_CLEARED and clear_value_of(storage, box.x0, box.y0)[0] == fill:
            return
        if area_of(box) < area_of(overlap(tile, box_at(0, 0, storage.width, storage.height))):
            fill = NOT_CLEARED
        clear_value_of(storage, box.x0, box.y0)[0] = fill
    for sample in range(clear.samples):
        fill_plane(clear, sample, box)

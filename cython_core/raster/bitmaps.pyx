"""Bitmaps of one opaque colour that no test can hide, as most text is. They need no batch."""

from libc.stdint cimport uint8_t, uint32_t, uint64_t

from formats.storage cimport Storage, word_at
from formats.words cimport pack_color, padding_of
from fragment.batch cimport FragmentBatch, two_to_the
from fragment.stages cimport shade_batch
from pipeline.fragment_state cimport FragmentState
from pipeline.primitives cimport Bitmap
from pipeline.vertex_layout cimport VERTEX_COLOR
from runtime.box cimport Box
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef inline uint64_t read_bits(const uint8_t* row, int first, int count) noexcept nogil:
    """Up to 64, with the first one highest. The bytes after a row can be read."""
    cdef const uint8_t* at = row + (first >> 3)
    cdef uint64_t bits = 0
    cdef int i
    for i in range(8):
        bits |= <uint64_t>at[i] << 56 - 8 * i
    bits = bits << (first & 7) | at[8] >> 8 - (first & 7)
    return bits & ~<uint64_t>0 << 64 - count


cdef extern bint draw_plain_bitmap(
    FragmentBatch* batch, const Bitmap* bitmap, Box box
) noexcept nogil:
    cdef const FragmentState* state = bitmap.primitive.state
    cdef const Storage* storage = &state.target.color[0]
    cdef int left = box.x0 & -LANES, right = (box.x1 + LANES - 1) & -LANES
    if not state.writes_color or state.depth_enabled or right > (storage.width + 3) & ~3:
        return False
    if batch.count:  # what waits there comes first
        shade_batch(batch)
    cdef Vec4 given = clamp4(splat4(bitmap.primitive.vertices[2] + VERTEX_COLOR), 0, 1)
    cdef vint color = pack_color(given) | padding_of(&storage.encoding), is_clear
    cdef vint lane_bits = two_to_the(isplat(LANES - 1) - lane_numbers())
    cdef Box whole = bitmap.primitive.box
    cdef uint32_t* words
    cdef uint64_t bits
    cdef int y, _
    for y in range(box.y0, box.y1):
        words = word_at(storage, 0, left, y)
        bits = read_bits(
            bitmap.bits + (y - whole.y0) * bitmap.stride, box.x0 - whole.x0, box.x1 - box.x0
        ) >> box.x0 - left
        for _ in range((right - left) // LANES):
            is_clear = iequal(isplat(bits >> 64 - LANES) & lane_bits, isplat(0))
            store_lanes(words, ichoose(is_clear, load_lanes(words), color))
            words, bits = words + LANES, bits << LANES
    return True

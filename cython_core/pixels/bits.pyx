"""A client's bitmaps, which have one bit a pixel (OpenGL 1.5, section 3.6.4)."""

from libc.stdint cimport int64_t, uint8_t
from libc.string cimport memset

from GL.gl cimport *
from pixels.layout cimport Layout
from runtime.box cimport Box


cdef inline int mask_of_bit(const Layout* layout, int64_t bit) noexcept nogil:
    return 1 << (bit & 7) if layout.lsb_first else 128 >> (bit & 7)


cdef extern bint get_bit(const Layout* layout, const char* row, int x) noexcept nogil:
    cdef int64_t bit = <int64_t>layout.first_bit + x
    return row[bit >> 3] & mask_of_bit(layout, bit) != 0


cdef extern void put_bit(const Layout* layout, char* row, int x, bint bit) noexcept nogil:
    cdef int64_t place = <int64_t>layout.first_bit + x
    row[place >> 3] &= ~mask_of_bit(layout, place)
    row[place >> 3] |= mask_of_bit(layout, place) if bit else 0


cdef extern void unpack_bits(
    const Layout* layout, const char* row, int x, int count, uint8_t* bits
) noexcept nogil:
    cdef int i
    if not layout.lsb_first and layout.first_bit + x & 7 == 0:
        row += <int64_t>layout.first_bit + x >> 3
        for i in range((count - 1 >> 3) + 1):
            bits[i] = row[i]
        return
    memset(bits, 0, (count - 1 >> 3) + 1)
    for i in range(count):
        bits[i >> 3] |= get_bit(layout, row, x + i) << 7 - (i & 7)


cdef extern void merge_bits(
    const Layout* layout, const char* pixels, Box part, uint8_t* bits, ptrdiff_t stride, int first
) noexcept nogil:
    """By columns of eight pixels, as most bitmaps are narrow and high."""
    cdef ptrdiff_t row_stride = layout.row_stride, column
    cdef bint has_own_order = not layout.lsb_first and (layout.first_bit + part.x0) % 8 == 0
    cdef int x = part.x0, count, kept, pair, _
    cdef const char* row
    cdef uint8_t* out
    cdef uint8_t byte, reordered
    while x < part.x1:
        count, column = min(part.x1 - x, 8), <int64_t>layout.first_bit + x >> 3
        row, out, kept = pixels + part.y0 * row_stride, bits + (first >> 3), 0xFF00 >> count
        for _ in range(part.y1 - part.y0):
            if has_own_order:
                byte = row[column]
            else:
                unpack_bits(layout, row, x, count, &reordered)
                byte = reordered
            pair = (byte & kept) << 8 - (first & 7)
            out[0] |= pair >> 8
            out[1] |= pair
            row, out = row + row_stride, out + stride
        x, first = x + count, first + count

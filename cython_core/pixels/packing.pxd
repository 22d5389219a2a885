from libc.stdint cimport uint8_t

from pixels.image cimport Pixel
from pixels.layout cimport Layout


# Each takes `count` pixels of a client's row, from column `x` on.
cdef extern void unpack_pixels(
    const Layout* layout, const char* row, int x, int count, Pixel* pixels
) noexcept nogil
cdef extern void pack_pixels(
    const Layout* layout, char* row, int x, int count, const Pixel* pixels
) noexcept nogil
# Into whole bytes, the leftmost pixel in the high bit.
cdef extern void unpack_bits(
    const Layout* layout, const char* row, int x, int count, uint8_t* bits
) noexcept nogil

cdef extern void put_bit(const Layout* layout, char* row, int x, bint bit) noexcept nogil

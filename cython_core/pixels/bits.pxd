from libc.stdint cimport uint8_t

from pixels.layout cimport Layout


# `count` pixels from column `x` on, into whole bytes with the leftmost pixel in the high bit.
cdef extern void unpack_bits(
    const Layout* layout, const char* row, int x, int count, uint8_t* bits
) noexcept nogil
cdef extern bint get_bit(const Layout* layout, const char* row, int x) noexcept nogil
cdef extern void put_bit(const Layout* layout, char* row, int x, bint bit) noexcept nogil

from libc.stdint cimport uint8_t

from pixels.layout cimport Layout
from runtime.box cimport Box


# `count` pixels from column `x` on, into whole bytes with the leftmost pixel in the high bit.
cdef extern void unpack_bits(
    const Layout* layout, const char* row, int x, int count, uint8_t* bits
) noexcept nogil
# Adds a part of a client's bitmap to rows like those, from their bit `first` on.
# It touches the byte after each row's last.
cdef extern void merge_bits(
    const Layout* layout, const char* pixels, Box part, uint8_t* bits, ptrdiff_t stride, int first
) noexcept nogil
cdef extern bint get_bit(const Layout* layout, const char* row, int x) noexcept nogil
cdef extern void put_bit(const Layout* layout, char* row, int x, bint bit) noexcept nogil

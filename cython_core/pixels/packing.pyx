"""Between a client's bytes and numbers (OpenGL 1.5, sections 3.6.4 and 4.3.2)."""

from libc.math cimport floor
from libc.stdint cimport int64_t, uint32_t, uint8_t
from libc.string cimport memcpy, memset

from formats.formats cimport COLORS, has_depth
from GL.gl cimport *
from pixels.image cimport Pixel
from pixels.layout cimport LUMINANCE_CHANNEL, Layout
from runtime.numbers cimport (
    FLOAT32, Number, NumberType, as_fraction, is_signed_integer, read_number, size_of, steps_of,
)
from runtime.scalars cimport limit, saturate


cdef inline void copy_number(void* to, const void* source, int size, bint swap) noexcept nogil:
    cdef int i
    if size == 4 and not swap:
        memcpy(to, source, 4)
    else:
        for i in range(size):
            (<char*>to)[i] = (<const char*>source)[size - 1 - i if swap else i]


cdef inline double read_element(
    const Layout* layout, const char* at, NumberType type
) noexcept nogil:
    cdef Number number
    if not layout.swap_bytes:
        return read_number(at, type)
    copy_number(&number, at, size_of(type), True)
    return read_number(&number, type)


cdef inline void write_element(
    const Layout* layout, char* at, NumberType type, double value
) noexcept nogil:
    """An integer keeps its low bytes, which come first on every machine that swgl runs on."""
    cdef Number number
    if type == FLOAT32:
        number.float32 = value
    else:
        number.uint32 = <uint32_t><int64_t>value
    copy_number(at, &number, size_of(type), layout.swap_bytes)


cdef inline bint is_fraction(const Layout* layout, int component) noexcept nogil:
    return layout.kind == COLORS or has_depth(layout.kind) and component == 0


cdef inline int mask_of_bit(const Layout* layout, int64_t bit) noexcept nogil:
    return 1 << (bit & 7) if layout.lsb_first else 128 >> (bit & 7)


cdef inline bint get_bit(const Layout* layout, const char* row, int x) noexcept nogil:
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


cdef inline double unpack_component(const Layout* layout, const char* at, int i) noexcept nogil:
    cdef uint32_t largest = (1 << layout.widths[i]) - 1
    cdef double number
    if not layout.packed:
        number = read_element(layout, at + i * size_of(layout.number), layout.number)
        return as_fraction(number, layout.number) if is_fraction(layout, i) else number
    if layout.type == GL_FLOAT_32_UNSIGNED_INT_24_8_REV:
        if i == 0:
            return read_element(layout, at, FLOAT32)
        at += 4
    number = <uint32_t>read_element(layout, at, layout.number) >> layout.shifts[i] & largest
    return number / largest if is_fraction(layout, i) else number


cdef extern void unpack_pixels(
    const Layout* layout, const char* row, int x, int count, Pixel* pixels
) noexcept nogil:
    cdef double* v
    cdef double value
    cdef int i, component
    for i in range(count):
        v = pixels[i].v
        v[0], v[1], v[2], v[3] = 0, 0, 0, 1
        for component in range(layout.components):
            if layout.size == 0:
                value = get_bit(layout, row, x + i)
            else:
                value = unpack_component(layout, row + <int64_t>(x + i) * layout.size, component)
            if layout.channels[component] == LUMINANCE_CHANNEL:
                v[0] = v[1] = v[2] = value
            else:
                v[layout.channels[component]] = value


cdef inline double final_number(
    double value, bint fraction, double steps, bint is_signed
) noexcept nogil:
    """Tables 4.6 and 4.7."""
    if not fraction:
        return <int64_t>floor(limit(value, -9e15, 9e15)) & <int64_t>steps >> is_signed
    value = saturate(value) * steps
    return <int64_t>(value / 2 if is_signed else value + 0.5)


cdef inline void pack_pixel(const Layout* layout, char* at, const Pixel* pixel) noexcept nogil:
    cdef NumberType type = layout.number
    cdef double value, fields = 0
    cdef int i
    for i in range(layout.components):
        if layout.channels[i] == LUMINANCE_CHANNEL:
            value = saturate(pixel.v[0] + pixel.v[1] + pixel.v[2])
        else:
            value = pixel.v[layout.channels[i]]
        if layout.type == GL_FLOAT_32_UNSIGNED_INT_24_8_REV and i == 0:
            write_element(layout, at, FLOAT32, value)
            at += 4
        elif layout.packed:
            value = final_number(value, is_fraction(layout, i), (1 << layout.widths[i]) - 1, False)
            fields += value * (1U << layout.shifts[i])
        else:
            if type != FLOAT32:
                value = final_number(
                    value, is_fraction(layout, i), steps_of(type), is_signed_integer(type)
                )
            write_element(layout, at + i * size_of(type), type, value)
    if layout.packed:
        write_element(layout, at, type, fields)


cdef extern void pack_pixels(
    const Layout* layout, char* row, int x, int count, const Pixel* pixels
) noexcept nogil:
    cdef int i
    for i in range(count):
        if layout.size == 0:
            put_bit(
                layout, row, x + i,
                final_number(pixels[i].v[layout.channels[0]], False, 1, False) != 0,
            )
        else:
            pack_pixel(layout, row + <int64_t>(x + i) * layout.size, &pixels[i])

# How one pixel lies in memory. Images and a client's pixels are both described this way.
#
# A pixel is up to four fields of bits. A channel is red, green, blue or alpha; a depth or a colour
# index takes the place of red, and a stencil index that of green.

from libc.stdint cimport uint8_t, uint32_t


cdef enum FieldType:
    UNORM  # the field's range stands for [0, 1]
    SNORM  # and here for [-1, 1], with an exact zero
    CENTERED  # a client's signed fraction, (2 c + 1) / (2 ** bits - 1), which has no zero
    FLOATING  # 32 or 16 bits; or 11 or 10, with no sign
    SHARED_EXPONENT  # three mantissas, and their exponent in the top five bits
    UINT
    SINT

cdef enum:
    # Besides the numbers 0 to 3 of fields and channels.
    CONSTANT_ZERO = 4
    CONSTANT_ONE = 5
    UNTOUCHED = 6

cdef struct Encoding:
    # The bits of one pixel, and the channels that they stand for.
    FieldType type
    uint8_t size  # in bytes; in an image 1, 2, 4, 8 or 16
    uint8_t fields
    uint8_t uniform_width  # 8, 16 or 32 if such fields lie side by side from bit 0; otherwise 0
    uint8_t srgb
    uint8_t has_index  # the last field is an index, which wraps where a number would be clamped
    uint8_t is_clients  # fractions are rounded exactly, not in floats as a fragment's are
    uint8_t swapped_size  # of the numbers whose bytes a client has in reverse; otherwise 0
    uint8_t is_rgba  # the fields are the four channels in order
    uint8_t widths[4]
    uint8_t offsets[4]  # in bits; no field spans two words
    uint8_t field_of[4]  # for each channel; or a constant
    uint8_t channel_of[4]  # for each field; padding holds CONSTANT_ONE


cdef inline bint is_integer(const Encoding* encoding) noexcept nogil:
    return encoding.type in (UINT, SINT)


cdef inline bint is_floating(const Encoding* encoding) noexcept nogil:
    return encoding.type in (FLOATING, SHARED_EXPONENT)


cdef inline bint is_opaque(const Encoding* encoding) noexcept nogil:
    return encoding.field_of[3] == CONSTANT_ONE


cdef inline bint has_byte_channels(const Encoding* encoding) noexcept nogil:
    return encoding.type == UNORM and encoding.uniform_width == 8


cdef inline bint is_rgba8(const Encoding* encoding) noexcept nogil:
    """For an image. RGB8 and sRGB count too."""
    return has_byte_channels(encoding) and encoding.size == 4


cdef inline FieldType type_of_field(const Encoding* encoding, int field) noexcept nogil:
    return UINT if encoding.has_index and field == 1 else encoding.type


cdef inline uint32_t all_ones(int width) noexcept nogil:
    return <uint32_t>-1 >> (32 - width)


cdef inline uint32_t bits_of_one(const Encoding* encoding, int field) noexcept nogil:
    cdef int width = encoding.widths[field]
    if encoding.type == FLOATING:
        return 127 << 23 if width == 32 else 15 << min(width - 5, 10)
    return 1 if is_integer(encoding) else all_ones(width - (encoding.type != UNORM))


cdef inline void mask_of_channels(
    const Encoding* encoding, int channels, uint32_t* words
) noexcept nogil:
    """The bits of a pixel's four words that a colour mask, a bit a channel, lets change."""
    cdef int field, offset
    words[0] = words[1] = words[2] = words[3] = 0
    for field in range(encoding.fields):
        offset = encoding.offsets[field]
        if encoding.channel_of[field] > 3 or channels >> encoding.channel_of[field] & 1:
            words[offset // 32] |= all_ones(encoding.widths[field]) << offset % 32


cdef inline int stored_channels(const Encoding* encoding) noexcept nogil:
    """A bit for each channel that has a field of its own."""
    cdef int channels = 0, field
    for field in range(encoding.fields):
        channels |= 1 << encoding.channel_of[field]
    return channels & 15


cdef inline int field_feeding(
    const Encoding* source, const Encoding* destination, int field
) noexcept nogil:
    """The field of the source, or the constant, that this field of the destination takes."""
    cdef int channel = destination.channel_of[field]
    return source.field_of[channel] if channel < CONSTANT_ZERO else channel

# Vectors of pixels: from memory to words, from words to four channels, and back.
#
# The channels of an integer format travel as the bits of the floats.

from formats.encoding cimport (
    CONSTANT_ONE, CONSTANT_ZERO, FLOATING, SHARED_EXPONENT, UINT, UNORM, Encoding, FieldType,
    is_integer,
)
from formats.fields cimport (
    decode_field, decode_srgb, encode_field, encode_srgb, extract_field, shared_exponent_word,
    shared_scale, with_one_nan,
)
from formats.pixel_lanes cimport (
    CONVERTS_HALVES, convert_halves, gather_words, load_block_words, pack_halves, store_block_words,
)
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef struct Words:
    # A vector of pixels as they are stored. Bits beyond a pixel's size may hold anything.
    vint w[4]


cdef inline Words no_words() noexcept nogil:
    cdef Words words
    words.w[0] = words.w[1] = words.w[2] = words.w[3] = isplat(0)
    return words


cdef inline Words gather_pixels(const void* first, vint offsets, int size) noexcept nogil:
    """`offsets` count pixels. A pixel of 1 or 2 bytes comes with those after it in its word."""
    cdef Words words = no_words()
    gather_words(first, offsets, size, words.w)
    return words


cdef inline Words load_pixel_block(const void* first, ptrdiff_t stride, int size) noexcept nogil:
    """4 pixels wide and BLOCK_ROWS high. With a stride of 4 pixels, a run of LANES of them."""
    cdef Words words = no_words()
    load_block_words(first, stride * size, size, words.w)
    return words


cdef inline void store_pixel_block(
    void* first, ptrdiff_t stride, int size, const Words* words
) noexcept nogil:
    store_block_words(first, stride * size, size, words.w)


cdef inline vfloat one_of(const Encoding* encoding) noexcept nogil:
    return from_bits(isplat(1)) if is_integer(encoding) else splat(1)


cdef inline Vec4 channels_of(const Encoding* encoding, Vec4 fields) noexcept nogil:
    if encoding.is_rgba:
        return fields
    cdef vfloat values[6]
    values[0], values[1], values[2], values[3] = fields.x, fields.y, fields.z, fields.w
    values[<int>CONSTANT_ZERO], values[<int>CONSTANT_ONE] = splat(0), one_of(encoding)
    return vec4(
        values[encoding.field_of[0]], values[encoding.field_of[1]], values[encoding.field_of[2]],
        values[encoding.field_of[3]],
    )


cdef inline Vec4 fields_of(const Encoding* encoding, Vec4 color) noexcept nogil:
    if encoding.is_rgba:
        return color
    cdef vfloat values[6]
    values[0], values[1], values[2], values[3] = color.x, color.y, color.z, color.w
    values[<int>CONSTANT_ZERO], values[<int>CONSTANT_ONE] = splat(0), one_of(encoding)
    return vec4(
        values[encoding.channel_of[0]], values[encoding.channel_of[1]],
        values[encoding.channel_of[2]], values[encoding.channel_of[3]],
    )


cdef inline vfloat decode_nth(const Words* words, FieldType type, int width, int n) noexcept nogil:
    return decode_field(type, width, extract_field(words.w, type, n * width, width))


cdef inline Vec4 decode_uniform(
    const Words* words, FieldType type, int width, int fields
) noexcept nogil:
    """The fields of an encoding with one width. Callers pass constants to specialise."""
    cdef Vec4 values = broadcast(decode_nth(words, type, width, 0))
    if CONVERTS_HALVES and type == FLOATING and width == 16:
        convert_halves(words.w[0], &values.x, &values.y)
        convert_halves(words.w[1], &values.z, &values.w)
        return values
    if fields > 1:
        values.y = decode_nth(words, type, width, 1)
    if fields > 2:
        values.z, values.w = decode_nth(words, type, width, 2), decode_nth(words, type, width, 3)
    return values


cdef inline Vec4 decode_srgb_fields(const Words* words, int fields) noexcept nogil:
    cdef Vec4 values = decode_uniform(words, UNORM, 8, fields)
    values.x = decode_srgb(words.w[0] & 255)
    if fields > 2:
        values.y, values.z = decode_srgb(words.w[0] >> 8 & 255), decode_srgb(words.w[0] >> 16 & 255)
    return values


cdef inline Vec4 decode_packed(const Encoding* encoding, vint word) noexcept nogil:
    cdef Vec4 values = broadcast(splat(0))
    cdef vint bits
    cdef int field, width
    for field in range(encoding.fields):
        width = encoding.widths[field]
        bits = extract_field(&word, encoding.type, encoding.offsets[field], width)
        (&values.x)[field] = decode_field(encoding.type, width, bits)
    if encoding.type == SHARED_EXPONENT:
        return scale4(values, shared_scale(word))
    return values


cdef inline Vec4 decode_fields(const Encoding* encoding, const Words* words) noexcept nogil:
    cdef FieldType type = encoding.type
    cdef int fields = encoding.fields
    if encoding.uniform_width == 32:
        return decode_uniform(words, UINT, 32, 4)
    if encoding.uniform_width == 16:
        if type == FLOATING:
            return decode_uniform(words, FLOATING, 16, fields)
        if type == UNORM:
            return decode_uniform(words, UNORM, 16, fields)
        return decode_uniform(words, type, 16, fields)
    if encoding.srgb:
        return decode_srgb_fields(words, fields)
    if encoding.uniform_width == 8:
        if type == UNORM:
            return decode_uniform(words, UNORM, 8, fields)
        return decode_uniform(words, type, 8, fields)
    return decode_packed(encoding, words.w[0])


cdef inline Vec4 decode_pixels(const Encoding* encoding, const Words* words) noexcept nogil:
    """An image's pixels as RGBA. sRGB becomes linear, and a depth is red."""
    return channels_of(encoding, decode_fields(encoding, words))


cdef inline Vec4 fetch_pixels(
    const Encoding* encoding, const void* first, vint offsets
) noexcept nogil:
    cdef Words words = gather_pixels(first, offsets, encoding.size)
    return decode_pixels(encoding, &words)


cdef inline void encode_nth(
    Words* words, FieldType type, int width, int n, vfloat value
) noexcept nogil:
    words.w[n * width // 32] |= encode_field(type, width, value) << n * width % 32


cdef inline Words encode_uniform(Vec4 values, FieldType type, int width, int fields) noexcept nogil:
    cdef Words words = no_words()
    if CONVERTS_HALVES and type == FLOATING and width == 16:
        words.w[0] = pack_halves(with_one_nan(values.x), with_one_nan(values.y))
        words.w[1] = pack_halves(with_one_nan(values.z), with_one_nan(values.w))
        return words
    encode_nth(&words, type, width, 0, values.x)
    if fields > 1:
        encode_nth(&words, type, width, 1, values.y)
    if fields > 2:
        encode_nth(&words, type, width, 2, values.z)
        encode_nth(&words, type, width, 3, values.w)
    return words


cdef inline vint encode_srgb_fields(Vec4 values, int fields) noexcept nogil:
    if fields <= 2:
        return encode_srgb(values.x) | encode_field(UNORM, 8, values.y) << 8
    return (
        encode_srgb(values.x) | encode_srgb(values.y) << 8 | encode_srgb(values.z) << 16
        | encode_field(UNORM, 8, values.w) << 24
    )


cdef inline vint encode_packed(const Encoding* encoding, Vec4 values) noexcept nogil:
    if encoding.type == SHARED_EXPONENT:
        return shared_exponent_word(values.x, values.y, values.z)
    cdef vint word = isplat(0), bits
    cdef int field
    for field in range(encoding.fields):
        bits = encode_field(encoding.type, encoding.widths[field], (&values.x)[field])
        word |= bits << <int>encoding.offsets[field]
    return word


cdef inline Words encode_pixels(const Encoding* encoding, Vec4 color) noexcept nogil:
    """For an image. What is out of a field's range is clamped."""
    cdef Vec4 values = fields_of(encoding, color)
    cdef FieldType type = encoding.type
    cdef int fields = encoding.fields
    cdef Words words = no_words()
    if encoding.uniform_width == 32:
        return encode_uniform(values, FLOATING if type == FLOATING else UINT, 32, 4)
    if encoding.uniform_width == 16:
        if type == FLOATING:
            return encode_uniform(values, FLOATING, 16, fields)
        return encode_uniform(values, type, 16, fields)
    if encoding.srgb:
        words.w[0] = encode_srgb_fields(values, fields)
    elif encoding.uniform_width == 8:
        return encode_uniform(values, type, 8, fields)
    else:
        words.w[0] = encode_packed(encoding, values)
    return words

"""The steps that conversions of pixels are made of."""

from libc.string cimport memcpy, memset

from formats.codec cimport Words, load_pixel_block, no_words, store_pixel_block
from formats.encoding cimport (
    FLOATING, SHARED_EXPONENT, SNORM, UNORM, Encoding, FieldType, all_ones, type_of_field,
)
from formats.fields cimport (
    decode_field, decode_srgb, encode_field, encode_srgb, extract_field, shared_exponent_word,
    shared_scale,
)
from formats.pixel_lanes cimport rounded_product
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef inline int padded_size(int size) noexcept nogil:
    """A client's pixel of three components is handled as if it had four."""
    return size // 3 * 4 if size % 3 == 0 else size


cdef inline void copy_spaced(
    char* to, size_t to_size, const char* source, size_t source_size, int count
) noexcept nogil:
    """Whole padded pixels, each of which overwrites the excess of the one before."""
    cdef size_t i, last = count - 1
    for i in range(last):
        memcpy(to + i * to_size, source + i * source_size, max(to_size, source_size))
    memcpy(to + last * to_size, source + last * source_size, min(to_size, source_size))


cdef void add_padding(char* padded, const char* pixels, int size, int count) noexcept nogil:
    if size == 3:
        copy_spaced(padded, 4, pixels, 3, count)
    elif size == 6:
        copy_spaced(padded, 8, pixels, 6, count)
    elif size == 12:
        copy_spaced(padded, 16, pixels, 12, count)
    else:
        memcpy(padded, pixels, size * count)


cdef void drop_padding(char* pixels, const char* padded, int size, int count) noexcept nogil:
    if size == 3:
        copy_spaced(pixels, 3, padded, 4, count)
    elif size == 6:
        copy_spaced(pixels, 6, padded, 8, count)
    elif size == 12:
        copy_spaced(pixels, 12, padded, 16, count)
    else:
        memcpy(pixels, padded, size * count)


cdef void swap_bytes(vint* memory, int vectors, int number_size) noexcept nogil:
    cdef vint word
    cdef int i
    for i in range(vectors):
        word = (memory[i] & 0xFF00FF) << 8 | (memory[i] >> 8 & 0xFF00FF)
        memory[i] = word << 16 | shift_right(word, 16) if number_size == 4 else word


cdef inline int words_in(int size) noexcept nogil:
    return (size + 3) // 4


cdef inline bint needs_staging(const Encoding* encoding, int count) noexcept nogil:
    return encoding.size % 3 == 0 or count % LANES != 0 or encoding.swapped_size


cdef inline void load_sized(const char* pixels, int size, int count, Run* run) noexcept nogil:
    cdef Words words
    cdef int i, n
    for i in range(vectors_for(count)):
        words = load_pixel_block(pixels + <size_t>i * LANES * size, 4, size)
        for n in range(words_in(size)):
            run.planes[n][i] = words.w[n]


cdef inline void store_sized(const Run* run, int size, int count, char* pixels) noexcept nogil:
    cdef Words words = no_words()
    cdef int i, n
    for i in range(vectors_for(count)):
        for n in range(words_in(size)):
            words.w[n] = run.planes[n][i]
        store_pixel_block(pixels + <size_t>i * LANES * size, 4, size, &words)


cdef extern void load_run(
    const Encoding* encoding, const char* pixels, int count, Run* words
) noexcept nogil:
    cdef int size = padded_size(encoding.size)
    cdef Run staging
    if needs_staging(encoding, count):
        memset(<char*>&staging + (vectors_for(count) - 1) * LANES * size, 0, LANES * size)
        add_padding(<char*>&staging, pixels, encoding.size, count)
        pixels = <char*>&staging
    if encoding.swapped_size:
        swap_bytes(<vint*>&staging, words_in(vectors_for(count) * size), encoding.swapped_size)
    if size == 4:
        load_sized(pixels, 4, count, words)
    elif size == 8:
        load_sized(pixels, 8, count, words)
    elif size == 16:
        load_sized(pixels, 16, count, words)
    elif size == 2:
        load_sized(pixels, 2, count, words)
    else:
        load_sized(pixels, 1, count, words)


cdef extern void store_run(
    const Encoding* encoding, const Run* words, int count, char* pixels
) noexcept nogil:
    cdef int size = padded_size(encoding.size)
    cdef Run staging
    cdef char* out = <char*>&staging if needs_staging(encoding, count) else pixels
    if size == 4:
        store_sized(words, 4, count, out)
    elif size == 8:
        store_sized(words, 8, count, out)
    elif size == 16:
        store_sized(words, 16, count, out)
    elif size == 2:
        store_sized(words, 2, count, out)
    else:
        store_sized(words, 1, count, out)
    if encoding.swapped_size:
        swap_bytes(<vint*>&staging, words_in(vectors_for(count) * size), encoding.swapped_size)
    if out != pixels:
        drop_padding(pixels, out, encoding.size, count)


cdef extern void clear_words(const Encoding* encoding, int count, Run* words) noexcept nogil:
    cdef int n
    for n in range(words_in(padded_size(encoding.size))):
        memset(words.planes[n], 0, vectors_for(count) * sizeof(vint))


cdef extern void extract_plane(
    const Encoding* encoding, int field, const Run* words, int count, vint* bits
) noexcept nogil:
    cdef const vint* plane = words.planes[encoding.offsets[field] // 32]
    cdef int shift = encoding.offsets[field] % 32, width = encoding.widths[field], i
    cdef FieldType type = type_of_field(encoding, field)
    for i in range(vectors_for(count)):
        bits[i] = extract_field(&plane[i], type, shift, width)


cdef extern void insert_plane(
    const Encoding* encoding, int field, const vint* bits, int count, Run* words
) noexcept nogil:
    cdef vint* plane = words.planes[encoding.offsets[field] // 32]
    cdef vint ones = isplat(all_ones(encoding.widths[field]))
    cdef int shift = encoding.offsets[field] % 32, i
    for i in range(vectors_for(count)):
        plane[i] |= (bits[i] & ones) << shift


cdef inline void decode_typed(
    const vint* plane, FieldType type, int shift, int width, int count, vint* values
) noexcept nogil:
    cdef vint bits
    cdef int i
    for i in range(vectors_for(count)):
        bits = extract_field(&plane[i], type, shift, width)
        if type == UNORM:  # decode_field is a last bit less exact for bytes
            values[i] = bits_of(to_float(bits) / splat(all_ones(width)))
        else:
            values[i] = bits_of(decode_field(type, width, bits))


cdef extern void decode_plane(
    const Encoding* encoding, int field, const Run* words, int count, vint* values
) noexcept nogil:
    cdef const vint* plane = words.planes[encoding.offsets[field] // 32]
    cdef int shift = encoding.offsets[field] % 32, width = encoding.widths[field], i
    if is_srgb_field(encoding, field):
        for i in range(vectors_for(count)):
            values[i] = bits_of(decode_srgb(plane[i] >> shift & 255))
    elif encoding.type == UNORM:
        decode_typed(plane, UNORM, shift, width, count, values)
    elif width == 32:
        memcpy(values, plane, vectors_for(count) * sizeof(vint))
    elif encoding.type == FLOATING:
        decode_typed(plane, FLOATING, shift, width, count, values)
    else:
        decode_typed(plane, encoding.type, shift, width, count, values)
    for i in range(vectors_for(count) if encoding.type == SHARED_EXPONENT else 0):
        values[i] = bits_of(from_bits(values[i]) * shared_scale(plane[i]))


cdef inline void encode_typed(
    const vint* values, FieldType type, int shift, int width, int count, vint* plane
) noexcept nogil:
    cdef int i
    for i in range(vectors_for(count)):
        plane[i] |= encode_field(type, width, from_bits(values[i])) << shift


cdef extern void encode_plane(
    const Encoding* encoding, int field, vint** values, int count, Run* words
) noexcept nogil:
    cdef vint* plane = words.planes[encoding.offsets[field] // 32]
    cdef const vint* own = values[field]
    cdef int shift = encoding.offsets[field] % 32, width = encoding.widths[field], i
    if is_srgb_field(encoding, field):
        for i in range(vectors_for(count)):
            plane[i] |= encode_srgb(from_bits(own[i])) << shift
    elif encoding.type == UNORM and encoding.is_clients:
        for i in range(vectors_for(count)):
            plane[i] |= rounded_product(clamp(from_bits(own[i]), 0, 1), all_ones(width)) << shift
    elif encoding.type == UNORM:
        encode_typed(own, UNORM, shift, width, count, plane)
    elif encoding.type == SNORM:
        encode_typed(own, SNORM, shift, width, count, plane)
    elif width == 32:
        encode_typed(own, FLOATING, 0, 32, count, plane)
    elif encoding.type == FLOATING:
        encode_typed(own, FLOATING, shift, width, count, plane)
    elif field == 2:  # the last of three with one exponent
        for i in range(vectors_for(count)):
            plane[i] = shared_exponent_word(
                from_bits(values[0][i]), from_bits(values[1][i]), from_bits(values[2][i])
            )

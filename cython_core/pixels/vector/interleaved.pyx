"""The conversions that need not take pixels apart, and so run at about the speed of memory."""

from libc.string cimport memcpy

from formats.codec cimport Words, load_pixel_block, no_words, store_pixel_block
from formats.pixel_lanes cimport RUN_LENGTH, rounded_product, shuffle_sixteen, store_halves_as_bytes
from pixels.kernels cimport (
    BYTES_TO_FLOATS, DEPTHS_TO_WORDS, FLOATS_TO_BYTES, SHORTS_TO_BYTES, SHUFFLE_BYTES, Conversion,
    Method, Shuffle,
)
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef void shuffle_pixels(
    const Shuffle* given, const char* source, int count, char* destination
) noexcept nogil:
    """Each step writes 16 bytes, and the next overwrites what was too much."""
    cdef Shuffle shuffle = given[0]
    cdef size_t taken = shuffle.pixels * shuffle.source_size, made = shuffle.pixels * shuffle.size
    cdef int fewest = 15 // min(shuffle.source_size, shuffle.size) + 1, i
    cdef char last_sources[16 * 16]
    cdef char last_results[16 * 16]
    while count >= fewest:
        shuffle_sixteen(destination, source, shuffle.order, shuffle.constants)
        source, destination, count = source + taken, destination + made, count - shuffle.pixels
    if count == 0:
        return
    memcpy(last_sources, source, count * shuffle.source_size)
    for i in range((count - 1) // shuffle.pixels + 1):
        shuffle_sixteen(
            last_results + i * made, last_sources + i * taken, shuffle.order, shuffle.constants
        )
    memcpy(destination, last_results, count * shuffle.size)


cdef inline void convert_vector(
    Method method, bint exactly, const char* source, char* destination
) noexcept nogil:
    cdef Words words = no_words()
    cdef vfloat value
    cdef vint number
    if method == SHORTS_TO_BYTES:  # the nearest integer to x / 257
        number = halves_multiply_high(load_lanes(source), isplat(<int>0xFF01FF01U))
        store_halves_as_bytes(destination, halves_high_bytes(halves_add(number, isplat(0x800080))))
    elif method == FLOATS_TO_BYTES:
        value = clamp(from_bits(load_lanes(source)), 0, 1)
        words.w[0] = rounded_product(value, 255) if exactly else rounded(value * splat(255))
        store_pixel_block(destination, 4, 1, &words)
    elif method == BYTES_TO_FLOATS:
        words = load_pixel_block(source, 4, 1)
        store_lanes(destination, bits_of(to_float(words.w[0]) / splat(255)))
    else:  # 256 x, plus the nearest integer to 255 x / (2 ** 24 - 1)
        words.w[0] = load_lanes(source)
        number = (words.w[0] << 8) - words.w[0] + (1 << 23)
        number = shift_right(number + shift_right(number, 24), 24)
        store_lanes(destination, (words.w[0] << 8) + number)


cdef inline void convert_numbers(
    Method method, bint exactly, const char* source, size_t count, char* destination
) noexcept nogil:
    """Callers pass constants to specialise."""
    cdef size_t source_size = (
        2 if method == SHORTS_TO_BYTES else 1 if method == BYTES_TO_FLOATS else 4
    )
    cdef size_t size = 1 if method in (SHORTS_TO_BYTES, FLOATS_TO_BYTES) else 4
    cdef size_t step = sizeof(vint) // max(source_size, size), done = 0
    cdef vint last_sources = isplat(0), last_results
    while done + step <= count:
        convert_vector(method, exactly, source + done * source_size, destination + done * size)
        done += step
    if done < count:
        memcpy(&last_sources, source + done * source_size, (count - done) * source_size)
        convert_vector(method, exactly, <char*>&last_sources, <char*>&last_results)
        memcpy(destination + done * size, &last_results, (count - done) * size)


cdef void narrow_to_bytes(
    const Conversion* conversion, const char* source, int numbers, char* bytes
) noexcept nogil:
    if conversion.method == SHORTS_TO_BYTES:
        convert_numbers(SHORTS_TO_BYTES, True, source, numbers, bytes)
    elif conversion.destination.is_clients:
        convert_numbers(FLOATS_TO_BYTES, True, source, numbers, bytes)
    else:
        convert_numbers(FLOATS_TO_BYTES, False, source, numbers, bytes)


cdef extern void convert_interleaved(
    const Conversion* conversion, const char* source, int count, char* destination
) noexcept nogil:
    cdef const Shuffle* shuffle = &conversion.shuffle
    cdef char bytes[4 * RUN_LENGTH]
    if conversion.method == SHUFFLE_BYTES:
        shuffle_pixels(shuffle, source, count, destination)
    elif conversion.method == DEPTHS_TO_WORDS:
        convert_numbers(DEPTHS_TO_WORDS, True, source, count, destination)
    elif conversion.method == BYTES_TO_FLOATS:
        if shuffle.pixels:
            shuffle_pixels(shuffle, source, count, bytes)
            source = bytes
        convert_numbers(BYTES_TO_FLOATS, True, source, count * shuffle.size, destination)
    elif shuffle.pixels:
        narrow_to_bytes(conversion, source, count * shuffle.source_size, bytes)
        shuffle_pixels(shuffle, bytes, count, destination)
    else:
        narrow_to_bytes(conversion, source, count * shuffle.source_size, destination)

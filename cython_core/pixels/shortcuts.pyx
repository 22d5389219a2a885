"""The commonest moves of pixels, made without turning each into numbers."""

from libc.stdint cimport uint32_t, uint8_t
from libc.string cimport memcpy

from formats.formats cimport COLORS, DEPTHS, STENCILS, depth_scale_of
from GL.gl cimport *
from pixels.image cimport Image, float_word, pixel_at, resolved_word, word_float
from pixels.layout cimport LUMINANCE_CHANNEL, Layout
from pixels.region cimport Region, client_row


cdef enum:
    SPAN = 1024
    OPAQUE = 255 << 24


cdef inline uint32_t* image_row(const Region* region, int y, int z) noexcept nogil:
    return pixel_at(region.image, region.x, region.y + y, region.z + z)


cdef inline uint8_t* client_bytes(const Region* region, int y, int z) noexcept nogil:
    return <uint8_t*>client_row(region, y, z) + <long>region.x * region.layout.size


cdef inline bint starts_with_colors(const Layout* layout) noexcept nogil:
    """Red, green and blue or the other way round, and then perhaps alpha."""
    return layout.components >= 3 and layout.channels[1] == 1


cdef inline bint is_as_stored(const Layout* layout) noexcept nogil:
    return layout.components == 4 and layout.channels[0] == 0


cdef inline uint32_t in_order_of(const Layout* layout, uint32_t word) noexcept nogil:
    if layout.channels[0] == 0:
        return word
    return word & 0xFF00FF00U | word >> 16 & 255 | (word & 255) << 16


cdef void widen(Layout layout, const uint8_t* bytes, uint32_t* words, int count) noexcept nogil:
    cdef int size = layout.components, done = 0, channel, i, component
    cdef uint32_t word, factor
    if is_as_stored(&layout):
        memcpy(words, bytes, 4 * count)
        return
    if starts_with_colors(&layout):
        done = count if size == 4 else count - 1  # the last pixel has no byte after it to read
        for i in range(done if size == 4 else 0):
            memcpy(&word, bytes + 4 * <size_t>i, 4)
            words[i] = in_order_of(&layout, word)
        for i in range(done if size == 3 else 0):
            memcpy(&word, bytes + 3 * <size_t>i, 4)
            words[i] = in_order_of(&layout, word) | <uint32_t>OPAQUE
    for i in range(done, count):
        words[i] = <uint32_t>OPAQUE
    for component in range(size):
        channel = layout.channels[component]
        factor = 0x010101 if channel == LUMINANCE_CHANNEL else 1U << 8 * channel
        for i in range(done, count):
            words[i] = words[i] & ~(255 * factor) | bytes[size * i + component] * factor


cdef void narrow(Layout layout, const uint32_t* words, uint8_t* bytes, int count) noexcept nogil:
    cdef int size = layout.components, done = 0, shift, i, component
    cdef uint32_t word
    if is_as_stored(&layout):
        memcpy(bytes, words, 4 * count)
        return
    if starts_with_colors(&layout):
        done = count if size == 4 else count - 1
        for i in range(done if size == 4 else 0):
            word = in_order_of(&layout, words[i])
            memcpy(bytes + 4 * <size_t>i, &word, 4)
        for i in range(done if size == 3 else 0):
            word = in_order_of(&layout, words[i])
            memcpy(bytes + 3 * <size_t>i, &word, 4)
    for component in range(size):
        shift = 8 * layout.channels[component]
        for i in range(done, count):
            bytes[size * i + component] = words[i] >> shift


cdef void reduce_words(GLenum base, uint32_t* words, int count) noexcept nogil:
    """As reduce_to_base does."""
    cdef uint32_t kept = <uint32_t>OPAQUE, red_factor = 0x010101, added = 0
    cdef int i
    if base == GL_RGBA:
        return
    if base == GL_INTENSITY:
        kept, red_factor = 0, 0x01010101
    elif base in (GL_ALPHA, GL_RGB):
        kept, red_factor = <uint32_t>OPAQUE if base == GL_ALPHA else 0xFFFFFF, 0
    if base in (GL_RGB, GL_LUMINANCE):
        added = <uint32_t>OPAQUE
    for i in range(count):
        words[i] = words[i] & kept | (words[i] & 255) * red_factor | added


cdef void load_words(
    const Image* image, const uint32_t* row, uint32_t* words, int count
) noexcept nogil:
    cdef ptrdiff_t step = image.storage.step
    cdef int i
    if image.shape.samples == 1:
        memcpy(words, row, 4 * count)
    else:
        for i in range(count):
            words[i] = resolved_word(row + i, step)
    reduce_words(image.format.base, words, count)


cdef void upload_bytes(
    const Region* source, const Region* destination, int y, int z, int width
) noexcept nogil:
    cdef uint32_t* words = image_row(destination, y, z)
    widen(source.layout, client_bytes(source, y, z), words, width)
    reduce_words(destination.image.format.base, words, width)


cdef inline void download_span(
    const Image* image, const uint32_t* row, Layout layout, uint8_t* bytes, int count
) noexcept nogil:
    cdef uint32_t words[SPAN]
    if image.shape.samples > 1 or image.format.base != GL_RGBA:
        load_words(image, row, words, count)
        row = words
    narrow(layout, row, bytes, count)


cdef void download_bytes(
    const Region* source, const Region* destination, int y, int z, int width
) noexcept nogil:
    cdef const uint32_t* row = image_row(source, y, z)
    cdef uint8_t* bytes = client_bytes(destination, y, z)
    cdef int x = 0
    while x < width:
        download_span(source.image, row + x, destination.layout, bytes, min(width - x, SPAN))
        x, bytes = x + SPAN, bytes + SPAN * destination.layout.size


cdef void upload_floats(
    const Region* source, const Region* destination, int y, int z, int width
) noexcept nogil:
    cdef const uint8_t* floats = client_bytes(source, y, z)
    cdef uint32_t* words = image_row(destination, y, z)
    cdef uint8_t bytes[4 * SPAN]
    cdef int x = 0, count, i
    while x < width:
        count = min(width - x, SPAN)
        for i in range(count * source.layout.components):
            store_byte(&bytes[i], floats + 4 * <size_t>i)
        widen(source.layout, bytes, words + x, count)
        x, floats = x + SPAN, floats + SPAN * source.layout.size
    reduce_words(destination.image.format.base, words, width)


cdef inline void store_byte(uint8_t* byte, const uint8_t* fraction) noexcept nogil:
    """As color_word rounds. Adding 2 ** 23 leaves the nearest integer in a float's low bits."""
    cdef float value
    memcpy(&value, fraction, 4)
    value = (value if value < 1 else <float>1) if value > 0 else <float>0
    byte[0] = float_word(value * <float>255 + <float>(1 << 23))


cdef void download_floats(
    const Region* source, const Region* destination, int y, int z, int width
) noexcept nogil:
    cdef uint8_t* floats = client_bytes(destination, y, z)
    cdef uint8_t bytes[4 * SPAN]
    cdef float value
    cdef int x = 0, count, i
    while x < width:
        count = min(width - x, SPAN)
        download_span(source.image, image_row(source, y, z) + x, destination.layout, bytes, count)
        for i in range(count * destination.layout.components):
            value = <float>bytes[i] / <float>255
            memcpy(floats + 4 * <size_t>i, &value, 4)
        x, floats = x + SPAN, floats + SPAN * destination.layout.size


cdef void copy_bytes(
    const Region* source, const Region* destination, int y, int z, int width
) noexcept nogil:
    cdef uint32_t* words = image_row(destination, y, z)
    load_words(source.image, image_row(source, y, z), words, width)
    reduce_words(destination.image.format.base, words, width)


cdef void copy_planes(
    const Region* source, const Region* destination, int y, int z, int width
) noexcept nogil:
    cdef int plane
    for plane in range(destination.image.shape.samples):
        memcpy(
            image_row(destination, y, z) + plane * destination.image.storage.step,
            image_row(source, y, z) + plane * source.image.storage.step, 4 * width,
        )


cdef void download_depths(
    const Region* source, const Region* destination, int y, int z, int width
) noexcept nogil:
    cdef const int* words = <const int*>image_row(source, y, z)
    cdef uint8_t* bytes = client_bytes(destination, y, z)
    cdef double scale = depth_scale_of(&source.image.format)
    cdef float depth
    cdef int i
    for i in range(width):
        depth = words[i] / scale if scale else word_float(words[i])
        memcpy(bytes + 4 * i, &depth, 4)


cdef bint holds_bytes(const Region* region) noexcept nogil:
    if region.kind != COLORS:
        return False
    if region.image != NULL:
        return not region.image.storage.wide
    return region.layout.type == GL_UNSIGNED_BYTE or (
        region.layout.type == GL_UNSIGNED_INT_8_8_8_8_REV and not region.layout.swap_bytes
    )


cdef bint holds_floats(const Region* region) noexcept nogil:
    return region.kind == COLORS and region.layout.type == GL_FLOAT and not region.layout.swap_bytes


cdef extern Shortcut find_shortcut(const Region* source, const Region* destination) noexcept nogil:
    cdef const Image* old = source.image
    cdef const Image* new = destination.image
    if old != NULL and new != NULL and new.shape.samples in (1, old.shape.samples) and (
        source.kind == DEPTHS and old.format.bits == new.format.bits
        or source.kind == STENCILS and old.format.kind == new.format.kind == STENCILS
    ):
        return copy_planes
    if old != NULL and new == NULL and source.kind == DEPTHS:
        if destination.layout.type == GL_FLOAT and not destination.layout.swap_bytes:
            return download_depths
    if new == NULL:
        if not holds_bytes(source) or destination.layout.channels[0] == LUMINANCE_CHANNEL:
            return NULL
        if holds_bytes(destination):
            return download_bytes
        return download_floats if holds_floats(destination) else <Shortcut>NULL
    if not holds_bytes(destination) or new.shape.samples > 1:
        return NULL
    if holds_floats(source):
        return upload_floats
    if not holds_bytes(source):
        return NULL
    return upload_bytes if old == NULL else copy_bytes

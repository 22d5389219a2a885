from libc.math cimport NAN, ldexp
from libc.stdint cimport int64_t, uint16_t, uint32_t
from libc.stdlib cimport calloc
from libc.string cimport memcpy, strlen

from GL.gl cimport *
from glu.calls cimport gl
from glu.interface cimport *


cdef extern from * nogil:
    uint16_t __builtin_bswap16(uint16_t)
    uint32_t __builtin_bswap32(uint32_t)


cdef int count_components(GLenum format) noexcept nogil:
    if format in (GL_RGBA, GL_BGRA, GL_ABGR_EXT):
        return 4
    if format in (GL_RGB, GL_BGR):
        return 3
    if format == GL_LUMINANCE_ALPHA:
        return 2
    return GL_COLOR_INDEX <= format <= GL_ALPHA or format == GL_LUMINANCE


cdef inline bint is_index(GLenum format) noexcept nogil:
    return format == GL_COLOR_INDEX or format == GL_STENCIL_INDEX


cdef const char* field_widths(GLenum type) noexcept nogil:
    """A byte for each component of a packed type, in the order of the format."""
    if type in (GL_UNSIGNED_BYTE_3_3_2, GL_UNSIGNED_BYTE_2_3_3_REV):
        return "\3\3\2"
    if type in (GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_SHORT_5_6_5_REV):
        return "\5\6\5"
    if type in (GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_SHORT_4_4_4_4_REV):
        return "\4\4\4\4"
    if type in (GL_UNSIGNED_SHORT_5_5_5_1, GL_UNSIGNED_SHORT_1_5_5_5_REV):
        return "\5\5\5\1"
    if type in (GL_UNSIGNED_INT_8_8_8_8, GL_UNSIGNED_INT_8_8_8_8_REV):
        return "\x08\x08\x08\x08"
    if type in (GL_UNSIGNED_INT_10_10_10_2, GL_UNSIGNED_INT_2_10_10_10_REV):
        return "\x0a\x0a\x0a\2"
    return NULL


cdef GLenum find_fields(Encoding* encoding, const char* widths) noexcept nogil:
    if <int>strlen(widths) != encoding.components or encoding.format == GL_BGR:
        return GLU_INVALID_OPERATION
    cdef int i
    for i in range(encoding.components):
        encoding.shifts[i] = encoding.bits
        encoding.bits += widths[i]
        encoding.lowest[i], encoding.highest[i] = 0, (1 << widths[i]) - 1
    if encoding.type < GL_UNSIGNED_BYTE_2_3_3_REV or encoding.type == GL_UNSIGNED_SHORT_5_6_5:
        for i in range(encoding.components):
            encoding.shifts[i] = encoding.bits - encoding.shifts[i] - widths[i]
    return 0


cdef extern GLenum find_encoding(GLenum format, GLenum type, Encoding* encoding) noexcept nogil:
    cdef const char* widths = field_widths(type)
    encoding.format, encoding.type, encoding.components = format, type, count_components(format)
    encoding.packed, encoding.bits = widths != NULL, 0
    if not encoding.components:
        return GLU_INVALID_ENUM
    if widths:
        return find_fields(encoding, widths)
    if type in (GL_BYTE, GL_UNSIGNED_BYTE):
        encoding.bits = 8
    elif type in (GL_SHORT, GL_UNSIGNED_SHORT):
        encoding.bits = 16
    elif type in (GL_INT, GL_UNSIGNED_INT, GL_FLOAT):
        encoding.bits = 32
    elif type == GL_BITMAP and is_index(format):
        encoding.bits = 1
    else:
        return GLU_INVALID_ENUM
    cdef double values = ldexp(1, encoding.bits)
    cdef int i
    for i in range(4):
        encoding.lowest[i] = -values / 2 if type in (GL_BYTE, GL_SHORT, GL_INT) else 0
        encoding.highest[i] = encoding.lowest[i] + values - 1
    return 0


cdef extern double full_scale(const Encoding* encoding, int component) noexcept nogil:
    if encoding.type == GL_FLOAT or is_index(encoding.format):
        return 1
    return encoding.highest[component]


cdef inline size_t pixel_bits(const Encoding* encoding) noexcept nogil:
    return encoding.bits * (1 if encoding.packed else encoding.components)


cdef extern GLenum allocate_image(Image* image, Encoding encoding, const int* size) noexcept nogil:
    image.encoding, image.storage = encoding, Storage(0, 0, 0, 0, 0, 1, 0, 0)
    memcpy(image.size, size, sizeof(image.size))
    image.data = <GLubyte*>calloc(
        <size_t>size[1] * size[2], (size[0] * pixel_bits(&encoding) + 7) // 8
    )
    return 0 if image.data else GLU_OUT_OF_MEMORY


cdef GLenum setting_name(int field, bint pack) noexcept nogil:
    cdef GLenum[8] unpack_names = [
        GL_UNPACK_SWAP_BYTES, GL_UNPACK_LSB_FIRST, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS,
        GL_UNPACK_SKIP_PIXELS, GL_UNPACK_ALIGNMENT, GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_IMAGES,
    ]
    cdef GLenum[8] pack_names = [
        GL_PACK_SWAP_BYTES, GL_PACK_LSB_FIRST, GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS,
        GL_PACK_SKIP_PIXELS, GL_PACK_ALIGNMENT, GL_PACK_IMAGE_HEIGHT, GL_PACK_SKIP_IMAGES,
    ]
    return pack_names[field] if pack else unpack_names[field]


cdef extern Storage current_storage(bint pack) noexcept nogil:
    """GL's initial settings where no context answers."""
    cdef Storage storage = Storage(0, 0, 0, 0, 0, 4, 0, 0)
    cdef int field
    for field in range(8):
        gl.GetIntegerv(setting_name(field, pack), <GLint*>&storage + field)
    return storage


cdef extern void unpack_with(Storage storage) noexcept nogil:
    cdef int field
    for field in range(8):
        gl.PixelStorei(setting_name(field, False), (<GLint*>&storage)[field])


cdef extern GLubyte* find_row(const Image* image, int y, int z) noexcept nogil:
    cdef Storage storage = image.storage
    cdef size_t bits = (storage.row_length or image.size[0]) * pixel_bits(&image.encoding)
    cdef size_t stride = (bits + 8 * storage.alignment - 1) // (8 * storage.alignment)
    cdef size_t rows = (<size_t>storage.skip_images + z) * (storage.image_height or image.size[1])
    return image.data + (rows + storage.skip_rows + y) * stride * storage.alignment


cdef inline int bit_in_byte(const Image* image, size_t index) noexcept nogil:
    return index & 7 if image.storage.lsb_first else 7 - (index & 7)


cdef inline uint32_t load(const Image* image, const GLubyte* row, size_t index) noexcept nogil:
    cdef uint16_t half
    cdef uint32_t word
    if image.encoding.bits == 1:
        return row[index >> 3] >> bit_in_byte(image, index) & 1
    if image.encoding.bits == 8:
        return row[index]
    if image.encoding.bits == 16:
        memcpy(&half, row + 2 * index, 2)
        return __builtin_bswap16(half) if image.storage.swap_bytes else half
    memcpy(&word, row + 4 * index, 4)
    return __builtin_bswap32(word) if image.storage.swap_bytes else word


cdef inline void store(
    const Image* image, GLubyte* row, size_t index, uint32_t word
) noexcept nogil:
    cdef uint16_t half = <uint16_t>word
    if image.encoding.bits == 1:
        row[index >> 3] &= ~(1 << bit_in_byte(image, index))
        row[index >> 3] |= word << bit_in_byte(image, index)
    elif image.encoding.bits == 8:
        row[index] = <GLubyte>word
    elif image.encoding.bits == 16:
        half = __builtin_bswap16(half) if image.storage.swap_bytes else half
        memcpy(row + 2 * index, &half, 2)
    else:
        word = __builtin_bswap32(word) if image.storage.swap_bytes else word
        memcpy(row + 4 * index, &word, 4)


cdef inline uint32_t nearest(double value, double lowest, double highest) noexcept nogil:
    """Clamped and rounded, halves upwards. NaN gives the lowest."""
    value = value if value > lowest else lowest
    value = value if value < highest else highest
    return <uint32_t>(<int64_t>(value - lowest + 0.5) + <int64_t>lowest)


cdef extern void read_row(const Image* image, int y, int z, double* values) noexcept nogil:
    cdef Encoding encoding = image.encoding
    cdef const GLubyte* row = find_row(image, y, z)
    cdef size_t n = encoding.components, first = image.storage.skip_pixels, i, c
    cdef double span = encoding.highest[0] - encoding.lowest[0] + 1
    cdef uint32_t word
    if encoding.packed:
        for i in range(<size_t>image.size[0]):
            word = load(image, row, first + i)
            for c in range(n):
                values[i * n + c] = word >> encoding.shifts[c] & <uint32_t>encoding.highest[c]
    elif encoding.type == GL_UNSIGNED_BYTE:
        for i in range(image.size[0] * n):
            values[i] = row[first * n + i]
    else:
        for i in range(image.size[0] * n):
            word = load(image, row, first * n + i)
            if encoding.type == GL_FLOAT:
                values[i] = (<float*>&word)[0]
            else:
                values[i] = word - span if word > encoding.highest[0] else word


cdef extern void write_row(const Image* image, int y, int z, const double* values) noexcept nogil:
    cdef Encoding encoding = image.encoding
    cdef GLubyte* row = find_row(image, y, z)
    cdef size_t n = encoding.components, first = image.storage.skip_pixels, i, c
    cdef uint32_t word
    if encoding.packed:
        for i in range(<size_t>image.size[0]):
            word = 0
            for c in range(n):
                word |= nearest(values[i * n + c], 0, encoding.highest[c]) << encoding.shifts[c]
            store(image, row, first + i, word)
    elif encoding.type == GL_UNSIGNED_BYTE:
        for i in range(image.size[0] * n):
            row[first * n + i] = nearest(values[i], 0, 255)
    else:
        for i in range(image.size[0] * n):
            if encoding.type == GL_FLOAT:  # processors differ in the NaN that they compute
                (<float*>&word)[0] = values[i] if values[i] == values[i] else NAN
            else:
                word = nearest(values[i], encoding.lowest[0], encoding.highest[0])
            store(image, row, first * n + i, word)

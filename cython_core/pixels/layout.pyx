"""Pixel formats, types and storage modes (OpenGL 3.3, tables 3.5 to 3.12)."""

from libc.stdint cimport INT64_MAX, int64_t
from libc.string cimport memset

from formats.encoding cimport (
    CENTERED, FLOATING, SHARED_EXPONENT, SINT, UINT, UNORM, Encoding, FieldType, is_floating,
)
from formats.formats cimport (
    DEPTHS_AND_STENCILS, INDICES, LEGACY, STENCILS, Format, encoding_of, find_format,
)
from GL.gl cimport *
from runtime.numbers cimport (
    FLOAT16, FLOAT32, FLOAT64, UINT8, UINT16, UINT32, NumberType, is_signed_integer, size_of,
)


cdef extern bint find_number_type(GLenum type, NumberType* number) noexcept nogil:
    number[0] = FLOAT64 if type == GL_DOUBLE else <NumberType>(type - GL_BYTE & 7)
    return GL_BYTE <= type <= GL_FLOAT or type == GL_DOUBLE


cdef GLenum without_integer(GLenum format) noexcept nogil:
    if GL_RED_INTEGER <= format <= GL_RGBA_INTEGER:
        return GL_RED + (format - GL_RED_INTEGER)
    if format in (GL_BGR_INTEGER, GL_BGRA_INTEGER):
        return GL_BGR + (format - GL_BGR_INTEGER)
    if format in (GL_LUMINANCE_INTEGER_EXT, GL_LUMINANCE_ALPHA_INTEGER_EXT):
        return GL_LUMINANCE + (format - GL_LUMINANCE_INTEGER_EXT)
    return GL_RG if format == GL_RG_INTEGER else format


cdef const char* components_of(GLenum format) noexcept nogil:
    """In the letters of formats/table.txt."""
    return (
        "r" if format == GL_RED
        else "g" if format == GL_GREEN
        else "b" if format == GL_BLUE
        else "a" if format == GL_ALPHA
        else "rg" if format == GL_RG
        else "rgb" if format == GL_RGB
        else "bgr" if format == GL_BGR
        else "rgba" if format == GL_RGBA
        else "bgra" if format == GL_BGRA
        else "abgr" if format == GL_ABGR_EXT
        else "l" if format == GL_LUMINANCE
        else "la" if format == GL_LUMINANCE_ALPHA
        else "c" if format == GL_COLOR_INDEX
        else "d" if format == GL_DEPTH_COMPONENT
        else "s" if format == GL_STENCIL_INDEX
        else "ds" if format == GL_DEPTH_STENCIL
        else ""
    )


cdef unsigned field_widths(GLenum type) noexcept nogil:
    """A byte for each component of a packed type, the first in the lowest. 0 for other types."""
    if type in (GL_UNSIGNED_BYTE_3_3_2, GL_UNSIGNED_BYTE_2_3_3_REV):
        return 0x020303
    if type in (GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_SHORT_5_6_5_REV):
        return 0x050605
    if type in (GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_SHORT_4_4_4_4_REV):
        return 0x04040404
    if type in (GL_UNSIGNED_SHORT_5_5_5_1, GL_UNSIGNED_SHORT_1_5_5_5_REV):
        return 0x01050505
    if type in (GL_UNSIGNED_INT_8_8_8_8, GL_UNSIGNED_INT_8_8_8_8_REV):
        return 0x08080808
    if type in (GL_UNSIGNED_INT_10_10_10_2, GL_UNSIGNED_INT_2_10_10_10_REV):
        return 0x020A0A0A
    if type in (GL_UNSIGNED_INT_10F_11F_11F_REV, GL_UNSIGNED_INT_5_9_9_9_REV):
        return 0x0A0B0B if type == GL_UNSIGNED_INT_10F_11F_11F_REV else 0x090909
    if type == GL_FLOAT_32_UNSIGNED_INT_24_8_REV:
        return 0x0820
    return 0x0818 if type == GL_UNSIGNED_INT_24_8 else 0


cdef GLenum describe_packed(GLenum format, const char* components, Layout* layout) noexcept nogil:
    cdef GLenum type = layout.type
    cdef unsigned widths = field_widths(type)
    cdef int count = 4 if widths >> 24 else 3 if widths >> 16 else 2, field
    cdef FieldType field_type = UINT if layout.integer else UNORM
    if type in (GL_UNSIGNED_INT_10F_11F_11F_REV, GL_FLOAT_32_UNSIGNED_INT_24_8_REV):
        field_type = FLOATING
    elif type == GL_UNSIGNED_INT_5_9_9_9_REV:
        field_type = SHARED_EXPONENT
    cdef Encoding* encoding = &layout.encoding
    encoding[0] = encoding_of(field_type, components, widths)
    if format == GL_DEPTH_STENCIL and count != 2:
        return GL_INVALID_ENUM
    if (
        encoding.fields != count or (count == 2) != (format == GL_DEPTH_STENCIL) or format == GL_BGR
        or (layout.integer and is_floating(encoding))
    ):
        return GL_INVALID_OPERATION
    if type == GL_FLOAT_32_UNSIGNED_INT_24_8_REV:
        encoding.size = 8
    if GL_UNSIGNED_BYTE_3_3_2 <= type <= GL_UNSIGNED_INT_10_10_10_2 or type in (
        GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_INT_24_8
    ):  # the first component is in the highest bits
        encoding.uniform_width = 0
        for field in range(count):
            encoding.offsets[field] = (
                8 * encoding.size - encoding.offsets[field] - encoding.widths[field]
            )
    layout.number = UINT8 if encoding.size == 1 else UINT16 if encoding.size == 2 else UINT32
    return GL_NO_ERROR


cdef GLenum describe_unpacked(const char* components, Layout* layout) noexcept nogil:
    cdef bint whole_numbers = layout.integer or layout.kind in (INDICES, STENCILS)
    cdef bint known = find_number_type(layout.type, &layout.number) and layout.type != GL_DOUBLE
    if layout.type == GL_HALF_FLOAT:
        known, layout.number = True, FLOAT16
    cdef FieldType type = UINT if whole_numbers else UNORM
    if layout.number in (FLOAT32, FLOAT16):
        type = FLOATING
    elif is_signed_integer(layout.number):
        type = SINT if whole_numbers else CENTERED
    layout.encoding = encoding_of(type, components, 0x08080808U * size_of(layout.number))
    if not known or layout.kind == DEPTHS_AND_STENCILS or (layout.integer and type == FLOATING):
        return GL_INVALID_ENUM
    return GL_NO_ERROR


cdef extern GLenum describe_pixels(GLenum format, GLenum type, Layout* layout) noexcept nogil:
    cdef GLenum base = without_integer(format), error
    cdef const char* components = components_of(base)
    cdef Format like
    memset(layout, 0, sizeof(Layout))
    find_format(base, &like)
    layout.kind, layout.type, layout.integer = like.kind, type, base != format
    layout.packed, layout.luminance = field_widths(type) != 0, components[0] == c"l"
    layout.legacy = like.traits & LEGACY or base == GL_ABGR_EXT or type == GL_BITMAP
    if components[0] == 0:
        return GL_INVALID_OPERATION if layout.packed else GL_INVALID_ENUM
    if type == GL_BITMAP:
        layout.encoding = encoding_of(UINT, components, 1)
        return GL_NO_ERROR if layout.kind in (INDICES, STENCILS) else GL_INVALID_ENUM
    if layout.packed:
        error = describe_packed(base, components, layout)
    else:
        error = describe_unpacked(components, layout)
    layout.size, layout.encoding.is_clients = layout.encoding.size, True
    return error


cdef extern void arrange_pixels(
    Layout* layout, const PixelStore* store, int dimensions, const int* size
) noexcept nogil:
    cdef PixelStore tight
    if store == NULL:
        store = <PixelStore*>memset(&tight, 0, sizeof(tight))
        tight.alignment = 1
    cdef int number_size = size_of(layout.number)
    layout.encoding.swapped_size = number_size if store.swap_bytes and number_size > 1 else 0
    layout.lsb_first = store.lsb_first
    cdef int64_t bits = 8 * layout.size or 1
    cdef int64_t row = ((store.row_length or size[0]) * bits + 7) // 8 + store.alignment - 1
    row &= -store.alignment
    cdef int64_t rows = store.image_height or size[1] if dimensions == 3 else 0
    cdef int64_t skipped_images = store.skip_images if dimensions == 3 else 0
    cdef int64_t last_row = (skipped_images + size[2] - 1) * rows + store.skip_rows + size[1] - 1
    layout.row_stride, layout.image_stride = row, row * rows
    layout.start = (skipped_images * rows + store.skip_rows) * row + store.skip_pixels * bits // 8
    layout.first_bit = store.skip_pixels * bits % 8
    if size[0] <= 0 or size[1] <= 0 or size[2] <= 0:
        layout.start = layout.end = 0
    elif <double>last_row * row > 1e15:
        layout.end = INT64_MAX
    else:
        layout.end = last_row * row + ((<int64_t>store.skip_pixels + size[0]) * bits + 7) // 8

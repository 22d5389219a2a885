"""Pixel formats, types and storage modes (OpenGL 1.5, tables 3.5 to 3.11)."""

from libc.stdint cimport INT64_MAX, int64_t
from libc.string cimport memset, strchr, strlen

from formats.formats cimport INDICES, STENCILS, Format, find_format
from GL.gl cimport *
from runtime.numbers cimport FLOAT64, UINT16, UINT32, UINT8, NumberType, size_of


cdef extern bint find_number_type(GLenum type, NumberType* number) noexcept nogil:
    number[0] = FLOAT64 if type == GL_DOUBLE else <NumberType>(type - GL_BYTE & 7)
    return GL_BYTE <= type <= GL_FLOAT or type == GL_DOUBLE


cdef const char* components_of(GLenum format) noexcept nogil:
    if format in (GL_RED, GL_COLOR_INDEX, GL_DEPTH_COMPONENT):
        return "r"
    if format in (GL_GREEN, GL_STENCIL_INDEX):
        return "g"
    if format == GL_DEPTH_STENCIL:
        return "rg"
    if format == GL_BLUE:
        return "b"
    if format == GL_ALPHA:
        return "a"
    if format == GL_RGB:
        return "rgb"
    if format == GL_BGR:
        return "bgr"
    if format == GL_RGBA:
        return "rgba"
    if format == GL_BGRA:
        return "bgra"
    if format == GL_ABGR_EXT:
        return "abgr"
    if format == GL_LUMINANCE:
        return "l"
    return "la" if format == GL_LUMINANCE_ALPHA else ""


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
    return 0x0818 if type in (GL_UNSIGNED_INT_24_8, GL_FLOAT_32_UNSIGNED_INT_24_8_REV) else 0


cdef int describe_fields(GLenum type, Layout* layout) noexcept nogil:
    """Returns how many there are."""
    cdef bint reverse = type == GL_UNSIGNED_BYTE_2_3_3_REV or (
        GL_UNSIGNED_SHORT_5_6_5_REV <= type <= GL_UNSIGNED_INT_2_10_10_10_REV
    )
    cdef unsigned widths = field_widths(type)
    cdef int total = 0, count = 0, i
    while widths:
        layout.widths[count], layout.shifts[count] = widths & 255, total
        total, count, widths = total + (widths & 255), count + 1, widths >> 8
    for i in range(0 if reverse else count):
        layout.shifts[i] = total - layout.shifts[i] - layout.widths[i]
    layout.number = UINT8 if total == 8 else UINT16 if total == 16 else UINT32
    layout.size = 8 if type == GL_FLOAT_32_UNSIGNED_INT_24_8_REV else total // 8
    return count


cdef extern GLenum describe_pixels(GLenum format, GLenum type, Layout* layout) noexcept nogil:
    cdef const char* components = components_of(format)
    cdef const char* channels = "rgbal"
    cdef Format like
    cdef int i
    memset(layout, 0, sizeof(Layout))
    find_format(format, &like)
    layout.kind, layout.type, layout.components = like.kind, type, strlen(components)
    layout.packed = field_widths(type) != 0
    if layout.components == 0:
        return GL_INVALID_OPERATION if layout.packed else GL_INVALID_ENUM
    for i in range(layout.components):
        layout.channels[i] = strchr(channels, components[i]) - channels

    if type == GL_BITMAP:
        return GL_NO_ERROR if layout.kind in (INDICES, STENCILS) else GL_INVALID_ENUM
    if format == GL_DEPTH_STENCIL:
        return GL_NO_ERROR if describe_fields(type, layout) == 2 else GL_INVALID_ENUM
    if layout.packed:
        if describe_fields(type, layout) != layout.components or layout.components < 3:
            return GL_INVALID_OPERATION
        return GL_INVALID_OPERATION if format == GL_BGR else GL_NO_ERROR
    if not find_number_type(type, &layout.number) or type == GL_DOUBLE:
        return GL_INVALID_ENUM
    layout.size = layout.components * size_of(layout.number)
    return GL_NO_ERROR


cdef extern void arrange_pixels(
    Layout* layout, const PixelStore* store, int dimensions, const int* size
) noexcept nogil:
    cdef PixelStore tight
    if store == NULL:
        store = <PixelStore*>memset(&tight, 0, sizeof(tight))
        tight.alignment = 1
    layout.swap_bytes, layout.lsb_first = store.swap_bytes, store.lsb_first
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

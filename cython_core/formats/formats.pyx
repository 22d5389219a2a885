"""What table.txt says of a format."""

from libc.string cimport memset, strchr, strlen

from formats.encoding cimport (
    CONSTANT_ONE, CONSTANT_ZERO, SINT, SNORM, UINT, UNORM, UNTOUCHED, Encoding, FieldType,
)
from formats.table cimport Row, find_row
from GL.gl cimport *


cdef void assign_field(Encoding* encoding, int field, char letter) noexcept nogil:
    cdef const char* rgba = "rgba"
    cdef const char* found = strchr(rgba, letter)
    cdef int channel = found - rgba if found != NULL else <int>(letter == c"s")
    if letter == c"x":
        encoding.channel_of[field] = CONSTANT_ONE
        return
    if letter == c"s" and field == 0:  # it joins a depth that was read before it
        memset(encoding.field_of, UNTOUCHED, 4)
    encoding.channel_of[field], encoding.field_of[channel] = channel, field
    encoding.has_index |= letter in b"sc"
    if letter in b"li":
        memset(encoding.field_of, field, 4 if letter == c"i" else 3)


cdef extern Encoding encoding_of(
    FieldType type, const char* letters, unsigned widths
) noexcept nogil:
    cdef Encoding encoding
    cdef int total = 0, field
    memset(&encoding, 0, sizeof(encoding))
    memset(encoding.field_of, CONSTANT_ZERO, 3)
    encoding.type, encoding.fields, encoding.field_of[3] = type, strlen(letters), CONSTANT_ONE
    encoding.uniform_width = widths & 255 if widths & 255 in (8, 16, 32) else 0
    encoding.is_rgba = encoding.fields == 4
    for field in range(encoding.fields):
        encoding.widths[field], encoding.offsets[field] = widths >> 8 * field & 255, total
        total += encoding.widths[field]
        assign_field(&encoding, field, letters[field])
        encoding.is_rgba &= encoding.channel_of[field] == field
        if encoding.widths[field] != encoding.uniform_width:
            encoding.uniform_width = 0
    encoding.size = (total + 7) // 8
    return encoding


cdef Kind kind_of(GLenum base) noexcept nogil:
    if base in (GL_DEPTH_COMPONENT, GL_DEPTH_STENCIL):
        return DEPTHS if base == GL_DEPTH_COMPONENT else DEPTHS_AND_STENCILS
    if base in (GL_COLOR_INDEX, GL_STENCIL_INDEX):
        return INDICES if base == GL_COLOR_INDEX else STENCILS
    return COLORS


cdef extern bint find_format(GLenum name, Format* format) noexcept nogil:
    cdef Row row
    memset(format, 0, sizeof(Format))
    if not find_row(name, &row):
        return False
    format.name, format.base, format.kind = name, row.base, kind_of(row.base)
    format.traits, format.compression = row.traits, <Compression>row.compression
    format.encoding = encoding_of(row.type, row.letters, row.widths)
    format.encoding.srgb = row.srgb
    if format.kind != COLORS:
        format.encoding.size = 4
    return True


cdef int field_for_channel(const Format* format, GLenum channel) noexcept nogil:
    """Or a constant, if the format does not have the channel."""
    cdef GLenum base = format.base
    if GL_RED <= channel <= GL_BLUE and base in (GL_RED, GL_RG, GL_RGB, GL_RGBA):
        return format.encoding.field_of[channel - GL_RED]
    if channel == GL_ALPHA and base in (GL_LUMINANCE_ALPHA, GL_RGBA):
        return format.encoding.field_of[3]
    if (
        channel == base or (channel == GL_DEPTH_COMPONENT and base == GL_DEPTH_STENCIL)
        or (channel == GL_LUMINANCE and base == GL_LUMINANCE_ALPHA)
    ):
        return 0
    return CONSTANT_ZERO


cdef extern int bits_of_channel(const Format* format, GLenum channel) noexcept nogil:
    if channel == GL_STENCIL_INDEX:
        return 8 if has_stencil(format.kind) else 0
    cdef int field = field_for_channel(format, channel)
    if field >= CONSTANT_ZERO:
        return 0
    if format.compression in (UNCOMPRESSED, RGTC):
        return format.encoding.widths[field]
    if field == 3:
        return 1 if format.compression == DXT1 else 4 if format.compression == DXT3 else 8
    return 6 if field == 1 else 5


cdef extern GLenum component_type(const Format* format) noexcept nogil:
    cdef FieldType type = format.encoding.type
    if type == UNORM or format.name == GL_DEPTH_COMPONENT32:
        return GL_UNSIGNED_NORMALIZED
    if type in (UINT, SINT):
        return GL_UNSIGNED_INT if type == UINT else GL_INT
    return GL_SIGNED_NORMALIZED if type == SNORM else GL_FLOAT


cdef extern GLenum type_of_channel(const Format* format, GLenum channel) noexcept nogil:
    if not bits_of_channel(format, channel):
        return GL_NONE
    return GL_UNSIGNED_INT if channel == GL_STENCIL_INDEX else component_type(format)

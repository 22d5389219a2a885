# Internal formats. table.txt lists them all.

from libc.stdint cimport int64_t

from formats.encoding cimport Encoding, FieldType
from GL.gl cimport *


cdef enum Kind:
    COLORS
    INDICES
    DEPTHS
    STENCILS
    DEPTHS_AND_STENCILS

cdef enum:
    # A format's traits.
    FOR_TEXTURES = 1
    FOR_RENDERING = 2  # it can be attached to a framebuffer
    FOR_BUFFERS = 4  # of buffer textures
    SIZED = 8
    LEGACY = 16  # the core profile does not have it
    GENERIC_COMPRESSED = 32  # stored plain

cdef enum Compression:
    UNCOMPRESSED
    DXT1
    DXT3
    DXT5
    RGTC

cdef struct Format:
    # An internal format: what the client asked for, and how it is stored.
    GLenum name
    GLenum base
    Kind kind
    int traits
    Compression compression
    Encoding encoding  # of a compressed format, that of the copy which is sampled

# False if `name` is no internal format.
cdef extern bint find_format(GLenum name, Format* format) noexcept nogil
# `channel` is a base format of one component: GL_RED, GL_LUMINANCE, GL_STENCIL_INDEX and so on.
cdef extern int bits_of_channel(const Format* format, GLenum channel) noexcept nogil
# GL_UNSIGNED_NORMALIZED, GL_FLOAT, GL_INT and so on; GL_NONE if there is no such channel.
cdef extern GLenum type_of_channel(const Format* format, GLenum channel) noexcept nogil
cdef extern GLenum component_type(const Format* format) noexcept nogil
# `letters` names each field as table.txt does, and `widths` has a byte for each, from the lowest.
cdef extern Encoding encoding_of(
    FieldType type, const char* letters, unsigned widths
) noexcept nogil


cdef inline bint has_depth(Kind kind) noexcept nogil:
    return kind == DEPTHS or kind == DEPTHS_AND_STENCILS


cdef inline bint has_stencil(Kind kind) noexcept nogil:
    return kind == STENCILS or kind == DEPTHS_AND_STENCILS


cdef inline bint has_float_depths(const Format* format) noexcept nogil:
    return format.name in (GL_DEPTH_COMPONENT32F, GL_DEPTH32F_STENCIL8)


cdef inline float depth_scale_of(const Format* format) noexcept nogil:
    """The largest fixed-point depth. 32 bits are kept as a float, whose scale is 0."""
    return (1 << format.encoding.widths[0]) - 1 if format.encoding.widths[0] < 32 else 0


cdef inline int block_size_of(const Format* format) noexcept nogil:
    """The bytes that hold 4 by 4 compressed texels."""
    return 8 if format.compression == DXT1 or format.encoding.fields == 1 else 16


cdef inline int64_t compressed_size(
    const Format* format, int64_t width, int64_t height, int64_t depth
) noexcept nogil:
    return ((width + 3) // 4) * ((height + 3) // 4) * depth * block_size_of(format)

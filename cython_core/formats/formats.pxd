from GL.gl cimport *


cdef enum Kind:
    COLORS
    INDICES
    DEPTHS
    STENCILS
    DEPTHS_AND_STENCILS

cdef struct Format:
    GLenum name  # as it was asked for
    GLenum base
    Kind kind
    int bits  # of each channel, or of depth; more than 8 make a colour wide
    bint srgb
    bint unclamped  # an accumulation buffer, or a float one

# False if `name` is no internal format.
cdef extern bint find_format(GLenum name, Format* format) noexcept nogil
# `channel` is a base format of one component: GL_RED, GL_LUMINANCE, GL_STENCIL_INDEX and so on.
cdef extern int bits_of_channel(const Format* format, GLenum channel) noexcept nogil
cdef extern bint has_alpha(const Format* format) noexcept nogil
cdef extern bint is_generic_compressed(GLenum name) noexcept nogil

# For each sRGB byte, its linear value.
cdef extern const float* srgb_table() noexcept nogil
cdef extern double encode_srgb(double linear) noexcept nogil


cdef inline bint has_depth(Kind kind) noexcept nogil:
    return kind == DEPTHS or kind == DEPTHS_AND_STENCILS


cdef inline bint has_stencil(Kind kind) noexcept nogil:
    return kind == STENCILS or kind == DEPTHS_AND_STENCILS


cdef inline bint has_float_depths(const Format* format) noexcept nogil:
    return format.name in (GL_DEPTH_COMPONENT32F, GL_DEPTH32F_STENCIL8)


cdef inline float depth_scale_of(const Format* format) noexcept nogil:
    """The largest fixed-point depth. 32 bits are kept as a float, whose scale is 0."""
    return (1 << format.bits) - 1 if format.bits < 32 else 0

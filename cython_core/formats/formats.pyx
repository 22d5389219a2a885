"""Internal formats (OpenGL 1.5, tables 3.15 to 3.17, and the extensions' additions).

A format is stored with 8 bits a channel, or 16 if it asks for more than 8.
"""

from GL.gl cimport *
from runtime.exact_math cimport power
from runtime.machine cimport pthread_once, pthread_once_t


cdef float linear_values[256]
cdef pthread_once_t once


cdef GLenum base_of(GLenum name) noexcept nogil:
    if name in (GL_ALPHA, GL_COMPRESSED_ALPHA) or GL_ALPHA4 <= name <= GL_ALPHA16:
        return GL_ALPHA
    if name in (
        1, GL_LUMINANCE, GL_COMPRESSED_LUMINANCE, GL_SLUMINANCE_EXT, GL_SLUMINANCE8_EXT,
        GL_COMPRESSED_SLUMINANCE_EXT,
    ) or GL_LUMINANCE4 <= name <= GL_LUMINANCE16:
        return GL_LUMINANCE
    if name in (
        2, GL_LUMINANCE_ALPHA, GL_COMPRESSED_LUMINANCE_ALPHA, GL_SLUMINANCE_ALPHA_EXT,
        GL_SLUMINANCE8_ALPHA8_EXT, GL_COMPRESSED_SLUMINANCE_ALPHA_EXT,
    ) or GL_LUMINANCE4_ALPHA4 <= name <= GL_LUMINANCE16_ALPHA16:
        return GL_LUMINANCE_ALPHA
    if name == GL_COMPRESSED_INTENSITY or GL_INTENSITY <= name <= GL_INTENSITY16:
        return GL_INTENSITY
    if name in (
        3, GL_RGB, GL_R3_G3_B2, GL_COMPRESSED_RGB, GL_SRGB_EXT, GL_SRGB8_EXT, GL_COMPRESSED_SRGB_EXT
    ) or GL_RGB4 <= name <= GL_RGB16:
        return GL_RGB
    if name in (
        4, GL_RGBA, GL_COMPRESSED_RGBA, GL_SRGB_ALPHA_EXT, GL_SRGB8_ALPHA8_EXT,
        GL_COMPRESSED_SRGB_ALPHA_EXT,
    ) or GL_RGBA2 <= name <= GL_RGBA16:
        return GL_RGBA
    if name in (GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT32F) or (
        GL_DEPTH_COMPONENT16 <= name <= GL_DEPTH_COMPONENT32
    ):
        return GL_DEPTH_COMPONENT
    if name in (GL_DEPTH_STENCIL, GL_DEPTH24_STENCIL8, GL_DEPTH32F_STENCIL8):
        return GL_DEPTH_STENCIL
    if name == GL_STENCIL_INDEX or GL_STENCIL_INDEX1 <= name <= GL_STENCIL_INDEX16:
        return GL_STENCIL_INDEX
    return GL_COLOR_INDEX if name == GL_COLOR_INDEX else GL_NONE


cdef int stored_bits(GLenum name) noexcept nogil:
    if name in (GL_DEPTH_COMPONENT32, GL_DEPTH_COMPONENT32F, GL_DEPTH32F_STENCIL8):
        return 32
    if name in (GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT24, GL_DEPTH_STENCIL, GL_DEPTH24_STENCIL8):
        return 24
    return 16 if name in (
        GL_ALPHA12, GL_ALPHA16, GL_LUMINANCE12, GL_LUMINANCE16, GL_LUMINANCE12_ALPHA4,
        GL_LUMINANCE12_ALPHA12, GL_LUMINANCE16_ALPHA16, GL_INTENSITY12, GL_INTENSITY16, GL_RGB10,
        GL_RGB12, GL_RGB16, GL_RGB10_A2, GL_RGBA12, GL_RGBA16, GL_DEPTH_COMPONENT16,
    ) else 8


cdef extern bint find_format(GLenum name, Format* format) noexcept nogil:
    format.name, format.base, format.bits = name, base_of(name), stored_bits(name)
    format.srgb = GL_SRGB_EXT <= name <= GL_COMPRESSED_SLUMINANCE_ALPHA_EXT
    format.unclamped = False
    format.kind = COLORS
    if format.base == GL_COLOR_INDEX:
        format.kind = INDICES
    elif format.base == GL_DEPTH_COMPONENT:
        format.kind = DEPTHS
    elif format.base == GL_STENCIL_INDEX:
        format.kind = STENCILS
    elif format.base == GL_DEPTH_STENCIL:
        format.kind = DEPTHS_AND_STENCILS
    return format.base != GL_NONE


cdef extern int bits_of_channel(const Format* format, GLenum channel) noexcept nogil:
    cdef GLenum base = format.base
    if channel == GL_STENCIL_INDEX:
        return 8 if has_stencil(format.kind) else 0
    if channel in (GL_RED, GL_GREEN, GL_BLUE):
        return format.bits if base in (GL_RGB, GL_RGBA) else 0
    if (
        channel == base or channel == GL_DEPTH_COMPONENT and has_depth(format.kind)
        or channel == GL_ALPHA and base in (GL_LUMINANCE_ALPHA, GL_RGBA)
        or channel == GL_LUMINANCE and base == GL_LUMINANCE_ALPHA
    ):
        return format.bits
    return 0


cdef extern bint has_alpha(const Format* format) noexcept nogil:
    return format.base in (GL_ALPHA, GL_LUMINANCE_ALPHA, GL_INTENSITY, GL_RGBA)


cdef extern bint is_generic_compressed(GLenum name) noexcept nogil:
    return (
        GL_COMPRESSED_ALPHA <= name <= GL_COMPRESSED_RGBA
        or GL_COMPRESSED_SRGB_EXT <= name <= GL_COMPRESSED_SLUMINANCE_ALPHA_EXT
    )


cdef void fill_srgb_table() noexcept nogil:
    cdef double encoded
    cdef int i
    for i in range(256):
        encoded = i / 255.0
        linear_values[i] = (
            encoded / 12.92 if encoded <= 0.04045 else power((encoded + 0.055) / 1.055, 2.4)
        )


cdef extern const float* srgb_table() noexcept nogil:
    pthread_once(&once, fill_srgb_table)
    return linear_values


cdef extern double encode_srgb(double linear) noexcept nogil:
    return 12.92 * linear if linear <= 0.0031308 else 1.055 * power(linear, 1 / 2.4) - 0.055

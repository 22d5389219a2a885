# A texture and its parameters, as the sampler takes them.

from libc.stdint cimport uint32_t

from formats.encoding cimport Encoding
from pipeline.limits cimport TEXTURE_LEVELS


cdef enum Wrap:
    REPEAT
    MIRRORED_REPEAT
    CLAMP_TO_EDGE
    CLAMP
    CLAMP_TO_BORDER

cdef enum Mipmapping:
    ONE_LEVEL
    NEAREST_LEVEL
    TWO_LEVELS

cdef enum TexelType:
    BYTE_TEXELS
    SRGB_TEXELS
    FLOAT_TEXELS
    DEPTH_TEXELS

cdef struct Axis:
    Wrap wrap
    int size, border
    float scale  # from a coordinate to texels
    float fixed_scale, lowest, highest  # the same to 256ths of a texel, and the range of those

cdef struct Level:
    const uint32_t* words  # at the first texel inside the border
    Axis axes[3]
    int stride, slice_stride
    ptrdiff_t plane_step

cdef struct Sampler:
    int dimensions
    bint cube
    TexelType texel_type
    bint opaque, alpha_only
    float border_color[4]
    uint32_t border_word
    bint magnify_linear, minify_linear
    Mipmapping mipmapping
    float min_lod, max_lod, max_anisotropy
    float magnify_until  # the level of detail at which minification begins
    float depth_scale  # the largest fixed-point depth; 0 for floats
    bint shadow, clamps_reference
    int shadow_test
    Encoding encoding
    int last_level
    Level levels[6 * TEXTURE_LEVELS]  # all faces of one level, then the next


cdef inline Axis axis_of(Wrap wrap, int size, int border, float scale) noexcept nogil:
    cdef float inset = 0 if wrap in (REPEAT, CLAMP) else -0.5 if wrap == CLAMP_TO_BORDER else 0.5
    return Axis(wrap, size, border, scale, 256 * scale, 256 * inset, 256 * (size - inset))

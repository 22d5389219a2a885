# A texture as the sampler takes it: a view of its texels, and apart from that how to filter them.

from libc.stdint cimport uint8_t, uint32_t

from formats.encoding cimport Encoding
from pipeline.limits cimport TEXTURE_LEVELS


cdef enum Wrap:
    REPEAT
    MIRRORED_REPEAT
    CLAMP_TO_EDGE
    CLAMP  # this and the next can reach the border
    CLAMP_TO_BORDER
    MIXED_WRAP  # stands for axes that differ

cdef enum MipFilter:
    ONE_LEVEL
    NEAREST_LEVEL
    TWO_LEVELS

cdef enum TexelType:
    # Each has its own arithmetic for filtering.
    BYTE_TEXELS  # 8-bit fractions, in fixed point
    SRGB_TEXELS  # four bytes, made linear first
    SHORT_TEXELS  # 16-bit fractions
    TEN_BIT_TEXELS  # and two bits of alpha
    HALF_TEXELS
    PACKED_FLOAT_TEXELS  # of 11, 11 and 10 bits
    FLOAT_TEXELS  # or 32-bit integers
    DEPTH_TEXELS
    SHADOW_TEXELS  # depths that are compared with a reference first
    OTHER_TEXELS  # decoded by their Encoding

cdef enum:
    SUBTEXELS = 256  # filter weights have 8 bits, as on graphics hardware

cdef struct Axis:
    # One side of a level, in the forms that addressing needs.
    int size, last  # without the border; `last` is one less
    int border  # the width of one that is stored with the image
    float scale, texel_width  # from a coordinate to texels, and back
    float subtexel_scale, subtexels  # the scale and the size, times SUBTEXELS

cdef struct Level:
    # One level of a mipmap, or one sample's plane of a multisample texture.
    const char* faces[6]  # at the first texel inside the border; only a cube map has six
    Axis axes[3]
    int row_stride, layer_stride  # in texels; a 3D texture's slices count as layers

cdef struct TextureView:
    # The texels of a texture, from its base level on.
    int dimensions  # not counting layers
    int layers  # 0 unless it is an array
    bint cube
    Encoding encoding
    float depth_scale  # the largest fixed-point depth; 0 for floats
    bint clamps_reference
    int level_count
    Level levels[TEXTURE_LEVELS]

cdef struct SamplerState:
    # How texels are chosen and filtered.
    Wrap wrap[3]
    Wrap plain_wrap  # that of both axes of a 2D image without layers; otherwise MIXED_WRAP
    float inset[3]  # in subtexels: how near to an edge the centre of the linear filter may come
    bint magnify_linear, minify_linear, seamless
    MipFilter mip_filter
    int last_level
    bint needs_lod  # otherwise the level of detail changes nothing
    float lod_bias, min_lod, max_lod, max_anisotropy
    float magnify_until  # the level of detail at which minification begins
    int shadow_test
    float border_fields[4]  # the border colour, as a decoded texel
    uint32_t border_word  # and as a stored one, for bytes and depths

cdef struct TextureBinding:
    # All that one texture lookup needs besides its coordinates.
    const TextureView* view  # NULL if there is nothing to sample: the swizzle then has constants
    SamplerState sampler
    TexelType texel_type
    uint8_t swizzle[4]  # for each channel a field of the texel, CONSTANT_ZERO or CONSTANT_ONE
    bint is_integer
    bint general  # takes no fast path

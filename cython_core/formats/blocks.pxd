# The three kinds of 8-byte block that S3TC and RGTC are made of.

from libc.stdint cimport uint8_t


cdef struct Texels:
    # 4 by 4 of them, row by row, with a byte a channel.
    uint8_t v[16][4]

# Two colours and two bits a texel. Only DXT1 `has_black`, which may be `transparent`.
cdef extern void decode_colors(
    const uint8_t* block, bint has_black, bint transparent, Texels* texels
) noexcept nogil
cdef extern void encode_colors(
    const Texels* texels, bint transparent, uint8_t* block
) noexcept nogil

# Two values of one channel and three bits a texel: RGTC, and the alpha of DXT5.
cdef extern void decode_ramp(
    const uint8_t* block, bint is_signed, int channel, Texels* texels
) noexcept nogil
cdef extern void encode_ramp(
    const Texels* texels, bint is_signed, int channel, uint8_t* block
) noexcept nogil

# Four bits a texel: the alpha of DXT3.
cdef extern void decode_explicit_alphas(const uint8_t* block, Texels* texels) noexcept nogil
cdef extern void encode_explicit_alphas(const Texels* texels, uint8_t* block) noexcept nogil

"""Fetching the rarer kinds of texel, which is too long to repeat in every loop."""

from libc.stdint cimport uint32_t

from formats.words cimport unpack_color
from pipeline.samplers cimport SRGB_TEXELS, Level, Sampler
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef extern Vec4 fetch_color(
    const Sampler* sampler, const Level* level, vint offset, vint outside
) noexcept nogil:
    cdef const uint32_t* table = <const uint32_t*>sampler.srgb_table
    cdef vint word = gather(level.words, offset)
    cdef Vec4 texel
    if sampler.texel_type == SRGB_TEXELS:
        texel = vec4(
            from_bits(gather(table, word & 255)), from_bits(gather(table, word >> 8 & 255)),
            from_bits(gather(table, word >> 16 & 255)), unpack_color(word).w,
        )
    else:
        texel = vec4(
            from_bits(word), from_bits(gather(level.words + level.plane_step, offset)),
            from_bits(gather(level.words + 2 * level.plane_step, offset)),
            from_bits(gather(level.words + 3 * level.plane_step, offset)),
        )
    return choose4(outside, splat4(sampler.border_color), texel)

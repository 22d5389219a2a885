"""Fetching the rarer kinds of texel, which is too long to repeat in every loop."""

from formats.codec cimport fetch_pixels
from pipeline.samplers cimport Level, Sampler
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef extern Vec4 fetch_color(
    const Sampler* sampler, const Level* level, vint offset, vint outside
) noexcept nogil:
    cdef Vec4 texel = fetch_pixels(&sampler.encoding, level.words, offset)
    return choose4(outside, splat4(sampler.border_color), texel)

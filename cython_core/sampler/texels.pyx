"""Decoding any texel, in code that is too long to repeat in every loop."""

from formats.codec cimport Words, decode_fields
from pipeline.samplers cimport DEPTH_TEXELS, HALF_TEXELS, PACKED_FLOAT_TEXELS, TextureBinding
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef extern Vec4 decode_any(const TextureBinding* binding, const Words* words) noexcept nogil:
    if binding.texel_type == DEPTH_TEXELS:
        return decode_depths(binding.view, words.w[0])
    if binding.texel_type == HALF_TEXELS:
        return decode_halves(words, 4)
    if binding.texel_type == PACKED_FLOAT_TEXELS:
        return decode_packed_floats(words.w[0])
    return decode_fields(&binding.view.encoding, words)

"""One instruction set's copy of the kernels."""

from libc.stdint cimport uint32_t

from formats.codec cimport Words, encode_pixels
from formats.encoding cimport Encoding
from formats.pixel_lanes cimport SHUFFLES_BYTES
from pixels.kernels cimport Kernels
from pixels.vector.accumulation cimport accumulate_rows
from pixels.vector.moves cimport move_rows
from pixels.vector.scaling cimport halve_rows, resample_rows
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef void encode_color(
    const Encoding* encoding, const float* color, uint32_t* words
) noexcept nogil:
    cdef Words encoded = encode_pixels(encoding, splat4(color))
    cdef int i
    for i in range(4):
        words[i] = lane(encoded.w[i], 0)


cdef extern void describe_kernels(Kernels* chosen) noexcept nogil:
    chosen.move_rows, chosen.accumulate_rows = move_rows, accumulate_rows
    chosen.resample_rows, chosen.halve_rows = resample_rows, halve_rows
    chosen.encode_color, chosen.shuffles_bytes = encode_color, SHUFFLES_BYTES

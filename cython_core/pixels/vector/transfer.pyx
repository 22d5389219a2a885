"""Pixel transfer operations (OpenGL 3.3, section 3.7.6)."""

from libc.math cimport floor, ldexp
from libc.stdint cimport int64_t

from formats.formats cimport COLORS, INDICES, Kind, has_depth, has_stencil
from formats.pixel_lanes cimport RUN_LENGTH
from pixels.transfer cimport (
    COLOR_MAPS, DEPTH_CHANNEL, INDEX_MAP, INDEX_TO_COLOR_MAPS, STENCIL_MAP, PixelMap, Transfer,
)
from pixels.vector.spans cimport Span, clamp_channel
from runtime.scalars cimport limit


cdef void scale_and_bias(
    const Transfer* transfer, int channel, int count, double* values
) noexcept nogil:
    cdef double scale = transfer.scale[channel], bias = transfer.bias[channel]
    cdef int i
    for i in range(count):
        values[i] = values[i] * scale + bias


cdef void shift_and_offset(const Transfer* transfer, int count, double* indices) noexcept nogil:
    cdef double scale = ldexp(1, max(-64, min(transfer.index_shift, 64)))
    cdef int i
    for i in range(count):
        indices[i] = indices[i] * scale + transfer.index_offset


cdef void look_up_indices(
    const PixelMap* maps, int map_count, const double* indices, int count, double* values
) noexcept nogil:
    """Each map fills one of a span's channels, from `values` on. The indices may lie there."""
    cdef int whole[RUN_LENGTH]
    cdef int channel, last, i
    for i in range(count):
        whole[i] = <int><int64_t>floor(limit(indices[i], -9e15, 9e15))
    for channel in range(map_count):
        last = maps[channel].size - 1
        for i in range(count):
            values[channel * RUN_LENGTH + i] = maps[channel].values[whole[i] & last]


cdef void look_up_fractions(const PixelMap* map, int count, double* values) noexcept nogil:
    cdef int places[RUN_LENGTH]
    cdef int last = map.size - 1, i
    clamp_channel(values, count, 0, 1)
    for i in range(count):
        places[i] = <int>(values[i] * last + 0.5)
    for i in range(count):
        values[i] = map.values[places[i]]


cdef extern void transfer_span(
    const Transfer* transfer, Kind kind, bint to_colors, int count, Span* span
) noexcept nogil:
    cdef double* first = span.channels[0]
    cdef double* stencils = span.channels[1]
    cdef const PixelMap* maps = transfer.maps
    cdef int channel
    for channel in range(4 if kind == COLORS else 0):
        scale_and_bias(transfer, channel, count, span.channels[channel])
        if transfer.map_color:
            look_up_fractions(&maps[<int>COLOR_MAPS + channel], count, span.channels[channel])
    if kind == INDICES:
        shift_and_offset(transfer, count, first)
        if to_colors:
            look_up_indices(&maps[<int>INDEX_TO_COLOR_MAPS], 4, first, count, first)
        elif transfer.map_color:
            look_up_indices(&maps[<int>INDEX_MAP], 1, first, count, first)
    if has_depth(kind):
        scale_and_bias(transfer, DEPTH_CHANNEL, count, first)
        clamp_channel(first, count, 0, 1)
    if has_stencil(kind):
        shift_and_offset(transfer, count, stencils)
        if transfer.map_stencil:
            look_up_indices(&maps[<int>STENCIL_MAP], 1, stencils, count, stencils)

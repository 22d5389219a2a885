"""Pixel transfer operations (OpenGL 1.5, section 3.6.5)."""

from libc.math cimport floor, ldexp
from libc.stdint cimport int64_t

from formats.formats cimport COLORS, DEPTHS, INDICES, Kind, has_depth, has_stencil
from pixels.image cimport Pixel
from runtime.scalars cimport limit, saturate


cdef inline bint scales(const Transfer* transfer, int channel) noexcept nogil:
    return transfer.scale[channel] != 1 or transfer.bias[channel] != 0


cdef extern bint changes_pixels(const Transfer* transfer, Kind kind) noexcept nogil:
    if kind == COLORS:
        return (
            transfer.map_color or scales(transfer, 0) or scales(transfer, 1) or scales(transfer, 2)
            or scales(transfer, 3)
        )
    return kind != DEPTHS or scales(transfer, DEPTH_CHANNEL)


cdef inline double shifted(const Transfer* transfer, double index) noexcept nogil:
    return ldexp(index, max(-64, min(transfer.index_shift, 64))) + transfer.index_offset


cdef inline double look_up_index(const PixelMap* map, double index) noexcept nogil:
    return map.values[<int64_t>floor(limit(index, -9e15, 9e15)) & map.size - 1]


cdef inline void transfer_color(const Transfer* transfer, double* color) noexcept nogil:
    cdef const PixelMap* map
    cdef int i
    for i in range(4):
        color[i] = saturate(color[i] * transfer.scale[i] + transfer.bias[i])
        if transfer.map_color:
            map = &transfer.maps[<int>COLOR_MAPS + i]
            color[i] = map.values[<int>(color[i] * (map.size - 1) + 0.5)]


cdef inline void transfer_index(const Transfer* transfer, bint to_color, double* v) noexcept nogil:
    cdef double index = shifted(transfer, v[0])
    cdef int i
    if to_color:
        for i in range(4):
            v[i] = look_up_index(&transfer.maps[<int>INDEX_TO_COLOR_MAPS + i], index)
    else:
        v[0] = look_up_index(&transfer.maps[<int>INDEX_MAP], index) if transfer.map_color else index


cdef extern void transfer_pixels(
    const Transfer* transfer, Kind kind, bint to_colors, int count, Pixel* pixels
) noexcept nogil:
    cdef double* v
    cdef int i
    for i in range(count):
        v = pixels[i].v
        if kind == COLORS:
            transfer_color(transfer, v)
        elif kind == INDICES:
            transfer_index(transfer, to_colors, v)
        if has_depth(kind):
            v[0] = saturate(v[0] * transfer.scale[DEPTH_CHANNEL] + transfer.bias[DEPTH_CHANNEL])
        if has_stencil(kind):
            v[1] = shifted(transfer, v[1])
            if transfer.map_stencil:
                v[1] = look_up_index(&transfer.maps[<int>STENCIL_MAP], v[1])

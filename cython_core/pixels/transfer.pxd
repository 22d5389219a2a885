from formats.formats cimport Kind
from pixels.image cimport Pixel


cdef enum:
    LARGEST_MAP = 256
    DEPTH_CHANNEL = 4

cdef enum:
    # In the order of GL's names for them.
    INDEX_MAP
    STENCIL_MAP
    INDEX_TO_COLOR_MAPS
    COLOR_MAPS = INDEX_TO_COLOR_MAPS + 4
    PIXEL_MAPS = COLOR_MAPS + 4

cdef struct PixelMap:
    int size
    float values[LARGEST_MAP]

cdef struct Transfer:
    float scale[5]  # red, green, blue, alpha, depth
    float bias[5]
    int map_color, map_stencil, index_shift, index_offset
    const PixelMap* maps


cdef extern bint changes_pixels(const Transfer* transfer, Kind kind) noexcept nogil
# Indices become colours if `to_colors`.
cdef extern void transfer_pixels(
    const Transfer* transfer, Kind kind, bint to_colors, int count, Pixel* pixels
) noexcept nogil

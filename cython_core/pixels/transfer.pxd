from formats.formats cimport COLORS, INDICES, Kind, has_depth, has_stencil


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
    # One of glPixelMap's tables.
    int size
    float values[LARGEST_MAP]

cdef struct Transfer:
    # What glPixelTransfer sets.
    float scale[5]  # red, green, blue, alpha, depth
    float bias[5]
    int map_color, map_stencil, index_shift, index_offset
    const PixelMap* maps


cdef inline bint scales(const Transfer* transfer, int channel) noexcept nogil:
    return transfer.scale[channel] != 1 or transfer.bias[channel] != 0


cdef inline bint changes_pixels(const Transfer* transfer, Kind kind) noexcept nogil:
    if kind == COLORS:
        return (
            transfer.map_color or scales(transfer, 0) or scales(transfer, 1) or scales(transfer, 2)
            or scales(transfer, 3)
        )
    cdef bint shifts = transfer.index_shift or transfer.index_offset
    if has_stencil(kind) and (shifts or transfer.map_stencil):
        return True
    return kind == INDICES or (has_depth(kind) and scales(transfer, DEPTH_CHANNEL))

# One end of a move of pixels: a place in images, or in a client's memory.

from libc.string cimport memset

from formats.formats cimport STENCILS, Kind, has_stencil
from pixels.image cimport Image
from pixels.layout cimport Layout


cdef struct Region:
    # Its corner, and what lies there.
    Kind kind
    int x, y, z
    Image* image  # NULL for a client's memory
    Image* stencil  # beside a depth image, if the kind has both
    bint is_texture  # then luminance is read as red alone (table 6.1), not as a sum
    bint clamps  # colours that come here are clamped to [0, 1], even as floats
    bint converts_srgb  # to or from linear light; otherwise its bytes are taken as they are
    char* memory
    Layout layout


cdef inline Region image_region(Image* image, Kind kind, int x, int y, int z) noexcept nogil:
    cdef Region region
    memset(&region, 0, sizeof(region))
    region.kind, region.image, region.x, region.y, region.z = kind, image, x, y, z
    if has_stencil(kind) and image != NULL:
        region.stencil = image.stencil
    return region


cdef inline Region client_region(const void* memory, const Layout* layout) noexcept nogil:
    cdef Region region = image_region(NULL, layout.kind, 0, 0, 0)
    region.memory, region.layout = <char*>(<size_t>memory + layout.start), layout[0]
    return region


cdef inline char* client_row(const Region* region, int y, int z) noexcept nogil:
    return region.memory + (
        (region.y + y) * region.layout.row_stride + (region.z + z) * region.layout.image_stride
    )


cdef inline Image* first_image(const Region* region) noexcept nogil:
    """The one whose pixels are moved, or of two the one with the depths."""
    return region.stencil if region.kind == STENCILS else region.image

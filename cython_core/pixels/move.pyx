"""Moving a block of pixels."""

from libc.stdlib cimport labs

from formats.encoding cimport is_integer
from formats.formats cimport COLORS, DEPTHS, DEPTHS_AND_STENCILS, Format
from pixels.compression cimport compress_texels
from pixels.image cimport Image, flat_shape, forget_clear_values, new_image
from pixels.kernels cimport PACK_DEPTH_STENCIL, THROUGH_DOUBLES, Move, kernels
from pixels.layout cimport Layout
from pixels.planning cimport plan_conversion
from pixels.region cimport Region, first_image, image_region
from pixels.transfer cimport Transfer, changes_pixels
from runtime.box cimport Box, box_at
from runtime.settings cimport settings
from runtime.workers cimport run_on_rows


cdef bint are_packed_alike(const Region* images, const Region* client, bint packs) noexcept nogil:
    if not (
        images.kind == client.kind == DEPTHS_AND_STENCILS and images.image != NULL
        and client.image == NULL and not client.layout.encoding.swapped_size
        and settings().fast_paths
    ):
        return False
    if client.layout.size == 4:
        return images.image.storage.encoding.widths[0] == 24
    return packs and images.image.storage.encoding.widths[0] == 32


cdef extern void move_pixels(
    const Region* source, const Region* destination, const Transfer* transfer, int width,
    int height, int depth,
) noexcept nogil:
    if width <= 0 or height <= 0 or depth <= 0:
        return
    cdef Move move
    move.source, move.destination, move.width, move.height = source, destination, width, height
    move.conversion, move.transfer = plan_conversion(source, destination), NULL
    if transfer != NULL and changes_pixels(transfer, source.kind) and not (
        source.kind == COLORS and is_integer(&move.conversion.source)
    ):
        move.conversion.method, move.transfer = THROUGH_DOUBLES, transfer
    elif are_packed_alike(source, destination, True) or (
        are_packed_alike(destination, source, False)
    ):
        move.conversion.method = PACK_DEPTH_STENCIL

    cdef Box box = box_at(destination.x, destination.y, width, height)
    if destination.image != NULL:
        forget_clear_values(destination.image, box)
    if destination.stencil != NULL:
        forget_clear_values(destination.stencil, box)
    if destination.image == NULL and may_overlap(&destination.layout, width, height, depth):
        kernels().move_rows(&move, 0, height * depth)
    else:
        run_on_rows(kernels().move_rows, &move, height * depth, width)
    if destination.image != NULL and destination.image.blocks != NULL:
        compress_texels(destination.image, box, destination.z, depth)


cdef extern Image* detach_region(Region* region, Box box, int samples) noexcept nogil:
    cdef int width = box.x1 - box.x0, height = box.y1 - box.y0
    cdef Format format = first_image(region).format
    if region.kind == DEPTHS_AND_STENCILS and format.kind == DEPTHS:
        format.kind = DEPTHS_AND_STENCILS
    cdef Image* image = new_image(&format, flat_shape(width, height, samples))
    if image == NULL:
        return NULL
    cdef Region original = region[0], copy = image_region(image, region.kind, 0, 0, 0)
    original.x, original.y, copy.converts_srgb = box.x0, box.y0, region.converts_srgb
    move_pixels(&original, &copy, NULL, width, height, 1)
    copy.x, copy.y = region.x - box.x0, region.y - box.y0
    region[0] = copy
    return image


cdef inline bint may_overlap(const Layout* layout, int width, int height, int depth) noexcept nogil:
    """A client's rows can, and must then be written in order."""
    return labs(layout.row_stride) < <long>width * max(layout.size, 1) or (
        depth > 1 and layout.image_stride < height * layout.row_stride
    )

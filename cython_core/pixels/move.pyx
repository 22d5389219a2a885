"""Moving a block of pixels: load or unpack, transfer, store or pack."""

from libc.stdlib cimport labs

from formats.formats cimport COLORS, STENCILS, bits_of_channel
from GL.gl cimport *
from pixels.image cimport Pixel, forget_clear_values, load_pixels, store_pixels
from pixels.layout cimport LUMINANCE_CHANNEL
from pixels.packing cimport pack_pixels, unpack_pixels
from pixels.region cimport Region, client_row
from pixels.shortcuts cimport Shortcut, find_shortcut
from pixels.transfer cimport Transfer, changes_pixels, transfer_pixels
from runtime.box cimport box_at
from runtime.settings cimport settings
from runtime.workers cimport run_on_rows


cdef enum:
    SPAN = 128

cdef struct Move:
    const Region* source
    const Region* destination
    const Transfer* transfer
    Shortcut shortcut
    int width, height
    bint red_alone


cdef void read_span(
    const Region* region, int x, int y, int z, int count, Pixel* pixels
) noexcept nogil:
    if region.image == NULL:
        unpack_pixels(&region.layout, client_row(region, y, z), region.x + x, count, pixels)
        return
    if region.kind != STENCILS:
        load_pixels(region.image, region.x + x, region.y + y, region.z + z, count, pixels)
    if region.stencil != NULL:
        load_pixels(region.stencil, region.x + x, region.y + y, region.z + z, count, pixels)


cdef void write_span(
    const Region* region, int x, int y, int z, int count, const Pixel* pixels
) noexcept nogil:
    if region.image == NULL:
        pack_pixels(&region.layout, client_row(region, y, z), region.x + x, count, pixels)
        return
    if region.kind != STENCILS:
        store_pixels(region.image, region.x + x, region.y + y, region.z + z, count, pixels)
    if region.stencil != NULL:
        store_pixels(region.stencil, region.x + x, region.y + y, region.z + z, count, pixels)


cdef void move_span(const Move* move, int x, int y, int z, int count) noexcept nogil:
    cdef Pixel pixels[SPAN]
    cdef int i
    read_span(move.source, x, y, z, count, pixels)
    for i in range(count if move.red_alone else 0):
        pixels[i].v[1] = pixels[i].v[2] = 0
        if not bits_of_channel(&move.source.image.format, GL_ALPHA):
            pixels[i].v[3] = 1
    if move.transfer != NULL:
        transfer_pixels(
            move.transfer, move.source.kind, move.destination.kind == COLORS, count, pixels
        )
    write_span(move.destination, x, y, z, count, pixels)


cdef void move_rows(void* work, int first, int stop) noexcept nogil:
    cdef const Move* move = <Move*>work
    cdef int row, y, z, x
    for row in range(first, stop):
        y, z = row % move.height, row // move.height
        if move.shortcut != NULL:
            move.shortcut(move.source, move.destination, y, z, move.width)
            continue
        x = 0
        while x < move.width:
            move_span(move, x, y, z, min(move.width - x, SPAN))
            x += SPAN


cdef extern void move_pixels(
    const Region* source, const Region* destination, const Transfer* transfer, int width,
    int height, int depth,
) noexcept nogil:
    if width <= 0 or height <= 0 or depth <= 0:
        return
    cdef Move move
    move.source, move.destination, move.width, move.height = source, destination, width, height
    move.transfer = transfer if transfer != NULL and changes_pixels(transfer, source.kind) else NULL
    move.red_alone = source.kind == COLORS and destination.image == NULL and (
        source.image != NULL and (
            source.image.format.base not in (GL_RGB, GL_RGBA)
            or source.is_texture and destination.layout.channels[0] == LUMINANCE_CHANNEL
        )
    )
    move.shortcut = NULL
    if move.transfer == NULL and not move.red_alone and settings().fast_paths:
        move.shortcut = find_shortcut(source, destination)

    if destination.image != NULL:
        forget_clear_values(destination.image, box_at(destination.x, destination.y, width, height))
    if destination.stencil != NULL:
        forget_clear_values(
            destination.stencil, box_at(destination.x, destination.y, width, height)
        )
    if destination.image == NULL and (
        depth > 1 or labs(destination.layout.row_stride) < <long>width * destination.layout.size
    ):
        move_rows(&move, 0, height * depth)  # in order, as the client's rows may overlap
    else:
        run_on_rows(move_rows, &move, height * depth, width)

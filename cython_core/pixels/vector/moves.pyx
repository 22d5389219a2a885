"""The rows of a Move."""

from libc.stdint cimport uint32_t
from libc.string cimport memcpy

from formats.encoding cimport Encoding
from formats.formats cimport COLORS, DEPTHS_AND_STENCILS
from formats.pixel_lanes cimport RUN_LENGTH
from pixels.bits cimport get_bit, put_bit
from pixels.image cimport Image, index_word, pixel_at
from pixels.kernels cimport (
    BYTES_TO_FLOATS, COPY_BYTES, DEPTHS_TO_WORDS, PACK_DEPTH_STENCIL, SHORTS_TO_BYTES,
    SHUFFLE_BYTES, THROUGH_DOUBLES, Conversion, Move,
)
from pixels.region cimport Region, client_row, first_image
from pixels.vector.conversion cimport convert_run, finish_span, resolve_run
from pixels.vector.runs cimport Run
from pixels.vector.spans cimport Span, load_span, store_span
from pixels.vector.transfer cimport transfer_span


cdef struct Place:
    # Where a run starts, from a region's corner.
    int x, y, z
    int sample


cdef inline char* address_in(const Region* region, const Image* image, Place at) noexcept nogil:
    """`image` is one of the region's, or NULL for a client's memory."""
    if image == NULL:
        return client_row(region, at.y, at.z) + <ptrdiff_t>(region.x + at.x) * region.layout.size
    cdef int sample = at.sample if image.shape.samples > 1 else 0
    return pixel_at(image, sample, region.x + at.x, region.y + at.y, region.z + at.z)


cdef inline int samples_in(const Region* region) noexcept nogil:
    return first_image(region).shape.samples if region.image != NULL else 1


cdef inline bint is_bitmap(const Region* region) noexcept nogil:
    return region.image == NULL and region.layout.size == 0


cdef void read_span(
    const Move* move, const char* pixels, Place at, int count, Span* span
) noexcept nogil:
    cdef const Region* region = move.source
    cdef const Encoding* encoding = &move.conversion.source
    cdef int i
    if is_bitmap(region):
        for i in range(count):
            span.channels[encoding.channel_of[0]][i] = get_bit(
                &region.layout, pixels, region.x + at.x + i
            )
        return
    load_span(encoding, pixels, count, span)
    if region.kind == DEPTHS_AND_STENCILS and region.image != NULL:
        pixels = address_in(region, region.stencil, at)
        load_span(&region.stencil.storage.encoding, pixels, count, span)


cdef void write_span(const Move* move, const Span* span, Place at, int count) noexcept nogil:
    cdef const Region* region = move.destination
    cdef const Encoding* encoding = &move.conversion.destination
    cdef char* pixels = address_in(region, first_image(region), at)
    cdef int i
    if is_bitmap(region):
        for i in range(count):
            put_bit(
                &region.layout, pixels, region.x + at.x + i,
                index_word(span.channels[encoding.channel_of[0]][i]) & 1,
            )
        return
    store_span(encoding, span, count, pixels)
    if region.kind == DEPTHS_AND_STENCILS and region.image != NULL:
        pixels = address_in(region, region.stencil, at)
        store_span(&region.stencil.storage.encoding, span, count, pixels)


cdef void move_depths_and_stencils(const Move* move, Place at, int count) noexcept nogil:
    cdef bint packs = move.destination.image == NULL
    cdef const Region* images = move.source if packs else move.destination
    cdef char* client = address_in(move.destination if packs else move.source, NULL, at)
    cdef uint32_t* depths = <uint32_t*>address_in(images, images.image, at)
    cdef uint32_t* stencils = <uint32_t*>address_in(images, images.stencil, at)
    cdef uint32_t word
    cdef size_t i
    if images.image.storage.encoding.widths[0] == 32:  # only when packing, as nothing is clamped
        for i in range(<size_t>count):
            memcpy(client + 8 * i, &depths[i], 4)
            memcpy(client + 8 * i + 4, &stencils[i], 4)
    elif packs:
        for i in range(<size_t>count):
            word = depths[i] << 8 | stencils[i]
            memcpy(client + 4 * i, &word, 4)
    else:
        for i in range(<size_t>count):
            memcpy(&word, client + 4 * i, 4)
            depths[i], stencils[i] = word >> 8, word & 255


cdef void move_run(const Move* move, Place at, int count) noexcept nogil:
    cdef const Region* source = move.source
    cdef const Region* destination = move.destination
    cdef const Conversion* conversion = &move.conversion
    cdef const char* pixels = address_in(source, first_image(source), at)
    cdef Run resolved
    cdef Span span
    if conversion.method == PACK_DEPTH_STENCIL:
        move_depths_and_stencils(move, at, count)
        return
    if samples_in(source) > samples_in(destination):
        pixels = resolve_run(&conversion.source, first_image(source), pixels, count, &resolved)
    if conversion.method != THROUGH_DOUBLES:
        convert_run(
            conversion, pixels, count, address_in(destination, first_image(destination), at)
        )
        return
    read_span(move, pixels, at, count, &span)
    if move.transfer != NULL:
        transfer_span(move.transfer, source.kind, destination.kind == COLORS, count, &span)
    finish_span(conversion, count, &span)
    write_span(move, &span, at, count)


cdef inline bint takes_whole_rows(const Conversion* conversion) noexcept nogil:
    """Whether it needs no room for a run between its steps."""
    if SHORTS_TO_BYTES <= conversion.method <= BYTES_TO_FLOATS:
        return conversion.shuffle.pixels == 0
    return conversion.method in (COPY_BYTES, SHUFFLE_BYTES, DEPTHS_TO_WORDS)


cdef inline ptrdiff_t row_stride_of(const Region* region) noexcept nogil:
    if region.image == NULL:
        return region.layout.row_stride
    return first_image(region).storage.stride * first_image(region).storage.encoding.size


cdef void move_whole_rows(const Move* move, Place at, int rows) noexcept nogil:
    """Of one layer and one sample."""
    cdef const char* pixels = address_in(move.source, first_image(move.source), at)
    cdef char* out = address_in(move.destination, first_image(move.destination), at)
    cdef ptrdiff_t source_stride = row_stride_of(move.source)
    cdef ptrdiff_t stride = row_stride_of(move.destination)
    cdef ptrdiff_t length = <ptrdiff_t>move.width * move.conversion.source.size, row
    if move.conversion.method != COPY_BYTES:
        for row in range(rows):
            convert_run(
                &move.conversion, pixels + row * source_stride, move.width, out + row * stride
            )
    elif source_stride == stride == length:
        memcpy(out, pixels, rows * length)
    else:
        for row in range(rows):
            memcpy(out + row * stride, pixels + row * source_stride, length)


cdef void move_in_runs(const Move* move, Place at, int rows) noexcept nogil:
    """The same."""
    cdef int y, run
    for y in range(at.y, at.y + rows):
        for run in range((move.width - 1) // RUN_LENGTH + 1):
            at.x, at.y = run * RUN_LENGTH, y
            move_run(move, at, min(move.width - at.x, RUN_LENGTH))


cdef extern void move_rows(void* work, int first, int stop) noexcept nogil:
    cdef const Move* move = <Move*>work
    cdef bint is_one_step = takes_whole_rows(&move.conversion) and (
        samples_in(move.source) <= samples_in(move.destination)
    )
    cdef int rows, sample
    cdef Place at
    while first < stop:
        rows = min(stop - first, move.height - first % move.height)
        for sample in range(samples_in(move.destination)):
            at = Place(0, first % move.height, first // move.height, sample)
            if is_one_step:
                move_whole_rows(move, at, rows)
            else:
                move_in_runs(move, at, rows)
        first += rows

"""Moving a block of pixels: choosing how they are converted, and sharing out the rows."""

from libc.stdlib cimport labs
from libc.string cimport memcmp

from formats.encoding cimport (
    CENTERED, CONSTANT_ONE, CONSTANT_ZERO, SHARED_EXPONENT, SNORM, UNORM, Encoding, field_feeding,
    has_byte_channels, is_floating, is_integer, stored_channels,
)
from formats.formats cimport COLORS, DEPTHS_AND_STENCILS, INDICES, STENCILS, Kind, has_depth
from pixels.compression cimport compress_texels
from pixels.image cimport forget_clear_values
from pixels.kernels cimport (
    COPY_BYTES, COPY_FIELDS, THROUGH_DOUBLES, THROUGH_FLOATS, Conversion, Method, Move, kernels,
)
from pixels.layout cimport Layout
from pixels.region cimport Region, first_image
from pixels.transfer cimport Transfer, changes_pixels
from runtime.box cimport Box, box_at
from runtime.settings cimport settings
from runtime.workers cimport run_on_rows


cdef Encoding encoding_in(const Region* region) noexcept nogil:
    cdef Encoding encoding = region.layout.encoding
    if region.image != NULL:
        encoding = first_image(region).storage.encoding
        encoding.srgb = encoding.srgb and region.converts_srgb
    return encoding


cdef void keep_stored_channels(Encoding* encoding) noexcept nogil:
    """Table 6.1: a client reads luminance and intensity as red alone."""
    cdef int channel
    for channel in range(4):
        if not stored_channels(encoding) >> channel & 1:
            encoding.field_of[channel] = CONSTANT_ONE if channel == 3 else CONSTANT_ZERO


cdef bint keeps_fields(const Conversion* conversion) noexcept nogil:
    """Whether each field of the result is a constant, or has the bits of one of the source."""
    cdef const Encoding* source = &conversion.source
    cdef const Encoding* destination = &conversion.destination
    cdef int field, origin
    if source.type != destination.type or source.srgb != destination.srgb or (
        conversion.sums_luminance or (conversion.clamps and source.type != UNORM)
    ):
        return False
    for field in range(destination.fields):
        origin = field_feeding(source, destination, field)
        if origin < CONSTANT_ZERO and source.widths[origin] != destination.widths[field]:
            return False
    return True


cdef bint keeps_places(const Encoding* source, const Encoding* destination) noexcept nogil:
    cdef int field
    for field in range(destination.fields):
        if field_feeding(source, destination, field) != field and not (
            destination.channel_of[field] == source.channel_of[field] == CONSTANT_ONE
        ):
            return False
    return (
        source.size == destination.size and source.swapped_size == destination.swapped_size
        and memcmp(source.offsets, destination.offsets, 4) == 0
    )


cdef bint fits_floats(const Encoding* encoding, int most_bits) noexcept nogil:
    return is_floating(encoding) or (
        encoding.type in (UNORM, SNORM) and encoding.widths[0] <= most_bits
    )


cdef Method quickest_method(const Conversion* conversion, Kind kind) noexcept nogil:
    cdef const Encoding* source = &conversion.source
    cdef const Encoding* destination = &conversion.destination
    if kind in (INDICES, DEPTHS_AND_STENCILS) or source.widths[0] == 1 or (
        destination.widths[0] == 1 or source.fields == 2 and source.has_index
    ):
        return THROUGH_DOUBLES
    if keeps_fields(conversion):
        if keeps_places(source, destination):
            return COPY_BYTES
        return COPY_FIELDS if source.type != SHARED_EXPONENT else THROUGH_DOUBLES
    if conversion.sums_luminance and not has_byte_channels(source) or kind == STENCILS:
        return THROUGH_DOUBLES
    if destination.is_clients and not is_floating(destination):
        # A float is too coarse to round these exactly.
        if destination.type != UNORM or destination.widths[0] > 16 or (
            source.widths[0] > 8 and not is_floating(source)
        ):
            return THROUGH_DOUBLES
    return THROUGH_FLOATS if fits_floats(source, 24) and fits_floats(destination, 24) else (
        THROUGH_DOUBLES
    )


cdef extern Conversion plan_conversion(
    const Region* source, const Region* destination
) noexcept nogil:
    cdef Conversion conversion
    conversion.source, conversion.destination = encoding_in(source), encoding_in(destination)
    # Section 3.7.2: signed normalised formats give a client's signed numbers their own meaning.
    if conversion.source.type == CENTERED and conversion.destination.type == SNORM:
        conversion.source.type = SNORM
    if conversion.source.type == SNORM and conversion.destination.type == CENTERED:
        conversion.destination.type = SNORM
    conversion.clamps = (
        destination.clamps and destination.kind == COLORS and not is_integer(&conversion.source)
        or has_depth(destination.kind) and source.image == NULL
    )
    conversion.sums_luminance = False
    if source.kind == COLORS and source.image != NULL and destination.image == NULL:
        keep_stored_channels(&conversion.source)
        conversion.sums_luminance = (
            destination.layout.luminance and not source.is_texture
            and conversion.source.field_of[1] != CONSTANT_ZERO
        )
    conversion.method = THROUGH_DOUBLES
    if settings().fast_paths:
        conversion.method = quickest_method(&conversion, source.kind)
    return conversion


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


cdef inline bint may_overlap(const Layout* layout, int width, int height, int depth) noexcept nogil:
    """A client's rows can, and must then be written in order."""
    return labs(layout.row_stride) < <long>width * max(layout.size, 1) or (
        depth > 1 and layout.image_stride < height * layout.row_stride
    )

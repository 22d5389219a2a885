"""Choosing the quickest way from one encoding to another."""

from libc.string cimport memcmp, memset

from formats.encoding cimport (
    CENTERED, CONSTANT_ONE, CONSTANT_ZERO, FLOATING, SHARED_EXPONENT, SNORM, UNORM, Encoding,
    FieldType, bits_of_one, field_feeding, has_byte_channels, is_floating, is_integer,
    stored_channels,
)
from formats.formats cimport COLORS, DEPTHS, DEPTHS_AND_STENCILS, INDICES, STENCILS, Kind, has_depth
from pixels.kernels cimport (
    BYTES_TO_FLOATS, CLAMP_INTEGERS, COPY_BYTES, COPY_FIELDS, DEPTHS_TO_WORDS, FLOATS_TO_BYTES,
    RESCALE_FRACTIONS, SHORTS_TO_BYTES, SHUFFLE_BYTES, THROUGH_DOUBLES, THROUGH_FLOATS, Conversion,
    Method, Shuffle, kernels,
)
from pixels.region cimport Region, first_image
from runtime.settings cimport settings


cdef enum:
    NO_BYTE = 128  # in a Shuffle's order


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


cdef bint has_whole_bytes(const Encoding* encoding) noexcept nogil:
    cdef int field
    for field in range(encoding.fields):
        if encoding.widths[field] % 8 or encoding.offsets[field] % 8:
            return False
    return True


cdef inline int byte_in_memory(const Encoding* encoding, int field, int byte) noexcept nogil:
    """A field that is too short repeats, which widens a fraction."""
    cdef int place = encoding.offsets[field] // 8 + byte % (encoding.widths[field] // 8)
    return place ^ max(encoding.swapped_size - 1, 0)


cdef bint plan_shuffle(Encoding source, Encoding destination, Shuffle* shuffle) noexcept nogil:
    """False if the CPU cannot do it."""
    cdef int size = destination.size, field, origin, byte, place
    cdef bint moves = source.size != size
    shuffle.source_size, shuffle.size = source.size, size
    memset(shuffle.order, NO_BYTE, 16)
    memset(shuffle.constants, 0, 16)
    for field in range(destination.fields):
        origin = field_feeding(&source, &destination, field)
        for byte in range(destination.widths[field] // 8):
            place = byte_in_memory(&destination, field, byte)
            if origin < CONSTANT_ZERO:
                shuffle.order[place] = byte_in_memory(&source, origin, byte)
            elif origin == CONSTANT_ONE:
                shuffle.constants[place] = bits_of_one(&destination, field) >> 8 * byte
            moves |= shuffle.order[place] != place
    shuffle.pixels = 16 // max(source.size, size) if moves else 0
    for place in range(size, shuffle.pixels * size):
        origin = shuffle.order[place - size]
        shuffle.order[place] = origin if origin == NO_BYTE else origin + source.size
        shuffle.constants[place] = shuffle.constants[place - size]
    return not moves or kernels().shuffles_bytes


cdef Encoding with_bytes(Encoding encoding) noexcept nogil:
    """The same fields, as fractions of a byte each."""
    cdef int field
    encoding.type, encoding.size, encoding.uniform_width = UNORM, encoding.fields, 8
    for field in range(encoding.fields):
        encoding.widths[field], encoding.offsets[field] = 8, 8 * field
    return encoding


cdef inline bint is_array_of(const Encoding* encoding, FieldType type, int width) noexcept nogil:
    return encoding.type == type and encoding.uniform_width == width and not (
        encoding.srgb or encoding.swapped_size
    )


cdef inline bint has_byte_fractions(const Encoding* encoding) noexcept nogil:
    """In any order."""
    return encoding.type == UNORM and encoding.size == encoding.fields and not encoding.srgb and (
        has_whole_bytes(encoding)
    )


cdef Method interleaved_method(Conversion* conversion) noexcept nogil:
    """For colours whose numbers change. THROUGH_DOUBLES if there is none."""
    cdef Encoding source = conversion.source, destination = conversion.destination
    cdef Method method = THROUGH_DOUBLES
    if has_byte_fractions(&source):
        if is_array_of(&destination, UNORM, 16):
            method = SHUFFLE_BYTES
        elif is_array_of(&destination, FLOATING, 32):
            method, destination = BYTES_TO_FLOATS, with_bytes(destination)
    elif has_byte_fractions(&destination):
        if is_array_of(&source, UNORM, 16):
            method, source = SHORTS_TO_BYTES, with_bytes(source)
        elif is_array_of(&source, FLOATING, 32):
            method, source = FLOATS_TO_BYTES, with_bytes(source)
    if method != THROUGH_DOUBLES and plan_shuffle(source, destination, &conversion.shuffle):
        return method
    return THROUGH_DOUBLES


cdef bint fits_floats(const Encoding* encoding, int most_bits) noexcept nogil:
    return is_floating(encoding) or (
        encoding.type in (UNORM, SNORM) and encoding.widths[0] <= most_bits
    )


cdef bint may_rescale(const Encoding* source, const Encoding* destination) noexcept nogil:
    """An image's fractions are rounded in floats, which is exact only if they are short."""
    cdef int width = source.widths[0], new_width = destination.widths[0]
    return source.type == destination.type == UNORM and not (source.srgb or destination.srgb) and (
        max(width, new_width) <= 24 if destination.is_clients else width + new_width <= 18
    )


cdef Method quickest_method(Conversion* conversion, Kind kind) noexcept nogil:
    cdef const Encoding* source = &conversion.source
    cdef const Encoding* destination = &conversion.destination
    if kind in (INDICES, DEPTHS_AND_STENCILS) or source.widths[0] == 1 or (
        destination.widths[0] == 1 or source.fields == 2 and source.has_index
    ):
        return THROUGH_DOUBLES
    if keeps_fields(conversion):
        if keeps_places(source, destination):
            return COPY_BYTES
        if has_whole_bytes(source) and has_whole_bytes(destination) and plan_shuffle(
            source[0], destination[0], &conversion.shuffle
        ):
            return SHUFFLE_BYTES if conversion.shuffle.pixels else COPY_BYTES
        return COPY_FIELDS if source.type != SHARED_EXPONENT else THROUGH_DOUBLES
    if kind == DEPTHS and source.widths[0] == 24 and is_array_of(destination, UNORM, 32):
        return DEPTHS_TO_WORDS
    cdef Method method = THROUGH_DOUBLES
    if kind == COLORS and not conversion.sums_luminance:
        method = interleaved_method(conversion)
    if method != THROUGH_DOUBLES:
        return method
    if kind == COLORS and is_integer(source) and not conversion.sums_luminance:
        return CLAMP_INTEGERS
    if conversion.sums_luminance and not has_byte_channels(source) or kind == STENCILS:
        return THROUGH_DOUBLES
    if may_rescale(source, destination) and not conversion.sums_luminance:
        return RESCALE_FRACTIONS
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
    # A float would lose the last bit of a fixed-point depth.
    if conversion.destination.widths[0] == 24 and not is_floating(&conversion.source):
        conversion.destination.is_clients = True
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


cdef extern Conversion plan_recoding(Encoding source, Encoding destination) noexcept nogil:
    cdef Conversion conversion
    conversion.source, conversion.destination = source, destination
    conversion.clamps = conversion.sums_luminance = False
    conversion.method = THROUGH_DOUBLES
    if settings().fast_paths:
        conversion.method = quickest_method(&conversion, COLORS)
    return conversion

"""Pixels as doubles (OpenGL 3.3, sections 2.1.6 and 4.3.2). The compiler vectorises these loops."""

from libc.stdint cimport INT32_MIN, int64_t
from libc.string cimport memcpy

from formats.encoding cimport (
    CENTERED, CONSTANT_ONE, CONSTANT_ZERO, FLOATING, SHARED_EXPONENT, SINT, SNORM, UINT, UNORM,
    UNTOUCHED, Encoding, FieldType, all_ones, type_of_field,
)
from formats.pixel_lanes cimport RUN_LENGTH, RUN_VECTORS
from pixels.vector.runs cimport (
    Run, clear_words, decode_plane, encode_plane, extract_plane, insert_plane, is_srgb_field,
    load_run, store_run, vectors_for,
)
from runtime.lanes cimport *
from runtime.scalars cimport limit


cdef inline double largest_of(FieldType type, int width) noexcept nogil:
    return all_ones(width - 1 if type in (SNORM, SINT) else width)


cdef extern void clamp_channel(double* values, int count, double low, double high) noexcept nogil:
    cdef int i
    for i in range(count):
        values[i] = limit(values[i], low, high)


cdef void values_of_bits(
    FieldType type, int width, const int* bits, int count, double* values
) noexcept nogil:
    cdef double largest = largest_of(type, width)
    cdef int i
    if type in (UNORM, UINT):
        for i in range(count):
            values[i] = <double>(bits[i] ^ <int>INT32_MIN) + 2147483648.0
    else:
        for i in range(count):
            values[i] = bits[i]
    if type == CENTERED:
        for i in range(count):
            values[i] = (2 * values[i] + 1) / largest
    elif type in (UNORM, SNORM):
        for i in range(count):
            values[i] /= largest
    if type == SNORM:
        clamp_channel(values, count, -1, 1)


cdef extern void load_span(
    const Encoding* encoding, const char* pixels, int count, Span* span
) noexcept nogil:
    cdef Run words
    cdef vint plane[RUN_VECTORS]
    cdef double* values
    cdef FieldType type
    cdef int channel, field, i
    load_run(encoding, pixels, count, &words)
    for channel in range(4):
        field, values = encoding.field_of[channel], span.channels[channel]
        if field >= CONSTANT_ZERO:
            for i in range(count if field != UNTOUCHED else 0):
                values[i] = field == CONSTANT_ONE
            continue
        type = type_of_field(encoding, field)
        if type in (FLOATING, SHARED_EXPONENT) or is_srgb_field(encoding, field):
            decode_plane(encoding, field, &words, count, plane)
            for i in range(count):
                values[i] = (<float*>plane)[i]
        else:
            extract_plane(encoding, field, &words, count, plane)
            values_of_bits(type, encoding.widths[field], <int*>plane, count, values)


cdef inline int floor_bits(double value) noexcept nogil:
    """The low 32 bits of the floor. Adding 1.5 * 2 ** 52 leaves the nearest integer in those."""
    cdef double shifted = value + 6755399441055744.0
    cdef int64_t nearest
    memcpy(&nearest, &shifted, 8)
    return <int>(nearest - (shifted - 6755399441055744.0 > value))


cdef void bits_of_values(
    FieldType type, int width, bint is_index, const double* values, int count, int* bits
) noexcept nogil:
    """Tables 4.6 and 4.7. An index keeps its low bits, and anything else is clamped."""
    cdef double largest = largest_of(type, width)
    cdef double low = -1, high = 1, scale = largest, offset = 0.5
    cdef int kept = all_ones(width - (type == SINT)) if is_index else -1, i
    if is_index:
        low, high, scale, offset = -2e15, 2e15, 1, 0
    elif type in (UINT, SINT):
        low, high, scale, offset = 0 if type == UINT else -largest - 1, largest, 1, 0
    elif type == CENTERED:
        scale, offset = largest / 2, 0
    elif type == UNORM:
        low = 0
    for i in range(count):
        bits[i] = floor_bits(limit(values[i], low, high) * scale + offset) & kept


cdef extern void store_span(
    const Encoding* encoding, const Span* span, int count, char* pixels
) noexcept nogil:
    cdef Run words, fields
    cdef vint* planes[4]
    cdef double ones[RUN_LENGTH]
    cdef const double* values
    cdef FieldType type
    cdef int field, channel, i
    clear_words(encoding, count, &words)
    for field in range(encoding.fields):
        channel, type = encoding.channel_of[field], type_of_field(encoding, field)
        values = &span.channels[channel][0] if channel < CONSTANT_ZERO else &ones[0]
        for i in range(count if channel >= CONSTANT_ZERO else 0):
            ones[i] = 1
        planes[field] = fields.planes[field]
        planes[field][vectors_for(count) - 1] = isplat(0)
        if type in (FLOATING, SHARED_EXPONENT) or not (encoding.is_clients or type in (UINT, SINT)):
            for i in range(count):
                (<float*>planes[field])[i] = values[i]
            encode_plane(encoding, field, planes, count, &words)
        else:
            bits_of_values(
                type, encoding.widths[field], encoding.has_index and field == encoding.fields - 1,
                values, count, <int*>planes[field],
            )
            insert_plane(encoding, field, planes[field], count, &words)
    store_run(encoding, &words, count, pixels)

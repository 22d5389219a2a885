"""A run of pixels from one encoding to another, by each Method."""

from libc.stdint cimport INT32_MAX, uint32_t
from libc.string cimport memcpy

from formats.encoding cimport (
    CONSTANT_ONE, CONSTANT_ZERO, SINT, SNORM, UINT, UNORM, Encoding, all_ones, bits_of_one,
    field_feeding, has_byte_channels, is_floating, is_integer,
)
from formats.formats cimport COLORS
from formats.pixel_lanes cimport RUN_VECTORS, rounded_product
from formats.storage cimport SAMPLES
from pixels.image cimport Image
from pixels.kernels cimport (
    CLAMP_INTEGERS, COPY_BYTES, COPY_FIELDS, RESCALE_FRACTIONS, THROUGH_DOUBLES, Conversion,
)
from pixels.vector.interleaved cimport convert_interleaved
from pixels.vector.runs cimport (
    Run, clear_words, decode_plane, encode_plane, extract_plane, insert_plane, load_run, store_run,
    vectors_for,
)
from pixels.vector.spans cimport Span, clamp_channel, load_span, store_span
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef void copy_fields(
    const Conversion* conversion, const Run* words, int count, Run* result
) noexcept nogil:
    cdef const Encoding* source = &conversion.source
    cdef const Encoding* destination = &conversion.destination
    cdef const vint* given
    cdef vint* plane
    cdef vint ones
    cdef int field, origin, down, up, i
    for field in range(destination.fields):
        origin = field_feeding(source, destination, field)
        plane, up = result.planes[destination.offsets[field] // 32], destination.offsets[field] % 32
        if origin >= CONSTANT_ZERO:
            ones = isplat(bits_of_one(destination, field) << up if origin == CONSTANT_ONE else 0)
            for i in range(vectors_for(count)):
                plane[i] |= ones
            continue
        given, down = words.planes[source.offsets[origin] // 32], source.offsets[origin] % 32
        ones = isplat(all_ones(destination.widths[field]))
        for i in range(vectors_for(count)):
            plane[i] |= (shift_right(given[i], down) & ones) << up


cdef void clamp_integers(
    const Conversion* conversion, const Run* words, int count, Run* result
) noexcept nogil:
    cdef const Encoding* source = &conversion.source
    cdef const Encoding* destination = &conversion.destination
    cdef vint plane[RUN_VECTORS]
    cdef vint lowest, highest, too_high
    cdef uint32_t largest
    cdef int field, origin, i
    for field in range(destination.fields):
        origin = field_feeding(source, destination, field)
        if origin < CONSTANT_ZERO:
            extract_plane(source, origin, words, count, plane)
        for i in range(vectors_for(count) if origin >= CONSTANT_ZERO else 0):
            plane[i] = isplat(origin == CONSTANT_ONE)
        largest = all_ones(destination.widths[field] - (destination.type == SINT))
        lowest = isplat(~largest if destination.type == SINT else 0)
        highest = isplat(min(largest, <uint32_t>INT32_MAX))
        for i in range(0 if source.type == UINT and ~largest == 0 else vectors_for(count)):
            too_high = plane[i] >> 31 if source.type == UINT else isplat(0)  # for an int
            plane[i] = ichoose(too_high, isplat(largest), imin(imax(plane[i], lowest), highest))
        insert_plane(destination, field, plane, count, result)


cdef void rescale_fractions(
    const Conversion* conversion, const Run* words, int count, Run* result
) noexcept nogil:
    """Exactly: a fraction's largest value is odd, so none comes near a tie."""
    cdef const Encoding* source = &conversion.source
    cdef const Encoding* destination = &conversion.destination
    cdef vint plane[RUN_VECTORS]
    cdef double scale
    cdef int field, origin, i
    for field in range(destination.fields):
        origin = field_feeding(source, destination, field)
        if origin < CONSTANT_ZERO:
            scale = <double>all_ones(destination.widths[field]) / all_ones(source.widths[origin])
            extract_plane(source, origin, words, count, plane)
            if source.widths[origin] + destination.widths[field] <= 20:  # floats are fine enough
                for i in range(vectors_for(count)):
                    plane[i] = rounded(to_float(plane[i]) * splat(scale))
            else:
                for i in range(vectors_for(count)):
                    plane[i] = rounded_product(to_float(plane[i]), scale)
        else:
            for i in range(vectors_for(count)):
                plane[i] = isplat(-(origin == CONSTANT_ONE))
        insert_plane(destination, field, plane, count, result)


cdef void sum_bytes(const Encoding* source, const Run* words, int count, vint* sums) noexcept nogil:
    cdef int blue_mask = 255 if source.fields > 2 else 0, i
    cdef vint word
    for i in range(vectors_for(count)):
        word = words.planes[0][i]
        word = (word & 255) + (word >> 8 & 255) + (word >> 16 & isplat(blue_mask))
        sums[i] = bits_of(to_float(word) / splat(255))


cdef void convert_floats(
    const Conversion* conversion, const Run* words, int count, Run* result
) noexcept nogil:
    cdef const Encoding* source = &conversion.source
    cdef const Encoding* destination = &conversion.destination
    cdef bint clamps = conversion.clamps and is_floating(destination) or (
        conversion.clamps and destination.type == SNORM
    )
    cdef Run values
    cdef vint* planes[4]
    cdef vint* plane
    cdef int previous = -1, field, origin, i
    for field in range(destination.fields):
        origin, plane = field_feeding(source, destination, field), values.planes[field]
        if origin == previous:
            plane = planes[field - 1]
        elif field == 0 and conversion.sums_luminance:
            sum_bytes(source, words, count, plane)
        elif origin < CONSTANT_ZERO:
            decode_plane(source, origin, words, count, plane)
        else:
            for i in range(vectors_for(count)):
                plane[i] = bits_of(splat(origin == CONSTANT_ONE))
        if clamps and (source.type != UNORM or conversion.sums_luminance):
            for i in range(vectors_for(count)):
                plane[i] = bits_of(clamp(from_bits(plane[i]), 0, 1))
        planes[field], previous = plane, origin
        encode_plane(destination, field, planes, count, result)


cdef extern void finish_span(const Conversion* conversion, int count, Span* span) noexcept nogil:
    cdef bint is_depth_and_stencil = conversion.source.has_index and conversion.source.fields == 2
    cdef int channels = 1 if is_depth_and_stencil else 4, channel, i
    for channel in range(channels if conversion.clamps else 0):
        clamp_channel(span.channels[channel], count, 0, 1)
    if conversion.sums_luminance:
        for i in range(count):
            span.channels[0][i] = span.channels[0][i] + span.channels[1][i] + span.channels[2][i]
        if conversion.clamps:
            clamp_channel(span.channels[0], count, 0, 1)


cdef void convert_doubles(
    const Conversion* conversion, const char* source, int count, char* destination
) noexcept nogil:
    cdef Span span
    load_span(&conversion.source, source, count, &span)
    finish_span(conversion, count, &span)
    store_span(&conversion.destination, &span, count, destination)


cdef extern void convert_run(
    const Conversion* conversion, const char* source, int count, char* destination
) noexcept nogil:
    cdef Run words, result
    if conversion.method == COPY_BYTES:
        memcpy(destination, source, count * conversion.source.size)
    elif conversion.method < COPY_FIELDS:
        convert_interleaved(conversion, source, count, destination)
    elif conversion.method == THROUGH_DOUBLES:
        convert_doubles(conversion, source, count, destination)
    else:
        load_run(&conversion.source, source, count, &words)
        clear_words(&conversion.destination, count, &result)
        if conversion.method == COPY_FIELDS:
            copy_fields(conversion, &words, count, &result)
        elif conversion.method == CLAMP_INTEGERS:
            clamp_integers(conversion, &words, count, &result)
        elif conversion.method == RESCALE_FRACTIONS:
            rescale_fractions(conversion, &words, count, &result)
        else:
            convert_floats(conversion, &words, count, &result)
        store_run(&conversion.destination, &result, count, destination)


cdef void resolve_floats(
    const Encoding* encoding, const char* first, ptrdiff_t step, int count, char* resolved
) noexcept nogil:
    cdef Run samples[SAMPLES]
    cdef Run result, means
    cdef vint values[RUN_VECTORS]
    cdef vint* planes[4]
    cdef vfloat share
    cdef int sample, field, i
    for sample in range(SAMPLES):
        load_run(encoding, first + sample * step, count, &samples[sample])
    clear_words(encoding, count, &result)
    for field in range(encoding.fields):
        planes[field] = means.planes[field]
        for sample in range(SAMPLES):
            decode_plane(encoding, field, &samples[sample], count, values)
            for i in range(vectors_for(count)):
                share = from_bits(values[i]) * splat(1.0 / SAMPLES)
                planes[field][i] = bits_of(from_bits(planes[field][i]) + share if sample else share)
        encode_plane(encoding, field, planes, count, &result)
    store_run(encoding, &result, count, resolved)


cdef extern const char* resolve_run(
    const Encoding* encoding, const Image* image, const char* first, int count, Run* spare
) noexcept nogil:
    """Colours are averaged. For integers, depths and indices the first sample stands for all."""
    if image.shape.samples == 1 or image.format.kind != COLORS or is_integer(encoding):
        return first
    cdef ptrdiff_t step = image.storage.step * encoding.size
    cdef const char* at
    cdef int i
    if not has_byte_channels(encoding) or encoding.srgb:
        resolve_floats(encoding, first, step, count, <char*>spare)
        return <char*>spare
    for i in range(vectors_for((count * encoding.size + 3) // 4)):
        at = first + i * sizeof(vint)
        (<vint*>spare)[i] = mean_of_bytes(
            load_lanes(at), load_lanes(at + step), load_lanes(at + 2 * step),
            load_lanes(at + 3 * step),
        )
    return <char*>spare

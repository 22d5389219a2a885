"""The rows of a Resampling."""

from libc.stdint cimport uint8_t
from libc.string cimport memcpy, memset

from formats.encoding cimport (
    CONSTANT_ONE, CONSTANT_ZERO, UNORM, Encoding, all_ones, field_feeding, has_byte_channels,
    stored_channels,
)
from formats.fields cimport SRGB_TO_LINEAR, encode_srgb, stored_float
from formats.pixel_lanes cimport RUN_LENGTH, RUN_VECTORS
from pixels.image cimport Image, pixel_at
from pixels.kernels cimport (
    LINEAR_IN_FLOATS, LINEAR_OF_WIDE_FLOATS, NEAREST_PIXEL, Resampling, Stretch,
)
from pixels.region cimport Region, first_image
from pixels.vector.conversion cimport convert_run, mean_of_bytes
from pixels.vector.runs cimport (
    Run, clear_words, decode_plane, encode_plane, extract_plane, is_srgb_field, load_run, store_run,
    vectors_for,
)
from pixels.vector.spans cimport Span, store_span
from runtime.exact_math cimport power
from runtime.lanes cimport *
from runtime.scalars cimport floor_to_int
from runtime.vectors cimport *


cdef struct Taps:
    # Along one axis, the two source pixels around each centre of a run, and the share of each.
    int count
    bint are_pairs  # with equal shares, that follow one another with no gap
    int pixels[2][RUN_LENGTH]
    double shares[2][RUN_LENGTH]
    float float_shares[2][RUN_LENGTH]

cdef struct Line:
    # A row of the source, and its share in a row of the result.
    const char* pixels
    double share

cdef struct FilteredLines:
    # Rows of the source, filtered across for one run. Neighbouring rows of the result share them.
    const char* pixels[4]
    Run fields[4]

cdef struct Corner:
    # For each pixel of a run, one of the source pixels around it, and its share.
    Run words
    double shares[RUN_LENGTH]


cdef void find_taps(
    const Stretch* axis, int first, int count, bint linear, Taps* taps
) noexcept nogil:
    cdef double position
    cdef int low, i
    taps.count = count
    for i in range(count):
        position = axis.start + (first + i) * axis.step - (0.5 if linear else 0)
        low = floor_to_int(position)
        taps.shares[1][i] = position - low if linear else 0
        taps.shares[0][i] = 1 - taps.shares[1][i]
        low = max(axis.lowest - 1, min(low, axis.highest))
        taps.pixels[0][i], taps.pixels[1][i] = max(low, axis.lowest), min(low + 1, axis.highest)


cdef void prepare_to_filter(Taps* taps) noexcept nogil:
    """Fills the last vector. A share of 0 in an infinity would be NaN, so none is left."""
    cdef int side, last, i
    taps.are_pairs = True
    for i in range(vectors_for(taps.count) * LANES):
        last = min(i, taps.count - 1)
        if taps.shares[1][last] == 0:
            taps.pixels[1][i], taps.shares[0][i], taps.shares[1][i] = taps.pixels[0][i], 0.5, 0.5
        for side in range(2):
            taps.pixels[side][i] = taps.pixels[side][last]
            taps.float_shares[side][i] = taps.shares[side][last]
            taps.are_pairs &= taps.pixels[side][i] == taps.pixels[0][0] + 2 * last + side
        taps.are_pairs &= taps.shares[0][last] == 0.5


cdef int find_lines(const Resampling* job, int row, int sample, Line* lines) noexcept nogil:
    """Returns how many have a share: up to four."""
    cdef bint linear = job.filter != NEAREST_PIXEL
    cdef Taps rows, layers
    cdef int count = 0, y, z
    find_taps(&job.axes[1], row % job.axes[1].count, 1, linear, &rows)
    find_taps(&job.axes[2], row // job.axes[1].count, 1, linear, &layers)
    for z in range(2):
        for y in range(2):
            if rows.shares[y][0] and layers.shares[z][0]:
                lines[count] = Line(
                    pixel_at(job.source, sample, 0, rows.pixels[y][0], layers.pixels[z][0]),
                    rows.shares[y][0] * layers.shares[z][0],
                )
                count += 1
    return count


cdef inline void pick_sized(
    const char* row, const int* columns, int count, ptrdiff_t size, char* picked
) noexcept nogil:
    cdef int i
    for i in range(count):
        memcpy(picked + i * size, row + columns[i] * size, size)


cdef const char* pick_pixels(
    const char* row, const int* columns, int count, int size, Run* spare
) noexcept nogil:
    if size == 4:
        pick_sized(row, columns, count, 4, <char*>spare)
    elif size == 8:
        pick_sized(row, columns, count, 8, <char*>spare)
    elif size == 16:
        pick_sized(row, columns, count, 16, <char*>spare)
    elif size == 2:
        pick_sized(row, columns, count, 2, <char*>spare)
    else:
        pick_sized(row, columns, count, 1, <char*>spare)
    return <char*>spare


cdef void encode_as_srgb(double* values, int count) noexcept nogil:
    """Good for rounding to a byte. Only a value next to a tie needs the costly power."""
    cdef float linear[RUN_LENGTH]
    cdef vint below[RUN_VECTORS]
    cdef vint above[RUN_VECTORS]
    cdef vfloat value
    cdef int i
    for i in range(vectors_for(count) * LANES):
        linear[i] = values[i] if i < count else 0
    for i in range(vectors_for(count)):
        value = from_bits(load_lanes(&linear[i * LANES]))
        below[i], above[i] = encode_srgb(value - splat(4e-6)), encode_srgb(value + splat(4e-6))
    for i in range(count):
        if (<int*>below)[i] == (<int*>above)[i]:
            values[i] = (<int*>below)[i] * (1 / 255.0)
        elif values[i] <= 0.0031308:
            values[i] *= 12.92
        else:
            values[i] = 1.055 * power(values[i], 1 / 2.4) - 0.055


cdef inline bint is_fraction(const Encoding* encoding, int field) noexcept nogil:
    """Such a field is filtered as an integer, and scaled at the end."""
    return encoding.type == UNORM and not is_srgb_field(encoding, field)


cdef void filter_field(
    const Encoding* encoding, int field, const Corner* corners, int corner_count, int count,
    double* totals,
) noexcept nogil:
    cdef double scale = 1.0 / all_ones(encoding.widths[field])
    cdef vint plane[RUN_VECTORS]
    cdef const double* shares
    cdef int corner, i
    memset(totals, 0, count * sizeof(double))
    for corner in range(corner_count):
        shares = corners[corner].shares
        if is_fraction(encoding, field):
            extract_plane(encoding, field, &corners[corner].words, count, plane)
            for i in range(count):
                totals[i] += shares[i] * (<int*>plane)[i]
        else:
            decode_plane(encoding, field, &corners[corner].words, count, plane)
            for i in range(count):
                totals[i] += shares[i] * (<float*>plane)[i]
    for i in range(count if is_fraction(encoding, field) else 0):
        totals[i] *= scale


cdef void filter_doubles(
    const Resampling* job, const Line* lines, int line_count, const Taps* taps, char* out
) noexcept nogil:
    cdef const Encoding* source = &job.conversion.source
    cdef Encoding destination = job.conversion.destination
    cdef Corner corners[8]
    cdef Run spare
    cdef Span total
    cdef double* values
    cdef int count = taps.count, channels = stored_channels(&destination), corner, channel, i
    cdef Line line
    for corner in range(2 * line_count):
        line = lines[corner // 2]
        load_run(
            source, pick_pixels(line.pixels, taps.pixels[corner % 2], count, source.size, &spare),
            count, &corners[corner].words,
        )
        for i in range(count):
            corners[corner].shares[i] = taps.shares[corner % 2][i] * line.share
    for channel in range(4):
        values = total.channels[channel]
        if not channels >> channel & 1:
            continue
        if source.field_of[channel] < CONSTANT_ZERO:
            filter_field(source, source.field_of[channel], corners, 2 * line_count, count, values)
        else:
            for i in range(count):
                values[i] = source.field_of[channel] == CONSTANT_ONE
        if destination.srgb and channel < 3:
            encode_as_srgb(values, count)
        for i in range(count if has_byte_channels(&destination) else 0):
            values[i] += 1e-6  # a mean half way between two bytes rounds up
    destination.srgb = destination.is_clients = False
    store_span(&destination, &total, count, out)


cdef inline void weigh_floats(
    const Line* lines, int line_count, const Taps* taps, int fields, float* out
) noexcept nogil:
    cdef double totals[4]
    cdef const float* pixel
    cdef double share
    cdef int i, line, side, field
    for i in range(taps.count):
        totals[0] = totals[1] = totals[2] = totals[3] = 0
        for line in range(line_count):
            for side in range(2):
                pixel = <const float*>lines[line].pixels + fields * taps.pixels[side][i]
                share = taps.shares[side][i] * lines[line].share
                for field in range(fields):
                    totals[field] += share * pixel[field]
        for field in range(fields):
            out[fields * i + field] = totals[field]


cdef void filter_wide_floats(
    int fields, const Line* lines, int line_count, const Taps* taps, char* out
) noexcept nogil:
    """Gives what filter_doubles does, where both sides have the same fields of 32 bits."""
    cdef Run result
    cdef int i
    memset(<vint*>&result + vectors_for(fields * taps.count) - 1, 0, sizeof(vint))
    if fields == 4:
        weigh_floats(lines, line_count, taps, 4, <float*>&result)
    elif fields == 2:
        weigh_floats(lines, line_count, taps, 2, <float*>&result)
    else:
        weigh_floats(lines, line_count, taps, 1, <float*>&result)
    for i in range(vectors_for(fields * taps.count)):
        (<vint*>&result)[i] = stored_float(from_bits((<vint*>&result)[i]))
    memcpy(out, &result, 4 * fields * taps.count)


cdef inline vint weighed_pair(const Taps* taps, int i, vfloat left, vfloat right) noexcept nogil:
    left *= from_bits(load_lanes(&taps.float_shares[0][i * LANES]))
    return bits_of(left + right * from_bits(load_lanes(&taps.float_shares[1][i * LANES])))


cdef void load_taps(
    const Encoding* encoding, const char* pixels, const Taps* taps, Run* words
) noexcept nogil:
    """The words of the pixels on the left, and of those on the right."""
    cdef int count = vectors_for(taps.count) * LANES, planes = encoding.size // 4, side
    cdef Encoding pair = encoding[0]
    cdef Run spare
    if taps.are_pairs and encoding.size in (4, 8):
        pair.size *= 2
        load_run(&pair, pixels + taps.pixels[0][0] * encoding.size, taps.count, &words[0])
        memcpy(words[1].planes, words[0].planes[planes], planes * RUN_VECTORS * sizeof(vint))
        return
    for side in range(2):
        load_run(
            encoding, pick_pixels(pixels, taps.pixels[side], count, encoding.size, &spare), count,
            &words[side],
        )


cdef void halve_srgb(const uint8_t* pairs, int count, vint* means) noexcept nogil:
    """Of a field in pixels of four bytes. Plain loads are quicker here than gathering vectors."""
    cdef int i
    means[vectors_for(count) - 1] = isplat(0)
    for i in range(count):
        (<float*>means)[i] = SRGB_TO_LINEAR[pairs[8 * i]] + SRGB_TO_LINEAR[pairs[8 * i + 4]]
    for i in range(vectors_for(count)):
        means[i] = bits_of(from_bits(means[i]) * splat(0.5))


cdef void filter_across(
    const Encoding* encoding, const char* pixels, const Taps* taps, Run* fields
) noexcept nogil:
    cdef int vectors = vectors_for(taps.count), side, field, shift, i
    cdef Run words[2]
    cdef vint values[2][RUN_VECTORS]
    cdef const vint* left
    cdef const vint* right
    cdef vint ones
    load_taps(encoding, pixels, taps, words)
    for field in range(encoding.fields):
        if is_fraction(encoding, field):
            left = words[0].planes[encoding.offsets[field] // 32]
            right = words[1].planes[encoding.offsets[field] // 32]
            shift, ones = encoding.offsets[field] % 32, isplat(all_ones(encoding.widths[field]))
            for i in range(vectors):
                fields.planes[field][i] = weighed_pair(
                    taps, i, to_float(left[i] >> shift & ones), to_float(right[i] >> shift & ones)
                )
            continue
        if is_srgb_field(encoding, field) and taps.are_pairs and encoding.size == 4:
            halve_srgb(
                <const uint8_t*>pixels + 4 * taps.pixels[0][0] + field, taps.count,
                fields.planes[field],
            )
            continue
        for side in range(2):
            decode_plane(encoding, field, &words[side], taps.count, values[side])
        for i in range(vectors):
            fields.planes[field][i] = weighed_pair(
                taps, i, from_bits(values[0][i]), from_bits(values[1][i])
            )


cdef inline bint has_line(const Line* lines, int count, const char* pixels) noexcept nogil:
    cdef int i
    for i in range(count):
        if lines[i].pixels == pixels:
            return True
    return False


cdef const Run* filtered_line(
    const Encoding* encoding, const Line* lines, int line_count, int line, const Taps* taps,
    FilteredLines* known,
) noexcept nogil:
    """It takes the place of none of the other lines."""
    cdef int spare = 0, slot
    for slot in range(3, -1, -1):
        if known.pixels[slot] == lines[line].pixels:
            return &known.fields[slot]
        if not has_line(lines, line_count, known.pixels[slot]):
            spare = slot
    known.pixels[spare] = lines[line].pixels
    filter_across(encoding, lines[line].pixels, taps, &known.fields[spare])
    return &known.fields[spare]


cdef void filter_down(
    const Encoding* encoding, int field, const Line* lines, const Run** filtered, int line_count,
    int vectors, vint* totals,
) noexcept nogil:
    """`field` may be a constant."""
    cdef const vint* values
    cdef vfloat share
    cdef double scale = 1
    cdef int line, i
    if field >= CONSTANT_ZERO:
        for i in range(vectors):
            totals[i] = bits_of(splat(field == CONSTANT_ONE))
        return
    if is_fraction(encoding, field):
        scale /= all_ones(encoding.widths[field])
    for line in range(line_count):
        values, share = filtered[line].planes[field], splat(lines[line].share * scale)
        for i in range(vectors if line == 0 else 0):
            totals[i] = bits_of(from_bits(values[i]) * share)
        for i in range(vectors if line else 0):
            totals[i] = bits_of(from_bits(totals[i]) + from_bits(values[i]) * share)


cdef inline void round_to_bytes(
    bint srgb, const vint* values, int shift, int vectors, vint* words, vint* doubts
) noexcept nogil:
    """Rounds the least and the greatest value that filter_doubles may have. Mostly they agree."""
    cdef vfloat value
    cdef vint low, high
    cdef int i
    for i in range(vectors):
        value = clamp(from_bits(values[i]), 0, 1)
        if srgb:  # it adds 1e-6 to the encoded value, which the last terms enclose
            low = encode_srgb(value * splat(1 - 1e-6) + splat(6e-8))
            high = encode_srgb(value * splat(1 + 1e-6) + splat(9e-8) + splat(2.3e-6) * vsqrt(value))
        else:
            low = rounded(value * splat(255) + splat(1e-4))
            high = rounded(value * splat(255) + splat(4.1e-4))
        words[i] |= low << shift
        doubts[i] |= low ^ high


cdef void settle_doubts(
    const Resampling* job, const Line* lines, int line_count, int x, int count, const vint* doubts,
    char* out,
) noexcept nogil:
    cdef Taps taps
    cdef int i, pixel
    for i in range(vectors_for(count)):
        if not any_lane(nonzero(doubts[i])):
            continue
        for pixel in range(i * LANES, min((i + 1) * LANES, count)):
            if (<const int*>doubts)[pixel]:
                find_taps(&job.axes[0], x + pixel, 1, True, &taps)
                prepare_to_filter(&taps)
                filter_doubles(
                    job, lines, line_count, &taps, out + pixel * job.conversion.destination.size
                )


cdef void filter_floats(
    const Resampling* job, const Line* lines, int line_count, const Taps* taps, int x,
    FilteredLines* known, char* out,
) noexcept nogil:
    """Bytes are just those that filter_doubles would give."""
    cdef const Encoding* source = &job.conversion.source
    cdef const Encoding* destination = &job.conversion.destination
    cdef int vectors = vectors_for(taps.count), line, field
    cdef const Run* filtered[4]
    cdef vint* planes[4]
    cdef vint doubts[RUN_VECTORS]
    cdef Run totals, result
    for line in range(line_count):
        filtered[line] = filtered_line(source, lines, line_count, line, taps, known)
    clear_words(destination, taps.count, &result)
    memset(doubts, 0, sizeof(doubts))
    for field in range(destination.fields):
        planes[field] = totals.planes[field]
        filter_down(
            source, field_feeding(source, destination, field), lines, filtered, line_count, vectors,
            planes[field],
        )
        if not has_byte_channels(destination):
            encode_plane(destination, field, planes, taps.count, &result)
        elif is_srgb_field(destination, field):
            round_to_bytes(True, planes[field], 8 * field, vectors, result.planes[0], doubts)
        else:
            round_to_bytes(False, planes[field], 8 * field, vectors, result.planes[0], doubts)
    store_run(destination, &result, taps.count, out)
    settle_doubts(job, lines, line_count, x, taps.count, doubts, out)


cdef void resample_run(
    const Resampling* job, const Taps* taps, int x, int row, FilteredLines* known
) noexcept nogil:
    cdef const Region* to = job.destination
    cdef const Image* image = first_image(to)
    cdef int y = to.y + row % job.axes[1].count, z = to.z + row // job.axes[1].count
    cdef int size = job.conversion.source.size, line_count, sample
    cdef Line lines[4]
    cdef Run spare
    cdef const char* picked
    cdef char* out
    for sample in range(image.shape.samples):
        line_count = find_lines(job, row, min(sample, job.source.shape.samples - 1), lines)
        out = pixel_at(image, sample, to.x + x, y, z)
        if job.filter == NEAREST_PIXEL:
            picked = pick_pixels(lines[0].pixels, taps.pixels[0], taps.count, size, &spare)
            convert_run(&job.conversion, picked, taps.count, out)
        elif job.filter == LINEAR_IN_FLOATS:
            filter_floats(job, lines, line_count, taps, x, known, out)
        elif job.filter == LINEAR_OF_WIDE_FLOATS:
            filter_wide_floats(size // 4, lines, line_count, taps, out)
        else:
            filter_doubles(job, lines, line_count, taps, out)


cdef extern void resample_rows(void* work, int first, int stop) noexcept nogil:
    cdef const Resampling* job = <Resampling*>work
    cdef bint linear = job.filter != NEAREST_PIXEL
    cdef FilteredLines known
    cdef Taps taps
    cdef int x = 0, row
    while x < job.axes[0].count:
        find_taps(&job.axes[0], x, min(job.axes[0].count - x, RUN_LENGTH), linear, &taps)
        if linear:
            prepare_to_filter(&taps)
        memset(known.pixels, 0, sizeof(known.pixels))
        for row in range(first, stop):
            resample_run(job, &taps, x, row, &known)
        x += RUN_LENGTH


cdef void halve_run(const Resampling* job, int x, int y, int z, int count) noexcept nogil:
    cdef const Region* to = job.destination
    cdef Encoding pair = job.conversion.source
    cdef int right = 8 * pair.size, i
    cdef Run lower, upper
    pair.size *= 2
    load_run(&pair, pixel_at(job.source, 0, 2 * x, 2 * y, z), count, &lower)
    load_run(&pair, pixel_at(job.source, 0, 2 * x, 2 * y + 1, z), count, &upper)
    for i in range(vectors_for(count)):
        if right < 32:
            lower.planes[1][i] = lower.planes[0][i] >> right
            upper.planes[1][i] = upper.planes[0][i] >> right
        lower.planes[0][i] = mean_of_bytes(
            lower.planes[0][i], lower.planes[1][i], upper.planes[0][i], upper.planes[1][i]
        )
    store_run(
        &job.conversion.source, &lower, count, pixel_at(to.image, 0, to.x + x, to.y + y, to.z + z)
    )


cdef extern void halve_rows(void* work, int first, int stop) noexcept nogil:
    cdef const Resampling* job = <Resampling*>work
    cdef int width = job.axes[0].count, height = job.axes[1].count, row, x
    for row in range(first, stop):
        x = 0
        while x < width:
            halve_run(job, x, row % height, row // height, min(width - x, RUN_LENGTH))
            x += RUN_LENGTH

"""The rows of a Resampling."""

from libc.string cimport memcpy, memset

from formats.codec cimport Words, decode_pixels, encode_pixels, gather_pixels
from formats.encoding cimport (
    CONSTANT_ONE, CONSTANT_ZERO, UNORM, Encoding, all_ones, has_byte_channels, is_rgba8,
    stored_channels,
)
from formats.fields cimport encode_srgb
from formats.pixel_lanes cimport RUN_LENGTH, RUN_VECTORS
from formats.words cimport unpack_color
from pixels.image cimport Image, pixel_at
from pixels.kernels cimport Resampling, Stretch
from pixels.region cimport Region, first_image
from pixels.vector.conversion cimport convert_run, mean_of_bytes
from pixels.vector.runs cimport (
    Run, decode_plane, extract_plane, is_srgb_field, load_run, store_run, vectors_for,
)
from pixels.vector.spans cimport Span, store_span
from runtime.exact_math cimport power
from runtime.lanes cimport *
from runtime.scalars cimport floor_to_int
from runtime.vectors cimport *


cdef struct Taps:
    # Along one axis, the two source pixels around each centre of a run, and the share of each.
    int count
    int pixels[2][RUN_LENGTH]
    double shares[2][RUN_LENGTH]
    float float_shares[2][RUN_LENGTH]

cdef struct Line:
    # A row of the source, and its share in a row of the result.
    const char* pixels
    double share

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
    for i in range(vectors_for(taps.count) * LANES):
        last = min(i, taps.count - 1)
        if taps.shares[1][last] == 0:
            taps.pixels[1][i], taps.shares[0][i], taps.shares[1][i] = taps.pixels[0][i], 0.5, 0.5
        for side in range(2):
            taps.pixels[side][i] = taps.pixels[side][last]
            taps.float_shares[side][i] = taps.shares[side][last]


cdef int find_lines(const Resampling* job, int row, int sample, Line* lines) noexcept nogil:
    """Returns how many have a share: up to four."""
    cdef Taps rows, layers
    cdef int count = 0, y, z
    find_taps(&job.axes[1], row % job.axes[1].count, 1, job.linear, &rows)
    find_taps(&job.axes[2], row // job.axes[1].count, 1, job.linear, &layers)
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


cdef void filter_field(
    const Encoding* encoding, int field, const Corner* corners, int corner_count, int count,
    double* totals,
) noexcept nogil:
    cdef bint is_fraction = encoding.type == UNORM and not is_srgb_field(encoding, field)
    cdef double scale = 1.0 / all_ones(encoding.widths[field])
    cdef vint plane[RUN_VECTORS]
    cdef const double* shares
    cdef int corner, i
    memset(totals, 0, count * sizeof(double))
    for corner in range(corner_count):
        shares = corners[corner].shares
        if is_fraction:
            extract_plane(encoding, field, &corners[corner].words, count, plane)
            for i in range(count):
                totals[i] += shares[i] * (<int*>plane)[i]
        else:
            decode_plane(encoding, field, &corners[corner].words, count, plane)
            for i in range(count):
                totals[i] += shares[i] * (<float*>plane)[i]
    for i in range(count if is_fraction else 0):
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


cdef inline vint is_near_tie(vfloat value) noexcept nogil:
    """Whether the errors of floats might round it to another byte than doubles would."""
    value = clamp(value, 0, 1) * splat(255)
    return rounded(value + splat(1e-4)) ^ rounded(value + splat(4.1e-4))


cdef inline Vec4 weighed_sum(
    const Encoding* encoding, bint from_rgba8, const Line* lines, int line_count, const Taps* taps,
    int first,
) noexcept nogil:
    cdef Vec4 total = broadcast(splat(0)), color
    cdef Words words
    cdef vfloat share
    cdef int corner
    for corner in range(2 * line_count):
        words = gather_pixels(
            lines[corner >> 1].pixels, load_lanes(&taps.pixels[corner & 1][first]),
            4 if from_rgba8 else encoding.size,
        )
        color = unpack_color(words.w[0]) if from_rgba8 else decode_pixels(encoding, &words)
        share = from_bits(load_lanes(&taps.float_shares[corner & 1][first]))
        total = add4(total, scale4(color, share * splat(lines[corner >> 1].share)))
    return total


cdef bint filter_floats(
    const Resampling* job, const Line* lines, int line_count, const Taps* taps, char* out
) noexcept nogil:
    """False, with nothing written, if filter_doubles might give other bytes of 8 bits."""
    cdef const Encoding* source = &job.conversion.source
    cdef const Encoding* destination = &job.conversion.destination
    cdef bint to_bytes = has_byte_channels(destination)
    cdef bint from_rgba8 = is_rgba8(source) and source.is_rgba and not source.srgb
    cdef vint doubts = isplat(0)
    cdef Run result
    cdef Words words
    cdef Vec4 color
    cdef int i, n
    for i in range(vectors_for(taps.count)):
        if from_rgba8:
            color = weighed_sum(source, True, lines, line_count, taps, i * LANES)
        else:
            color = weighed_sum(source, False, lines, line_count, taps, i * LANES)
        if to_bytes:
            doubts |= is_near_tie(color.x) | is_near_tie(color.y)
            doubts |= is_near_tie(color.z) | is_near_tie(color.w)
            color = add4(color, broadcast(splat(1e-6)))
        words = encode_pixels(destination, color)
        for n in range(4):
            result.planes[n][i] = words.w[n]
    if any_lane(nonzero(doubts)):
        return False
    store_run(destination, &result, taps.count, out)
    return True


cdef void resample_run(const Resampling* job, const Taps* taps, int x, int row) noexcept nogil:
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
        if job.linear:
            if not (job.in_floats and filter_floats(job, lines, line_count, taps, out)):
                filter_doubles(job, lines, line_count, taps, out)
        else:
            picked = pick_pixels(lines[0].pixels, taps.pixels[0], taps.count, size, &spare)
            convert_run(&job.conversion, picked, taps.count, out)


cdef extern void resample_rows(void* work, int first, int stop) noexcept nogil:
    cdef const Resampling* job = <Resampling*>work
    cdef Taps taps
    cdef int x = 0, row
    while x < job.axes[0].count:
        find_taps(&job.axes[0], x, min(job.axes[0].count - x, RUN_LENGTH), job.linear, &taps)
        if job.linear:
            prepare_to_filter(&taps)
        for row in range(first, stop):
            resample_run(job, &taps, x, row)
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

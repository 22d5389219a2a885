"""The rows of a Resampling."""

from libc.string cimport memcpy, memset

from formats.encoding cimport Encoding, has_byte_channels
from formats.fields cimport encode_srgb
from pixels.image cimport Image, pixel_at
from pixels.kernels cimport Resampling, Stretch
from pixels.region cimport Region, first_image
from pixels.vector.conversion cimport convert_run, mean_of_bytes
from pixels.vector.runs cimport RUN_LENGTH, Run, load_run, store_run, vectors_for
from pixels.vector.spans cimport Span, load_span, store_span
from runtime.exact_math cimport power
from runtime.lanes cimport *
from runtime.scalars cimport floor_to_int


cdef struct Taps:
    # Along one axis, the two source pixels around each centre of a run, and the share of each.
    int count
    int pixels[2][RUN_LENGTH]
    double shares[2][RUN_LENGTH]

cdef struct Line:
    # A row of the source, and its share in a row of the result.
    const char* pixels
    double share_in_layer, share_of_layer


cdef void find_taps(const Stretch* axis, int first, int count, bint linear, Taps* taps) noexcept nogil:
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
                    rows.shares[y][0], layers.shares[z][0],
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


cdef double srgb_of(double linear) noexcept nogil:
    """Good for rounding to a byte. Only a value next to a tie needs the costly power."""
    cdef vint around = encode_srgb(splat(linear) + to_float(lane_numbers() * 2 - 1) * splat(4e-6))
    if lane(around, 0) == lane(around, 1):
        return lane(around, 0) / 255.0
    return 12.92 * linear if linear <= 0.0031308 else 1.055 * power(linear, 1 / 2.4) - 0.055


cdef void filter_doubles(
    const Resampling* job, const Line* lines, int line_count, const Taps* taps, char* out
) noexcept nogil:
    cdef const Encoding* source = &job.conversion.source
    cdef Encoding destination = job.conversion.destination
    cdef const char* picked
    cdef Run spare
    cdef Span given, total
    cdef double share
    cdef int count = taps.count, corner, channel, i
    cdef Line line
    memset(&total, 0, sizeof(total))
    for corner in range(2 * line_count):
        line = lines[corner // 2]
        picked = pick_pixels(line.pixels, taps.pixels[corner % 2], count, source.size, &spare)
        load_span(source, picked, count, &given)
        for channel in range(4):
            for i in range(count):
                share = taps.shares[corner % 2][i] * line.share_in_layer * line.share_of_layer
                total.channels[channel][i] += share * (given.channels[channel][i] if share else 0)
    for channel in range(3 if destination.srgb else 0):
        for i in range(count):
            total.channels[channel][i] = srgb_of(total.channels[channel][i])
    destination.srgb = False
    for channel in range(4 if has_byte_channels(&destination) else 0):
        for i in range(count):
            total.channels[channel][i] += 1e-6  # a mean half way between two bytes rounds up
    store_span(&destination, &total, count, out)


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

"""The rows of an Accumulation. A vector holds whole pixels, channel after channel."""

from libc.stdint cimport uint32_t

from formats.codec cimport Words, load_pixel_block
from formats.encoding cimport UNORM
from formats.pixel_lanes cimport RUN_LENGTH, doubles_of, floats_of, vdouble
from pixels.image cimport Image, pixel_at
from pixels.kernels cimport COPY_BYTES, Accumulation, Conversion
from pixels.vector.conversion cimport convert_run, resolve_run
from pixels.vector.runs cimport Run, vectors_for
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef const char* read_run(
    const Image* image, const Conversion* conversion, int x, int y, int count, Run* spare
) noexcept nogil:
    """In place, if nothing needs to change. Whole vectors can be read there."""
    cdef const char* stored = pixel_at(image, 0, x, y, 0)
    cdef Run resolved
    if image.shape.samples == 1 and conversion.method == COPY_BYTES and count % 4 == 0:
        return stored
    stored = resolve_run(&conversion.source, image, stored, count, &resolved)
    convert_run(conversion, stored, count, <char*>spare)
    return <char*>spare


cdef inline vdouble repeated(const float* channels) noexcept nogil:
    return doubles_of(from_bits(gather(<const uint32_t*>channels, lane_numbers() & 3)))


cdef inline void combine(
    const Accumulation* job, const char* given, bint as_bytes, const char* kept, int count,
    vint* sums,
) noexcept nogil:
    """`kept` may be NULL."""
    cdef vdouble keeps = repeated(job.keeps), takes = repeated(job.takes), total
    cdef vdouble addend = doubles_of(splat(job.addend)), largest_byte = doubles_of(splat(255))
    cdef Words bytes
    cdef int i
    for i in range(vectors_for(4 * count)):
        if as_bytes:
            bytes = load_pixel_block(given + i * LANES, 4, 1)
            total = takes * (doubles_of(to_float(bytes.w[0])) / largest_byte)
        else:
            total = takes * doubles_of(from_bits(load_lanes(given + i * sizeof(vint))))
        if kept != NULL:
            total = keeps * doubles_of(from_bits(load_lanes(kept + i * sizeof(vint)))) + total
        sums[i] = bits_of(clamp(floats_of(total + addend), -1e30, 1e30))


cdef void accumulate_run(const Accumulation* job, int x, int y, int count) noexcept nogil:
    cdef Run source, destination, sums
    cdef const char* given = read_run(job.source, &job.from_source, x, y, count, &source)
    cdef const char* kept = NULL
    cdef char* out
    cdef int sample
    if job.keeps[0] or job.keeps[1] or job.keeps[2] or job.keeps[3]:
        kept = read_run(job.destination, &job.from_destination, x, y, count, &destination)
    if job.from_source.destination.type == UNORM:
        combine(job, given, True, kept, count, <vint*>&sums)
    else:
        combine(job, given, False, kept, count, <vint*>&sums)
    for sample in range(job.destination.shape.samples):
        out = pixel_at(job.destination, sample, x, y, 0)
        convert_run(&job.to_destination, <char*>&sums, count, out)


cdef extern void accumulate_rows(void* work, int first, int stop) noexcept nogil:
    cdef const Accumulation* job = <Accumulation*>work
    cdef int x, y
    for y in range(job.box.y0 + first, job.box.y0 + stop):
        x = job.box.x0
        while x < job.box.x1:
            accumulate_run(job, x, y, min(job.box.x1 - x, RUN_LENGTH))
            x += RUN_LENGTH

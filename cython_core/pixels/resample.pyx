"""Scaling images, for blits and for mipmaps."""

from libc.stdint cimport uint32_t

from formats.formats cimport COLORS, DEPTHS_AND_STENCILS, encode_srgb, srgb_table
from pixels.image cimport (
    Image, Pixel, Shape, border_along, box_of, forget_clear_values, load_pixels, pixel_at,
    resolved_word, store_pixels,
)
from pixels.region cimport Region, image_region
from runtime.box cimport box_at
from runtime.scalars cimport floor_to_int
from runtime.settings cimport settings
from runtime.workers cimport run_on_rows


cdef struct Resampling:
    const Region* source
    const Region* destination
    const Stretch* axes
    bint linear
    const float* srgb  # to filter linear light, or NULL

cdef struct Pair:
    int pixels[2]
    double shares[2]


cdef inline Pair pair_at(const Stretch* axis, int n, bint linear) noexcept nogil:
    cdef double position = axis.start + n * axis.step - (0.5 if linear else 0)
    cdef int low = floor_to_int(position)
    cdef Pair pair
    pair.shares[1] = position - low if linear else 0
    pair.shares[0] = 1 - pair.shares[1]
    low = max(axis.lowest - 1, min(low, axis.highest))
    pair.pixels[0], pair.pixels[1] = max(low, axis.lowest), min(low + 1, axis.highest)
    return pair


cdef Pixel filtered(const Resampling* job, const Pair* pairs) noexcept nogil:
    cdef Pixel total, pixel
    cdef double share
    cdef int corner, i
    for i in range(4):
        total.v[i] = pixel.v[i] = 0
    for corner in range(8 if job.linear else 1):
        share = pairs[0].shares[corner & 1] * pairs[1].shares[corner >> 1 & 1]
        share *= pairs[2].shares[corner >> 2]
        if share == 0:
            continue
        load_pixels(
            job.source.image, pairs[0].pixels[corner & 1], pairs[1].pixels[corner >> 1 & 1],
            pairs[2].pixels[corner >> 2], 1, &pixel,
        )
        for i in range(4):
            if job.srgb != NULL and i < 3:
                pixel.v[i] = job.srgb[<int>(pixel.v[i] * 255 + 0.5)]
            total.v[i] += share * pixel.v[i]
    for i in range(3 if job.srgb != NULL else 0):
        total.v[i] = encode_srgb(total.v[i])
    if job.linear and job.source.kind == COLORS and not job.destination.image.storage.wide:
        for i in range(4):
            total.v[i] += 1e-6  # a mean that is half way between two bytes rounds up
    return total


cdef void resample_rows(void* work, int first, int stop) noexcept nogil:
    cdef const Resampling* job = <Resampling*>work
    cdef const Region* to = job.destination
    cdef Pair pairs[3]
    cdef Pixel pixel
    cdef int row, x, y, z
    for row in range(first, stop):
        y, z = row % job.axes[1].count, row // job.axes[1].count
        pairs[1], pairs[2] = (
            pair_at(&job.axes[1], y, job.linear), pair_at(&job.axes[2], z, job.linear)
        )
        for x in range(job.axes[0].count):
            pairs[0] = pair_at(&job.axes[0], x, job.linear)
            pixel = filtered(job, pairs)
            store_pixels(to.image, to.x + x, to.y + y, to.z + z, 1, &pixel)


cdef void run_resampling(
    const Region* source, const Region* destination, const Stretch* axes, bint linear,
    const float* srgb,
) noexcept nogil:
    cdef Resampling job
    job.source, job.destination, job.axes = source, destination, axes
    job.linear, job.srgb = linear, srgb
    forget_clear_values(
        destination.image, box_at(destination.x, destination.y, axes[0].count, axes[1].count)
    )
    run_on_rows(resample_rows, &job, axes[1].count * axes[2].count, 8 * axes[0].count)


cdef extern void resample(
    const Region* source, const Region* destination, const Stretch* axes, bint linear
) noexcept nogil:
    run_resampling(source, destination, axes, linear, NULL)


cdef void halve_bytes(const Image* source, Image* level) noexcept nogil:
    cdef uint32_t square[4]
    cdef const uint32_t* lower
    cdef const uint32_t* upper
    cdef uint32_t* row
    cdef int width = level.shape.size[0], x, y
    forget_clear_values(level, box_of(level))
    for y in range(level.shape.size[1]):
        lower, upper = pixel_at(source, 0, 2 * y, 0), pixel_at(source, 0, 2 * y + 1, 0)
        row = pixel_at(level, 0, y, 0)
        for x in range(width):
            square[0], square[1] = lower[2 * x], lower[2 * x + 1]
            square[2], square[3] = upper[2 * x], upper[2 * x + 1]
            row[x] = resolved_word(square, 1)


cdef extern void shrink_image(Image* source, Image* level) noexcept nogil:
    """Section 3.8.8. Each texel is a linear sample at its centre: for even sizes, a box filter."""
    cdef Shape shape = source.shape
    if (
        source.format.kind == COLORS and not (source.storage.wide or source.format.srgb)
        and not (shape.size[0] & 1 or shape.size[1] & 1 or shape.size[2] > 1 or shape.border)
        and settings().fast_paths
    ):
        halve_bytes(source, level)
        return
    cdef Stretch axes[3]
    cdef int border, i
    for i in range(3):
        border = border_along(&shape, i)
        axes[i].step = <double>shape.size[i] / level.shape.size[i]
        axes[i].start, axes[i].count = (
            (0.5 - border) * axes[i].step, level.shape.size[i] + 2 * border
        )
        axes[i].lowest, axes[i].highest = -border, shape.size[i] - 1 + border
    cdef Region old = image_region(source, source.format.kind, 0, 0, 0)
    cdef Region new = image_region(level, old.kind, axes[0].lowest, axes[1].lowest, axes[2].lowest)
    run_resampling(&old, &new, axes, True, srgb_table() if source.format.srgb else NULL)
    if source.format.kind == DEPTHS_AND_STENCILS:
        old.image, new.image = source.stencil, level.stencil
        run_resampling(&old, &new, axes, False, NULL)

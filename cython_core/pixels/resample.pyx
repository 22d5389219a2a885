"""Scaling images, for blits and for mipmaps."""

from formats.encoding cimport Encoding, has_byte_channels, is_floating, is_integer
from formats.formats cimport COLORS, DEPTHS, DEPTHS_AND_STENCILS, STENCILS, Kind, has_depth
from pixels.image cimport Image, Shape, border_along, forget_clear_values
from pixels.kernels cimport COPY_BYTES, Resampling, Stretch, kernels
from pixels.planning cimport plan_conversion
from pixels.region cimport Region, first_image, image_region
from runtime.box cimport box_at
from runtime.settings cimport settings
from runtime.workers cimport run_on_rows


cdef bint halves_bytes(const Resampling* job) noexcept nogil:
    cdef const Stretch* axes = job.axes
    return (
        job.linear and job.conversion.method == COPY_BYTES
        and has_byte_channels(&job.conversion.source) and not job.conversion.source.srgb
        and axes[0].step == axes[1].step == 2 and axes[0].start == axes[1].start == 1
        and axes[2].step <= 1 and axes[2].start == 0.5 and job.destination.image.shape.samples == 1
        and 2 * axes[0].count <= axes[0].highest + 1 and 2 * axes[1].count <= axes[1].highest + 1
    )


cdef bint suits_floats(const Resampling* job) noexcept nogil:
    """Whether filtering in floats is precise enough for the destination."""
    cdef const Encoding* destination = &job.conversion.destination
    if has_byte_channels(destination):
        return not destination.srgb and (is_floating(&job.conversion.source) or not job.general)
    return destination.widths[0] < 32 or job.destination.is_texture  # as a mipmap is


cdef extern void resample(
    const Region* source, const Region* destination, const Stretch* axes, bint linear
) noexcept nogil:
    cdef Resampling job
    job.source, job.destination, job.axes = first_image(source), destination, axes
    job.conversion, job.general = plan_conversion(source, destination), not settings().fast_paths
    job.linear = linear and not is_integer(&job.conversion.source)
    job.in_floats = source.kind == COLORS and suits_floats(&job)
    forget_clear_values(
        first_image(destination), box_at(destination.x, destination.y, axes[0].count, axes[1].count)
    )
    run_on_rows(
        kernels().halve_rows if halves_bytes(&job) else kernels().resample_rows, &job,
        axes[1].count * axes[2].count, 4 * axes[0].count,
    )


cdef extern void shrink_image(Image* source, Image* level) noexcept nogil:
    """Section 3.8.8. Each texel is a linear sample at its centre: for even sizes, a box filter."""
    cdef Shape shape = source.shape
    cdef Stretch axes[3]
    cdef int border, i
    for i in range(3):
        border = border_along(&shape, i)
        axes[i].step = <double>shape.size[i] / level.shape.size[i]
        axes[i].start = (0.5 - border) * axes[i].step
        axes[i].count = level.shape.size[i] + 2 * border
        axes[i].lowest, axes[i].highest = -border, shape.size[i] - 1 + border
    cdef Kind kind = DEPTHS if has_depth(source.format.kind) else source.format.kind
    cdef Region old = image_region(source, kind, 0, 0, 0)
    cdef Region new = image_region(level, kind, axes[0].lowest, axes[1].lowest, axes[2].lowest)
    old.converts_srgb = new.converts_srgb = new.is_texture = True
    resample(&old, &new, axes, True)
    if source.format.kind == DEPTHS_AND_STENCILS:
        old.kind = new.kind = STENCILS
        old.stencil, new.stencil = source.stencil, level.stencil
        resample(&old, &new, axes, False)

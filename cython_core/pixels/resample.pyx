"""Scaling images, for blits and for mipmaps."""

from formats.encoding cimport UNORM, Encoding, has_byte_channels, is_floating, is_integer
from formats.formats cimport COLORS, DEPTHS, DEPTHS_AND_STENCILS, STENCILS, Kind, has_depth
from pixels.image cimport Image, Shape, border_along, forget_clear_values
from pixels.kernels cimport (
    COPY_BYTES, LINEAR_IN_DOUBLES, LINEAR_IN_FLOATS, LINEAR_OF_WIDE_FLOATS, NEAREST_PIXEL,
    Conversion, Filter, Resampling, Stretch, kernels,
)
from pixels.planning cimport plan_conversion
from pixels.region cimport Region, first_image, image_region
from runtime.box cimport box_at
from runtime.settings cimport settings
from runtime.workers cimport run_on_rows


cdef bint halves_bytes(const Resampling* job) noexcept nogil:
    cdef const Stretch* axes = job.axes
    return (
        job.filter != NEAREST_PIXEL and job.conversion.method == COPY_BYTES
        and has_byte_channels(&job.conversion.source) and not job.conversion.source.srgb
        and axes[0].step == axes[1].step == 2 and axes[0].start == axes[1].start == 1
        and axes[2].step <= 1 and axes[2].start == 0.5 and job.destination.image.shape.samples == 1
        and 2 * axes[0].count <= axes[0].highest + 1 and 2 * axes[1].count <= axes[1].highest + 1
    )


cdef Filter linear_filter(const Conversion* conversion, Kind kind) noexcept nogil:
    """The quickest that is precise enough for the destination."""
    cdef const Encoding* source = &conversion.source
    cdef const Encoding* destination = &conversion.destination
    if kind != COLORS:
        return LINEAR_IN_DOUBLES
    if destination.widths[0] == 32:
        return LINEAR_OF_WIDE_FLOATS if conversion.method == COPY_BYTES else LINEAR_IN_DOUBLES
    if not has_byte_channels(destination) or is_floating(source):
        return LINEAR_IN_FLOATS
    # The errors of floats are small beside the result only if nothing cancels.
    return LINEAR_IN_FLOATS if settings().fast_paths and source.type == UNORM else LINEAR_IN_DOUBLES


cdef extern void resample(
    const Region* source, const Region* destination, const Stretch* axes, bint linear
) noexcept nogil:
    cdef Resampling job
    job.source, job.destination, job.axes = first_image(source), destination, axes
    job.conversion, job.filter = plan_conversion(source, destination), NEAREST_PIXEL
    if linear and not is_integer(&job.conversion.source):
        job.filter = linear_filter(&job.conversion, source.kind)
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
    old.converts_srgb = new.converts_srgb = True
    resample(&old, &new, axes, True)
    if source.format.kind == DEPTHS_AND_STENCILS:
        old.kind = new.kind = STENCILS
        old.stencil, new.stencil = source.stencil, level.stencil
        resample(&old, &new, axes, False)

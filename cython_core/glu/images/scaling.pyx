# The box filter, and gluScaleImage (GLU 1.3, section 3.1).
#
# Positions along an axis are whole numbers, in units of 1 / (2 * target size) source pixels. So the
# weights are exact, and a mean that lies halfway between two values is seen to.

from libc.stdint cimport int64_t
from libc.stdlib cimport calloc, free
from libc.string cimport memset

from GL.gl cimport *
from glu.images.rows cimport (
    Image, current_storage, find_encoding, find_row, full_scale, read_row, write_row,
)
from glu.interface cimport *


cdef struct Axis:
    int64_t source_size, pixel, box  # the widths of a source pixel and of the filter


cdef struct Box:  # what is left of the filter, which wraps around the image's edges
    int64_t index, overlap, remaining


cdef Axis make_axis(int64_t source, int64_t target, bint interpolate) noexcept nogil:
    return Axis(source, 2 * target, 2 * max(source, target) if interpolate else 2 * source)


cdef inline Box box_of(Axis axis, int64_t target_index) noexcept nogil:
    cdef int64_t start = (2 * target_index + 1) * axis.source_size - axis.box // 2
    if start < 0:
        start += axis.source_size * axis.pixel
    return Box(start // axis.pixel, min(axis.pixel - start % axis.pixel, axis.box), axis.box)


cdef inline void advance(Axis axis, Box* box) noexcept nogil:
    box.remaining -= box.overlap
    box.overlap = min(axis.pixel, box.remaining)
    box.index = box.index + 1 if box.index + 1 < axis.source_size else 0


cdef void sum_rows(
    const Image* source, const Axis* axes, int y, int z, double* row, double* total
) noexcept nogil:
    """The weighted sum of the source's rows under one row of the target."""
    cdef size_t count = <size_t>source.size[0] * source.encoding.components, i
    cdef Box layers = box_of(axes[2], z), rows
    cdef double weight
    memset(total, 0, count * sizeof(double))
    while layers.remaining:
        rows = box_of(axes[1], y)
        while rows.remaining:
            read_row(source, rows.index, layers.index, row)
            weight = <double>rows.overlap * layers.overlap
            for i in range(count):
                total[i] += weight * row[i]
            advance(axes[1], &rows)
        advance(axes[2], &layers)


cdef void filter_row(
    const double* row, Axis axis, const Box* boxes, size_t components, double divisor, double* out
) noexcept nogil:
    """One component of one row."""
    cdef Box box
    cdef double total
    cdef int64_t x
    for x in range(axis.pixel // 2):
        box, total = boxes[x], 0
        while box.remaining:
            total += box.overlap * row[box.index * components]
            advance(axis, &box)
        out[x * components] = total / divisor


cdef bint is_halving_bytes(const Image* source, const Image* target) noexcept nogil:
    return (
        source.encoding.type == target.encoding.type == GL_UNSIGNED_BYTE
        and source.size[0] == 2 * <int64_t>target.size[0]
        and source.size[1] == 2 * <int64_t>target.size[1]
        and source.size[2] == target.size[2] == 1
    )


cdef void halve_bytes(const Image* source, const Image* target) noexcept nogil:
    """The usual step of a mipmap: what the general filter gives, in integers."""
    cdef size_t n = source.encoding.components, width = target.size[0], c, x, i
    cdef const GLubyte* lower
    cdef const GLubyte* upper
    cdef GLubyte* out
    cdef int y
    for y in range(target.size[1]):
        lower = find_row(source, 2 * y, 0) + source.storage.skip_pixels * n
        upper = find_row(source, 2 * y + 1, 0) + source.storage.skip_pixels * n
        out = find_row(target, y, 0) + target.storage.skip_pixels * n
        for c in range(n):
            for x in range(width):
                i = 2 * x * n + c
                out[x * n + c] = (lower[i] + lower[i + n] + upper[i] + upper[i + n] + 2) >> 2


cdef extern GLenum resample(
    const Image* source, const Image* target, bint interpolate
) noexcept nogil:
    if is_halving_bytes(source, target):
        halve_bytes(source, target)
        return 0
    cdef size_t n = source.encoding.components, width = source.size[0] * n, c
    cdef double* row = <double*>calloc(2 * width + target.size[0] * n, sizeof(double))
    cdef Box* boxes = <Box*>calloc(target.size[0], sizeof(Box))
    cdef GLenum error = 0 if row and boxes else GLU_OUT_OF_MEMORY
    cdef Axis[3] axes
    cdef double volume = 1, units
    cdef int x, y, z
    for c in range(3):
        axes[c] = make_axis(source.size[c], target.size[c], interpolate)
        volume *= axes[c].box
    if not error:
        for x in range(target.size[0]):
            boxes[x] = box_of(axes[0], x)
        for z in range(target.size[2]):
            for y in range(target.size[1]):
                sum_rows(source, axes, y, z, row, row + width)
                for c in range(n):
                    units = full_scale(&source.encoding, c) / full_scale(&target.encoding, c)
                    filter_row(
                        row + width + c, axes[0], boxes, n, volume * units, row + 2 * width + c
                    )
                write_row(target, y, z, row + 2 * width)
    free(row)
    free(boxes)
    return error


cdef GLenum describe(
    Image* image, const void* data, int width, int height, GLenum format, GLenum type, bint pack
) noexcept nogil:
    image.data, image.size = <GLubyte*>data, [width, height, 1]
    image.storage = current_storage(pack)
    image.storage.skip_images = 0
    return find_encoding(format, type, &image.encoding) or (0 if data else GLU_INVALID_VALUE)


cdef extern GLint scale_image(
    GLenum format,
    int width_in, int height_in, GLenum type_in, const void* data_in,
    int width_out, int height_out, GLenum type_out, void* data_out,
) noexcept nogil:
    if not (width_in and height_in and width_out and height_out):
        return 0
    if min(width_in, height_in, width_out, height_out) < 0:
        return GLU_INVALID_VALUE
    cdef Image source, target
    return (
        describe(&source, data_in, width_in, height_in, format, type_in, False)
        or describe(&target, data_out, width_out, height_out, format, type_out, True)
        or resample(&source, &target, True)
    )

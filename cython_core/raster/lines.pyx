"""Line set-up (OpenGL 1.5, section 3.4)."""

from libc.math cimport fmod, lrint, sqrt
from libc.stdlib cimport abs

from pipeline.counters cimport PRIMITIVES_TOO_SMALL
from pipeline.limits cimport SUBPIXEL_BITS, SUBPIXELS
from pipeline.primitives cimport ALIASED_LINE, LINE_STIPPLED, SHAPE_BITS, Primitive
from pipeline.rasterizer_state cimport Facet, RasterizerState
from raster.bins cimport Binner, bin_primitive
from raster.edges cimport bound_corners, first_centre_from, set_origin, snapped, start_primitive
from runtime.box cimport is_empty, overlap
from runtime.memory cimport take


cdef enum:
    HALF = SUBPIXELS // 2

cdef struct Segment:
    int x, y, dx, dy  # in subpixels

cdef struct Progress:
    # The direction in which the second vertex gains weight.
    double x, y
    # Along it, in pixels: the stipple's place at the first vertex, the distance to the second,
    # and how far the stipple moves on.
    double start, length, advance


cdef inline bint in_diamond(int x, int y) noexcept nogil:
    """Ties go as if the point lay a little to the left, and a far smaller step down."""
    cdef int across = (x - 1 & SUBPIXELS - 1) + 1 - HALF, up = (y - 1 & SUBPIXELS - 1) + 1 - HALF
    return abs(across) + abs(up) < HALF + (across > 0)


cdef inline int boundary_at(int x, int y, bint x_major, bint backwards) noexcept nogil:
    """The diamond-exit rule: where along the major axis the pixels before an endpoint end."""
    cdef int major = x if x_major else y
    if in_diamond(x, y):
        return (major - 1 >> SUBPIXEL_BITS) + backwards
    return first_centre_from(major)


cdef inline void set_corners(Primitive* primitive, Segment s, int x, int y) noexcept nogil:
    """The parallelogram that reaches (x, y) to the segment's left, and as far to its right."""
    primitive.x[0], primitive.y[0] = s.x - x, s.y - y
    primitive.x[1], primitive.y[1] = s.x + s.dx - x, s.y + s.dy - y
    primitive.x[2], primitive.y[2] = s.x + s.dx + x, s.y + s.dy + y
    primitive.x[3], primitive.y[3] = s.x + x, s.y + y
    bound_corners(primitive, 4)


cdef inline Progress shape_aliased(
    const RasterizerState* raster, Primitive* primitive, Segment s
) noexcept nogil:
    """Sections 3.4.1 and 3.4.2: a column of `width` pixels for each step along the major axis."""
    cdef bint x_major = abs(s.dx) >= abs(s.dy)
    cdef int major = s.x if x_major else s.y, change = s.dx if x_major else s.dy
    cdef bint backwards = change < 0
    cdef int reach = <int>raster.line_width * HALF, leftwards = -reach if backwards else reach
    cdef int x = s.x - (0 if x_major else reach - HALF), y = s.y - (reach - HALF if x_major else 0)
    cdef int start = boundary_at(x, y, x_major, backwards)
    cdef int end = boundary_at(x + s.dx, y + s.dy, x_major, backwards)
    cdef int low = end if backwards else start, high = start if backwards else end
    if x_major:
        set_corners(primitive, s, 0, leftwards)
        primitive.box.x0, primitive.box.x1 = low, high
        primitive.box.y0, primitive.box.y1 = primitive.box.y0 - 1, primitive.box.y1 + 1
    else:
        set_corners(primitive, s, -leftwards, 0)
        primitive.box.y0, primitive.box.y1 = low, high
        primitive.box.x0, primitive.box.x1 = primitive.box.x0 - 1, primitive.box.x1 + 1

    cdef Progress progress
    progress.x, progress.y = s.dx, s.dy
    if reach > HALF or raster.line_flags & LINE_STIPPLED:
        progress.x, progress.y = s.dx if x_major else 0, 0 if x_major else s.dy
    progress.start = (<double>major / SUBPIXELS - start) * (-1 if backwards else 1)
    progress.length, progress.advance = <double>abs(change) / SUBPIXELS, max(high - low, 0)
    return progress


cdef Progress shape_rectangle(
    const RasterizerState* raster, Primitive* primitive, Segment s
) noexcept nogil:
    """Sections 3.4.2 and 3.4.4: smooth and multisampled lines are true rectangles."""
    cdef Progress progress
    progress.x, progress.y, progress.start = s.dx, s.dy, 0
    progress.length = sqrt(progress.x * progress.x + progress.y * progress.y) / SUBPIXELS
    progress.advance = progress.length
    cdef double scale = raster.line_width / (2 * progress.length)
    set_corners(primitive, s, <int>lrint(-s.dy * scale), <int>lrint(s.dx * scale))
    return progress


cdef extern void add_line(
    Binner* binner, const float* a, const float* b, const Facet* facet, bint continues
) noexcept nogil:
    cdef const RasterizerState* raster = binner.raster
    cdef Segment s
    s.x, s.y = snapped(a[0]), snapped(a[1])
    s.dx, s.dy = snapped(b[0]) - s.x, snapped(b[1]) - s.y
    if not continues:
        binner.stipple_position = 0
    if s.dx == 0 and s.dy == 0:
        binner.counts[PRIMITIVES_TOO_SMALL] += 1
        return
    cdef Primitive* primitive = <Primitive*>take(&binner.arena, sizeof(Primitive))
    if primitive == NULL:
        return
    start_primitive(primitive, raster.fragment, a, raster.line_flags | facet.flags)
    cdef Progress progress
    if raster.line_flags & SHAPE_BITS == ALIASED_LINE:
        progress = shape_aliased(raster, primitive, s)
    else:
        progress = shape_rectangle(raster, primitive, s)

    # Equation 3.5.
    cdef double scale = SUBPIXELS / (progress.x * progress.x + progress.y * progress.y)
    set_origin(primitive, s.x, s.y)
    primitive.vertices[1], primitive.vertices[2] = b, facet.provoking
    primitive.weight1_by_x, primitive.weight1_by_y = progress.x * scale, progress.y * scale
    primitive.z += facet.depth_offset
    primitive.z_by_x = (b[2] - a[2]) * primitive.weight1_by_x
    primitive.z_by_y = (b[2] - a[2]) * primitive.weight1_by_y
    if raster.line_flags & LINE_STIPPLED:
        primitive.stipple_start = (binner.stipple_position + progress.start) / raster.stipple_factor
        primitive.stipple_length = progress.length / raster.stipple_factor
        binner.stipple_position = fmod(
            binner.stipple_position + progress.advance, 16 * raster.stipple_factor
        )

    primitive.box = overlap(primitive.box, raster.bounds)
    if is_empty(primitive.box):
        binner.counts[PRIMITIVES_TOO_SMALL] += 1
    else:
        bin_primitive(binner, primitive)

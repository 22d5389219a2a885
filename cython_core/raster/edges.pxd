# Edge functions in exact integers, so that neighbours leave no gap and share no sample.

from libc.math cimport lrintf
from libc.stdint cimport int64_t

from pipeline.fragment_state cimport FragmentState
from pipeline.limits cimport SUBPIXEL_BITS, SUBPIXELS
from pipeline.primitives cimport ALIASED_LINE, QUADRILATERAL, SHAPE_BITS, TRIANGLE, Primitive
from runtime.box cimport Box
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef enum:
    FAR_FROM_EDGE = 1 << 30

cdef struct Edge:
    int x, y  # a point on it, in subpixels
    int by_x, by_y  # the function's slopes; it is positive inside


cdef inline int snapped(float coordinate) noexcept nogil:
    return <int>lrintf(coordinate * <float>SUBPIXELS)


cdef inline int first_centre_from(int subpixel) noexcept nogil:
    """The first pixel whose centre is not before `subpixel`."""
    return subpixel + SUBPIXELS // 2 - 1 >> SUBPIXEL_BITS


cdef inline int edge_count(const Primitive* primitive) noexcept nogil:
    cdef int shape = primitive.flags & SHAPE_BITS
    if shape == TRIANGLE:
        return 3
    if shape == ALIASED_LINE:
        return 2
    return 4 if shape == QUADRILATERAL else 0


cdef inline Edge edge_of(const Primitive* primitive, int number, int edges) noexcept nogil:
    cdef int start = 2 * number if edges == 2 else number
    cdef int end = 0 if start + 1 == max(edges, 3) + (edges == 2) else start + 1
    cdef Edge edge
    edge.x, edge.y = primitive.x[start], primitive.y[start]
    edge.by_x, edge.by_y = edge.y - primitive.y[end], primitive.x[end] - edge.x
    return edge


cdef inline int64_t exact_edge_at(Edge edge, int x, int y) noexcept nogil:
    """Negative if the subpixel is outside. A point right on a left or a bottom edge is inside."""
    cdef bint excluded = 2 * edge.by_x + (edge.by_y > 0) <= 0
    return <int64_t>edge.by_x * (x - edge.x) + <int64_t>edge.by_y * (y - edge.y) - excluded


cdef inline int edge_at(Edge edge, int x, int y) noexcept nogil:
    """The same, in units such that one pixel further adds a slope.

    The guard band keeps a tile's worth of slopes below 2 ** 30, so a value clamped to that keeps
    its sign across the tile.
    """
    return <int>max(min(exact_edge_at(edge, x, y) >> SUBPIXEL_BITS, FAR_FROM_EDGE), -FAR_FROM_EDGE)


cdef inline bint covers(const Primitive* triangle, Box box) noexcept nogil:
    """Whether even the outermost corner of the box is inside each edge."""
    cdef Edge edge
    cdef int x, y, i
    for i in range(3):
        edge = edge_of(triangle, i, 3)
        x, y = box.x0 if edge.by_x > 0 else box.x1, box.y0 if edge.by_y > 0 else box.y1
        if edge_at(edge, x * SUBPIXELS, y * SUBPIXELS) < 0:
            return False
    return True


cdef inline void narrow_span(int value, int slope, int* low, int* high) noexcept nogil:
    """Leave out most of the steps, from `low` up to `high`, at which an edge is negative."""
    if slope == 0:
        high[0] = high[0] if value >= 0 else 0
        return
    cdef int crossing = <int>min(max(-<float>value / <float>slope, <float>-2), <float>1024)
    if slope > 0:
        low[0] = max(low[0], crossing)
    else:
        high[0] = min(high[0], crossing + 2)


cdef inline void narrow_spans(vint values, int slope, vint* low, vint* high) noexcept nogil:
    """The same for a span in each lane."""
    if slope == 0:
        high[0] &= iless(isplat(-1), values)
        return
    cdef vint crossings = truncated(clamp(-to_float(values) / splat(slope), -2, 1024))
    if slope > 0:
        low[0] = imax(low[0], crossings)
    else:
        high[0] = imin(high[0], crossings + 2)


cdef inline void bound_corners(Primitive* primitive, int count) noexcept nogil:
    """Set the box to all pixels that the first `count` corners reach into."""
    cdef int left = primitive.x[0], right = left, bottom = primitive.y[0], top = bottom, i
    for i in range(1, count):
        left, right = min(left, primitive.x[i]), max(right, primitive.x[i])
        bottom, top = min(bottom, primitive.y[i]), max(top, primitive.y[i])
    primitive.box.x0, primitive.box.x1 = left >> SUBPIXEL_BITS, (right >> SUBPIXEL_BITS) + 1
    primitive.box.y0, primitive.box.y1 = bottom >> SUBPIXEL_BITS, (top >> SUBPIXEL_BITS) + 1


cdef inline void start_primitive(
    Primitive* primitive, const FragmentState* state, const float* vertex, int flags
) noexcept nogil:
    """A primitive that has one vertex's values all over."""
    primitive.vertices[0] = primitive.vertices[1] = primitive.vertices[2] = vertex
    primitive.state, primitive.flags = state, flags
    primitive.origin_x = primitive.origin_y = 0
    primitive.z = vertex[2]
    primitive.z_by_x = primitive.z_by_y = 0
    primitive.weight1_by_x = primitive.weight1_by_y = 0
    primitive.weight2_by_x = primitive.weight2_by_y = 0


cdef inline void set_origin(Primitive* primitive, int x, int y) noexcept nogil:
    """Fragments measure from the origin to their corner, so it moves back half a pixel."""
    primitive.origin_x = <float>(x - SUBPIXELS // 2) / <float>SUBPIXELS
    primitive.origin_y = <float>(y - SUBPIXELS // 2) / <float>SUBPIXELS

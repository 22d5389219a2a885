# Trimmed surfaces (GLU 1.3, section 7.5). The polygon tessellator's sweep takes the loops as
# contours and the sampling grid as further lines, so each triangle lies within one cell.

from libc.math cimport fabs, isfinite
from libc.stdlib cimport calloc, free, qsort
from libc.string cimport memcpy, memset

from GL.gl cimport *
from glu.interface cimport *
from glu.lists cimport List, append, clear
from glu.nurbs.output cimport Output, begin_primitive, end_primitive, load_patch, send_point
from glu.nurbs.sampling cimport Plan, Span, span_at
from glu.nurbs.shape cimport TrimCurve
from glu.nurbs.splines cimport (
    Interval, Net, Sample, Spline, domain_of, evaluate, find_net, next_knot,
)
from glu.tess.grid cimport Grid, Point, Position, leave_grid, snap
from glu.tess.mesh cimport Mesh, Segment, Triangle, position_of
from glu.tess.sweep cimport Line, build_mesh, free_mesh


cdef enum:
    MAX_SPAN_STEPS = 256


cdef struct Piece:  # a triangle, or a line that repeats its last vertex
    int[2] patch
    int[3] vertices


cdef struct Trimmer:
    const Plan* plan
    Interval[2] domain
    double[2] steps_a_unit
    List positions, lines, pieces
    Grid grid
    Mesh mesh
    GLenum error  # the first


cdef inline void fail(Trimmer* trimmer, GLenum error) noexcept nogil:
    trimmer.error = trimmer.error or error


cdef void add(Trimmer* trimmer, List* list, const void* item, size_t size) noexcept nogil:
    cdef void* slot = append(list, size)
    if slot:
        memcpy(slot, item, size)
    else:
        fail(trimmer, GLU_OUT_OF_MEMORY)


cdef void add_position(Trimmer* trimmer, Position at) noexcept nogil:
    add(trimmer, &trimmer.positions, &at, sizeof(Position))


cdef void add_line(Trimmer* trimmer, Line line) noexcept nogil:
    add(trimmer, &trimmer.lines, &line, sizeof(Line))


cdef void add_grid_line(Trimmer* trimmer, int axis, double at) noexcept nogil:
    cdef Interval across = trimmer.domain[1 - axis]
    add_line(trimmer, Line(trimmer.positions.count, trimmer.positions.count + 1, False))
    add_position(trimmer, Position(across.start, at) if axis else Position(at, across.start))
    add_position(trimmer, Position(across.end, at) if axis else Position(at, across.end))


cdef void add_grid(Trimmer* trimmer, int axis) noexcept nogil:
    cdef Interval domain = trimmer.domain[axis]
    cdef Span* span
    cdef double step
    cdef int i, k
    for i in range(trimmer.plan.spans[axis].count):
        span = span_at(trimmer.plan, axis, i)
        step = (span.range.end - span.range.start) / span.steps
        trimmer.steps_a_unit[axis] += span.steps / (domain.end - domain.start)
        for k in range(span.steps):  # rounded to floats, so as to meet trimming curves exactly
            add_grid_line(trimmer, axis, <float>(span.range.start + k * step))
    add_grid_line(trimmer, axis, domain.end)


cdef inline Position projected(const double* point, int components) noexcept nogil:
    cdef double w = point[2] if components == 3 else 1
    return Position(<float>(point[0] / w), <float>(point[1] / w))


cdef int steps_along(const Trimmer* trimmer, const Net* net, int components) noexcept nogil:
    """No step is longer than a cell. Straight lines need none, as the grid cuts them."""
    cdef int degree = net.orders[0] - 1, i
    cdef double cells = 3
    cdef Position a, b
    if degree < 2:
        return 1
    for i in range(degree):
        a = projected(&net.points[4 * i], components)
        b = projected(&net.points[4 * i + 4], components)
        cells = max(cells, fabs(b.x - a.x) * trimmer.steps_a_unit[0])
        cells = max(cells, fabs(b.y - a.y) * trimmer.steps_a_unit[1])
    return <int>(degree * cells) + 1 if degree * cells < MAX_SPAN_STEPS else MAX_SPAN_STEPS


cdef void join(Trimmer* trimmer, Position to) noexcept nogil:
    """Drop the last position, which must be `to`, give or take a thousandth of the domain."""
    trimmer.positions.count -= 1
    cdef Position last = (<Position*>trimmer.positions.items)[trimmer.positions.count]
    if (
        1000 * fabs(last.x - to.x) > trimmer.domain[0].end - trimmer.domain[0].start
        or 1000 * fabs(last.y - to.y) > trimmer.domain[1].end - trimmer.domain[1].start
    ):
        fail(trimmer, GLU_NURBS_ERROR31)


cdef void add_curve(Trimmer* trimmer, const Spline* spline, int loop_start) noexcept nogil:
    cdef Interval domain = domain_of(spline.knots[0]), part = Interval(0, domain.start)
    cdef Net net
    cdef Sample sample
    cdef Position at
    cdef int steps, k
    while part.end < domain.end and not trimmer.error:
        part = Interval(part.end, next_knot(spline.knots[0], part.end))
        find_net(spline, part, Interval(0, 1), &net)
        steps = steps_along(trimmer, &net, spline.components)
        for k in range(steps + 1):
            sample = evaluate(&net, <double>k / steps, 0)
            at = projected(sample.value, spline.components)
            if not (isfinite(at.x) and isfinite(at.y)):
                fail(trimmer, GLU_NURBS_ERROR18)
            if k == 0 and trimmer.positions.count > loop_start:
                join(trimmer, at)
            add_position(trimmer, at)


cdef void add_loops(Trimmer* trimmer, List curves) noexcept nogil:
    cdef int start = trimmer.positions.count, end, i, k
    cdef TrimCurve* curve
    for i in range(curves.count):
        curve = <TrimCurve*>curves.items + i
        add_curve(trimmer, &curve.spline, start)
        if curve.ends_loop and not trimmer.error:
            join(trimmer, (<Position*>trimmer.positions.items)[start])
            end = trimmer.positions.count
            for k in range(start, end):
                add_line(trimmer, Line(k, k + 1 if k + 1 < end else start, True))
            start = end


cdef inline double parameter(const Trimmer* trimmer, int vertex, int axis) noexcept nogil:
    cdef Position at = leave_grid(trimmer.grid, position_of(&trimmer.mesh, vertex))
    return at.y if axis else at.x


cdef int span_of(const Plan* plan, int axis, double at) noexcept nogil:
    cdef int low = 0, high = plan.spans[axis].count, middle
    while high - low > 1:
        middle = (low + high) // 2
        if span_at(plan, axis, middle).range.start <= at:
            low = middle
        else:
            high = middle
    return low


cdef void add_piece(Trimmer* trimmer, int a, int b, int c) noexcept nogil:
    """File it under its patch, unless it lies outside the surface's domain."""
    cdef Piece piece
    cdef double center
    cdef int axis
    piece.vertices = [a, b, c]
    for axis in range(2):
        center = (
            parameter(trimmer, a, axis) + parameter(trimmer, b, axis) + parameter(trimmer, c, axis)
        ) / 3
        if not trimmer.domain[axis].start <= center <= trimmer.domain[axis].end:
            return
        piece.patch[axis] = span_of(trimmer.plan, axis, center)
    add(trimmer, &trimmer.pieces, &piece, sizeof(Piece))


cdef bint is_on_grid(const Trimmer* trimmer, int a, int b, bint knots_only) noexcept nogil:
    cdef Interval span
    cdef double at
    cdef int axis
    for axis in range(2):
        at = parameter(trimmer, a, axis)
        if at == parameter(trimmer, b, axis):
            span = span_at(trimmer.plan, axis, span_of(trimmer.plan, axis, at)).range
            if not knots_only or <float>at == span.start or <float>at == span.end:
                return True
    return False


cdef void add_pieces(Trimmer* trimmer, GLenum display_mode) noexcept nogil:
    """The polygons that are outlined are the cells, as the loops cut them."""
    cdef Segment segment
    cdef int* corners
    cdef bint cells = display_mode == GLU_OUTLINE_POLYGON
    cdef int i, k, a, b
    for i in range(trimmer.mesh.triangles.count):
        corners = (<Triangle*>trimmer.mesh.triangles.items)[i].corners
        if display_mode == GLU_FILL:
            add_piece(trimmer, corners[0], corners[1], corners[2])
            continue
        for k in range(3):
            a, b = corners[k], corners[(k + 1) % 3]
            if is_on_grid(trimmer, a, b, knots_only=not (cells and a < b)):
                add_piece(trimmer, a, b, b)
    for i in range(0 if display_mode == GLU_FILL else trimmer.mesh.boundary.count):
        segment = (<Segment*>trimmer.mesh.boundary.items)[i]
        a, b = segment.start, segment.end
        if not is_on_grid(trimmer, a, b, knots_only=not (cells and a < b)):
            add_piece(trimmer, a, b, b)


cdef inline int compare_patches(const Piece* a, const Piece* b) noexcept nogil:
    return a.patch[0] - b.patch[0] or a.patch[1] - b.patch[1]


cdef int compare_pieces(const void* first, const void* second) noexcept nogil:
    cdef const Piece* a = <Piece*>first
    cdef const Piece* b = <Piece*>second
    return compare_patches(a, b) or a.vertices[0] - b.vertices[0] or a.vertices[1] - b.vertices[1]


cdef double within_patch(const Trimmer* trimmer, Piece* piece, int corner, int axis) noexcept nogil:
    cdef Interval span = span_at(trimmer.plan, axis, piece.patch[axis]).range
    return (parameter(trimmer, piece.vertices[corner], axis) - span.start) / (span.end - span.start)


cdef void send_pieces(const Trimmer* trimmer, Output* output, int corners) noexcept nogil:
    cdef Piece* pieces = <Piece*>trimmer.pieces.items
    cdef Piece* piece
    cdef int count = trimmer.pieces.count, first = 0, end = 0, i, k
    if count:
        qsort(pieces, count, sizeof(Piece), compare_pieces)
    while end < count:
        first = end
        while end < count and compare_patches(&pieces[first], &pieces[end]) == 0:
            end += 1
        if not load_patch(output, pieces[first].patch[0], pieces[first].patch[1]):
            continue
        begin_primitive(output, GL_TRIANGLES if corners == 3 else GL_LINES)
        for i in range(first, end):
            piece = &pieces[i]
            for k in range(corners):
                send_point(
                    output, within_patch(trimmer, piece, k, 0), within_patch(trimmer, piece, k, 1)
                )
        end_primitive(output)


cdef GLenum sweep(Trimmer* trimmer, Point* points) noexcept nogil:
    cdef Mesh* mesh = &trimmer.mesh
    cdef List positions = trimmer.positions, lines = trimmer.lines
    if not points:
        return GLU_OUT_OF_MEMORY
    trimmer.grid = snap(<Position*>positions.items, positions.count, points)
    if not build_mesh(
        mesh, points, positions.count, <Line*>lines.items, lines.count, GLU_TESS_WINDING_POSITIVE
    ):
        return GLU_OUT_OF_MEMORY
    if mesh.contours_cross:
        return GLU_NURBS_ERROR29
    return GLU_NURBS_ERROR28 if mesh.lowest_winding < 0 or mesh.highest_winding > 1 else 0


cdef extern GLenum draw_trimmed(Output* output, GLenum display_mode) noexcept nogil:
    cdef const Plan* plan = &output.plan
    cdef Trimmer trimmer
    cdef int axis
    memset(&trimmer, 0, sizeof(Trimmer))
    trimmer.plan = plan
    for axis in range(2):
        trimmer.domain[axis] = Interval(
            span_at(plan, axis, 0).range.start,
            span_at(plan, axis, plan.spans[axis].count - 1).range.end,
        )
    for axis in range(2):
        add_grid(&trimmer, axis)
    add_loops(&trimmer, output.shape.trim_curves)
    cdef Point* points = <Point*>calloc(trimmer.positions.count, sizeof(Point))
    trimmer.error = trimmer.error or sweep(&trimmer, points)
    if not trimmer.error:
        add_pieces(&trimmer, display_mode)
    if not trimmer.error:
        send_pieces(&trimmer, output, 3 if display_mode == GLU_FILL else 2)
    free(points)
    free_mesh(&trimmer.mesh)
    clear(&trimmer.positions)
    clear(&trimmer.lines)
    clear(&trimmer.pieces)
    return trimmer.error

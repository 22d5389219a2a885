from libc.math cimport INFINITY, sqrt

from GL.gl cimport *
from glu.interface cimport *
from glu.lists cimport List, append
from glu.nurbs.shape cimport MAPS, VERTEX_MAP, Settings, Shape
from glu.nurbs.splines cimport MAX_ORDER, Interval, Net, domain_of, find_net, next_knot
from glu.vectors cimport Vector, difference, length, transform


cdef enum:
    MAX_CURVE_STEPS = 65536  # in one direction; beyond them all spans are thinned alike
    MAX_SURFACE_STEPS = 1024
    STEPS_THROUGH_INFINITY = 64


cdef struct Hull:  # a net where the tolerance is measured: in the window, or in object space
    int[2] orders, strides
    Vector[MAX_ORDER * MAX_ORDER] points
    double[MAX_ORDER * MAX_ORDER] weights


cdef struct Bounds:  # on the first and second derivatives along a direction
    double speed, bend


cdef extern bint is_culled(const Settings* settings, const Net* vertices) noexcept nogil:
    cdef int beyond_planes = 63 if settings.culling else 0, i, axis
    cdef double[4] clip
    for i in range(vertices.orders[0] * vertices.orders[1] if beyond_planes else 0):
        transform(settings.view.to_clip, &vertices.points[4 * i], clip)
        for axis in range(3):
            if not clip[axis] > clip[3]:
                beyond_planes &= ~(1 << axis)
            if not clip[axis] < -clip[3]:
                beyond_planes &= ~(8 << axis)
    return beyond_planes != 0


cdef inline bint is_in_window(const Settings* settings) noexcept nogil:
    return settings.method == GLU_PATH_LENGTH or settings.method == GLU_PARAMETRIC_ERROR


cdef inline bint bounds_length(const Settings* settings) noexcept nogil:
    return settings.method == GLU_PATH_LENGTH or settings.method == GLU_OBJECT_PATH_LENGTH


cdef void find_hull(const Settings* settings, const Net* net, Hull* hull) noexcept nogil:
    cdef double[4] clip
    cdef const double* point
    cdef int i
    hull.orders, hull.strides = [net.orders[0], net.orders[1]], [net.orders[1], 1]
    for i in range(net.orders[0] * net.orders[1]):
        point = &net.points[4 * i]
        if is_in_window(settings):
            transform(settings.view.to_clip, point, clip)
            clip[0] *= settings.view.width / 2
            clip[1] *= settings.view.height / 2
            clip[2] = 0
            point = clip
        hull.points[i] = Vector(point[0] / point[3], point[1] / point[3], point[2] / point[3])
        hull.weights[i] = point[3]


cdef inline Vector leg(const Hull* hull, int index, int axis) noexcept nogil:
    return difference(hull.points[index + hull.strides[axis]], hull.points[index])


cdef Bounds bound_rows(const Hull* hull, int axis, int first, int last) noexcept nogil:
    """Infinite if the rows pass through infinity, as they do beside the eye."""
    cdef int degree = hull.orders[axis] - 1, across = hull.orders[1 - axis] - 1
    cdef int stride = hull.strides[axis], next_row = hull.strides[1 - axis], row, i, at
    cdef double speed = 0, bend = 0, twist = 0, ratio, haste
    cdef Vector step
    for row in range(first, last + 1):
        for i in range(degree):
            at = row * next_row + i * stride
            step, ratio = leg(hull, at, axis), hull.weights[at + stride] / hull.weights[at]
            if not 0 < ratio < INFINITY:
                return Bounds(INFINITY, INFINITY)
            # A rational curve leaves and reaches its ends faster by the ratio of the weights.
            haste = max(1.0, ratio if i == 0 else 1, 1 / ratio if i == degree - 1 else 1)
            speed = max(speed, haste * length(step))
            if i + 1 < degree:
                bend = max(bend, length(difference(leg(hull, at + stride, axis), step)))
            if row < last:
                twist = max(twist, length(difference(leg(hull, at + next_row, axis), step)))
    return Bounds(degree * speed, degree * ((degree - 1) * bend + across * twist))


cdef int whole_steps(double steps) noexcept nogil:
    return <int>steps if steps < MAX_CURVE_STEPS else MAX_CURVE_STEPS


cdef int steps_for(const Settings* settings, Bounds bounds, int directions) noexcept nogil:
    """A surface's two directions get half of the tolerance each."""
    cdef double reach = 2 * (settings.view.width + settings.view.height), steps
    if is_in_window(settings):
        if not bounds.speed < INFINITY:
            bounds = Bounds(reach / 2, reach)
        bounds = Bounds(min(bounds.speed, 2 * reach), min(bounds.bend, 16 * reach))
    elif not bounds.speed < INFINITY:
        return STEPS_THROUGH_INFINITY
    if bounds_length(settings):
        steps = directions * bounds.speed / settings.path_tolerance
    else:
        steps = sqrt(directions * bounds.bend / (8.0 * settings.error_tolerance))
    return whole_steps(max(1 + steps, 2.0))


cdef void measure_patch(
    Plan* plan, const Shape* shape, const Settings* settings, const int* patch
) noexcept nogil:
    cdef Net net
    cdef Hull hull
    cdef Span* span
    cdef Bounds bounds
    cdef int directions = 1 + shape.is_surface, axis, side, last, row
    find_net(
        &shape.maps[<int>VERTEX_MAP],
        span_at(plan, 0, patch[0]).range, span_at(plan, 1, patch[1]).range, &net,
    )
    if is_culled(settings, &net):
        return
    find_hull(settings, &net, &hull)
    for axis in range(directions):
        span, last = span_at(plan, axis, patch[axis]), net.orders[1 - axis] - 1
        bounds = bound_rows(&hull, axis, 0, last)
        span.steps = max(span.steps, steps_for(settings, bounds, directions))
        # Coarser steps on a straight rim would break a bound on the error next to it.
        for side in range(2 if bounds_length(settings) else 0):
            row = side * last
            bounds = bound_rows(&hull, axis, row, row)
            if patch[1 - axis] == side * (plan.spans[1 - axis].count - 1) and bounds.speed > 1e-9:
                span.rim_steps[side] = steps_for(settings, bounds, directions)


cdef GLenum find_spans(List* spans, const Shape* shape, int axis) noexcept nogil:
    cdef Interval shared = Interval(-INFINITY, INFINITY), own
    cdef Span* span
    cdef int i
    for i in range(MAPS):
        if shape.maps[i].points:
            own = domain_of(shape.maps[i].knots[axis])
            shared = Interval(max(shared.start, own.start), min(shared.end, own.end))
    while shared.start < shared.end:
        span = <Span*>append(spans, sizeof(Span))
        if not span:
            return GLU_OUT_OF_MEMORY
        span.range, span.steps, span.rim_steps = shared, 1, [MAX_CURVE_STEPS, MAX_CURVE_STEPS]
        for i in range(MAPS):
            if shape.maps[i].points:
                span.range.end = min(
                    span.range.end, next_knot(shape.maps[i].knots[axis], shared.start)
                )
        shared.start = span.range.end
    return 0 if spans.count else GLU_NURBS_ERROR10


cdef void step_by_distance(Plan* plan, int axis, double rate, bint is_surface) noexcept nogil:
    cdef Span* span
    cdef int i
    for i in range(plan.spans[axis].count):
        span = span_at(plan, axis, i)
        # Knots are floats: a tenth must count as a whole step at a rate of ten.
        span.steps = whole_steps(rate * (span.range.end - span.range.start) + 1e-4)
        span.steps = max(span.steps, 1) if is_surface else span.steps + 1


cdef void limit_steps(Plan* plan, int axis, long long most) noexcept nogil:
    cdef long long total = 0
    cdef int i
    for i in range(plan.spans[axis].count):
        total += span_at(plan, axis, i).steps
    for i in range(plan.spans[axis].count if total > most else 0):
        span_at(plan, axis, i).steps = max(span_at(plan, axis, i).steps * most // total, 1)


cdef extern GLenum make_plan(
    Plan* plan, const Shape* shape, const Settings* settings
) noexcept nogil:
    cdef GLenum error = find_spans(&plan.spans[0], shape, 0) or find_spans(&plan.spans[1], shape, 1)
    cdef int[2] patch
    cdef int axis, i, j
    if error:
        return error
    if settings.method == GLU_DOMAIN_DISTANCE:
        for axis in range(1 + shape.is_surface):
            step_by_distance(plan, axis, settings.steps_a_unit[axis], shape.is_surface)
    else:
        for i in range(plan.spans[0].count):
            for j in range(plan.spans[1].count):
                patch = [i, j]
                measure_patch(plan, shape, settings, patch)
    for axis in range(2):
        limit_steps(plan, axis, MAX_SURFACE_STEPS if shape.is_surface else MAX_CURVE_STEPS)
    return 0

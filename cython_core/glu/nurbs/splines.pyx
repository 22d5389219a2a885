from libc.math cimport isfinite
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy, memset

from GL.gl cimport *
from glu.interface cimport *


cdef GLenum check_axis(GivenAxis axis) noexcept nogil:
    cdef const float* knots = axis.knots
    cdef int i
    if axis.stride < 0:
        return GLU_NURBS_ERROR34
    if not 1 <= axis.order <= MAX_ORDER:
        return GLU_NURBS_ERROR1
    if axis.knot_count < 2 * axis.order:
        return GLU_NURBS_ERROR2
    if not knots:
        return 0
    if knots[axis.order - 1] == knots[axis.knot_count - axis.order]:
        return GLU_NURBS_ERROR3
    for i in range(axis.knot_count):
        if not isfinite(knots[i]):
            return GLU_NURBS_ERROR32
        if i and knots[i] < knots[i - 1]:
            return GLU_NURBS_ERROR4
    for i in range(axis.order, axis.knot_count):
        if knots[i] == knots[i - axis.order]:
            return GLU_NURBS_ERROR5
    return 0


cdef Knots copy_knots(GivenAxis axis) noexcept nogil:
    cdef double* values = <double*>calloc(axis.knot_count, sizeof(double))
    cdef int i
    for i in range(axis.knot_count if values else 0):
        values[i] = axis.knots[i] if axis.knots else <double>i
    return Knots(values, axis.knot_count, axis.order)


cdef extern GLenum make_spline(
    Spline* spline, GLenum type, int components, const float* points, GivenAxis s, GivenAxis t
) noexcept nogil:
    cdef GLenum error = check_axis(s) or check_axis(t)
    if error:
        return error
    cdef size_t rows = s.knot_count - s.order, columns = t.knot_count - t.order, i, j
    cdef double* point = <double*>calloc(rows * columns, 4 * sizeof(double))
    cdef int c
    spline.type, spline.components, spline.points = type, components, point
    spline.knots[0], spline.knots[1] = copy_knots(s), copy_knots(t)
    if not (point and spline.knots[0].values and spline.knots[1].values):
        free_spline(spline)
        return GLU_OUT_OF_MEMORY
    for i in range(rows):
        for j in range(columns):
            point[3] = 1
            for c in range(components):
                point[c] = points[i * s.stride + j * t.stride + c]
            point += 4
    return 0


cdef extern void free_spline(Spline* spline) noexcept nogil:
    free(spline.points)
    free(spline.knots[0].values)
    free(spline.knots[1].values)
    memset(spline, 0, sizeof(Spline))


cdef extern Interval domain_of(Knots knots) noexcept nogil:
    return Interval(knots.values[knots.order - 1], knots.values[knots.count - knots.order])


cdef int find_span(Knots knots, double at) noexcept nogil:
    """The last knot that is not after `at`, which lies in the domain and before its end."""
    cdef int low = knots.order - 1, high = knots.count - knots.order, middle
    while high - low > 1:
        middle = low + (high - low) // 2
        if knots.values[middle] <= at:
            low = middle
        else:
            high = middle
    return low


cdef extern double next_knot(Knots knots, double after) noexcept nogil:
    return knots.values[find_span(knots, after) + 1]


cdef inline void mix(double* out, const double* a, const double* b, double t) noexcept nogil:
    cdef int c
    for c in range(4):
        out[c] = a[c] * (1 - t) + b[c] * t


cdef void to_bezier(
    double* points, int stride, int degree, const double* knot, Interval part
) noexcept nogil:
    """Insert both ends of `part` as knots, `degree` times each. It lies in [knot[0], knot[1]]."""
    cdef double* point
    cdef double low
    cdef int round, i
    for round in range(1, degree + 1):
        for i in range(degree + 1 - round):
            point, low = points + i * stride, knot[i + round - degree]
            mix(point, point, point + stride, (part.start - low) / (knot[i + 1] - low))
    for round in range(1, degree + 1):
        for i in range(degree, round - 1, -1):
            point, low = points + i * stride, part.start
            mix(point, point - stride, point, (part.end - low) / (knot[i + 1 - round] - low))


cdef extern void find_net(const Spline* spline, Interval s, Interval t, Net* net) noexcept nogil:
    cdef Knots s_knots = spline.knots[0], t_knots = spline.knots[1]
    cdef int rows = s_knots.order, columns = t_knots.order, i
    cdef int s_span = find_span(s_knots, s.start), t_span = find_span(t_knots, t.start)
    cdef size_t width = t_knots.count - columns, first
    cdef double* row
    net.orders = [rows, columns]
    for i in range(rows):
        first = (s_span + 1 - rows + i) * width + t_span + 1 - columns
        row = &net.points[4 * i * columns]
        memcpy(row, spline.points + 4 * first, 4 * columns * sizeof(double))
        to_bezier(row, 4, columns - 1, t_knots.values + t_span, t)
    for i in range(columns):
        to_bezier(&net.points[4 * i], 4 * columns, rows - 1, s_knots.values + s_span, s)


cdef void find_basis(int order, double t, double* values, double* slopes) noexcept nogil:
    """The Bernstein polynomials and their derivatives."""
    cdef double left, right
    cdef int degree, i
    values[0], slopes[0] = 1, 0
    for degree in range(1, order):
        left = 0
        for i in range(degree + 1):
            right = values[i] if i < degree else 0
            values[i], slopes[i] = left * t + right * (1 - t), degree * (left - right)
            left = right


cdef extern Sample evaluate(const Net* net, double u, double v) noexcept nogil:
    cdef double[MAX_ORDER] by_u, by_v, u_slopes, v_slopes
    cdef const double* point = &net.points[0]
    cdef Sample sample
    cdef int i, j, c
    find_basis(net.orders[0], u, by_u, u_slopes)
    find_basis(net.orders[1], v, by_v, v_slopes)
    memset(&sample, 0, sizeof(Sample))
    for i in range(net.orders[0]):
        for j in range(net.orders[1]):
            for c in range(4):
                sample.value[c] += by_u[i] * by_v[j] * point[c]
                sample.slopes[0][c] += u_slopes[i] * by_v[j] * point[c]
                sample.slopes[1][c] += by_u[i] * v_slopes[j] * point[c]
            point += 4
    return sample

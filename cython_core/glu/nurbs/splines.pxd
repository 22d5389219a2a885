# B-splines and their Bezier patches. A curve is a surface of order 1 in its second direction.

from GL.gl cimport *


cdef enum:
    MAX_ORDER = 24


cdef struct Knots:
    double* values
    int count, order


cdef struct Spline:  # a zeroed one is absent
    GLenum type
    int components
    Knots[2] knots
    double* points  # four numbers each, filled up from (0, 0, 0, 1)


cdef struct GivenAxis:  # one direction of a spline, as the program passed it
    const float* knots  # NULL stands for 0, 1, 2 and so on
    int knot_count, order, stride


cdef struct Interval:
    double start, end


cdef struct Net:  # the control points of a Bezier patch
    int[2] orders
    double[4 * MAX_ORDER * MAX_ORDER] points


cdef struct Sample:
    double[4] value
    double[2][4] slopes


# Check and copy. Returns a GLU error, or 0.
cdef extern GLenum make_spline(
    Spline* spline, GLenum type, int components, const float* points, GivenAxis s, GivenAxis t
) noexcept nogil
cdef extern void free_spline(Spline* spline) noexcept nogil

cdef extern Interval domain_of(Knots knots) noexcept nogil
cdef extern double next_knot(Knots knots, double after) noexcept nogil

# The part of a spline over two intervals that have no knot inside them.
cdef extern void find_net(const Spline* spline, Interval s, Interval t, Net* net) noexcept nogil
cdef extern Sample evaluate(const Net* net, double u, double v) noexcept nogil

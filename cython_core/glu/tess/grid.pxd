# The tessellator computes on a grid of 2^40 points a side, where 128 bits make every test exact.

cdef extern from *:
    ctypedef long long wide "__int128"


cdef struct Point:
    long long x, y


cdef struct Position:  # anywhere in the plane
    double x, y


cdef struct Fraction:  # whole + rest / denominator, with 0 <= rest < denominator
    long long whole
    wide rest


cdef struct ExactPoint:
    Fraction x, y
    wide denominator


cdef inline wide turn(Point a, Point b, Point c) noexcept nogil:
    """Twice the area of a triangle: positive if c lies left of the line from a to b."""
    return <wide>(b.x - a.x) * (c.y - a.y) - <wide>(b.y - a.y) * (c.x - a.x)


cdef inline int compare_points(Point a, Point b) noexcept nogil:
    """The order of the sweep: by x, then by y."""
    return (a.x > b.x) - (a.x < b.x) or (a.y > b.y) - (a.y < b.y)


cdef struct Grid:  # a position is (origin + point) * 2^exponent
    Position origin
    int x_exponent, y_exponent


# Put one or more finite positions on the finest grid that holds them.
cdef extern Grid snap(const Position* positions, int count, Point* points) noexcept nogil
cdef extern Position leave_grid(Grid grid, Position on_grid) noexcept nogil

# Where the line from a to b rises through the line from c to d.
cdef extern ExactPoint intersect(Point a, Point b, Point c, Point d) noexcept nogil
cdef extern int compare_exact(const ExactPoint* a, const ExactPoint* b) noexcept nogil

from libc.math cimport fabs, frexp, ldexp, rint


cdef enum:
    GRID_BITS = 40
    MAX_STRETCH = 8  # extents that differ by fewer bits share a scale, so diagonals stay exact


cdef int bits_of(double extent) noexcept nogil:
    cdef int exponent
    frexp(extent, &exponent)
    return exponent


cdef extern Grid snap(const Position* positions, int count, Point* points) noexcept nogil:
    cdef Position low = positions[0], high = low
    cdef int i
    for i in range(count):
        low = Position(min(low.x, positions[i].x), min(low.y, positions[i].y))
        high = Position(max(high.x, positions[i].x), max(high.y, positions[i].y))
    # An extent counts as no less than the spacing of the doubles there, which keeps all finite.
    cdef int x_bits = bits_of(max(high.x - low.x, ldexp(fabs(low.x), -60)))
    cdef int y_bits = bits_of(max(high.y - low.y, ldexp(fabs(low.y), -60)))
    if -MAX_STRETCH < x_bits - y_bits < MAX_STRETCH:
        x_bits = y_bits = max(x_bits, y_bits)
    cdef Grid grid = Grid(low, x_bits - GRID_BITS, y_bits - GRID_BITS)
    grid.origin.x = rint(ldexp(low.x, -grid.x_exponent))
    grid.origin.y = rint(ldexp(low.y, -grid.y_exponent))
    for i in range(count):
        points[i].x = <long long>(rint(ldexp(positions[i].x, -grid.x_exponent)) - grid.origin.x)
        points[i].y = <long long>(rint(ldexp(positions[i].y, -grid.y_exponent)) - grid.origin.y)
    return grid


cdef extern Position leave_grid(Grid grid, Position on_grid) noexcept nogil:
    return Position(
        ldexp(grid.origin.x + on_grid.x, grid.x_exponent),
        ldexp(grid.origin.y + on_grid.y, grid.y_exponent),
    )


cdef inline Fraction divide(wide numerator, wide denominator) noexcept nogil:
    cdef long long whole = numerator // denominator
    return Fraction(whole, numerator - whole * denominator)


cdef extern ExactPoint intersect(Point a, Point b, Point c, Point d) noexcept nogil:
    cdef wide before = -turn(c, d, a), after = turn(c, d, b)
    return ExactPoint(
        divide(after * a.x + before * b.x, before + after),
        divide(after * a.y + before * b.y, before + after),
        before + after,
    )


cdef int compare_fractions(Fraction a, wide under_a, Fraction b, wide under_b) noexcept nogil:
    """Term by term as continued fractions, since cross-multiplying would overflow."""
    cdef wide whole_a = a.whole, whole_b = b.whole, rest_a = a.rest, rest_b = b.rest
    while whole_a == whole_b:
        if not (rest_a and rest_b):
            return (rest_a > 0) - (rest_b > 0)
        under_a, rest_a, under_b, rest_b = under_b, rest_b, under_a, rest_a
        whole_a, whole_b = under_a // rest_a, under_b // rest_b
        under_a, rest_a = rest_a, under_a - whole_a * rest_a
        under_b, rest_b = rest_b, under_b - whole_b * rest_b
    return 1 if whole_a > whole_b else -1


cdef extern int compare_exact(const ExactPoint* a, const ExactPoint* b) noexcept nogil:
    return (
        compare_fractions(a.x, a.denominator, b.x, b.denominator)
        or compare_fractions(a.y, a.denominator, b.y, b.denominator)
    )

# Scalar functions whose last bit libm does not promise. These use only + - * /, so every machine
# gives the same result. sqrt, floor, fmod, frexp and ldexp are exact and may come from libm.

from libc.math cimport M_LN2, M_PI, M_SQRT1_2, floor, fmod, frexp, ldexp


cdef inline double sine_series(double x) noexcept nogil:
    """sin(x) for |x| <= pi / 4."""
    cdef double total = 1
    cdef int n
    for n in range(18, 0, -2):
        total = 1 - total * x * x / (n * (n + 1))
    return x * total


cdef inline double cosine_series(double x) noexcept nogil:
    """cos(x) for |x| <= pi / 4."""
    cdef double total = 1
    cdef int n
    for n in range(18, 0, -2):
        total = 1 - total * x * x / (n * (n - 1))
    return total


cdef inline double sin_after_quarters(double degrees, int quarters) noexcept nogil:
    """sin(degrees + 90 * quarters). Reducing in degrees keeps right angles exact."""
    cdef double turn = fmod(degrees, 360)
    if turn != turn:
        return turn
    cdef double nearest = floor(turn / 90 + 0.5)
    cdef double rest = (turn - 90 * nearest) * (M_PI / 180)
    quarters += <int>nearest
    cdef double value = cosine_series(rest) if quarters & 1 else sine_series(rest)
    return 0 - value if quarters & 2 else value


cdef inline double sin_degrees(double degrees) noexcept nogil:
    return sin_after_quarters(degrees, 0)


cdef inline double cos_degrees(double degrees) noexcept nogil:
    return sin_after_quarters(degrees, 1)


cdef inline double power(double base, double exponent) noexcept nogil:
    """base ** exponent, for a positive base and a result in range."""
    cdef int twos, n
    cdef double mantissa = frexp(base, &twos)
    if mantissa < M_SQRT1_2:
        mantissa *= 2
        twos -= 1
    cdef double ratio = (mantissa - 1) / (mantissa + 1), total = 0
    for n in range(23, 0, -2):
        total = total * ratio * ratio + 1.0 / n
    cdef double doublings = exponent * (twos + 2 * ratio * total / M_LN2)
    cdef double whole = floor(doublings + 0.5), rest = (doublings - whole) * M_LN2
    total = 1
    for n in range(15, 0, -1):
        total = 1 + total * rest / n
    return ldexp(total, <int>whole)

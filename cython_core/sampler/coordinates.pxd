from runtime.lanes cimport *
from runtime.vectors cimport *


cdef struct Coordinates:
    # Texture coordinates, and their derivatives across and up the window.
    Vec4 place, by_x, by_y


cdef inline Vec4 slope_of_quotient(
    Vec4 slopes, Vec4 quotient, vfloat divisors_slope, vfloat inverse_divisor
) noexcept nogil:
    return scale4(subtract4(slopes, scale4(quotient, divisors_slope)), inverse_divisor)

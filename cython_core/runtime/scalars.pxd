# Conversions that are defined for every input, NaN included.

from libc.math cimport floor
from libc.stdint cimport INT32_MAX, INT32_MIN


cdef inline double limit(double x, double low, double high) noexcept nogil:
    """NaN becomes `low`."""
    return (x if x < high else high) if x > low else low


cdef inline double saturate(double x) noexcept nogil:
    return limit(x, 0, 1)


cdef inline int floor_to_int(double x) noexcept nogil:
    return <int>floor(limit(x, INT32_MIN, INT32_MAX))


cdef inline int ceil_to_int(double x) noexcept nogil:
    return -floor_to_int(limit(-x, -INT32_MAX, INT32_MAX))


cdef inline int round_to_int(double x) noexcept nogil:
    """Halves round away from zero."""
    return floor_to_int(x + 0.5) if x >= 0 else ceil_to_int(x - 0.5)


cdef inline void set4(float* v, float x, float y, float z, float w) noexcept nogil:
    v[0], v[1], v[2], v[3] = x, y, z, w


cdef inline void copy4(float* v, const float* source) noexcept nogil:
    set4(v, source[0], source[1], source[2], source[3])

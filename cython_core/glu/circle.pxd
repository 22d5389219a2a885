# The directions of the slices of a round shape.

from runtime.exact_math cimport cos_degrees, sin_degrees


cdef enum:
    MAX_DIVISIONS = 1024  # more slices, stacks or loops are drawn as this many


cdef struct Direction:
    float cosine, sine


cdef inline Direction direction(double degrees) noexcept nogil:
    return Direction(<float>cos_degrees(degrees), <float>sin_degrees(degrees))


cdef inline void divide_arc(Direction* out, int slices, double start, double sweep) noexcept nogil:
    """Fill slices + 1 directions. A whole turn ends exactly where it starts."""
    cdef int i
    for i in range(slices + 1):
        out[i] = direction(start + sweep * i / slices)
    if sweep == 360 or sweep == -360:
        out[slices] = out[0]

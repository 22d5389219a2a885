# Three-dimensional vectors, and GL's column-major matrices.

from libc.math cimport sqrt


cdef struct Vector:
    double x, y, z


cdef inline Vector difference(Vector a, Vector b) noexcept nogil:
    return Vector(a.x - b.x, a.y - b.y, a.z - b.z)


cdef inline Vector scaled(Vector a, double factor) noexcept nogil:
    return Vector(a.x * factor, a.y * factor, a.z * factor)


cdef inline Vector plus_scaled(Vector a, Vector b, double factor) noexcept nogil:
    return Vector(a.x + b.x * factor, a.y + b.y * factor, a.z + b.z * factor)


cdef inline double dot(Vector a, Vector b) noexcept nogil:
    return a.x * b.x + a.y * b.y + a.z * b.z


cdef inline Vector cross(Vector a, Vector b) noexcept nogil:
    return Vector(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x)


cdef inline double length(Vector a) noexcept nogil:
    return sqrt(dot(a, a))


cdef inline Vector normalized(Vector a) noexcept nogil:
    """A zero vector stays zero."""
    cdef double size = length(a)
    return Vector(a.x / size, a.y / size, a.z / size) if size > 0 else a


cdef inline void transform(const double* matrix, const double* point, double* out) noexcept nogil:
    cdef int row
    for row in range(4):
        out[row] = (
            matrix[row] * point[0] + matrix[4 + row] * point[1]
            + matrix[8 + row] * point[2] + matrix[12 + row] * point[3]
        )


cdef inline void multiply(const double* left, const double* right, double* out) noexcept nogil:
    cdef int column
    for column in range(4):
        transform(left, right + 4 * column, out + 4 * column)

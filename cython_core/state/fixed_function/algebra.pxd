# 4x4 matrices, in double precision.

from state.context.values cimport Matrix


cdef inline Matrix diagonal(double x, double y, double z) noexcept nogil:
    cdef Matrix matrix
    cdef int i
    for i in range(16):
        matrix.m[i] = 0
    matrix.m[0], matrix.m[5], matrix.m[10], matrix.m[15] = x, y, z, 1
    return matrix


cdef inline bint is_identity(const Matrix* matrix) noexcept nogil:
    cdef int i
    for i in range(16):
        if matrix.m[i] != (i % 5 == 0):
            return False
    return True


cdef inline Matrix transpose(Matrix matrix) noexcept nogil:
    cdef Matrix result
    cdef int i
    for i in range(16):
        result.m[i] = matrix.m[i % 4 * 4 + i // 4]
    return result


cdef inline void apply_matrix(const Matrix* matrix, const double* v, double* out) noexcept nogil:
    cdef const double* m = matrix.m
    cdef double x = v[0], y = v[1], z = v[2], w = v[3]
    cdef int i
    for i in range(4):
        out[i] = m[i] * x + m[4 + i] * y + m[8 + i] * z + m[12 + i] * w


cdef inline Matrix product(const Matrix* left, const Matrix* right) noexcept nogil:
    cdef Matrix result
    cdef int column
    for column in range(4):
        apply_matrix(left, right.m + 4 * column, result.m + 4 * column)
    return result


cdef inline void narrow_matrix(const Matrix* matrix, float* out) noexcept nogil:
    cdef int i
    for i in range(16):
        out[i] = matrix.m[i]


cdef inline double cofactor(const Matrix* matrix, int column, int row) noexcept nogil:
    cdef const double* a = matrix.m + 4 * (column + 1 & 3)
    cdef const double* b = matrix.m + 4 * (column + 2 & 3)
    cdef const double* c = matrix.m + 4 * (column + 3 & 3)
    cdef int i = row + 1 & 3, j = row + 2 & 3, k = row + 3 & 3
    cdef double minor = (
        a[i] * (b[j] * c[k] - b[k] * c[j]) + a[j] * (b[k] * c[i] - b[i] * c[k])
        + a[k] * (b[i] * c[j] - b[j] * c[i])
    )
    return -minor if row + column & 1 else minor


cdef inline Matrix inverse_transpose(const Matrix* matrix) noexcept nogil:
    """What normals and planes are multiplied by. The identity stands in if there is no inverse."""
    cdef Matrix result
    cdef double determinant = 0
    cdef int i
    for i in range(16):
        result.m[i] = cofactor(matrix, i >> 2, i & 3)
    for i in range(4):
        determinant += matrix.m[i] * result.m[i]
    if determinant == 0:
        return diagonal(1, 1, 1)
    cdef double scale = 1 / determinant
    for i in range(16):
        result.m[i] *= scale
    return result

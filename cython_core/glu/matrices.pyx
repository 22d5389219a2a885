# Matrices and projection (GLU 1.3, chapter 4).

from libc.math cimport fabs

from GL.gl cimport *
from glu.calls cimport gl
from glu.vectors cimport Vector, cross, difference, multiply, normalized, transform
from runtime.exact_math cimport cos_degrees, sin_degrees


cimport glu.interface


cdef extern void ortho_2d(double left, double right, double bottom, double top) noexcept nogil:
    gl.Ortho(left, right, bottom, top, -1, 1)


cdef extern void perspective(double fovy, double aspect, double near, double far) noexcept nogil:
    cdef double sine = sin_degrees(fovy / 2), depth = far - near
    if sine == 0 or aspect == 0 or depth == 0:
        return
    cdef double cotangent = cos_degrees(fovy / 2) / sine
    cdef double[16] matrix = [
        cotangent / aspect, 0, 0, 0,
        0, cotangent, 0, 0,
        0, 0, -(far + near) / depth, -1,
        0, 0, -2 * near * far / depth, 0,
    ]
    gl.MultMatrixd(matrix)


cdef extern void look_at(
    double eye_x, double eye_y, double eye_z,
    double center_x, double center_y, double center_z,
    double up_x, double up_y, double up_z,
) noexcept nogil:
    cdef Vector ahead = normalized(
        difference(Vector(center_x, center_y, center_z), Vector(eye_x, eye_y, eye_z))
    )
    cdef Vector side = normalized(cross(ahead, Vector(up_x, up_y, up_z)))
    cdef Vector up = cross(side, ahead)
    cdef double[16] matrix = [
        side.x, up.x, -ahead.x, 0,
        side.y, up.y, -ahead.y, 0,
        side.z, up.z, -ahead.z, 0,
        0, 0, 0, 1,
    ]
    gl.MultMatrixd(matrix)
    gl.Translated(-eye_x, -eye_y, -eye_z)


cdef extern void pick_matrix(
    double x, double y, double width, double height, const GLint* viewport
) noexcept nogil:
    if not (width > 0 and height > 0 and viewport):
        return
    gl.Translated(
        (viewport[2] - 2 * (x - viewport[0])) / width,
        (viewport[3] - 2 * (y - viewport[1])) / height,
        0,
    )
    gl.Scaled(viewport[2] / width, viewport[3] / height, 1)


cdef extern GLint project(
    double x, double y, double z,
    const double* model, const double* projection, const GLint* viewport,
    double* window_x, double* window_y, double* window_z,
) noexcept nogil:
    if not (model and projection and viewport and window_x and window_y and window_z):
        return False
    cdef double[4] point = [x, y, z, 1]
    cdef double[4] eye, clip
    transform(model, point, eye)
    transform(projection, eye, clip)
    if clip[3] == 0:
        return False
    window_x[0] = (clip[0] / clip[3] * 0.5 + 0.5) * viewport[2] + viewport[0]
    window_y[0] = (clip[1] / clip[3] * 0.5 + 0.5) * viewport[3] + viewport[1]
    window_z[0] = clip[2] / clip[3] * 0.5 + 0.5
    return True


cdef bint solve(double* matrix, double* point) noexcept nogil:
    """Replace `point` by what `matrix` maps onto it, by Gauss-Jordan elimination."""
    cdef int step, row, column, pivot
    cdef double factor
    cdef double* entries
    for step in range(4):
        entries = matrix + 4 * step
        pivot = step
        for row in range(step + 1, 4):
            if fabs(entries[row]) > fabs(entries[pivot]):
                pivot = row
        if entries[pivot] == 0:
            return False
        for column in range(0, 16, 4):
            matrix[column + step], matrix[column + pivot] = (
                matrix[column + pivot], matrix[column + step]
            )
        point[step], point[pivot] = point[pivot], point[step]
        for row in range(4):
            if row != step:
                factor = entries[row] / entries[step]
                point[row] -= factor * point[step]
                for column in range(4 * step + 4, 16, 4):
                    matrix[column + row] -= factor * matrix[column + step]
    for row in range(4):
        point[row] /= matrix[5 * row]
    return True


cdef extern GLint un_project_4(
    double window_x, double window_y, double window_z, double clip_w,
    const double* model, const double* projection, const GLint* viewport, double near, double far,
    double* x, double* y, double* z, double* w,
) noexcept nogil:
    if not (model and projection and viewport and x and y and z and w):
        return False
    cdef double[16] matrix
    cdef double[4] point = [
        (window_x - viewport[0]) / viewport[2] * 2 - 1,
        (window_y - viewport[1]) / viewport[3] * 2 - 1,
        (window_z - near) / (far - near) * 2 - 1,
        clip_w,
    ]
    multiply(projection, model, matrix)
    if not solve(matrix, point) or point[3] == 0:
        return False
    x[0], y[0], z[0], w[0] = point[0], point[1], point[2], point[3]
    return True


cdef extern GLint un_project(
    double window_x, double window_y, double window_z,
    const double* model, const double* projection, const GLint* viewport,
    double* x, double* y, double* z,
) noexcept nogil:
    cdef double w
    if not un_project_4(
        window_x, window_y, window_z, 1, model, projection, viewport, 0, 1, x, y, z, &w
    ):
        return False
    x[0] /= w
    y[0] /= w
    z[0] /= w
    return True

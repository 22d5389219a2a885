"""The matrix stacks (OpenGL 1.5, section 2.11.2)."""

from libc.math cimport sqrt

from GL.gl cimport *
from runtime.exact_math cimport cos_degrees, sin_degrees
from state.context.context cimport (
    DRAW_STATE, MATRIX_STACK_DEPTH, MATRIX_STATE, Context, MatrixStack, flush_and_mark_dirty,
    top_of,
)
from state.context.guards cimport require_enum, require_pushed, require_room, require_value
from state.context.values cimport Matrix
from state.fixed_function.algebra cimport apply_matrix, diagonal, product, transpose


cdef Matrix* matrix_to_change(Context* gl) noexcept nogil:
    cdef GLenum mode = gl.state.transform.matrix_mode
    flush_and_mark_dirty(gl, DRAW_STATE if mode == GL_TEXTURE else MATRIX_STATE)
    return top_of(gl, current_stack(gl, mode))


cdef extern void matrix_mode(Context* gl, GLenum mode) noexcept nogil:
    """glMatrixMode."""
    if require_enum(gl, GL_MODELVIEW <= mode <= GL_TEXTURE, "mode", mode):
        gl.state.transform.matrix_mode = mode


cdef extern void load_matrix(Context* gl, Matrix matrix) noexcept nogil:
    """glLoadMatrix*."""
    cdef Matrix* current = matrix_to_change(gl)
    cdef int i
    for i in range(16):  # rounded, so that loading what glGetFloatv gave draws the same depths
        current.m[i] = <float>matrix.m[i]


cdef extern void multiply_matrix(Context* gl, Matrix matrix) noexcept nogil:
    """glMultMatrix*."""
    load_matrix(gl, product(matrix_to_change(gl), &matrix))


cdef extern void load_transpose(Context* gl, Matrix matrix) noexcept nogil:
    """glLoadTransposeMatrix*."""
    load_matrix(gl, transpose(matrix))


cdef extern void multiply_transpose(Context* gl, Matrix matrix) noexcept nogil:
    """glMultTransposeMatrix*."""
    multiply_matrix(gl, transpose(matrix))


cdef extern void load_identity(Context* gl) noexcept nogil:
    """glLoadIdentity."""
    load_matrix(gl, diagonal(1, 1, 1))


cdef extern void rotate(Context* gl, double degrees, double x, double y, double z) noexcept nogil:
    """glRotate*."""
    cdef double length = sqrt(x * x + y * y + z * z)
    if length == 0:
        return
    cdef double sine = sin_degrees(degrees), cosine = cos_degrees(degrees)
    cdef double axis[3]
    cdef Matrix matrix = diagonal(1, 1, 1)
    cdef int i, j, k
    axis[0], axis[1], axis[2] = x / length, y / length, z / length
    for i in range(3):
        j, k = (i + 1) % 3, (i + 2) % 3
        matrix.m[5 * i] = axis[i] * axis[i] + cosine * (1 - axis[i] * axis[i])
        matrix.m[4 * i + j] = axis[i] * axis[j] * (1 - cosine) + axis[k] * sine
        matrix.m[4 * j + i] = axis[i] * axis[j] * (1 - cosine) - axis[k] * sine
    multiply_matrix(gl, matrix)


cdef extern void translate(Context* gl, double x, double y, double z) noexcept nogil:
    """glTranslate*."""
    cdef Matrix matrix = matrix_to_change(gl)[0]
    cdef double offset[4]
    offset[0], offset[1], offset[2], offset[3] = x, y, z, 1
    apply_matrix(&matrix, offset, matrix.m + 12)
    load_matrix(gl, matrix)


cdef extern void scale_axes(Context* gl, double x, double y, double z) noexcept nogil:
    """glScale*."""
    multiply_matrix(gl, diagonal(x, y, z))


cdef bint require_volume(Context* gl, double width, double height, double depth) noexcept nogil:
    return require_value(gl, width != 0 and height != 0 and depth != 0, "the volume is flat", 0)


cdef extern void frustum(
    Context* gl, double left, double right, double bottom, double top, double near, double far
) noexcept nogil:
    """glFrustum."""
    cdef double width = right - left, height = top - bottom, depth = far - near
    if not require_volume(gl, width, height, depth) or not require_value(
        gl, near > 0 and far > 0, "a distance of %g is not positive", min(near, far)
    ):
        return
    cdef Matrix matrix = diagonal(2 * near / width, 2 * near / height, -(far + near) / depth)
    matrix.m[8], matrix.m[9] = (right + left) / width, (top + bottom) / height
    matrix.m[11], matrix.m[14], matrix.m[15] = -1, -2 * far * near / depth, 0
    multiply_matrix(gl, matrix)


cdef extern void ortho(
    Context* gl, double left, double right, double bottom, double top, double near, double far
) noexcept nogil:
    """glOrtho."""
    cdef double width = right - left, height = top - bottom, depth = far - near
    if not require_volume(gl, width, height, depth):
        return
    cdef Matrix matrix = diagonal(2 / width, 2 / height, -2 / depth)
    matrix.m[12], matrix.m[13] = -(right + left) / width, -(top + bottom) / height
    matrix.m[14] = -(far + near) / depth
    multiply_matrix(gl, matrix)


cdef extern void push_matrix(Context* gl) noexcept nogil:
    """glPushMatrix."""
    cdef MatrixStack* stack = &gl.stacks[current_stack(gl, gl.state.transform.matrix_mode)]
    if require_room(gl, stack.top + 1, MATRIX_STACK_DEPTH):
        stack.matrices[stack.top + 1] = stack.matrices[stack.top]
        stack.top += 1


cdef extern void pop_matrix(Context* gl) noexcept nogil:
    """glPopMatrix."""
    cdef MatrixStack* stack = &gl.stacks[current_stack(gl, gl.state.transform.matrix_mode)]
    if require_pushed(gl, stack.top):
        matrix_to_change(gl)
        stack.top -= 1

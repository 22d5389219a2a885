# What the GLenum of a variable's type stands for.

from GL.gl cimport *


cdef struct TypeShape:
    GLenum scalar  # GL_FLOAT, GL_INT, GL_UNSIGNED_INT or GL_BOOL. A sampler is a GL_INT
    int columns, rows


cdef inline TypeShape shape_of_type(GLenum type) noexcept nogil:
    cdef int columns, other_row
    if type in (GL_FLOAT, GL_UNSIGNED_INT):
        return TypeShape(type, 1, 1)
    if GL_FLOAT_VEC2 <= type <= GL_FLOAT_VEC4:
        return TypeShape(GL_FLOAT, 1, 2 + type - GL_FLOAT_VEC2)
    if GL_INT_VEC2 <= type <= GL_INT_VEC4:
        return TypeShape(GL_INT, 1, 2 + type - GL_INT_VEC2)
    if GL_UNSIGNED_INT_VEC2 <= type <= GL_UNSIGNED_INT_VEC4:
        return TypeShape(GL_UNSIGNED_INT, 1, 2 + type - GL_UNSIGNED_INT_VEC2)
    if GL_BOOL <= type <= GL_BOOL_VEC4:
        return TypeShape(GL_BOOL, 1, 1 + type - GL_BOOL)
    if GL_FLOAT_MAT2 <= type <= GL_FLOAT_MAT4:
        return TypeShape(GL_FLOAT, 2 + type - GL_FLOAT_MAT2, 2 + type - GL_FLOAT_MAT2)
    if GL_FLOAT_MAT2x3 <= type <= GL_FLOAT_MAT4x3:  # 2x3, 2x4, 3x2, 3x4, 4x2, 4x3
        columns, other_row = 2 + (type - GL_FLOAT_MAT2x3) // 2, 2 + (type - GL_FLOAT_MAT2x3) % 2
        return TypeShape(GL_FLOAT, columns, other_row + (other_row >= columns))
    return TypeShape(GL_INT, 1, 1)

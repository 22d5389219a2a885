"""Comparing and naming types."""

from libc.stdint cimport int64_t
from libc.string cimport strcmp

from GL.gl cimport *
from glsl.language.job cimport Job, Position, either, format_text, reject
from glsl.language.limits cimport MAX_TYPE_SCALARS
from glsl.language.samplers cimport sampler_gl_type, sampler_name


cdef extern bint same_type(Type a, Type b) noexcept nogil:
    """Within one shader, where each declaration of a struct makes a new type."""
    return (
        a.base == b.base and a.columns == b.columns and a.rows == b.rows
        and a.sampler == b.sampler and a.length == b.length and a.structure == b.structure
    )


cdef extern bint matching_types(Type a, Type b) noexcept nogil:
    """Between shaders, where structs match by their names and members."""
    if a.base != STRUCT or b.base != STRUCT:
        return same_type(a, b)
    return (
        a.length == b.length and a.structure.digest == b.structure.digest
        and strcmp(a.structure.name, b.structure.name) == 0
    )


cdef extern void check_type_size(Job* job, Position at, int64_t scalars) noexcept nogil:
    if scalars > MAX_TYPE_SCALARS:
        reject(job, at, "an array or struct may hold at most %d scalars", MAX_TYPE_SCALARS)


cdef extern Type type_of_scalar(Type type, int index) noexcept nogil:
    """The innermost member that holds one of the scalars that a value is flattened to."""
    cdef int low, high, middle
    while type.base == STRUCT:
        index %= element_scalars(type)
        low, high = 0, type.structure.fields.count
        while high - low > 1:
            middle = (low + high) // 2
            if field_of(type, middle).offsets[<int>TIGHT] > index:
                high = middle
            else:
                low = middle
        index -= field_of(type, low).offsets[<int>TIGHT]
        type = field_of(type, low).type
    return element_of(type)


cdef const char* prefix_of(int base) noexcept nogil:
    if base == FLOAT:
        return ""
    return either(base == BOOL, "b", either(base == INT, "i", "u"))


cdef const char* element_name(Job* job, Type type) noexcept nogil:
    if type.base == STRUCT:
        return type.structure.name
    if type.base == SAMPLER:
        return sampler_name(job, type.sampler)
    if type.columns > 1 and type.columns == type.rows:
        return format_text(job, "mat%d", type.columns)
    if type.columns > 1:
        return format_text(job, "mat%dx%d", type.columns, type.rows)
    if type.rows > 1:
        return format_text(job, "%svec%d", prefix_of(type.base), type.rows)
    if type.base in (INT, UINT):
        return either(type.base == INT, "int", "uint")
    return either(type.base == VOID, "void", either(type.base == BOOL, "bool", "float"))


cdef extern const char* type_name(Job* job, Type type) noexcept nogil:
    cdef const char* name = element_name(job, type)
    if type.length == UNSIZED:
        return format_text(job, "%s[]", name)
    return format_text(job, "%s[%d]", name, type.length) if type.length else name


cdef extern GLenum gl_type_of(Type type) noexcept nogil:
    """What queries call an element of the type, which is not a struct."""
    if type.base == SAMPLER:
        return sampler_gl_type(type.sampler)
    if type.columns > 1 and type.columns == type.rows:
        return GL_FLOAT_MAT2 + type.columns - 2
    if type.columns > 1:  # 2x3, 2x4, 3x2, 3x4, 4x2, 4x3
        return GL_FLOAT_MAT2x3 + 2 * (type.columns - 2) + type.rows - 2 - (type.rows > type.columns)
    if type.base == FLOAT:
        return GL_FLOAT if type.rows == 1 else GL_FLOAT_VEC2 + type.rows - 2
    if type.base == INT:
        return GL_INT if type.rows == 1 else GL_INT_VEC2 + type.rows - 2
    if type.base == UINT:
        return GL_UNSIGNED_INT if type.rows == 1 else GL_UNSIGNED_INT_VEC2 + type.rows - 2
    return GL_BOOL + type.rows - 1


cdef extern Type type_from_gl(GLenum name) noexcept nogil:
    """The scalar, vector or matrix of that name, or else void."""
    cdef int base, columns, rows
    for base in range(<int>FLOAT, <int>VOID, -1):
        for columns in range(1, 5 if base == FLOAT else 2):
            for rows in range(min(columns, 2), 5):
                if gl_type_of(matrix_type(base, columns, rows)) == name:
                    return matrix_type(base, columns, rows)
    return scalar_type(VOID)

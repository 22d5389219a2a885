"""The arguments that constructors take (GLSL 3.30, section 5.4)."""

from libc.stdint cimport int64_t

from glsl.language.job cimport Position, reject
from glsl.language.syntax cimport CONSTRUCTION, Expression
from glsl.language.types cimport (
    SAMPLER, UNSIZED, VOID, Type, check_type_size, contains_base, element_scalars, is_basic,
    is_matrix, part_count, part_type, type_name,
)
from glsl.parser.nodes cimport converted_for, new_expression
from glsl.parser.state cimport Parser, require_version


cdef void check_components(
    Parser* p, Position at, Type type, Expression** arguments, int count
) noexcept nogil:
    cdef int wanted = element_scalars(type), given = 0, i
    for i in range(count):
        if not is_basic(arguments[i].type):
            reject(
                p.job, arguments[i].at, "%s cannot be made from %s",
                type_name(p.job, type), type_name(p.job, arguments[i].type),
            )
        if given >= wanted:
            reject(p.job, arguments[i].at, "too many arguments to make %s", type_name(p.job, type))
        if is_matrix(type) and is_matrix(arguments[i].type):
            require_version(p, at, "making a matrix from a matrix", 120)
            if count > 1:
                reject(p.job, at, "a matrix that is made from a matrix takes no other argument")
            return
        given += element_scalars(arguments[i].type)
    if given < wanted and given != 1:
        reject(
            p.job, at, "%s needs %d components, but its arguments have %d",
            type_name(p.job, type), wanted, given,
        )


cdef extern Expression* check_aggregate(
    Parser* p, Position at, Type type, Expression** parts, int count
) noexcept nogil:
    """A value made of exactly its parts."""
    cdef int i
    if type.length == UNSIZED and count:
        check_type_size(p.job, at, <int64_t>count * element_scalars(type))
        type.length = count
    if count != part_count(type):
        reject(p.job, at, "%s cannot be made of %d values", type_name(p.job, type), count)
    for i in range(count):
        parts[i] = converted_for(p, parts[i], part_type(type, i), "this part of the constructor")
    return new_expression(p, CONSTRUCTION, at, type, parts, count)


cdef extern Expression* check_constructor(
    Parser* p, Position at, Type type, Expression** arguments, int count
) noexcept nogil:
    if type.base == VOID or contains_base(type, SAMPLER):
        reject(p.job, at, "%s has no constructor", type_name(p.job, type))
    if not is_basic(type):
        return check_aggregate(p, at, type, arguments, count)
    check_components(p, at, type, arguments, count)
    return new_expression(p, CONSTRUCTION, at, type, arguments, count)

"""Indices, fields, swizzles and length()."""

from libc.stdint cimport int64_t
from libc.string cimport memchr

from glsl.language.job cimport Position, either, reject
from glsl.language.limits cimport MAX_TYPE_SCALARS
from glsl.language.syntax cimport (
    FIELD, INDEX, LITERAL, REFERENCE, RUN_TIME, SEQUENCE, SWIZZLE, BuiltinRole, Expression, Uses,
)
from glsl.language.types cimport (
    INT, SAMPLER, STRUCT, UNSIZED, Type, check_type_size, element_scalars, field_of, index_count,
    indexed_type, is_integral, is_matrix, is_scalar, is_vector, type_name, vector_type,
)
from glsl.parser.nodes cimport integer_constant, new_expression, new_literal, new_pair
from glsl.parser.state cimport Parser, require_420pack, require_version
from glsl.preprocessor.tokens cimport Token


cdef extern Expression* check_index_value(
    Parser* p, Expression* index, int count, Uses* uses
) noexcept nogil:
    """For an array of `count` elements, which may be UNSIZED. A constant becomes a literal."""
    if index.constancy == RUN_TIME and is_scalar(index.type) and is_integral(index.type):
        if count == UNSIZED:
            reject(
                p.job, index.at, "an array needs a declared size unless its indices are constant"
            )
        uses.is_indexed_at_run_time = True
        return index
    cdef int64_t value = integer_constant(p, index, "an index")
    if not 0 <= value < (MAX_TYPE_SCALARS if count == UNSIZED else count):
        reject(p.job, index.at, "the index %lld is out of range", <long long>value)
    uses.reach = max(uses.reach, value + 1)
    return new_literal(p, index.at, INT, value)


cdef extern Expression* check_index(
    Parser* p, Position at, Expression* whole, Expression* index
) noexcept nogil:
    cdef Type type = whole.type
    cdef Uses unnamed = Uses(False, 0, False, 0)
    cdef Uses* uses = &unnamed
    cdef int count = index_count(type)
    cdef const BuiltinRole* role = NULL
    if not type.length and not is_vector(type) and not is_matrix(type):
        reject(
            p.job, at, "only an array, a matrix or a vector can be indexed, not %s",
            type_name(p.job, type),
        )
    if whole.kind == REFERENCE and type.length:
        uses, role = &whole.subject.variable.uses, whole.subject.variable.builtin
    index = check_index_value(p, index, count, uses)
    check_type_size(p.job, at, <int64_t>uses.reach * element_scalars(type))
    if role != NULL and 0 < role.most_elements < uses.reach:
        reject(
            p.job, at, "`%s' has at most %d elements",
            whole.subject.variable.name.text, role.most_elements,
        )
    if type.base == SAMPLER and index.kind != LITERAL and 130 <= p.dialect.version < 400:
        reject(
            p.job, at, "in GLSL 1.30 to 3.30, the index of an array of samplers must be constant"
        )
    return new_pair(p, INDEX, at, indexed_type(type), whole, index)


cdef const char* swizzle_letters(char first) noexcept nogil:
    if first in (c'r', c'g', c'b', c'a'):
        return "rgba"
    return either(first in (c's', c't', c'p', c'q'), "stpq", "xyzw")


cdef Expression* check_swizzle(Parser* p, Token name, Expression* vector) noexcept nogil:
    cdef const char* letters = swizzle_letters(name.word.text[0])
    cdef const char* found
    cdef Expression* node = new_expression(
        p, SWIZZLE, name.at, vector_type(vector.type.base, name.word.length), &vector, 1
    )
    cdef int i
    for i in range(name.word.length):
        found = <char*>memchr(letters, name.word.text[i], vector.type.rows)
        if found == NULL or i == 4:
            reject(
                p.job, name.at, "`%s' is not a swizzle of %s: expected up to four of `%.*s'",
                name.word.text, type_name(p.job, vector.type), <int>vector.type.rows, letters,
            )
        node.subject.components[i] = found - letters
    return node


cdef extern Expression* check_field(Parser* p, Token name, Expression* whole) noexcept nogil:
    cdef Type type = whole.type
    cdef Expression* node
    cdef int i
    if is_scalar(type):
        require_420pack(p, name.at, "a swizzle of a scalar")
    if is_scalar(type) or is_vector(type):
        return check_swizzle(p, name, whole)
    for i in range(type.structure.fields.count if type.base == STRUCT and not type.length else 0):
        if field_of(type, i).name == name.word:
            node = new_expression(p, FIELD, name.at, field_of(type, i).type, &whole, 1)
            node.subject.field = i
            return node
    reject(p.job, name.at, "%s has no member `%s'", type_name(p.job, type), name.word.text)


cdef extern Expression* length_literal(Parser* p, Position at, int length) noexcept nogil:
    require_version(p, at, "length()", 120)
    if length == UNSIZED:
        reject(p.job, at, "length() needs an array that has been declared with a size")
    return new_literal(p, at, INT, length)


cdef extern Expression* check_length(Parser* p, Position at, Expression* whole) noexcept nogil:
    if is_vector(whole.type) or is_matrix(whole.type):
        require_420pack(p, at, "length() of a vector or matrix")
    elif not whole.type.length:
        reject(p.job, at, "%s has no length()", type_name(p.job, whole.type))
    cdef Expression* length = length_literal(p, at, index_count(whole.type))
    return new_pair(p, SEQUENCE, at, length.type, whole, length) if whole.has_effects else length

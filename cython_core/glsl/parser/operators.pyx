"""The types that operators take and give (GLSL 3.30, section 5.9)."""

from glsl.language.job cimport Position, format_text, reject
from glsl.language.syntax cimport ASSIGNMENT, BINARY, CONDITIONAL, Expression, ExpressionKind
from glsl.language.types cimport (
    BOOL, FLOAT, SAMPLER, VOID, Type, contains_base, is_integral, is_matrix, is_numeric, is_scalar,
    matrix_type, same_type, scalar_type, type_name, vector_type, with_base,
)
from glsl.parser.nodes cimport (
    check_sized, converted, converted_for, mark_effects, mark_written, new_expression, new_pair,
)
from glsl.parser.state cimport Parser, require_version
from glsl.preprocessor.tokens cimport (
    COMPOUND, DECREMENT, DIFFERS, EQUALS, INCREMENT, LOGICAL_AND, LOGICAL_OR, LOGICAL_XOR,
    SHIFT_LEFT, SHIFT_RIGHT, Token, describe_token,
)


cdef void reject_operands(Parser* p, Token op, Type a, Type b, const char* rule) noexcept nogil:
    reject(
        p.job, op.at, "`%s' cannot take %s and %s: %s",
        op.word.text, type_name(p.job, a), type_name(p.job, b), rule,
    )


cdef void unify_bases(Parser* p, Expression** left, Expression** right) noexcept nogil:
    right[0] = converted(p, right[0], with_base(right[0].type, left[0].type.base))
    left[0] = converted(p, left[0], with_base(left[0].type, right[0].type.base))


cdef Type product_type(Parser* p, Token op, Type a, Type b) noexcept nogil:
    """With a matrix on at least one side, and no scalar."""
    if (a.columns if is_matrix(a) else a.rows) != b.rows:
        reject_operands(p, op, a, b, "the left must have as many columns as the right has rows")
    return matrix_type(FLOAT, b.columns, a.rows) if is_matrix(a) else vector_type(FLOAT, b.columns)


cdef Type arithmetic_type(Parser* p, Token op, int kind, Type a, Type b) noexcept nogil:
    if not is_numeric(a) or not is_numeric(b):
        reject_operands(p, op, a, b, "it needs numbers, vectors or matrices")
    if a.base != b.base:
        reject_operands(
            p, op, a, b, format_text(p.job, "GLSL %d does not convert them", p.dialect.version)
        )
    if is_scalar(a) or is_scalar(b):
        return b if is_scalar(a) else a
    if kind == c'*' and (is_matrix(a) or is_matrix(b)):
        return product_type(p, op, a, b)
    if not same_type(a, b):
        reject_operands(p, op, a, b, "their sizes differ")
    return a


cdef Type integer_type(Parser* p, Token op, int kind, Type a, Type b) noexcept nogil:
    if p.dialect.version < 130:
        require_version(p, op.at, describe_token(p.job, op), 130)
    if not is_integral(a) or not is_integral(b):
        reject_operands(p, op, a, b, "it needs integers")
    if kind not in (SHIFT_LEFT, SHIFT_RIGHT):
        return arithmetic_type(p, op, kind, a, b)
    if b.rows != 1 and b.rows != a.rows:
        reject_operands(p, op, a, b, "their sizes differ")
    return a


cdef void check_whole_value(Parser* p, Position at, const Expression* value) noexcept nogil:
    """For comparing, choosing and assigning."""
    if value.type.length:
        require_version(p, at, "using an array as a whole", 120)
    check_sized(p, value)
    if contains_base(value.type, SAMPLER):
        reject(p.job, at, "a sampler can only be passed to a function")


cdef Type binary_type(
    Parser* p, Token op, int kind, Expression* left, Expression* right
) noexcept nogil:
    cdef Type a = left.type, b = right.type, boolean = scalar_type(BOOL)
    if kind in (c'+', c'-', c'*', c'/'):
        return arithmetic_type(p, op, kind, a, b)
    if kind in (c'%', c'&', c'|', c'^', SHIFT_LEFT, SHIFT_RIGHT):
        return integer_type(p, op, kind, a, b)
    if kind in (EQUALS, DIFFERS):
        if not same_type(a, b) or a.base == VOID:
            reject_operands(p, op, a, b, "it needs two values of one type")
        check_whole_value(p, op.at, left)
    elif kind in (LOGICAL_AND, LOGICAL_OR, LOGICAL_XOR):
        if not same_type(a, boolean) or not same_type(b, boolean):
            reject_operands(p, op, a, b, "it needs two of type bool")
    elif not is_scalar(arithmetic_type(p, op, kind, a, b)):
        reject_operands(p, op, a, b, "it needs scalars; for vectors there is lessThan()")
    return boolean


cdef extern Expression* check_binary(
    Parser* p, Token op, Expression* left, Expression* right
) noexcept nogil:
    if op.kind not in (SHIFT_LEFT, SHIFT_RIGHT):
        unify_bases(p, &left, &right)
    cdef Type type = binary_type(p, op, op.kind, left, right)
    cdef Expression* node = new_pair(p, BINARY, op.at, type, left, right)
    node.subject.op = op.kind
    return node


cdef extern Expression* check_assignment(
    Parser* p, Token op, Expression* target, Expression* value
) noexcept nogil:
    cdef int kind = op.kind - COMPOUND if op.kind > COMPOUND else 0
    mark_written(p, target)
    check_whole_value(p, op.at, target)
    if kind == 0:
        value = converted_for(p, value, target.type, "the value assigned")
    else:
        if kind not in (SHIFT_LEFT, SHIFT_RIGHT):
            value = converted(p, value, with_base(value.type, target.type.base))
        if not same_type(binary_type(p, op, kind, target, value), target.type):
            reject_operands(p, op, target.type, value.type, "the result has another type")
    cdef Expression* node = new_pair(p, ASSIGNMENT, op.at, target.type, target, value)
    node.subject.op = kind
    mark_effects(node)
    return node


cdef extern Expression* check_unary(
    Parser* p, ExpressionKind kind, Token op, Expression* operand
) noexcept nogil:
    cdef bint fits = is_numeric(operand.type)
    if op.kind == c'!':
        fits = same_type(operand.type, scalar_type(BOOL))
    elif op.kind == c'~':
        require_version(p, op.at, "`~'", 130)
        fits = is_integral(operand.type)
    if not fits:
        reject(
            p.job, op.at, "`%s' cannot take %s",
            op.word.text, type_name(p.job, operand.type),
        )
    cdef Expression* node = new_expression(p, kind, op.at, operand.type, &operand, 1)
    node.subject.op = op.kind
    if op.kind in (INCREMENT, DECREMENT):
        mark_written(p, operand)
        mark_effects(node)
    return node


cdef extern Expression* check_condition(Parser* p, Expression* condition) noexcept nogil:
    return converted_for(p, condition, scalar_type(BOOL), "a condition")


cdef extern Expression* check_conditional(
    Parser* p, Token op, Expression** operands
) noexcept nogil:
    check_condition(p, operands[0])
    unify_bases(p, &operands[1], &operands[2])
    if not same_type(operands[1].type, operands[2].type):
        reject_operands(p, op, operands[1].type, operands[2].type, "they must be of one type")
    check_whole_value(p, op.at, operands[1])
    return new_expression(p, CONDITIONAL, op.at, operands[1].type, operands, 3)

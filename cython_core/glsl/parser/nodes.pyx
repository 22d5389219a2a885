"""Making the nodes of expressions, and what all their checks share."""

from libc.stdint cimport UINT32_MAX, int64_t, uint32_t

from glsl.language.job cimport Position, allocate, either, reject
from glsl.language.syntax cimport (
    CONSTANT, CONSTRUCTION, FIELD, INDEX, INPUT, LITERAL, REFERENCE, RUN_TIME, SWIZZLE, UNIFORM,
    Expression, ExpressionKind, Variable,
)
from glsl.language.types cimport (
    FLOAT, INT, SAMPLER, UNSIZED, Type, contains_base, is_integral, is_scalar, same_type,
    scalar_type, type_name, with_base,
)
from glsl.lowering.constants cimport evaluate_constant
from glsl.parser.scopes cimport check_available
from glsl.parser.state cimport Parser


cdef extern Expression* new_expression(
    Parser* p, ExpressionKind kind, Position at, Type type, Expression** operands, int count
) noexcept nogil:
    """It is as constant as its operands are, and has their effects."""
    cdef Expression* node = <Expression*>allocate(p.job, sizeof(Expression) + count * sizeof(void*))
    cdef int i
    node.kind, node.at, node.type, node.constancy = kind, at, type, CONSTANT
    node.operands, node.count = <Expression**>(node + 1), count
    for i in range(count):
        node.operands[i] = operands[i]
        if operands[i].constancy < node.constancy:
            node.constancy = operands[i].constancy
        node.has_effects |= operands[i].has_effects
        node.samples |= operands[i].samples
    return node


cdef extern Expression* new_pair(
    Parser* p, ExpressionKind kind, Position at, Type type, Expression* first, Expression* second
) noexcept nogil:
    cdef Expression* operands[2]
    operands[0], operands[1] = first, second
    return new_expression(p, kind, at, type, operands, 2)


cdef extern Expression* new_literal(Parser* p, Position at, int base, uint32_t bits) noexcept nogil:
    cdef Expression* node = new_expression(p, LITERAL, at, scalar_type(base), NULL, 0)
    node.subject.bits = bits
    return node


cdef extern Expression* new_reference(
    Parser* p, Position at, Variable* variable, Expression* block_index
) noexcept nogil:
    check_available(p, at, variable)
    cdef Expression* node = new_expression(
        p, REFERENCE, at, variable.type, &block_index, block_index != NULL
    )
    node.subject.variable, variable.uses.is_used = variable, True
    if variable.block != NULL:
        variable.block.uses.is_used = True
    if not variable.is_const or variable.value == NULL:
        node.constancy = RUN_TIME
    return node


cdef extern void mark_effects(Expression* node) noexcept nogil:
    node.has_effects, node.constancy = True, RUN_TIME


cdef extern bint converts_implicitly(const Parser* p, Type given, Type wanted) noexcept nogil:
    """Also if they are the same type."""
    if same_type(given, wanted):
        return True
    if not is_integral(given) or not same_type(with_base(given, wanted.base), wanted):
        return False
    return p.dialect.version >= (120 if wanted.base == FLOAT else 400) and wanted.base > given.base


cdef extern Expression* converted(Parser* p, Expression* value, Type type) noexcept nogil:
    """Leaves the value as it is if there is no implicit conversion."""
    if same_type(value.type, type) or not converts_implicitly(p, value.type, type):
        return value
    return new_expression(p, CONSTRUCTION, value.at, type, &value, 1)


cdef extern Expression* converted_for(
    Parser* p, Expression* value, Type type, const char* purpose
) noexcept nogil:
    value = converted(p, value, type)
    if not same_type(value.type, type):
        reject(
            p.job, value.at, "%s must be of type %s, not %s",
            purpose, type_name(p.job, type), type_name(p.job, value.type),
        )
    check_sized(p, value)
    return value


cdef extern void check_sized(Parser* p, const Expression* value) noexcept nogil:
    if value.type.length == UNSIZED:
        reject(
            p.job, value.at, "an array must be declared with a size before it is used as a whole"
        )


cdef extern int64_t integer_constant(
    Parser* p, const Expression* value, const char* purpose
) noexcept nogil:
    if not is_scalar(value.type) or not is_integral(value.type):
        reject(
            p.job, value.at, "%s must be an integer, not %s", purpose, type_name(p.job, value.type)
        )
    if value.constancy == RUN_TIME:
        reject(p.job, value.at, "%s must be a constant expression", purpose)
    cdef uint32_t bits = evaluate_constant(p.job, value)[0]
    return <int64_t><int>bits if value.type.base == INT else <int64_t>bits


cdef bint repeats_component(const Expression* swizzle) noexcept nogil:
    cdef int seen = 0, i
    for i in range(swizzle.type.rows):
        if seen >> swizzle.subject.components[i] & 1:
            return True
        seen |= 1 << swizzle.subject.components[i]
    return False


cdef extern void mark_written(Parser* p, const Expression* target) noexcept nogil:
    """Rejects what cannot be assigned to."""
    cdef uint32_t elements = UINT32_MAX
    cdef Position at = target.at
    if contains_base(target.type, SAMPLER):
        reject(p.job, at, "a sampler cannot be assigned to")
    while target.kind in (FIELD, SWIZZLE, INDEX):
        if target.kind == SWIZZLE and repeats_component(target):
            reject(p.job, at, "a swizzle that repeats a component cannot be assigned to")
        elements = UINT32_MAX
        if target.kind == INDEX and target.operands[1].kind == LITERAL:
            elements = 1U << target.operands[1].subject.bits % 32
        target = target.operands[0]
    if target.kind != REFERENCE:
        reject(p.job, at, "only a variable, or a part of one, can be assigned to")
    cdef Variable* variable = target.subject.variable
    cdef const char* interface = either(variable.storage == INPUT, "an input", "a uniform")
    if variable.is_const or variable.storage in (UNIFORM, INPUT):
        reject(
            p.job, at, "`%s' is read-only, because it is %s", variable.name.text,
            either(variable.is_const, "const", interface),
        )
    variable.uses.written |= elements if variable.type.length else UINT32_MAX

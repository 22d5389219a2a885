"""Lowering expressions. Operands are evaluated from left to right."""

from glsl.ir.builder cimport (
    begin_else, begin_if, constant, declare_variable, end_control, load_variable, select_value,
    store_variable, unary,
)
from glsl.ir.operations cimport OP_NOT
from glsl.ir.program cimport ZERO, Value, constant_bits, is_constant
from glsl.language.job cimport ascend, descend
from glsl.language.syntax cimport (
    ASSIGNMENT, BINARY, BUILTIN_CALL, CALL, CONDITIONAL, CONSTRUCTION, FIELD, INDEX, LITERAL,
    POSTFIX, PREFIX, REFERENCE, SEQUENCE, SWIZZLE, Expression, Variable,
)
from glsl.language.types cimport is_basic, scalars_in
from glsl.lowering.arithmetic cimport apply_binary, apply_unary, convert_scalar, convert_value
from glsl.lowering.calls cimport lower_builtin_call, lower_call
from glsl.lowering.memory cimport new_places, new_values, one_value
from glsl.lowering.places cimport (
    load_place, place_constant, place_in_variable, place_values, select_block, select_components,
    select_element, select_field, store_place,
)
from glsl.lowering.state cimport Lowering, Place
from glsl.preprocessor.tokens cimport DECREMENT, INCREMENT, LOGICAL_AND, LOGICAL_OR


cdef enum:
    MAX_SELECTED_SCALARS = 16  # beyond which ?: branches, though it could compute both sides


cdef void locate_variable(Lowering* l, const Expression* reference, Place* place) noexcept nogil:
    cdef const Variable* variable = reference.subject.variable
    if l.frame.unit == NULL:  # in a constant expression
        place_constant(l, place, variable, False)
        return
    place[0] = l.frame.unit.places[variable.number][0]
    if reference.count:
        select_block(l, place, lower_expression(l, reference.operands[0])[0])


cdef extern void locate(Lowering* l, const Expression* e, Place* place) noexcept nogil:
    """Evaluates all but the last load, so that no more than the part that is wanted is read."""
    cdef int i
    descend(l.job, e.at)
    if e.kind == REFERENCE:
        locate_variable(l, e, place)
    elif e.kind in (FIELD, SWIZZLE, INDEX):
        locate(l, e.operands[0], place)
        if e.kind == FIELD:
            select_field(place, e.subject.field)
        elif e.kind == SWIZZLE:
            select_components(l, place, e.subject.components, e.type.rows)
        else:
            select_element(l, place, lower_expression(l, e.operands[1])[0])
    elif e.kind == SEQUENCE:
        for i in range(e.count - 1):
            lower_effects(l, e.operands[i])
        locate(l, e.operands[e.count - 1], place)
    else:
        place_values(place, e.type, lower_expression(l, e))
    ascend(l.job)


cdef extern void lower_effects(Lowering* l, const Expression* e) noexcept nogil:
    """For an expression whose value is not wanted."""
    if e.has_effects:
        lower_expression(l, e)


cdef const Value* lower_selection(Lowering* l, const Expression* e) noexcept nogil:
    cdef Place place
    locate(l, e, &place)
    return load_place(l, &place)


cdef const Value* lower_unary(Lowering* l, const Expression* e) noexcept nogil:
    cdef Place place
    locate(l, e.operands[0], &place)
    cdef const Value* before = load_place(l, &place)
    cdef const Value* after = apply_unary(l, e.subject.op, e.type, before)
    if e.subject.op in (INCREMENT, DECREMENT):
        store_place(l, &place, after)
    return before if e.kind == POSTFIX else after


cdef const Value* lower_assignment(Lowering* l, const Expression* e) noexcept nogil:
    cdef Place place
    locate(l, e.operands[0], &place)
    cdef const Value* value = lower_expression(l, e.operands[1])
    if e.subject.op:
        value = apply_binary(
            l, e.subject.op, e.type, load_place(l, &place), e.operands[1].type, value
        )
    store_place(l, &place, value)
    return value


cdef inline bint must_be_skipped(const Expression* e) noexcept nogil:
    """Whether it matters that the expression is evaluated only where the source says so."""
    return e.has_effects or e.samples


cdef const Value* lower_short_circuit(Lowering* l, const Expression* e, Value left) noexcept nogil:
    cdef int result = declare_variable(l.ir, 1)
    store_variable(l.ir, result, 0, ZERO, left)
    begin_if(l.ir, left if e.subject.op == LOGICAL_AND else unary(l.ir, OP_NOT, left))
    store_variable(l.ir, result, 0, ZERO, lower_expression(l, e.operands[1])[0])
    end_control(l.ir)
    return one_value(l, load_variable(l.ir, result, 0, ZERO))


cdef const Value* lower_binary(Lowering* l, const Expression* e) noexcept nogil:
    """A long sum leans to the left, so that side is walked in a loop and takes no stack."""
    cdef const Expression* leftmost = e
    cdef int length = 0, i
    while leftmost.kind == BINARY:
        leftmost, length = leftmost.operands[0], length + 1
    cdef const Expression** chain = <const Expression**>new_values(
        l, length * (sizeof(void*) // sizeof(Value))
    )
    for i in range(length):
        chain[length - 1 - i], e = e, e.operands[0]
    cdef const Value* value = lower_expression(l, leftmost)
    for i in range(length):
        e = chain[i]
        if e.subject.op in (LOGICAL_AND, LOGICAL_OR) and must_be_skipped(e.operands[1]):
            value = lower_short_circuit(l, e, value[0])
        else:
            value = apply_binary(
                l, e.subject.op, e.operands[0].type, value,
                e.operands[1].type, lower_expression(l, e.operands[1]),
            )
    return value


cdef const Value* lower_branches(Lowering* l, const Expression* e, Value condition) noexcept nogil:
    cdef Place* result = new_places(l, 1)
    place_in_variable(l, result, e.type, NULL)
    begin_if(l.ir, condition)
    store_place(l, result, lower_expression(l, e.operands[1]))
    begin_else(l.ir)
    store_place(l, result, lower_expression(l, e.operands[2]))
    end_control(l.ir)
    return load_place(l, result)


cdef const Value* lower_conditional(Lowering* l, const Expression* e) noexcept nogil:
    cdef Value condition = lower_expression(l, e.operands[0])[0]
    cdef int count = scalars_in(e.type), i
    if is_constant(l.ir, condition):
        return lower_expression(l, e.operands[1 if constant_bits(l.ir, condition) else 2])
    if must_be_skipped(e.operands[1]) or must_be_skipped(e.operands[2]) or (
        count > MAX_SELECTED_SCALARS
    ):
        return lower_branches(l, e, condition)
    cdef const Value* if_true = lower_expression(l, e.operands[1])
    cdef const Value* if_false = lower_expression(l, e.operands[2])
    cdef Value* result = new_values(l, count)
    for i in range(count):
        result[i] = select_value(l.ir, condition, if_true[i], if_false[i])
    return result


cdef const Value* lower_construction(Lowering* l, const Expression* e) noexcept nogil:
    if e.count == 1:
        return convert_value(l, e.operands[0].type, lower_expression(l, e.operands[0]), e.type)
    cdef int wanted = scalars_in(e.type), filled = 0, i, j
    cdef Value* result = new_values(l, wanted)
    cdef const Value* part
    for i in range(e.count):
        part = lower_expression(l, e.operands[i])
        for j in range(min(scalars_in(e.operands[i].type), wanted - filled)):
            result[filled] = part[j]
            if is_basic(e.type):
                result[filled] = convert_scalar(l.ir, part[j], e.operands[i].type.base, e.type.base)
            filled += 1
    return result


cdef extern const Value* lower_expression(Lowering* l, const Expression* e) noexcept nogil:
    """Returns its scalars. A void expression gives one that means nothing."""
    cdef const Value* result
    descend(l.job, e.at)
    if e.kind == LITERAL:
        result = one_value(l, constant(l.ir, e.subject.bits))
    elif e.kind in (PREFIX, POSTFIX):
        result = lower_unary(l, e)
    elif e.kind == BINARY:
        result = lower_binary(l, e)
    elif e.kind == ASSIGNMENT:
        result = lower_assignment(l, e)
    elif e.kind == CONDITIONAL:
        result = lower_conditional(l, e)
    elif e.kind == CONSTRUCTION:
        result = lower_construction(l, e)
    elif e.kind == CALL:
        result = lower_call(l, e)
    elif e.kind == BUILTIN_CALL:
        result = lower_builtin_call(l, e)
    else:
        result = lower_selection(l, e)
    ascend(l.job)
    return result

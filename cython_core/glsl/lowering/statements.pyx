"""Lowering statements, in the shapes that glsl/ir/builder.pxd describes."""

from glsl.ir.builder cimport (
    begin_block, begin_else, begin_if, begin_loop, binary, constant, discard_fragment, end_control,
    leave, unary,
)
from glsl.ir.operations cimport OP_IEQUAL, OP_NOT, OP_OR
from glsl.ir.program cimport ZERO, Label, ShaderIR, Value, constant_bits, is_constant
from glsl.language.job cimport ascend, descend
from glsl.language.syntax cimport (
    BREAK_STATEMENT, CASE_LABEL, COMPOUND_STATEMENT, CONTINUE_STATEMENT, DECLARE, DISCARD_STATEMENT,
    DO_LOOP, EVALUATE, IF_STATEMENT, LOCAL, LOOP, RETURN_STATEMENT, SWITCH_STATEMENT, Statement,
    Variable,
)
from glsl.lowering.expressions cimport lower_effects, lower_expression
from glsl.lowering.memory cimport count_work, new_places
from glsl.lowering.places cimport place_constant, place_local, store_place
from glsl.lowering.state cimport Lowering, Place


cdef inline bint is_jump(const Statement* statement) noexcept nogil:
    return statement.kind in (BREAK_STATEMENT, CONTINUE_STATEMENT, RETURN_STATEMENT)


cdef void create_local(Lowering* l, const Variable* variable, const Value* values) noexcept nogil:
    cdef Place* place = new_places(l, 1)
    if variable.value != NULL:
        place_constant(l, place, variable, variable.uses.is_indexed_at_run_time)
    else:
        place_local(l, place, variable, values)
    l.frame.unit.places[variable.number] = place


cdef void lower_declaration(Lowering* l, const Statement* statement) noexcept nogil:
    cdef const Variable* variable = statement.variable
    cdef const Value* values = NULL
    if statement.expression != NULL:
        values = lower_expression(l, statement.expression)
    if not variable.uses.is_used:
        return
    if variable.storage == LOCAL and not variable.may_be_jumped_over:
        create_local(l, variable, values)
    elif values != NULL:
        store_place(l, l.frame.unit.places[variable.number], values)


cdef void lower_if(Lowering* l, const Statement* statement) noexcept nogil:
    cdef Value condition = lower_expression(l, statement.expression)[0]
    if is_constant(l.ir, condition):
        lower_statements(l, statement.body if constant_bits(l.ir, condition) else statement.other)
        return
    begin_if(l.ir, condition)
    lower_statements(l, statement.body)
    if statement.other != NULL:
        begin_else(l.ir)
        lower_statements(l, statement.other)
    end_control(l.ir)


cdef void lower_loop_test(Lowering* l, const Statement* loop) noexcept nogil:
    lower_statements(l, loop.other)
    if loop.expression != NULL:
        begin_if(l.ir, unary(l.ir, OP_NOT, lower_expression(l, loop.expression)[0]))
        leave(l.ir, l.frame.on_break)
        end_control(l.ir)


cdef void lower_loop(Lowering* l, const Statement* loop) noexcept nogil:
    cdef Label outer_break = l.frame.on_break, outer_continue = l.frame.on_continue
    l.frame.on_break = begin_loop(l.ir)
    if loop.kind == LOOP:
        lower_loop_test(l, loop)
    l.frame.on_continue = begin_block(l.ir)
    lower_statements(l, loop.body)
    end_control(l.ir)
    if loop.kind == DO_LOOP:
        lower_loop_test(l, loop)
    elif loop.step != NULL:
        lower_effects(l, loop.step)
    end_control(l.ir)
    l.frame.on_break, l.frame.on_continue = outer_break, outer_continue


cdef inline Value matches(ShaderIR* ir, Value selector, const Statement* label) noexcept nogil:
    return binary(ir, OP_IEQUAL, selector, constant(ir, label.expression.subject.bits))


cdef Value prepare_switch(Lowering* l, const Statement* statement, Value selector) noexcept nogil:
    """Creates the variables that the cases share. Returns whether `default` is chosen."""
    cdef Value is_listed = ZERO
    while statement != NULL:
        count_work(l, 1)
        if statement.kind == CASE_LABEL and statement.expression != NULL:
            is_listed = binary(l.ir, OP_OR, is_listed, matches(l.ir, selector, statement))
        elif statement.kind == DECLARE and statement.variable.may_be_jumped_over:
            create_local(l, statement.variable, NULL)
        statement = statement.next
    return unary(l.ir, OP_NOT, is_listed)


cdef void lower_switch(Lowering* l, const Statement* switch) noexcept nogil:
    cdef Value selector = lower_expression(l, switch.expression)[0]
    cdef Value is_default = prepare_switch(l, switch.body, selector), is_taken = ZERO
    cdef const Statement* statement = switch.body
    cdef Label outer_break = l.frame.on_break
    l.frame.on_break = begin_block(l.ir)
    while statement != NULL:
        while statement != NULL and statement.kind == CASE_LABEL:
            is_taken = binary(
                l.ir, OP_OR, is_taken,
                is_default if statement.expression == NULL else matches(l.ir, selector, statement),
            )
            statement = statement.next
        begin_if(l.ir, is_taken)
        lower_statements(l, statement)
        end_control(l.ir)
        while statement != NULL and statement.kind != CASE_LABEL:
            if is_jump(statement):  # nothing falls through
                is_taken = ZERO
            statement = statement.next
    end_control(l.ir)
    l.frame.on_break = outer_break


cdef void lower_return(Lowering* l, const Statement* statement) noexcept nogil:
    cdef const Value* values
    if statement.expression != NULL:
        values = lower_expression(l, statement.expression)
        if l.frame.result == NULL:
            l.frame.returned = values
        else:
            store_place(l, l.frame.result, values)
    if l.frame.result != NULL:
        leave(l.ir, l.frame.on_return)


cdef void lower_statement(Lowering* l, const Statement* statement) noexcept nogil:
    if statement.kind == EVALUATE:
        lower_effects(l, statement.expression)
    elif statement.kind == DECLARE:
        lower_declaration(l, statement)
    elif statement.kind == COMPOUND_STATEMENT:
        lower_statements(l, statement.body)
    elif statement.kind == IF_STATEMENT:
        lower_if(l, statement)
    elif statement.kind in (LOOP, DO_LOOP):
        lower_loop(l, statement)
    elif statement.kind == SWITCH_STATEMENT:
        lower_switch(l, statement)
    elif statement.kind == RETURN_STATEMENT:
        lower_return(l, statement)
    elif statement.kind == DISCARD_STATEMENT:
        discard_fragment(l.ir)
    else:
        leave(l.ir, l.frame.on_break if statement.kind == BREAK_STATEMENT else l.frame.on_continue)


cdef extern void lower_statements(Lowering* l, const Statement* statement) noexcept nogil:
    """Up to the end of the list, a jump or a label."""
    while statement != NULL and statement.kind != CASE_LABEL:
        count_work(l, 1)
        descend(l.job, statement.at)
        l.ir.line = statement.at.line
        lower_statement(l, statement)
        ascend(l.job)
        statement = NULL if is_jump(statement) else statement.next

"""Inlining a shader's functions, and calling the built-in ones."""

from libc.string cimport strcmp

from glsl.builtins.lowering cimport lower_builtin
from glsl.builtins.signatures cimport MAX_BUILTIN_PARAMETERS, Builtin
from glsl.ir.builder cimport begin_block, end_control, load_variable, store_output
from glsl.ir.program cimport NO_VALUE, ZERO, SamplerChoice, Value
from glsl.language.dialect cimport stage_name
from glsl.language.job cimport Pointers, reject
from glsl.language.syntax cimport (
    COPY_IN, COPY_OUT, Expression, Function, Variable, signature_of, variable_at,
)
from glsl.language.types cimport SAMPLER, VOID, is_basic, scalars_in
from glsl.lowering.arithmetic cimport convert_value
from glsl.lowering.expressions cimport locate, lower_expression
from glsl.lowering.memory cimport count_work, new_places, new_values, one_value
from glsl.lowering.places cimport (
    load_place, place_in_variable, place_local, sampler_at, store_place,
)
from glsl.lowering.state cimport (
    IN_BUFFER, IN_VARIABLE, KNOWN, Definition, Export, Frame, Lowering, Place,
)
from glsl.lowering.statements cimport lower_statements


cdef extern void store_exports(Lowering* l) noexcept nogil:
    cdef const Export* export
    cdef int i, j
    for i in range(l.exports.count):
        export = <Export*>l.exports.items[i]
        count_work(l, export.count)
        for j in range(export.count):
            store_output(
                l.ir, export.slot + j, load_variable(l.ir, export.holder, export.offset + j, ZERO)
            )


cdef extern const Value* inline_function(Lowering* l, Definition callee) noexcept nogil:
    """Its parameters have their places."""
    cdef const Function* function = callee.function
    cdef Frame caller = l.frame
    cdef const Value* result
    l.frame = Frame(callee.unit, NO_VALUE, NO_VALUE, NO_VALUE, NULL, one_value(l, ZERO))
    if function.returns_early:
        l.frame.result = new_places(l, 1)
        place_in_variable(l, l.frame.result, function.result, NULL)
        l.frame.on_return = begin_block(l.ir)
    lower_statements(l, function.body.body)
    if function.returns_early:
        end_control(l.ir)
        l.frame.returned = load_place(l, l.frame.result)
    result, l.frame = l.frame.returned, caller
    return result


cdef void pass_argument(
    Lowering* l, const Place* argument, const Variable* parameter, bint may_change, Place* place
) noexcept nogil:
    """Shares the argument's place where no one could tell, which saves copying large arrays."""
    cdef bint is_steady = argument.kind in (KNOWN, IN_BUFFER) or (
        argument.kind == IN_VARIABLE and argument.is_private and not may_change
    )
    if is_steady and parameter.directions == COPY_IN and not parameter.uses.written and (
        not is_basic(parameter.type)
    ):
        place[0] = argument[0]
        return
    place_local(
        l, place, parameter, load_place(l, argument) if parameter.directions & COPY_IN else NULL
    )
    place.sampler = argument.sampler


cdef extern const Value* lower_call(Lowering* l, const Expression* call) noexcept nogil:
    cdef Definition callee = l.frame.unit.definitions[call.subject.function.number]
    if callee.function == NULL:
        reject(
            l.job, call.at, "the function `%s' is called, but no %s shader defines it",
            signature_of(l.job, call.subject.function), stage_name(l.ir.stage),
        )
    cdef const Pointers* parameters = &callee.function.parameters
    cdef Place* arguments = new_places(l, 2 * call.count)
    cdef Place* copies = arguments + call.count
    cdef const Variable* parameter
    cdef bint may_change = False
    cdef int i
    for i in range(call.count):
        may_change |= call.operands[i].has_effects
        may_change |= variable_at(parameters, i).directions != COPY_IN
    for i in range(call.count):
        locate(l, call.operands[i], &arguments[i])
        pass_argument(l, &arguments[i], variable_at(parameters, i), may_change, &copies[i])
    for i in range(call.count):  # only now, because an argument may call the same function
        callee.unit.places[variable_at(parameters, i).number] = &copies[i]
    cdef const Value* result = inline_function(l, callee)
    for i in range(call.count):
        parameter = variable_at(parameters, i)
        if parameter.directions & COPY_OUT:
            store_place(
                l, &arguments[i],
                convert_value(l, parameter.type, load_place(l, &copies[i]), call.operands[i].type),
            )
    return result


cdef extern const Value* lower_builtin_call(Lowering* l, const Expression* call) noexcept nogil:
    cdef const Builtin* builtin = call.subject.builtin
    cdef Value* arguments[MAX_BUILTIN_PARAMETERS]
    cdef Place* places[MAX_BUILTIN_PARAMETERS]
    cdef SamplerChoice sampler = SamplerChoice(0, 0, ZERO)
    cdef int i
    for i in range(call.count):
        if call.operands[i].type.base != SAMPLER and not builtin.out_parameters >> i & 1:
            arguments[i] = <Value*>lower_expression(l, call.operands[i])
            continue
        arguments[i], places[i] = new_values(l, scalars_in(call.operands[i].type)), new_places(l, 1)
        locate(l, call.operands[i], places[i])
        if call.operands[i].type.base == SAMPLER:
            sampler = sampler_at(l, places[i])
    if call.type.base == VOID and strcmp(builtin.name, "EmitVertex") == 0:
        store_exports(l)
    cdef Value* result = new_values(l, 16)
    result[0] = ZERO
    lower_builtin(l.ir, builtin, arguments, &sampler, result)
    for i in range(call.count):
        if builtin.out_parameters >> i & 1:
            store_place(l, places[i], arguments[i])
    return result

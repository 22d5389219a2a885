"""Finding dead code, by marking all that the outputs and effects lead back to."""

from libc.stdint cimport uint8_t

from glsl.ir.operations cimport Operation
from glsl.ir.program cimport ZERO, Instruction, ShaderIR, Value, operands_of
from glsl.ir.storage cimport take_zeroed
from glsl.passes.optimize cimport DROPPED


cdef struct Marker:
    uint8_t* is_needed
    Value* pending  # marked, but not yet followed
    int pending_count
    # The stores to each variable form a list, which ends at ZERO.
    Value* latest_store
    Value* earlier_store


cdef inline void mark(Marker* marker, Value value) noexcept nogil:
    if value >= 0 and not marker.is_needed[value]:
        marker.is_needed[value] = True
        marker.pending[marker.pending_count] = value
        marker.pending_count += 1


cdef void follow(const ShaderIR* ir, Marker* marker, Value value) noexcept nogil:
    cdef const Instruction* instruction = &ir.instructions[value]
    cdef const Value* operands
    cdef int i
    for i in range(operands_of(ir, value, &operands)):
        mark(marker, operands[i])
    mark(marker, instruction.parent)
    if instruction.operation in (Operation.OP_IF, Operation.OP_LOOP, Operation.OP_LOOP_RESULT):
        mark(marker, instruction.subject)
    if instruction.operation == Operation.OP_LOOP:
        mark(marker, instruction.offset)
    if instruction.operation == Operation.OP_LOAD:
        value, marker.latest_store[instruction.subject] = (
            marker.latest_store[instruction.subject], ZERO
        )
        while value != ZERO:
            mark(marker, value)
            value = marker.earlier_store[value]


cdef extern uint8_t* find_needed(ShaderIR* ir, const int* output_slots) noexcept nogil:
    cdef Marker marker
    marker.is_needed = <uint8_t*>take_zeroed(ir, ir.count, 1)
    marker.pending, marker.pending_count = <Value*>take_zeroed(ir, ir.count, sizeof(Value)), 0
    marker.latest_store = <Value*>take_zeroed(ir, ir.variable_count, sizeof(Value))
    marker.earlier_store = <Value*>take_zeroed(ir, ir.count, sizeof(Value))
    if ir.failure:
        return NULL
    cdef const Instruction* instruction
    cdef Value value
    mark(&marker, ZERO)
    for value in range(ir.count):
        instruction = &ir.instructions[value]
        if instruction.operation in (Operation.OP_STORE, Operation.OP_DECLARE):
            marker.earlier_store[value] = marker.latest_store[instruction.subject]
            marker.latest_store[instruction.subject] = value
        elif instruction.operation == Operation.OP_OUTPUT:
            if output_slots == NULL or output_slots[instruction.subject] != DROPPED:
                mark(&marker, value)
        elif instruction.operation in (
            Operation.OP_DISCARD, Operation.OP_EMIT_VERTEX, Operation.OP_END_PRIMITIVE,
        ):
            mark(&marker, value)
        elif instruction.operation == Operation.OP_LOOP and output_slots == NULL:
            mark(&marker, value)  # other drivers keep an idle loop, so what it reads is active
    while marker.pending_count:
        marker.pending_count -= 1
        follow(ir, &marker, marker.pending[marker.pending_count])
    return marker.is_needed

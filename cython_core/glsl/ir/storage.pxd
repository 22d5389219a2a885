# Adding to a program's arrays, for the builder and the passes.

from glsl.ir.operations cimport Operation
from glsl.ir.program cimport NO_VALUE, Failure, Instruction, Lookup, ShaderIR, Value


cdef inline Instruction instruction_of(
    Operation operation, Value a, Value b, int subject, int offset
) noexcept nogil:
    cdef Instruction instruction
    instruction.operation = operation
    instruction.operands[0], instruction.operands[1], instruction.operands[2] = a, b, NO_VALUE
    instruction.subject, instruction.offset, instruction.extent = subject, offset, 0
    instruction.parent = instruction.line = 0
    return instruction


cdef inline Instruction bare_instruction(Operation operation, int subject) noexcept nogil:
    return instruction_of(operation, NO_VALUE, NO_VALUE, subject, 0)


cdef inline void give_up(ShaderIR* ir, Failure failure) noexcept nogil:
    if not ir.failure:
        ir.failure = failure


# Zeroed memory in the program's arena. These two set ir.failure if there is none.
cdef extern void* take_zeroed(ShaderIR* ir, size_t count, size_t item) noexcept nogil
# Grows the array whose pointer is at `slot` to hold `count` items.
cdef extern bint make_room(
    ShaderIR* ir, void* slot, int* capacity, int count, size_t item
) noexcept nogil

cdef extern Value append_instruction(ShaderIR* ir, Instruction instruction) noexcept nogil
# The same, unless an equal one is in scope: value numbering.
cdef extern Value find_or_append(ShaderIR* ir, Instruction instruction) noexcept nogil
# A TEXTURE instruction.
cdef extern Value append_lookup(ShaderIR* ir, const Lookup* lookup) noexcept nogil

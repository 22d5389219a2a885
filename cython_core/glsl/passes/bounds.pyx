"""Recognising a counted loop, whatever other ways out it has."""

from glsl.ir.operations cimport Operation
from glsl.ir.program cimport Instruction, ShaderIR, Value, constant_bits, is_constant


cdef enum:
    DEEPEST_TERM = 6  # that is looked at, in a conjunction


cdef bint is_small_constant(const ShaderIR* ir, Value value, int size) noexcept nogil:
    return is_constant(ir, value) and -size < <int>constant_bits(ir, value) < size


cdef bint counts_up(const ShaderIR* ir, Value counter, Value loop, int size) noexcept nogil:
    cdef const Instruction* phi = &ir.instructions[counter]
    if phi.operation != Operation.OP_PHI or phi.subject != loop:
        return False
    cdef const Instruction* step = &ir.instructions[phi.operands[1]]
    return (
        is_small_constant(ir, phi.operands[0], size) and step.operation == Operation.OP_IADD
        and step.operands[0] == counter and is_small_constant(ir, step.operands[1], size)
        and <int>constant_bits(ir, step.operands[1]) > 0
    )


cdef bint is_bound(const ShaderIR* ir, Value term, Value loop, int size, int depth) noexcept nogil:
    cdef Operation operation = ir.instructions[term].operation
    cdef const Value* operands = ir.instructions[term].operands
    if operation == Operation.OP_AND and depth < DEEPEST_TERM:
        return (
            is_bound(ir, operands[0], loop, size, depth + 1)
            or is_bound(ir, operands[1], loop, size, depth + 1)
        )
    if operation in (Operation.OP_ILESS, Operation.OP_ILESS_EQUAL):
        return is_small_constant(ir, operands[1], size) and counts_up(ir, operands[0], loop, size)
    return False


cdef extern bint ends_within(const ShaderIR* ir, Value loop, int turns) noexcept nogil:
    cdef Value repeats = ir.instructions[ir.instructions[loop].subject].operands[0]
    return is_bound(ir, repeats, loop, turns // 2, 0)

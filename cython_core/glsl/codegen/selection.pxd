# Choosing the kernels that compute a program's arithmetic on registers.

from glsl.ir.program cimport ShaderIR, Value
from glsl.passes.plan cimport Plan
from shader.tables cimport MAX_KERNEL_OPERANDS


cdef struct Selection:
    # How an instruction is carried out.
    bint is_wanted  # or else all that use it compute it themselves
    Value last_user  # not counting a LOOP_RESULT; a PHI that takes it next counts as the very end
    int opcode  # of its kernel, or 0 if it has none
    # The kernel's operands, where a scalar may stand for a register. For an IF or a loop's END,
    # the terms of a Condition.
    Value operands[MAX_KERNEL_OPERANDS]
    const Value* steps  # by byte of the kernel's pattern, the value of an inner step; or NULL

cdef enum ConditionTerm:
    # The condition holds where both of these do. Either may be NO_VALUE.
    FOR_ALL_LANES  # a scalar
    FOR_EACH_LANE  # a register
    FLIPPED_BY  # not a value, but 0 or -1, to XOR with the register or else with the scalar

# One for each instruction, or NULL on failure.
cdef extern Selection* select_kernels(ShaderIR* ir, const Plan* plan) noexcept nogil

# Choosing the kernels that compute a program's arithmetic on registers.

from glsl.ir.program cimport ShaderIR, Value
from glsl.passes.plan cimport Plan
from shader.tables cimport MAX_KERNEL_OPERANDS


cdef struct Selection:
    # A kernel, and the values for its operands. A scalar may stand where it takes a register.
    int opcode
    Value operands[MAX_KERNEL_OPERANDS]
    const Value* nodes  # by byte of its pattern: the value of an inner step, or ZERO. May be NULL

# For each instruction its kernel, or NULL if it has none or is part of a later one's. NULL on
# failure.
cdef extern Selection** select_kernels(ShaderIR* ir, const Plan* plan) noexcept nogil

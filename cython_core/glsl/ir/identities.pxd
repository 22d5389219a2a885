from glsl.ir.operations cimport Operation
from glsl.ir.program cimport ShaderIR, Value


# Each gives something simpler that stands for the operation, or NO_VALUE. Where two operands
# commute and one is constant, that is the second.
cdef extern Value simplify_unary(ShaderIR* ir, Operation operation, Value a) noexcept nogil
cdef extern Value simplify_binary(
    ShaderIR* ir, Operation operation, Value a, Value b
) noexcept nogil
cdef extern Value simplify_select(ShaderIR* ir, Value condition, Value a, Value b) noexcept nogil

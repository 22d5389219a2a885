from glsl.ir.program cimport ShaderIR, Value
from glsl.language.types cimport Type
from glsl.lowering.state cimport Lowering


cdef extern Value convert_scalar(ShaderIR* ir, Value value, int source, int target) noexcept nogil
cdef extern const Value* apply_binary(
    Lowering* l, int op, Type left, const Value* a, Type right, const Value* b
) noexcept nogil
cdef extern const Value* apply_unary(
    Lowering* l, int op, Type type, const Value* a
) noexcept nogil
cdef extern const Value* convert_value(
    Lowering* l, Type source, const Value* a, Type target
) noexcept nogil

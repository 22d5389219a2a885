from glsl.ir.program cimport Value
from glsl.language.syntax cimport Expression
from glsl.lowering.state cimport Definition, Lowering


cdef extern void store_exports(Lowering* l) noexcept nogil
cdef extern const Value* inline_function(Lowering* l, Definition callee) noexcept nogil
cdef extern const Value* lower_call(Lowering* l, const Expression* call) noexcept nogil
cdef extern const Value* lower_builtin_call(Lowering* l, const Expression* call) noexcept nogil

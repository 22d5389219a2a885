from glsl.ir.program cimport Value
from glsl.language.syntax cimport Expression
from glsl.lowering.state cimport Lowering, Place


cdef extern void locate(Lowering* l, const Expression* e, Place* place) noexcept nogil
cdef extern void lower_effects(Lowering* l, const Expression* e) noexcept nogil
cdef extern const Value* lower_expression(Lowering* l, const Expression* e) noexcept nogil

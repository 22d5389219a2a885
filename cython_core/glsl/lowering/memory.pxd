from glsl.ir.program cimport ShaderIR, Value
from glsl.language.job cimport Job
from glsl.lowering.state cimport Lowering, Place


cdef extern void check_ir(Job* job, const ShaderIR* ir) noexcept nogil
cdef extern void count_work(Lowering* l, int scalars) noexcept nogil
cdef extern Value* new_values(Lowering* l, int count) noexcept nogil
cdef extern const Value* one_value(Lowering* l, Value value) noexcept nogil
cdef extern Place* new_places(Lowering* l, int count) noexcept nogil

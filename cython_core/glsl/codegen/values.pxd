from glsl.codegen.emitter cimport Emitter
from glsl.ir.program cimport Value


# A register with the value, for which a scalar is broadcast. NO_REGISTER for NO_VALUE.
cdef extern int register_of(Emitter* self, Value value) noexcept nogil
cdef extern void emit_scalar(Emitter* self, Value value) noexcept nogil
cdef extern void emit_for_lanes(Emitter* self, Value value) noexcept nogil

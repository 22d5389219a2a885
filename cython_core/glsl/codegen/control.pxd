from glsl.codegen.emitter cimport Emitter


cdef extern void emit_batch_program(Emitter* self) noexcept nogil

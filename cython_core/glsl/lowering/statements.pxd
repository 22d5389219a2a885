from glsl.language.syntax cimport Statement
from glsl.lowering.state cimport Lowering


cdef extern void lower_statements(Lowering* l, const Statement* statement) noexcept nogil

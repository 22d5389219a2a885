from glsl.parser.state cimport Parser


cdef extern void declare_builtin_variables(Parser* p) noexcept nogil

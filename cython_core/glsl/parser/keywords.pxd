from glsl.parser.state cimport Parser


cdef extern void declare_keywords(Parser* p) noexcept nogil

from glsl.parser.qualifiers cimport Qualifiers
from glsl.parser.state cimport Parser


cdef extern void parse_block(Parser* p, const Qualifiers* qualifiers) noexcept nogil

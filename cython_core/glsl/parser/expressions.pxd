from glsl.language.syntax cimport Expression
from glsl.language.types cimport Type
from glsl.parser.state cimport Parser


cdef extern Expression* parse_assignment(Parser* p) noexcept nogil
cdef extern Expression* parse_expression(Parser* p) noexcept nogil
cdef extern Expression* parse_initializer(Parser* p, Type type) noexcept nogil

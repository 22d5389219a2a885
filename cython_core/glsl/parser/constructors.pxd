from glsl.language.job cimport Position
from glsl.language.syntax cimport Expression
from glsl.language.types cimport Type
from glsl.parser.state cimport Parser


cdef extern Expression* check_aggregate(
    Parser* p, Position at, Type type, Expression** parts, int count
) noexcept nogil
cdef extern Expression* check_constructor(
    Parser* p, Position at, Type type, Expression** arguments, int count
) noexcept nogil

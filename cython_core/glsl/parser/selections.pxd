from glsl.language.job cimport Position
from glsl.language.syntax cimport Expression, Uses
from glsl.parser.state cimport Parser
from glsl.preprocessor.tokens cimport Token


cdef extern Expression* check_index_value(
    Parser* p, Expression* index, int count, Uses* uses
) noexcept nogil
cdef extern Expression* check_index(
    Parser* p, Position at, Expression* whole, Expression* index
) noexcept nogil
cdef extern Expression* check_field(Parser* p, Token name, Expression* whole) noexcept nogil
cdef extern Expression* length_literal(Parser* p, Position at, int length) noexcept nogil
cdef extern Expression* check_length(Parser* p, Position at, Expression* whole) noexcept nogil

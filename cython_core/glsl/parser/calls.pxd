from glsl.language.syntax cimport Expression
from glsl.parser.state cimport Parser
from glsl.preprocessor.tokens cimport Token


cdef extern Expression* check_call(
    Parser* p, Token name, Expression** arguments, int count
) noexcept nogil

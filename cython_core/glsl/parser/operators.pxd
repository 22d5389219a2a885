from glsl.language.syntax cimport Expression, ExpressionKind
from glsl.parser.state cimport Parser
from glsl.preprocessor.tokens cimport Token


cdef extern Expression* check_binary(
    Parser* p, Token op, Expression* left, Expression* right
) noexcept nogil
cdef extern Expression* check_assignment(
    Parser* p, Token op, Expression* target, Expression* value
) noexcept nogil
cdef extern Expression* check_unary(
    Parser* p, ExpressionKind kind, Token op, Expression* operand
) noexcept nogil
cdef extern Expression* check_condition(Parser* p, Expression* condition) noexcept nogil
cdef extern Expression* check_conditional(
    Parser* p, Token op, Expression** operands
) noexcept nogil

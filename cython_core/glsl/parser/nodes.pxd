from libc.stdint cimport int64_t, uint32_t

from glsl.language.job cimport Position
from glsl.language.syntax cimport Expression, ExpressionKind, Variable
from glsl.language.types cimport Type
from glsl.parser.state cimport Parser


cdef extern Expression* new_expression(
    Parser* p, ExpressionKind kind, Position at, Type type, Expression** operands, int count
) noexcept nogil
cdef extern Expression* new_pair(
    Parser* p, ExpressionKind kind, Position at, Type type, Expression* first, Expression* second
) noexcept nogil
cdef extern Expression* new_literal(Parser* p, Position at, int base, uint32_t bits) noexcept nogil
cdef extern Expression* new_reference(
    Parser* p, Position at, Variable* variable, Expression* block_index
) noexcept nogil
cdef extern void mark_effects(Expression* node) noexcept nogil
cdef extern bint converts_implicitly(const Parser* p, Type given, Type wanted) noexcept nogil
cdef extern Expression* converted(Parser* p, Expression* value, Type type) noexcept nogil
cdef extern Expression* converted_for(
    Parser* p, Expression* value, Type type, const char* purpose
) noexcept nogil
cdef extern void check_sized(Parser* p, const Expression* value) noexcept nogil
cdef extern int64_t integer_constant(
    Parser* p, const Expression* value, const char* purpose
) noexcept nogil
cdef extern void mark_written(Parser* p, const Expression* target) noexcept nogil

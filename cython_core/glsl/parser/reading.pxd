from glsl.parser.state cimport Parser
from glsl.preprocessor.tokens cimport Token


cdef extern Token next_token(Parser* p) noexcept nogil
cdef extern int peek_kind(Parser* p) noexcept nogil
cdef extern bint accept_token(Parser* p, int kind) noexcept nogil
cdef extern Token expect_token(Parser* p, int kind, const char* expected) noexcept nogil
cdef extern void reject_missing_keyword(Parser* p, Token token) noexcept nogil
cdef extern void reject_syntax(Parser* p, const char* expected) noexcept nogil

from glsl.language.syntax cimport Statement, Statements
from glsl.language.types cimport Type
from glsl.parser.qualifiers cimport Qualifiers
from glsl.parser.state cimport Parser
from glsl.preprocessor.tokens cimport Token


cdef extern Statement* parse_declarator(
    Parser* p, const Qualifiers* qualifiers, Type type, Token name
) noexcept nogil
cdef extern bint parse_declaration(Parser* p, Statements* statements) noexcept nogil

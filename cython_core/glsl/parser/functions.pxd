from glsl.language.types cimport Type
from glsl.parser.qualifiers cimport Qualifiers
from glsl.parser.state cimport Parser
from glsl.preprocessor.tokens cimport Token


cdef extern void parse_function(
    Parser* p, const Qualifiers* qualifiers, Type result, Token name
) noexcept nogil

from glsl.language.job cimport Position
from glsl.language.syntax cimport Variable
from glsl.language.types cimport Type
from glsl.parser.qualifiers cimport Qualifiers
from glsl.parser.state cimport Parser
from glsl.preprocessor.tokens cimport Token


cdef extern void resize_array(Parser* p, Position at, Variable* array, Type type) noexcept nogil
cdef extern void redeclare_builtin(
    Parser* p, const Qualifiers* qualifiers, Token name, Variable* variable, Type type
) noexcept nogil
cdef extern void declare_invariant(Parser* p, Token name) noexcept nogil

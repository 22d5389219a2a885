from glsl.preprocessor.state cimport Expansion, Preprocessor
from glsl.preprocessor.tokens cimport Token, Tokens


cdef extern void predefine_macro(Preprocessor* pp, const char* name, int value) noexcept nogil
cdef extern void define_macro(Preprocessor* pp) noexcept nogil
cdef extern void undefine_macro(Preprocessor* pp) noexcept nogil
cdef extern void reject_token(Preprocessor* pp, Token token, const char* expected) noexcept nogil
cdef extern Expansion* push_expansion(Preprocessor* pp, Tokens tokens) noexcept nogil
cdef extern void pop_expansion(Preprocessor* pp) noexcept nogil
cdef extern Token read_unexpanded(Preprocessor* pp) noexcept nogil
cdef extern Token read_expanded(Preprocessor* pp) noexcept nogil

from glsl.language.job cimport Position
from glsl.language.syntax cimport Block, Storage, Variable
from glsl.language.types cimport Type
from glsl.language.words cimport Word
from glsl.parser.state cimport Parser, Symbol, SymbolKind
from glsl.preprocessor.tokens cimport Token


cdef extern void open_scope(Parser* p) noexcept nogil
cdef extern void close_scope(Parser* p) noexcept nogil
cdef extern void check_new_name(Parser* p, Token name) noexcept nogil
cdef extern Symbol* add_symbol(Parser* p, Token name, SymbolKind kind, void* target) noexcept nogil
cdef extern void add_variable_symbol(Parser* p, Variable* variable) noexcept nogil
cdef extern Variable* new_variable(
    Parser* p, Token name, Type type, Storage storage
) noexcept nogil
cdef extern Variable* find_variable(const Word* name) noexcept nogil
cdef extern Variable* find_member(const Block* block, const Word* name) noexcept nogil
cdef extern void check_available(Parser* p, Position at, const Variable* variable) noexcept nogil

"""The symbol table. Each word leads to its innermost symbol."""

from glsl.language.dialect cimport has_compatibility, has_feature, require_feature
from glsl.language.job cimport Position, allocate, append_pointer, reject
from glsl.language.syntax cimport (
    LOCAL, NOT_GIVEN, Block, BuiltinRole, Storage, Variable, variable_at,
)
from glsl.language.types cimport UNSIZED, Type
from glsl.language.words cimport Word, begins_with
from glsl.parser.state cimport BUILTIN_SCOPE, VARIABLE_SYMBOL, Parser, Symbol, SymbolKind, symbol_of
from glsl.preprocessor.tokens cimport IDENTIFIER, Token


cdef extern void open_scope(Parser* p) noexcept nogil:
    p.scope += 1


cdef extern void close_scope(Parser* p) noexcept nogil:
    """A local array that has been given no size ends at its highest index."""
    cdef Variable* variable
    while p.symbols != NULL and p.symbols.scope == p.scope:
        variable = find_variable(p.symbols.name)
        if variable != NULL and variable.type.length == UNSIZED:
            variable.type.length = max(variable.uses.reach, 1)
        p.symbols.name.meaning = p.symbols.hidden
        p.symbols = p.symbols.previous
    p.scope -= 1


cdef extern void check_new_name(Parser* p, Token name) noexcept nogil:
    if p.scope != BUILTIN_SCOPE and begins_with(name.word.text, "gl_"):
        reject(p.job, name.at, "`%s': names that begin with gl_ are reserved", name.word.text)


cdef extern Symbol* add_symbol(Parser* p, Token name, SymbolKind kind, void* target) noexcept nogil:
    cdef Symbol* hidden = symbol_of(name.word)
    check_new_name(p, name)
    if hidden != NULL and hidden.scope == p.scope:
        reject(p.job, name.at, "`%s' is already declared in this scope", name.word.text)
    cdef Symbol* symbol = <Symbol*>allocate(p.job, sizeof(Symbol))
    symbol[0] = Symbol(kind, target, p.scope, 0, name.word, hidden, p.symbols)
    name.word.meaning = p.symbols = symbol
    return symbol


cdef extern void add_variable_symbol(Parser* p, Variable* variable) noexcept nogil:
    cdef Token name = Token(IDENTIFIER, variable.at, <Word*>variable.name, False, False)
    add_symbol(p, name, VARIABLE_SYMBOL, variable)


cdef extern Variable* new_variable(
    Parser* p, Token name, Type type, Storage storage
) noexcept nogil:
    """It is not yet in any scope."""
    cdef Variable* variable = <Variable*>allocate(p.job, sizeof(Variable))
    variable.name, variable.at, variable.type, variable.storage = name.word, name.at, type, storage
    variable.location = variable.index = variable.binding = NOT_GIVEN
    variable.number = p.shader.variable_count
    p.shader.variable_count += 1
    if storage != LOCAL:
        append_pointer(p.job, &p.shader.globals, variable)
    return variable


cdef extern Variable* find_variable(const Word* name) noexcept nogil:
    cdef Symbol* symbol = symbol_of(name)
    return <Variable*>symbol.target if symbol != NULL and symbol.kind == VARIABLE_SYMBOL else NULL


cdef extern Variable* find_member(const Block* block, const Word* name) noexcept nogil:
    cdef int i
    for i in range(block.members.count):
        if variable_at(&block.members, i).name == name:
            return variable_at(&block.members, i)
    return NULL


cdef extern void check_available(Parser* p, Position at, const Variable* variable) noexcept nogil:
    """Every built-in variable of the stage is declared, so that an error can say what it needs."""
    cdef const BuiltinRole* role = variable.builtin
    if role == NULL:
        return
    if not has_feature(p.dialect, role.since, role.extension):
        require_feature(p.job, p.dialect, at, variable.name.text, role.since, role.extension)
    if role.needs_compatibility and not has_compatibility(p.dialect):
        reject(
            p.job, at, "`%s' exists only in the compatibility profile, and this shader is version "
            "%d core", variable.name.text, p.dialect.version,
        )
    if role.is_withdrawn:
        reject(p.job, at, "`%s' is not in the redeclaration of gl_PerVertex", variable.name.text)

"""The grammar of declarations, and variables with their initializers."""

from glsl.language.dialect cimport has_420pack
from glsl.language.job cimport Position, reject
from glsl.language.syntax cimport (
    DECLARE, INPUT, LOCAL, OUTPUT, RUN_TIME, UNIFORM, Expression, Statement, Statements, Storage,
    Variable,
)
from glsl.language.types cimport FLOAT, INT, SAMPLER, UNSIZED, VOID, Type, array_of, contains_base
from glsl.lowering.constants cimport evaluate_constant
from glsl.parser.blocks cimport parse_block
from glsl.parser.expressions cimport parse_initializer
from glsl.parser.functions cimport parse_function
from glsl.parser.interfaces cimport declare_defaults, global_storage, qualify_variable
from glsl.parser.nodes cimport converted_for
from glsl.parser.qualifiers cimport (
    INVARIANT_QUALIFIER, PRECISION_QUALIFIER, Qualifiers, check_precision, parse_qualifiers,
)
from glsl.parser.reading cimport accept_token, expect_token, next_token, peek_kind, reject_syntax
from glsl.parser.redeclarations cimport declare_invariant, redeclare_builtin, resize_array
from glsl.parser.scopes cimport add_symbol, find_variable, new_variable
from glsl.parser.specifiers cimport is_at_type_name, parse_array_suffix, parse_type
from glsl.parser.state cimport (
    GLOBAL_SCOPE, KEYWORD_PRECISION, QUALIFIER, VARIABLE_SYMBOL, Parser, keyword_of,
    require_version, symbol_of,
)
from glsl.parser.statements cimport append_statement, new_statement
from glsl.preprocessor.tokens cimport IDENTIFIER, Token


cdef Expression* parse_initial_value(Parser* p, Variable* variable) noexcept nogil:
    """After the =. Returns NULL if the value is kept in the variable, with nothing left to run."""
    cdef const char* name = variable.name.text
    if variable.storage in (INPUT, OUTPUT) or contains_base(variable.type, SAMPLER):
        reject(p.job, variable.at, "`%s' cannot have an initializer", name)
    if variable.storage == UNIFORM or variable.type.length:
        require_version(p, variable.at, "an initializer of a uniform or an array", 120)
    cdef Expression* value = parse_initializer(p, variable.type)
    if variable.type.length == UNSIZED and value.type.length > 0:
        resize_array(p, variable.at, variable, array_of(variable.type, value.type.length))
    value = converted_for(p, value, variable.type, "the initializer")
    variable.has_initializer = True
    if value.constancy != RUN_TIME and (variable.is_const or variable.storage != LOCAL):
        variable.value = evaluate_constant(p.job, value)
        return NULL
    if variable.storage == UNIFORM or variable.is_const and not (
        variable.storage == LOCAL and has_420pack(p.dialect)
    ):
        reject(p.job, value.at, "the initializer of `%s' must be a constant expression", name)
    return value


cdef extern Statement* parse_declarator(
    Parser* p, const Qualifiers* qualifiers, Type type, Token name
) noexcept nogil:
    """From after a variable's name. Returns the statement that brings it to life, or NULL."""
    cdef Variable* variable = find_variable(name.word)
    cdef Storage storage = global_storage(p, qualifiers) if p.scope == GLOBAL_SCOPE else LOCAL
    cdef Statement* statement = new_statement(p, DECLARE, name.at)
    type = parse_array_suffix(p, type)
    if type.base == VOID:
        reject(p.job, name.at, "the variable `%s' cannot be void", name.word.text)
    if variable != NULL and variable.builtin != NULL:
        redeclare_builtin(p, qualifiers, name, variable, type)
        return NULL
    cdef bint gives_size = (
        variable != NULL and symbol_of(name.word).scope == p.scope and variable.block == NULL
        and variable.type.length == UNSIZED and type.length != 0 and variable.storage == storage
    )
    if gives_size:
        resize_array(p, name.at, variable, type)
    else:
        variable = new_variable(p, name, type, storage)
    qualify_variable(p, qualifiers, variable)
    variable.may_be_jumped_over = p.scope == p.switch_scope
    if accept_token(p, c'='):
        statement.expression = parse_initial_value(p, variable)
    elif variable.is_const:
        reject(p.job, name.at, "the const `%s' needs an initializer", name.word.text)
    if not gives_size:
        add_symbol(p, name, VARIABLE_SYMBOL, variable)
    statement.variable = variable
    if statement.expression == NULL and (gives_size or storage != LOCAL):
        return NULL
    return statement


cdef void parse_default_precision(Parser* p) noexcept nogil:
    if p.token.kind != QUALIFIER or keyword_of(p.token).qualifier != PRECISION_QUALIFIER:
        reject_syntax(p, "`lowp', `mediump' or `highp'")
    cdef Position at = next_token(p).at
    cdef Type type = parse_type(p)
    if type.length or type.base not in (INT, FLOAT, SAMPLER) or type.rows > 1:
        reject(p.job, at, "only int, float and samplers have a default precision")
    expect_token(p, c';', "`;'")


cdef bint parse_typeless(Parser* p, const Qualifiers* qualifiers) noexcept nogil:
    """The declarations in which no type follows the qualifiers. False if this is none of them."""
    if not qualifiers.present:
        return False
    if p.token.kind == c';':
        declare_defaults(p, qualifiers)
        next_token(p)
    elif p.token.kind == IDENTIFIER and peek_kind(p) == c'{':
        parse_block(p, qualifiers)
    elif qualifiers.present == INVARIANT_QUALIFIER and p.token.kind == IDENTIFIER and (
        not is_at_type_name(p)
    ):
        declare_invariant(p, next_token(p))
        while accept_token(p, c','):
            declare_invariant(p, expect_token(p, IDENTIFIER, "a variable's name"))
        expect_token(p, c';', "`,' or `;'")
    else:
        return False
    return True


cdef extern bint parse_declaration(Parser* p, Statements* statements) noexcept nogil:
    """With its semicolon. False if it finds a constructor instead, whose type is left pending."""
    cdef Qualifiers qualifiers
    if accept_token(p, KEYWORD_PRECISION):
        parse_default_precision(p)
        return True
    parse_qualifiers(p, &qualifiers)
    if parse_typeless(p, &qualifiers):
        return True
    cdef Type type = parse_type(p)
    if p.token.kind == c'(' and not qualifiers.present and p.scope != GLOBAL_SCOPE:
        p.pending_type, p.has_pending_type = type, True
        return False
    check_precision(p, &qualifiers, type)
    if accept_token(p, c';'):
        return True
    cdef Token name = expect_token(p, IDENTIFIER, "a name")
    if p.token.kind == c'(':
        parse_function(p, &qualifiers, type, name)
        return True
    append_statement(statements, parse_declarator(p, &qualifiers, type, name))
    while accept_token(p, c','):
        name = expect_token(p, IDENTIFIER, "a name")
        append_statement(statements, parse_declarator(p, &qualifiers, type, name))
    expect_token(p, c';', "`,' or `;'")
    return True

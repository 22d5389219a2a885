"""Declaring and defining functions."""

from glsl.language.job cimport Pointers, allocate, append_pointer, reject
from glsl.language.limits cimport MAX_MEMBERS
from glsl.language.syntax cimport (
    COPY_IN, COPY_OUT, LOCAL, RETURN_STATEMENT, Function, Statement, Variable, variable_at,
)
from glsl.language.types cimport SAMPLER, UNSIZED, VOID, Type, contains_base, same_type, type_name
from glsl.language.words cimport spells
from glsl.parser.qualifiers cimport (
    CONST_QUALIFIER, DIRECTION_QUALIFIERS, INOUT_QUALIFIER, OUT_QUALIFIER, PRECISION_QUALIFIER,
    Qualifiers, allow_only, check_precision, parse_qualifiers,
)
from glsl.parser.reading cimport accept_token, expect_token, next_token, peek_kind, reject_syntax
from glsl.parser.scopes cimport (
    add_symbol, add_variable_symbol, check_new_name, close_scope, new_variable, open_scope,
)
from glsl.parser.specifiers cimport parse_array_suffix, parse_type
from glsl.parser.state cimport (
    FUNCTION_SYMBOL, GLOBAL_SCOPE, TYPE_NAME, VARIABLE_SYMBOL, Parser, Symbol, keyword_of,
    require_version, symbol_of,
)
from glsl.parser.statements cimport parse_compound
from glsl.preprocessor.tokens cimport IDENTIFIER, Token


cdef Variable* parse_parameter(Parser* p) noexcept nogil:
    cdef Qualifiers qualifiers
    parse_qualifiers(p, &qualifiers)
    allow_only(
        p, &qualifiers, CONST_QUALIFIER | DIRECTION_QUALIFIERS | PRECISION_QUALIFIER, "a parameter"
    )
    cdef Type type = parse_type(p)
    cdef Token name = p.token
    check_precision(p, &qualifiers, type)
    if not accept_token(p, IDENTIFIER):
        name.word = NULL
    type = parse_array_suffix(p, type)
    if type.base == VOID or type.length == UNSIZED:
        reject(p.job, name.at, "a parameter cannot be of type %s", type_name(p.job, type))
    cdef Variable* parameter = new_variable(p, name, type, LOCAL)
    parameter.is_const = qualifiers.present & CONST_QUALIFIER != 0
    parameter.directions = 0 if qualifiers.present & OUT_QUALIFIER else COPY_IN
    if qualifiers.present & (OUT_QUALIFIER | INOUT_QUALIFIER):
        parameter.directions |= COPY_OUT
        if parameter.is_const or contains_base(type, SAMPLER):
            reject(p.job, name.at, "a const or a sampler can only be an `in' parameter")
        if type.length:
            require_version(p, name.at, "an array as an `out' parameter", 120)
    return parameter


cdef Pointers parse_parameters(Parser* p) noexcept nogil:
    cdef Pointers parameters = Pointers(NULL, 0, 0)
    expect_token(p, c'(', "`('")
    if p.token.kind == TYPE_NAME and keyword_of(p.token).type.base == VOID and peek_kind(p) == c')':
        next_token(p)
    while not accept_token(p, c')'):
        if parameters.count:
            expect_token(p, c',', "`,' or `)'")
        if parameters.count == MAX_MEMBERS:
            reject(p.job, p.token.at, "a function may have at most %d parameters", MAX_MEMBERS)
        append_pointer(p.job, &parameters, parse_parameter(p))
    return parameters


cdef bint same_parameters(const Pointers* a, const Pointers* b) noexcept nogil:
    cdef int i
    for i in range(min(a.count, b.count)):
        if not same_type(variable_at(a, i).type, variable_at(b, i).type):
            return False
    return a.count == b.count


cdef void check_against_prototype(
    Parser* p, Token name, const Function* earlier, Type result, const Pointers* parameters
) noexcept nogil:
    cdef const Variable* old
    cdef const Variable* new
    cdef int i
    if not same_type(earlier.result, result):
        reject(
            p.job, name.at, "`%s' is already declared to return %s",
            name.word.text, type_name(p.job, earlier.result),
        )
    for i in range(parameters.count):
        old, new = variable_at(&earlier.parameters, i), variable_at(parameters, i)
        if old.directions != new.directions or old.is_const != new.is_const:
            reject(p.job, new.at, "this parameter is already declared with other qualifiers")


cdef Function* declare_function(
    Parser* p, Token name, Type result, const Pointers* parameters
) noexcept nogil:
    cdef Pointers* overloads = &name.word.overloads
    cdef const Symbol* symbol = symbol_of(name.word)
    cdef Function* function
    cdef int i
    for i in range(overloads.count):
        function = <Function*>overloads.items[i]
        if same_parameters(&function.parameters, parameters):
            check_against_prototype(p, name, function, result, parameters)
            return function
    check_new_name(p, name)
    if overloads.count == MAX_MEMBERS:
        reject(p.job, name.at, "a function may have at most %d overloads", MAX_MEMBERS)
    # In GLSL 1.10 a function and a variable can share a name.
    if overloads.count == 0 and (
        p.dialect.version >= 120 or symbol != NULL and symbol.kind != VARIABLE_SYMBOL
    ):
        add_symbol(p, name, FUNCTION_SYMBOL, NULL)
    function = <Function*>allocate(p.job, sizeof(Function))
    function.name, function.at, function.result = name.word, name.at, result
    function.parameters, function.number = parameters[0], p.shader.functions.count
    append_pointer(p.job, overloads, function)
    append_pointer(p.job, &p.shader.functions, function)
    return function


cdef void parse_body(Parser* p, Function* function) noexcept nogil:
    cdef Variable* parameter
    cdef int i
    p.function = function
    open_scope(p)
    for i in range(function.parameters.count):
        parameter = variable_at(&function.parameters, i)
        if parameter.name == NULL:
            reject(p.job, parameter.at, "in a function's definition, each parameter needs a name")
        add_variable_symbol(p, parameter)
    function.body = parse_compound(p)
    close_scope(p)
    p.function = NULL
    if function.result.base != VOID and not function.returns:
        reject(p.job, function.at, "`%s' has no return statement", function.name.text)
    cdef const Statement* last = function.body.body
    while last != NULL and last.next != NULL:
        last = last.next
    function.returns_early = function.returns > (last != NULL and last.kind == RETURN_STATEMENT)


cdef extern void parse_function(
    Parser* p, const Qualifiers* qualifiers, Type result, Token name
) noexcept nogil:
    """A prototype or a definition, from its opening bracket."""
    allow_only(p, qualifiers, PRECISION_QUALIFIER, "a function's result")
    if result.length == UNSIZED or contains_base(result, SAMPLER):
        reject(p.job, name.at, "a function cannot return %s", type_name(p.job, result))
    cdef Pointers parameters = parse_parameters(p)
    if p.scope != GLOBAL_SCOPE and (p.dialect.version >= 120 or p.token.kind != c';'):
        reject(p.job, name.at, "a function cannot be declared inside another")
    if spells(name.word, "main") and (result.base != VOID or parameters.count):
        reject(p.job, name.at, "main must be declared as `void main()'")
    cdef Function* function = declare_function(p, name, result, &parameters)
    if accept_token(p, c';'):
        return
    if p.token.kind != c'{':
        reject_syntax(p, "`;' or `{'")
    if function.body != NULL:
        reject(p.job, name.at, "the function `%s' is already defined", name.word.text)
    function.parameters, function.at = parameters, name.at
    parse_body(p, function)

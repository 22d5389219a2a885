"""The grammar of statements."""

from glsl.language.job cimport Position, allocate, ascend, descend, format_text, reject
from glsl.language.syntax cimport (
    BREAK_STATEMENT, CASE_LABEL, COMPOUND_STATEMENT, CONTINUE_STATEMENT, DISCARD_STATEMENT, DO_LOOP,
    EVALUATE, IF_STATEMENT, LOOP, RETURN_STATEMENT, SWITCH_STATEMENT, Expression, Statement,
    StatementKind, Statements,
)
from glsl.language.types cimport INT, VOID, Type, is_integral, is_scalar, same_type, type_name
from glsl.language.words cimport Word, WordTable, word_for
from glsl.parser.declarations cimport parse_declaration, parse_declarator
from glsl.parser.expressions cimport parse_expression
from glsl.parser.nodes cimport (
    converted_for, converts_implicitly, integer_constant, new_literal, new_reference,
)
from glsl.parser.operators cimport check_condition
from glsl.parser.qualifiers cimport Qualifiers, parse_qualifiers
from glsl.parser.reading cimport accept_token, expect_token, next_token, peek_kind, reject_syntax
from glsl.parser.scopes cimport close_scope, find_variable, open_scope
from glsl.parser.specifiers cimport is_at_type_name, parse_type
from glsl.parser.state cimport (
    KEYWORD_BREAK, KEYWORD_CASE, KEYWORD_CONTINUE, KEYWORD_DEFAULT, KEYWORD_DISCARD, KEYWORD_DO,
    KEYWORD_ELSE, KEYWORD_FOR, KEYWORD_IF, KEYWORD_PRECISION, KEYWORD_RETURN, KEYWORD_STRUCT,
    KEYWORD_SWITCH, KEYWORD_WHILE, QUALIFIER, Parser, require_420pack,
)
from glsl.preprocessor.tokens cimport IDENTIFIER, Token
from pipeline.shaders cimport FRAGMENT_STAGE


cdef extern Statement* new_statement(Parser* p, StatementKind kind, Position at) noexcept nogil:
    cdef Statement* statement = <Statement*>allocate(p.job, sizeof(Statement))
    statement.kind, statement.at = kind, at
    return statement


cdef extern void append_statement(Statements* statements, Statement* statement) noexcept nogil:
    """It may be NULL."""
    if statement == NULL:
        return
    if statements.last == NULL:
        statements.first = statement
    else:
        statements.last.next = statement
    statements.last = statement


cdef bint is_at_declaration(Parser* p) noexcept nogil:
    return p.token.kind in (QUALIFIER, KEYWORD_STRUCT, KEYWORD_PRECISION) or is_at_type_name(p)


cdef void parse_simple(Parser* p, Statements* statements) noexcept nogil:
    """A declaration, an expression or nothing, and the semicolon."""
    if accept_token(p, c';') or is_at_declaration(p) and parse_declaration(p, statements):
        return
    cdef Statement* statement = new_statement(p, EVALUATE, p.token.at)
    statement.expression = parse_expression(p)
    expect_token(p, c';', "`;'")
    append_statement(statements, statement)


cdef extern Statement* parse_compound(Parser* p) noexcept nogil:
    """Statements in braces, in the scope that is open."""
    cdef Statement* compound = new_statement(p, COMPOUND_STATEMENT, expect_token(p, c'{', "`{'").at)
    cdef Statements statements = Statements(NULL, NULL)
    while not accept_token(p, c'}'):
        parse_statement(p, &statements)
    compound.body = statements.first
    return compound


cdef Statement* parse_branch(Parser* p) noexcept nogil:
    cdef Statements statements = Statements(NULL, NULL)
    open_scope(p)
    parse_statement(p, &statements)
    close_scope(p)
    return statements.first


cdef Expression* parse_bracketed(Parser* p) noexcept nogil:
    expect_token(p, c'(', "`('")
    cdef Expression* expression = parse_expression(p)
    expect_token(p, c')', "`)'")
    return expression


cdef Statement* parse_if(Parser* p, Position at) noexcept nogil:
    cdef Statement* statement = new_statement(p, IF_STATEMENT, at)
    statement.expression = check_condition(p, parse_bracketed(p))
    statement.body = parse_branch(p)
    if accept_token(p, KEYWORD_ELSE):
        statement.other = parse_branch(p)
    return statement


cdef void parse_loop_condition(Parser* p, Statement* loop) noexcept nogil:
    cdef Qualifiers qualifiers
    if not is_at_declaration(p) or peek_kind(p) in (c'(', c'['):
        loop.expression = check_condition(p, parse_expression(p))
        return
    parse_qualifiers(p, &qualifiers)
    cdef Type type = parse_type(p)
    cdef Token name = expect_token(p, IDENTIFIER, "a name")
    if p.token.kind != c'=':
        reject_syntax(p, "`='")
    loop.other = parse_declarator(p, &qualifiers, type, name)
    loop.expression = check_condition(p, new_reference(p, name.at, find_variable(name.word), NULL))


cdef Statement* parse_loop_body(Parser* p) noexcept nogil:
    """It shares the scope of the loop's own variables."""
    cdef Statements statements = Statements(NULL, NULL)
    p.open_loops += 1
    if p.token.kind == c'{':
        statements.first = parse_compound(p)
    else:
        parse_statement(p, &statements)
    p.open_loops -= 1
    return statements.first


cdef void parse_loop(Parser* p, Token keyword, Statements* statements) noexcept nogil:
    """`for` or `while`."""
    cdef Statement* loop = new_statement(p, LOOP, keyword.at)
    expect_token(p, c'(', "`('")
    open_scope(p)
    if keyword.kind == KEYWORD_WHILE:
        parse_loop_condition(p, loop)
    else:
        parse_simple(p, statements)
        if p.token.kind != c';':
            parse_loop_condition(p, loop)
        expect_token(p, c';', "`;'")
        if p.token.kind != c')':
            loop.step = parse_expression(p)
    expect_token(p, c')', "`)'")
    loop.body = parse_loop_body(p)
    close_scope(p)
    append_statement(statements, loop)


cdef Statement* parse_do(Parser* p, Position at) noexcept nogil:
    cdef Statement* loop = new_statement(p, DO_LOOP, at)
    open_scope(p)
    loop.body = parse_loop_body(p)
    close_scope(p)
    expect_token(p, KEYWORD_WHILE, "`while'")
    loop.expression = check_condition(p, parse_bracketed(p))
    expect_token(p, c';', "`;'")
    return loop


cdef Statement* parse_label(Parser* p, Type selector, WordTable* labels) noexcept nogil:
    cdef Token keyword = next_token(p)
    cdef Statement* label = new_statement(p, CASE_LABEL, keyword.at)
    cdef const char* name = "default"
    cdef Expression* value
    cdef int number
    if keyword.kind == KEYWORD_CASE:
        value = parse_expression(p)
        if p.dialect.version < 400:
            converted_for(p, value, selector, "a case label")
        number = <int>integer_constant(p, value, "a case label")
        label.expression = new_literal(p, value.at, INT, number)
        name = format_text(p.job, "case %d", number)
    expect_token(p, c':', "`:'")
    cdef Word* entry = word_for(p.job, labels, name)
    if entry.meaning != NULL:
        reject(p.job, keyword.at, "the switch already has the label `%s'", name)
    if p.token.kind == c'}':
        reject_syntax(p, "a statement after the label")
    entry.meaning = label
    return label


cdef Statement* parse_switch(Parser* p, Position at) noexcept nogil:
    cdef Statement* switch = new_statement(p, SWITCH_STATEMENT, at)
    cdef Statements body = Statements(NULL, NULL)
    cdef WordTable labels = WordTable(NULL, 0, 0)
    cdef int outer_scope = p.switch_scope
    switch.expression = parse_bracketed(p)
    cdef Type selector = switch.expression.type
    if not is_scalar(selector) or not is_integral(selector):
        reject(p.job, at, "a switch needs an integer, not %s", type_name(p.job, selector))
    expect_token(p, c'{', "`{'")
    open_scope(p)
    p.open_switches, p.switch_scope = p.open_switches + 1, p.scope
    while not accept_token(p, c'}'):
        if p.token.kind in (KEYWORD_CASE, KEYWORD_DEFAULT):
            append_statement(&body, parse_label(p, selector, &labels))
        elif labels.count == 0:
            reject_syntax(p, "`case' or `default'")
        else:
            parse_statement(p, &body)
    p.open_switches, p.switch_scope = p.open_switches - 1, outer_scope
    close_scope(p)
    switch.body = body.first
    return switch


cdef Expression* parse_returned(Parser* p, Position at) noexcept nogil:
    cdef Type result = p.function.result
    p.function.returns += 1
    if (p.token.kind == c';') != (result.base == VOID):
        reject(p.job, at, "`%s' returns %s", p.function.name.text, type_name(p.job, result))
    if result.base == VOID:
        return NULL
    cdef Expression* value = parse_expression(p)
    if not same_type(value.type, result) and converts_implicitly(p, value.type, result):
        require_420pack(p, value.at, "converting a returned value")
    return converted_for(p, value, result, "the value returned")


cdef Statement* parse_jump(Parser* p, Token keyword) noexcept nogil:
    cdef Statement* jump = new_statement(p, RETURN_STATEMENT, keyword.at)
    if keyword.kind == KEYWORD_RETURN:
        jump.expression = parse_returned(p, keyword.at)
    elif keyword.kind == KEYWORD_DISCARD:
        jump.kind = DISCARD_STATEMENT
        if p.dialect.stage != FRAGMENT_STAGE:
            reject(p.job, keyword.at, "only a fragment shader can discard")
    else:
        jump.kind = BREAK_STATEMENT if keyword.kind == KEYWORD_BREAK else CONTINUE_STATEMENT
        if not p.open_loops and not (p.open_switches and keyword.kind == KEYWORD_BREAK):
            reject(p.job, keyword.at, "`%s' is not inside a loop", keyword.word.text)
    expect_token(p, c';', "`;'")
    return jump


cdef void parse_statement(Parser* p, Statements* statements) noexcept nogil:
    cdef Token first = p.token
    descend(p.job, first.at)
    if first.kind == c'{':
        open_scope(p)
        append_statement(statements, parse_compound(p))
        close_scope(p)
    elif accept_token(p, KEYWORD_IF):
        append_statement(statements, parse_if(p, first.at))
    elif first.kind in (KEYWORD_FOR, KEYWORD_WHILE):
        parse_loop(p, next_token(p), statements)
    elif accept_token(p, KEYWORD_DO):
        append_statement(statements, parse_do(p, first.at))
    elif accept_token(p, KEYWORD_SWITCH):
        append_statement(statements, parse_switch(p, first.at))
    elif first.kind in (KEYWORD_RETURN, KEYWORD_DISCARD, KEYWORD_BREAK, KEYWORD_CONTINUE):
        append_statement(statements, parse_jump(p, next_token(p)))
    elif first.kind in (KEYWORD_CASE, KEYWORD_DEFAULT):
        reject(p.job, first.at, "a label must be directly inside a switch")
    else:
        parse_simple(p, statements)
    ascend(p.job)

"""The grammar of expressions."""

from libc.stdint cimport UINT32_MAX, int64_t, uint32_t

from glsl.language.dialect cimport reject_later_feature, stage_name
from glsl.language.job cimport Pointers, Position, append_pointer, ascend, descend, reject, warn_at
from glsl.language.syntax cimport (
    CONSTANT, CONSTANT_WITH_COMMA, LITERAL, POSTFIX, PREFIX, SEQUENCE, UNIFORM, Block, Expression,
    Variable,
)
from glsl.language.types cimport (
    BOOL, FLOAT, INT, SAMPLER, UINT, VOID, Type, contains_base, is_scalar, part_count, part_type,
    type_name,
)
from glsl.language.words cimport begins_with, is_among, spells
from glsl.parser.calls cimport check_call
from glsl.parser.constructors cimport check_aggregate, check_constructor
from glsl.parser.nodes cimport new_expression, new_literal, new_reference
from glsl.parser.operators cimport check_assignment, check_binary, check_conditional, check_unary
from glsl.parser.reading cimport (
    accept_token, expect_token, next_token, peek_kind, reject_missing_keyword,
)
from glsl.parser.scopes cimport find_member
from glsl.parser.selections cimport (
    check_field, check_index, check_index_value, check_length, length_literal,
)
from glsl.parser.specifiers cimport is_at_type_name, parse_type
from glsl.parser.state cimport (
    INSTANCE_SYMBOL, KEYWORD_FALSE, KEYWORD_TRUE, TYPE_NAME, VARIABLE_SYMBOL, Parser, Symbol,
    keyword_of, require_420pack, require_version, symbol_of,
)
from glsl.preprocessor.numbers cimport is_float_literal, read_float, read_integer
from glsl.preprocessor.tokens cimport (
    COMPOUND, DECREMENT, IDENTIFIER, INCREMENT, NUMBER, Token, describe_token, precedence_of,
)


cdef Expression* parse_float(Parser* p, Token token) noexcept nogil:
    cdef uint32_t bits
    cdef const char* suffix = read_float(token.word.text, &bits)
    if is_among(suffix, "lf LF"):
        reject_later_feature(p.job, token.at, "a literal of type double")
    if suffix[0] and not is_among(suffix, "f F"):
        reject(p.job, token.at, "`%s' is not a number", token.word.text)
    if suffix[0] and p.dialect.version < 120:
        warn_at(p.job, token.at, "the suffix of `%s' needs #version 120", token.word.text)
    return new_literal(p, token.at, FLOAT, bits)


cdef Expression* parse_integer(Parser* p, Token token) noexcept nogil:
    cdef int64_t value
    cdef const char* suffix = read_integer(token.word.text, &value)
    if suffix[0] and not is_among(suffix, "u U"):
        reject(p.job, token.at, "`%s' is not a number", token.word.text)
    if suffix[0]:
        require_version(p, token.at, "an unsigned literal", 130)
    if value >> 32 and p.dialect.version >= 130:
        reject(p.job, token.at, "`%s' does not fit in 32 bits", token.word.text)
    return new_literal(p, token.at, UINT if suffix[0] else INT, <uint32_t>value)


cdef Pointers parse_arguments(Parser* p) noexcept nogil:
    cdef Pointers arguments = Pointers(NULL, 0, 0)
    expect_token(p, c'(', "`('")
    if p.token.kind == TYPE_NAME and keyword_of(p.token).type.base == VOID and peek_kind(p) == c')':
        next_token(p)
    while not accept_token(p, c')'):
        if arguments.count:
            expect_token(p, c',', "`,' or `)'")
        append_pointer(p.job, &arguments, parse_assignment(p))
    return arguments


cdef Expression* parse_constructor(Parser* p) noexcept nogil:
    cdef Position at = p.token.at
    cdef Type type = p.pending_type if p.has_pending_type else parse_type(p)
    p.has_pending_type = False
    cdef Pointers arguments = parse_arguments(p)
    return check_constructor(p, at, type, <Expression**>arguments.items, arguments.count)


cdef bint accept_length_call(Parser* p, Token member) noexcept nogil:
    if p.token.kind != c'(':
        return False
    if not spells(member.word, "length"):
        reject(p.job, member.at, "the only method is length(), not `%s'", member.word.text)
    next_token(p)
    expect_token(p, c')', "`)'")
    return True


cdef Expression* parse_block_member(Parser* p, Token name, Block* block) noexcept nogil:
    """After an instance's name, which is no value by itself."""
    cdef Expression* index = NULL
    if block.length and accept_token(p, c'['):
        index = check_index_value(p, parse_expression(p), block.length, &block.uses)
        expect_token(p, c']', "`]'")
        if block.storage == UNIFORM and index.kind != LITERAL:
            reject_later_feature(
                p.job, index.at, "a variable index into an array of uniform blocks"
            )
    expect_token(p, c'.', "`.' and a member of the block")
    cdef Token member = expect_token(p, IDENTIFIER, "a member's name")
    if block.length and index == NULL:
        if not accept_length_call(p, member):
            reject(p.job, name.at, "`%s' is an array of blocks, and needs an index", name.word.text)
        return length_literal(p, member.at, block.length)
    cdef Variable* variable = find_member(block, member.word)
    if variable == NULL:
        reject(p.job, member.at, "`%s' has no member `%s'", block.name.text, member.word.text)
    return new_reference(p, member.at, variable, index)


cdef void reject_undeclared(Parser* p, Token name) noexcept nogil:
    reject_missing_keyword(p, name)
    if is_among(
        name.word.text, "gl_SampleID gl_SamplePosition gl_SampleMask gl_SampleMaskIn gl_NumSamples "
        "gl_InvocationID gl_ViewportIndex gl_CullDistance gl_HelperInvocation gl_BaseVertex "
        "gl_BaseInstance gl_DrawID",
    ):
        reject_later_feature(p.job, name.at, describe_token(p.job, name))
    if begins_with(name.word.text, "gl_"):
        reject(
            p.job, name.at, "`%s' undeclared: a %s shader has no such variable",
            name.word.text, stage_name(p.dialect.stage),
        )
    reject(p.job, name.at, "`%s' undeclared", name.word.text)


cdef Expression* parse_name(Parser* p) noexcept nogil:
    cdef Token name = next_token(p)
    cdef const Symbol* symbol = symbol_of(name.word)
    cdef Pointers arguments
    if p.token.kind == c'(':
        arguments = parse_arguments(p)
        return check_call(p, name, <Expression**>arguments.items, arguments.count)
    if symbol == NULL:
        reject_undeclared(p, name)
    if symbol.kind == INSTANCE_SYMBOL:
        return parse_block_member(p, name, <Block*>symbol.target)
    if symbol.kind != VARIABLE_SYMBOL:
        reject(p.job, name.at, "`%s' is not a variable", name.word.text)
    return new_reference(p, name.at, <Variable*>symbol.target, NULL)


cdef Expression* parse_primary(Parser* p) noexcept nogil:
    cdef Token token = p.token
    cdef Expression* inner
    if p.has_pending_type or is_at_type_name(p):
        return parse_constructor(p)
    if token.kind == IDENTIFIER:
        return parse_name(p)
    if accept_token(p, NUMBER):
        if is_float_literal(token.word.text):
            return parse_float(p, token)
        return parse_integer(p, token)
    if accept_token(p, KEYWORD_TRUE) or accept_token(p, KEYWORD_FALSE):
        return new_literal(p, token.at, BOOL, UINT32_MAX if token.kind == KEYWORD_TRUE else 0)
    expect_token(p, c'(', "an expression")
    inner = parse_expression(p)
    expect_token(p, c')', "`)'")
    return inner


cdef Expression* parse_postfix(Parser* p) noexcept nogil:
    cdef Expression* value = parse_primary(p)
    cdef Token token
    while p.token.kind in (c'[', c'.', INCREMENT, DECREMENT):
        token = next_token(p)
        if token.kind == c'[':
            value = check_index(p, token.at, value, parse_expression(p))
            expect_token(p, c']', "`]'")
        elif token.kind == c'.':
            token = expect_token(p, IDENTIFIER, "a member's name or a swizzle")
            if accept_length_call(p, token):
                value = check_length(p, token.at, value)
            else:
                value = check_field(p, token, value)
        else:
            value = check_unary(p, POSTFIX, token, value)
    return value


cdef Expression* parse_unary(Parser* p) noexcept nogil:
    if p.token.kind not in (c'+', c'-', c'!', c'~', INCREMENT, DECREMENT):
        return parse_postfix(p)
    cdef Token op = next_token(p)
    descend(p.job, op.at)
    cdef Expression* operand = parse_unary(p)
    ascend(p.job)
    return check_unary(p, PREFIX, op, operand)


cdef Expression* parse_binary(Parser* p, int least_precedence) noexcept nogil:
    descend(p.job, p.token.at)
    cdef Expression* left = parse_unary(p)
    cdef Token op
    while precedence_of(p.token.kind) >= least_precedence:
        op = next_token(p)
        left = check_binary(p, op, left, parse_binary(p, precedence_of(op.kind) + 1))
    ascend(p.job)
    return left


cdef extern Expression* parse_assignment(Parser* p) noexcept nogil:
    """Any expression without a comma."""
    cdef Expression* operands[3]
    cdef Token op
    descend(p.job, p.token.at)
    cdef Expression* value = parse_binary(p, 1)
    if p.token.kind == c'?':
        op = next_token(p)
        operands[0] = value
        operands[1] = parse_expression(p)
        expect_token(p, c':', "`:'")
        operands[2] = parse_assignment(p)
        value = check_conditional(p, op, operands)
    elif p.token.kind == c'=' or p.token.kind > COMPOUND:
        op = next_token(p)
        value = check_assignment(p, op, value, parse_assignment(p))
    ascend(p.job)
    return value


cdef extern Expression* parse_expression(Parser* p) noexcept nogil:
    cdef Expression* value = parse_assignment(p)
    cdef Pointers parts = Pointers(NULL, 0, 0)
    if p.token.kind != c',':
        return value
    append_pointer(p.job, &parts, value)
    while accept_token(p, c','):
        value = parse_assignment(p)
        append_pointer(p.job, &parts, value)
    value = new_expression(
        p, SEQUENCE, value.at, value.type, <Expression**>parts.items, parts.count
    )
    if value.constancy == CONSTANT:
        value.constancy = CONSTANT_WITH_COMMA
    return value


cdef extern Expression* parse_initializer(Parser* p, Type type) noexcept nogil:
    """An expression, or a list in braces. The caller sees that its type fits."""
    cdef Position at = p.token.at
    cdef Pointers parts = Pointers(NULL, 0, 0)
    if not accept_token(p, c'{'):
        return parse_assignment(p)
    require_420pack(p, at, "an initializer in braces")
    if is_scalar(type) or contains_base(type, SAMPLER):
        reject(p.job, at, "%s cannot be initialized with braces", type_name(p.job, type))
    descend(p.job, at)
    while parts.count == 0 or accept_token(p, c',') and p.token.kind != c'}':
        if parts.count == part_count(type):
            reject(p.job, p.token.at, "too many values for %s", type_name(p.job, type))
        append_pointer(p.job, &parts, parse_initializer(p, part_type(type, parts.count)))
    ascend(p.job)
    expect_token(p, c'}', "`,' or `}'")
    return check_aggregate(p, at, type, <Expression**>parts.items, parts.count)

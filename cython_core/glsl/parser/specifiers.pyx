"""The grammar of types: their names, array sizes, and structs."""

from libc.stdint cimport int64_t

from glsl.language.dialect cimport reject_later_feature
from glsl.language.job cimport Position, allocate, ascend, descend, reject, warn_at
from glsl.language.layouts cimport add_field
from glsl.language.limits cimport MAX_MEMBERS, MAX_STRUCT_NESTING
from glsl.language.syntax cimport CONSTANT, Expression
from glsl.language.types cimport (
    UNSIZED, VOID, Structure, Type, check_type_size, element_scalars, field_of, struct_type,
)
from glsl.parser.expressions cimport parse_assignment
from glsl.parser.nodes cimport integer_constant
from glsl.parser.qualifiers cimport (
    PRECISION_QUALIFIER, Qualifiers, allow_only, check_precision, parse_qualifiers,
)
from glsl.parser.reading cimport (
    accept_token, expect_token, next_token, reject_missing_keyword, reject_syntax,
)
from glsl.parser.scopes cimport add_symbol, check_new_name
from glsl.parser.state cimport (
    GLOBAL_SCOPE, KEYWORD_STRUCT, STRUCT_SYMBOL, TYPE_NAME, Parser, Symbol, keyword_of,
    require_version, symbol_of,
)
from glsl.preprocessor.tokens cimport IDENTIFIER, Token


cdef extern bint is_at_type_name(const Parser* p) noexcept nogil:
    if p.token.kind != IDENTIFIER:
        return p.token.kind == TYPE_NAME
    return symbol_of(p.token.word) != NULL and symbol_of(p.token.word).kind == STRUCT_SYMBOL


cdef extern int parse_array_length(Parser* p) noexcept nogil:
    """0 if no bracket follows."""
    if not accept_token(p, c'['):
        return 0
    if accept_token(p, c']'):
        return UNSIZED
    cdef Expression* size = parse_assignment(p)
    cdef int64_t length = integer_constant(p, size, "an array's size")
    if size.constancy != CONSTANT:
        reject(p.job, size.at, "an array's size cannot have a comma operator")
    if length <= 0:
        reject(p.job, size.at, "an array's size must be above 0, not %lld", <long long>length)
    check_type_size(p.job, size.at, length)
    expect_token(p, c']', "`]'")
    return length


cdef extern Type parse_array_suffix(Parser* p, Type type) noexcept nogil:
    cdef Position at
    while p.token.kind == c'[':
        at = p.token.at
        if type.length:
            reject_later_feature(p.job, at, "an array of arrays")
        if type.base == VOID:
            reject(p.job, at, "there are no arrays of void")
        type.length = parse_array_length(p)
        check_type_size(p.job, at, <int64_t>type.length * element_scalars(type))
    return type


cdef extern Type parse_member_type(Parser* p, const Qualifiers* qualifiers) noexcept nogil:
    """Of a struct or a block."""
    if p.token.kind == KEYWORD_STRUCT and p.dialect.version > 110:
        reject(p.job, p.token.at, "a struct cannot be defined inside a struct or a block")
    cdef Type type = parse_type(p)
    check_precision(p, qualifiers, type)
    if type.base == VOID:
        reject(p.job, qualifiers.at, "a member cannot be void")
    return type


cdef void parse_field(Parser* p, Structure* structure, Type type) noexcept nogil:
    cdef Token name = expect_token(p, IDENTIFIER, "a member's name")
    cdef int i
    check_new_name(p, name)
    type = parse_array_suffix(p, type)
    if type.length == UNSIZED:
        reject(p.job, name.at, "the member `%s' needs a size", name.word.text)
    for i in range(structure.fields.count):
        if field_of(struct_type(structure), i).name == name.word:
            reject(p.job, name.at, "the struct has two members called `%s'", name.word.text)
    add_field(p.job, structure, name.word, type)
    check_type_size(p.job, name.at, element_scalars(struct_type(structure)))
    if structure.fields.count > MAX_MEMBERS or structure.depth >= MAX_STRUCT_NESTING:
        reject(
            p.job, name.at, "a struct may have %d members and %d levels at most",
            MAX_MEMBERS, MAX_STRUCT_NESTING,
        )


cdef void parse_fields(Parser* p, Structure* structure) noexcept nogil:
    cdef Qualifiers qualifiers
    parse_qualifiers(p, &qualifiers)
    allow_only(p, &qualifiers, PRECISION_QUALIFIER, "a struct's member")
    cdef Type type = parse_member_type(p, &qualifiers)
    parse_field(p, structure, type)
    while accept_token(p, c','):
        parse_field(p, structure, type)
    expect_token(p, c';', "`,' or `;'")


cdef Type name_struct(Parser* p, Token name, Structure* structure) noexcept nogil:
    """Sources that are joined from pieces may repeat a definition."""
    cdef const Symbol* earlier = symbol_of(name.word)
    structure.name = name.word.text
    if earlier != NULL and earlier.scope == p.scope and earlier.kind == STRUCT_SYMBOL:
        if p.dialect.version >= 130 and (<Structure*>earlier.target).digest == structure.digest:
            warn_at(p.job, name.at, "the struct `%s' is already defined", name.word.text)
            return struct_type(<Structure*>earlier.target)
    if p.scope == GLOBAL_SCOPE and name.word.overloads.count:
        reject(p.job, name.at, "`%s' is already the name of a function", name.word.text)
    add_symbol(p, name, STRUCT_SYMBOL, structure)
    return struct_type(structure)


cdef Type parse_struct(Parser* p) noexcept nogil:
    cdef Structure* structure = <Structure*>allocate(p.job, sizeof(Structure))
    cdef Token name = p.token
    cdef bint is_named = accept_token(p, IDENTIFIER)
    structure.name = "an unnamed struct"
    expect_token(p, c'{', "a name or `{'")
    descend(p.job, name.at)
    while structure.fields.count == 0 or not accept_token(p, c'}'):
        parse_fields(p, structure)
    ascend(p.job)
    return name_struct(p, name, structure) if is_named else struct_type(structure)


cdef extern Type parse_type(Parser* p) noexcept nogil:
    cdef Type type
    if accept_token(p, KEYWORD_STRUCT):
        type = parse_struct(p)
    elif not is_at_type_name(p):
        reject_missing_keyword(p, p.token)
        reject_syntax(p, "a type")
    elif p.token.kind == TYPE_NAME:
        type = keyword_of(next_token(p)).type
    else:
        type = struct_type(<Structure*>symbol_of(next_token(p).word).target)
    if p.token.kind == c'[':
        require_version(p, p.token.at, "an array size after a type", 120)
    return parse_array_suffix(p, type)

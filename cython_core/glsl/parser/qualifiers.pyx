"""Reading qualifiers, and the rules that do not depend on what they qualify."""

from libc.stdint cimport INT32_MAX, int64_t
from libc.string cimport memset

from GL.gl cimport *
from glsl.language.dialect cimport ARB_UNIFORM_BUFFER_OBJECT, reject_later_feature, require_feature
from glsl.language.job cimport allocate, format_text, reject
from glsl.language.syntax cimport (
    LITERAL, NOT_GIVEN, ORIGIN_UPPER_LEFT, PACKED_PACKING, PIXEL_CENTER_INTEGER, SHARED_PACKING,
    STD140_PACKING, Expression,
)
from glsl.language.types cimport BOOL, STRUCT, VOID, Type, type_name
from glsl.language.words cimport Word, begins_with, is_among, spells
from glsl.parser.expressions cimport parse_assignment
from glsl.parser.nodes cimport integer_constant
from glsl.parser.reading cimport accept_token, expect_token, next_token, reject_syntax
from glsl.parser.state cimport (
    LATER_KEYWORD, QUALIFIER, RESERVED_WORD, Parser, keyword_of, require_420pack, require_version,
)
from glsl.preprocessor.tokens cimport IDENTIFIER, Token
from pipeline.shaders cimport FLAT, PERSPECTIVE, SCREEN_LINEAR


cdef int position_of_bit(int bits) noexcept nogil:
    """Of the lowest."""
    cdef int position = 0
    while not bits >> position & 1:
        position += 1
    return position


cdef void note_qualifier(Qualifiers* qualifiers, int kind, const Word* word) noexcept nogil:
    qualifiers.present |= kind
    qualifiers.words[position_of_bit(kind)] = word


cdef extern void allow_only(
    Parser* p, const Qualifiers* qualifiers, int allowed, const char* subject
) noexcept nogil:
    cdef int others = qualifiers.present & ~allowed & ~LAYOUT_QUALIFIER
    if others:
        reject(
            p.job, qualifiers.at, "%s cannot have the qualifier `%s'",
            subject, qualifiers.words[position_of_bit(others)].text,
        )


cdef int parse_layout_value(Parser* p, const char* name) noexcept nogil:
    expect_token(p, c'=', "`='")
    cdef Expression* expression = parse_assignment(p)
    cdef int64_t value = integer_constant(p, expression, name)
    if not 0 <= value <= INT32_MAX:
        reject(p.job, expression.at, "%s cannot be %lld", name, <long long>value)
    if expression.kind != LITERAL:
        require_version(p, expression.at, "an expression in a layout qualifier", 440)
    return value


cdef int primitive_called(const char* name) noexcept nogil:
    if is_among(name, "points"):
        return GL_POINTS
    if is_among(name, "lines line_strip"):
        return GL_LINES if is_among(name, "lines") else GL_LINE_STRIP
    if is_among(name, "triangles triangle_strip"):
        return GL_TRIANGLES if is_among(name, "triangles") else GL_TRIANGLE_STRIP
    if is_among(name, "lines_adjacency"):
        return GL_LINES_ADJACENCY
    return GL_TRIANGLES_ADJACENCY if is_among(name, "triangles_adjacency") else NOT_GIVEN


cdef const char* lower_case(Parser* p, const Word* word) noexcept nogil:
    cdef char* text = <char*>allocate(p.job, word.length + 1)
    cdef int i
    for i in range(word.length):
        text[i] = word.text[i] | 32 if c'A' <= word.text[i] <= c'Z' else word.text[i]
    return text


cdef int parse_layout_item(Parser* p, Qualifiers* qualifiers, Token token) noexcept nogil:
    """After its name. Returns its kind."""
    cdef const char* name = lower_case(p, token.word)
    cdef int value
    if is_among(name, "location"):
        qualifiers.location = parse_layout_value(p, name)
        return LOCATION_LAYOUT
    if is_among(name, "index"):
        qualifiers.index = parse_layout_value(p, name)
        return INDEX_LAYOUT
    if is_among(name, "binding"):
        require_420pack(p, token.at, "layout(binding)")
        qualifiers.binding = parse_layout_value(p, name)
        return BINDING_LAYOUT
    if is_among(name, "max_vertices"):
        qualifiers.max_vertices = parse_layout_value(p, name)
        return MAX_VERTICES_LAYOUT
    if is_among(name, "shared packed std140 row_major column_major"):
        require_feature(p.job, p.dialect, token.at, name, 140, ARB_UNIFORM_BUFFER_OBJECT)
        if is_among(name, "row_major column_major"):
            qualifiers.row_major = is_among(name, "row_major")
            return MATRIX_LAYOUT
        qualifiers.packing = SHARED_PACKING if is_among(name, "shared") else (
            PACKED_PACKING if is_among(name, "packed") else STD140_PACKING
        )
        return PACKING_LAYOUT
    if is_among(name, "origin_upper_left pixel_center_integer"):
        qualifiers.conventions |= ORIGIN_UPPER_LEFT if name[0] == c'o' else PIXEL_CENTER_INTEGER
        return CONVENTION_LAYOUT
    value = primitive_called(name)
    if value != NOT_GIVEN:
        if qualifiers.primitive not in (NOT_GIVEN, value):
            reject(p.job, token.at, "a layout can name only one kind of primitive")
        qualifiers.primitive = value
        return PRIMITIVE_LAYOUT
    if begins_with(name, "xfb_") or begins_with(name, "local_size_") or is_among(
        name, "std430 offset align component invocations stream vertices early_fragment_tests "
        "depth_any depth_greater depth_less depth_unchanged rgba32f rgba16f rgba8 r32f r32i r32ui",
    ):
        reject_later_feature(p.job, token.at, format_text(p.job, "layout(%s)", name))
    reject(p.job, token.at, "`%s' is not a layout qualifier", token.word.text)


cdef void parse_layout(Parser* p, Qualifiers* qualifiers) noexcept nogil:
    cdef Token name
    cdef int seen = 0, kind
    expect_token(p, c'(', "`('")
    while seen == 0 or accept_token(p, c','):
        if p.token.kind not in (IDENTIFIER, RESERVED_WORD, LATER_KEYWORD):
            reject_syntax(p, "a layout qualifier")
        name = next_token(p)
        kind = parse_layout_item(p, qualifiers, name)
        if kind & seen & ~(PACKING_LAYOUT | MATRIX_LAYOUT | CONVENTION_LAYOUT):
            require_version(p, name.at, "repeating a name in one layout qualifier", 420)
        seen |= kind
        note_qualifier(qualifiers, kind, name.word)
    expect_token(p, c')', "`,' or `)'")


cdef void check_combination(Parser* p, int earlier, Token token) noexcept nogil:
    cdef int kind = keyword_of(token).qualifier
    cdef int keywords = earlier & 2 * PRECISION_QUALIFIER - 1
    if kind == LAYOUT_QUALIFIER:
        if earlier & kind:
            require_420pack(p, token.at, "a second layout qualifier")
    elif earlier & (STORAGE_QUALIFIERS if kind & STORAGE_QUALIFIERS else kind):
        reject(p.job, token.at, "`%s' follows another qualifier of its kind", token.word.text)
    if keywords & ~LAYOUT_QUALIFIER > kind:
        require_420pack(p, token.at, "this order of qualifiers")


cdef extern void parse_qualifiers(Parser* p, Qualifiers* qualifiers) noexcept nogil:
    """There may be none."""
    cdef Token token
    cdef int kind
    memset(qualifiers, 0, sizeof(Qualifiers))
    qualifiers.at = p.token.at
    qualifiers.location = qualifiers.index = qualifiers.binding = NOT_GIVEN
    qualifiers.max_vertices = qualifiers.primitive = NOT_GIVEN
    while p.token.kind == QUALIFIER:
        token = next_token(p)
        kind = keyword_of(token).qualifier
        check_combination(p, qualifiers.present, token)
        note_qualifier(qualifiers, kind, token.word)
        if kind == LAYOUT_QUALIFIER:
            parse_layout(p, qualifiers)
        elif kind == INTERPOLATION_QUALIFIER:
            qualifiers.interpolation = FLAT if spells(token.word, "flat") else (
                PERSPECTIVE if spells(token.word, "smooth") else SCREEN_LINEAR
            )


cdef extern void check_precision(Parser* p, const Qualifiers* qualifiers, Type type) noexcept nogil:
    if qualifiers.present & PRECISION_QUALIFIER and type.base in (VOID, BOOL, STRUCT):
        reject(p.job, qualifiers.at, "%s cannot have a precision", type_name(p.job, type))

"""The lines that begin with #, and the stream of tokens that they leave."""

from libc.stdint cimport INT32_MAX, int64_t, uint8_t
from libc.string cimport strcmp, strlen

from glsl.language.dialect cimport (
    ALL_EXTENSIONS, ARB_TEXTURE_RECTANGLE, Dialect, extension_name, offered_extensions,
)
from glsl.language.job cimport Job, Position, allocate, either, format_text, reject, warn_at
from glsl.language.words cimport Word, WordTable, is_among, spells
from glsl.preprocessor.conditions cimport read_integer_expressions
from glsl.preprocessor.lexer cimport Lexer, normalize_source, scan_token
from glsl.preprocessor.macros cimport (
    define_macro, pop_expansion, predefine_macro, push_expansion, read_expanded, read_unexpanded,
    reject_token, undefine_macro,
)
from glsl.preprocessor.numbers cimport read_integer
from glsl.preprocessor.state cimport Conditional, Preprocessor
from glsl.preprocessor.tokens cimport (
    END_OF_INPUT, END_OF_LINE, IDENTIFIER, NUMBER, STRAY_CHARACTER, Token, Tokens, append_token,
)


cdef void settle_version(Preprocessor* pp, int version, bint compatibility) noexcept nogil:
    cdef Dialect* dialect = pp.dialect
    cdef int extension = 1
    pp.has_version, dialect.version = True, version
    dialect.compatibility_profile = (
        compatibility or version < 140 or version == 140 and not dialect.core_context
    )
    dialect.extensions = ARB_TEXTURE_RECTANGLE  # older than #extension, so shaders just use it
    predefine_macro(pp, "__LINE__", 0)
    predefine_macro(pp, "__FILE__", 0)
    predefine_macro(pp, "__VERSION__", version)
    if version >= 130:
        predefine_macro(pp, "GL_FRAGMENT_PRECISION_HIGH", 1)
    if version >= 150:
        predefine_macro(pp, either(compatibility, "GL_compatibility_profile", "GL_core_profile"), 1)
    while extension < ALL_EXTENSIONS:
        if extension & offered_extensions(dialect):
            predefine_macro(pp, extension_name(extension), 1)
        extension *= 2


cdef void expect_end(Preprocessor* pp) noexcept nogil:
    cdef Token token = read_unexpanded(pp)
    if token.kind != END_OF_INPUT:
        reject_token(pp, token, "the end of the line")


cdef void read_version(Preprocessor* pp, Position at) noexcept nogil:
    if pp.has_version:
        reject(pp.job, at, "#version must come before everything but comments and blank lines")
    cdef Token number = read_unexpanded(pp), profile = read_unexpanded(pp)
    cdef int64_t version = 0
    cdef bint compatibility = False
    if number.kind != NUMBER:
        reject_token(pp, number, "a version such as 330")
    if not is_among(number.word.text, "110 120 130 140 150 330 400 410 420 430 440 450 460"):
        reject(
            pp.job, number.at,
            "GLSL %.20s%s is not supported; the versions are 110, 120, 130, 140, 150 and 330",
            number.word.text, either(is_among(number.word.text, "100 300 310 320"), " ES", ""),
        )
    read_integer(number.word.text, &version)
    if profile.kind != END_OF_INPUT:
        if version < 150:
            reject_token(pp, profile, "no profile before version 150")
        if not is_among(profile.word.text, "core compatibility"):
            reject_token(pp, profile, "`core' or `compatibility'")
        compatibility = spells(profile.word, "compatibility")
        if compatibility and pp.dialect.core_context:
            reject(pp.job, profile.at, "a core context does not have the compatibility profile")
    expect_end(pp)
    settle_version(pp, version, compatibility)


cdef int find_extension(const Dialect* dialect, const Word* name) noexcept nogil:
    cdef int extension = 1
    while extension < ALL_EXTENSIONS and not spells(name, extension_name(extension)):
        extension *= 2
    return extension & offered_extensions(dialect)


cdef void read_extension(Preprocessor* pp) noexcept nogil:
    cdef Token name = read_unexpanded(pp), colon = read_unexpanded(pp)
    cdef Token behavior = read_unexpanded(pp)
    if name.kind != IDENTIFIER:
        reject_token(pp, name, "an extension's name")
    if colon.kind != c':':
        reject_token(pp, colon, "`:'")
    if behavior.kind != IDENTIFIER or not is_among(
        behavior.word.text, "require enable warn disable"
    ):
        reject_token(pp, behavior, "`require', `enable', `warn' or `disable'")
    expect_end(pp)
    cdef int extensions = find_extension(pp.dialect, name.word)
    if spells(name.word, "all"):
        if is_among(behavior.word.text, "require enable"):
            reject_token(pp, behavior, "`warn' or `disable' for all extensions")
        extensions = offered_extensions(pp.dialect)
    elif not extensions:
        if spells(behavior.word, "require"):
            reject(pp.job, name.at, "the extension `%s' is not supported", name.word.text)
        warn_at(pp.job, name.at, "the extension `%s' is not supported", name.word.text)
    if spells(behavior.word, "disable"):
        pp.dialect.extensions &= ~extensions
    else:
        pp.dialect.extensions |= extensions


cdef void read_line_number(Preprocessor* pp, Position at) noexcept nogil:
    cdef int64_t values[2]
    values[1] = pp.lexer.source
    read_integer_expressions(pp, values, 2)
    if not (0 <= values[0] < 1 << 30 and 0 <= values[1] <= INT32_MAX):
        reject(pp.job, at, "the numbers of #line are out of range")
    # Before GLSL 3.30, the number is that of the directive's own line.
    pp.lexer.line, pp.lexer.source = values[0] + (pp.dialect.version < 330), values[1]


cdef const char* rest_of_line(Preprocessor* pp, bint spaced) noexcept nogil:
    """Its start, as text."""
    cdef const char* text = ""
    cdef Token token = read_unexpanded(pp)
    while token.kind != END_OF_INPUT and strlen(text) < 200:
        text = format_text(
            pp.job, "%s%s%s", text, either(spaced and token.follows_space, " ", ""), token.word.text
        )
        token = read_unexpanded(pp)
    return text


cdef void read_pragma(Preprocessor* pp, Position at) noexcept nogil:
    """None changes a result: swgl always optimises, and all its outputs are invariant."""
    cdef const char* text = rest_of_line(pp, False)
    pp.dialect.invariant_outputs |= strcmp(text, "STDGLinvariant(all)") == 0
    if pp.open_braces and is_among(text, "optimize(on) optimize(off) debug(on) debug(off)"):
        reject(pp.job, at, "#pragma %s is allowed only outside functions", text)


cdef bint is_skipping(const Preprocessor* pp) noexcept nogil:
    return pp.conditional != NULL and not pp.conditional.is_active


cdef bint read_condition(Preprocessor* pp, const Word* directive) noexcept nogil:
    cdef int64_t value = 0
    cdef Token name
    if is_among(directive.text, "if elif"):
        read_integer_expressions(pp, &value, 1)
        return value != 0
    name = read_unexpanded(pp)
    if name.kind != IDENTIFIER:
        reject_token(pp, name, "a macro's name")
    return (name.word.macro != NULL) == spells(directive, "ifdef")


cdef void open_conditional(Preprocessor* pp, Token directive) noexcept nogil:
    cdef Conditional* conditional = <Conditional*>allocate(pp.job, sizeof(Conditional))
    conditional.at, conditional.outer = directive.at, pp.conditional
    conditional.is_active = not is_skipping(pp) and read_condition(pp, directive.word)
    conditional.is_settled = is_skipping(pp) or conditional.is_active
    pp.conditional = conditional


cdef void continue_conditional(Preprocessor* pp, Token directive) noexcept nogil:
    cdef Conditional* conditional = pp.conditional
    if conditional == NULL:
        reject(pp.job, directive.at, "#%s has no #if", directive.word.text)
    if spells(directive.word, "endif"):
        pp.conditional = conditional.outer
        return
    if conditional.has_else:
        reject(pp.job, directive.at, "#%s comes after #else", directive.word.text)
    conditional.has_else = spells(directive.word, "else")
    conditional.is_active = not conditional.is_settled and (
        conditional.has_else or read_condition(pp, directive.word)
    )
    conditional.is_settled |= conditional.is_active


cdef void obey(Preprocessor* pp, Token directive) noexcept nogil:
    cdef const Word* word = directive.word
    if not pp.has_version and not spells(word, "version"):
        settle_version(pp, 110, False)
    if is_among(word.text, "if ifdef ifndef"):
        open_conditional(pp, directive)
    elif is_among(word.text, "elif else endif"):
        continue_conditional(pp, directive)
    elif is_skipping(pp):
        return
    elif spells(word, "define"):
        define_macro(pp)
    elif spells(word, "undef"):
        undefine_macro(pp)
        expect_end(pp)
    elif spells(word, "version"):
        read_version(pp, directive.at)
    elif spells(word, "extension"):
        read_extension(pp)
    elif spells(word, "line"):
        read_line_number(pp, directive.at)
    elif spells(word, "pragma"):
        read_pragma(pp, directive.at)
    elif spells(word, "error"):
        reject(pp.job, directive.at, "#error%s", rest_of_line(pp, True))
    else:
        reject(pp.job, directive.at, "#%s is not a directive of GLSL", word.text)


cdef void read_directive(Preprocessor* pp) noexcept nogil:
    """After the #."""
    cdef Tokens line = Tokens(NULL, 0, 0)
    cdef Token token = scan_token(&pp.lexer)
    while token.kind not in (END_OF_LINE, END_OF_INPUT):
        append_token(pp.job, &line, token)
        token = scan_token(&pp.lexer)
    if line.count:
        push_expansion(pp, line).is_closed = True
        obey(pp, read_unexpanded(pp))
        pop_expansion(pp)


cdef extern Token read_source_token(Preprocessor* pp) noexcept nogil:
    """The next one that is neither in a directive nor skipped by one."""
    cdef Token token
    while True:
        token = scan_token(&pp.lexer)
        if token.kind == END_OF_LINE:
            pp.is_within_line = False
        elif token.kind == c'#' and not pp.is_within_line:
            read_directive(pp)
        elif token.kind == END_OF_INPUT and pp.conditional != NULL:
            reject(pp.job, pp.conditional.at, "this #if has no #endif")
        else:
            pp.is_within_line = True
            if not pp.has_version:
                settle_version(pp, 110, False)
            if not is_skipping(pp):
                return token


cdef extern void start_preprocessor(
    Preprocessor* pp, Job* job, WordTable* words, Dialect* dialect, const char* source
) noexcept nogil:
    """`pp` is all zeros. The dialect is complete once the first token has been read."""
    cdef const char* text = normalize_source(job, source)
    pp.job, pp.dialect, pp.lexer = job, dialect, Lexer(job, words, text, text, 0, 1)


cdef extern Token next_preprocessed(Preprocessor* pp) noexcept nogil:
    cdef Token token = read_expanded(pp)
    pp.open_braces += (token.kind == c'{') - (token.kind == c'}')
    if token.kind == STRAY_CHARACTER:
        reject(
            pp.job, token.at, "the character `%s' (0x%02X) is allowed only in comments",
            token.word.text, <uint8_t>token.word.text[0],
        )
    return token

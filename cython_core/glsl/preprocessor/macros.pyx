"""Defining and expanding macros, by the rules of C++."""

from libc.stdio cimport snprintf
from libc.string cimport strcmp

from glsl.language.job cimport (
    Position, allocate, append_pointer, ascend, descend, format_text, nowhere, reject,
)
from glsl.language.limits cimport MAX_MACRO_PARAMETERS, MAX_PASTED_BYTES, MAX_TOKENS
from glsl.language.words cimport Word, begins_with, spells, word_for
from glsl.preprocessor.directives cimport read_source_token
from glsl.preprocessor.lexer cimport Lexer, scan_token
from glsl.preprocessor.state cimport (
    FILE_MACRO, FUNCTION_MACRO, LINE_MACRO, Expansion, Macro, Preprocessor,
)
from glsl.preprocessor.tokens cimport (
    END_OF_INPUT, IDENTIFIER, NUMBER, PASTE, Token, Tokens, append_token, describe_token,
)


cdef extern void predefine_macro(Preprocessor* pp, const char* name, int value) noexcept nogil:
    cdef Macro* macro = <Macro*>allocate(pp.job, sizeof(Macro))
    macro.is_predefined = True
    macro.body.items = <Token*>allocate(pp.job, sizeof(Token))
    macro.body.items[0] = number_token(pp, value, nowhere())
    macro.body.count = 1
    if strcmp(name, "__LINE__") == 0:
        macro.kind = LINE_MACRO
    elif strcmp(name, "__FILE__") == 0:
        macro.kind = FILE_MACRO
    word_for(pp.job, pp.lexer.words, name).macro = macro


cdef Token number_token(Preprocessor* pp, int value, Position at) noexcept nogil:
    cdef char text[16]
    snprintf(text, sizeof(text), "%d", value)
    return Token(NUMBER, at, word_for(pp.job, pp.lexer.words, text), True, False)


cdef int parameter_number(const Macro* macro, const Word* word) noexcept nogil:
    cdef int i
    for i in range(macro.parameters.count):
        if macro.parameters.items[i] == word:
            return i
    return -1


cdef void read_parameters(Preprocessor* pp, Macro* macro) noexcept nogil:
    cdef Token token = read_unexpanded(pp)
    while token.kind != c')' or macro.parameters.count:
        if token.kind != IDENTIFIER:
            reject_token(pp, token, "a parameter's name")
        if parameter_number(macro, token.word) >= 0:
            reject(pp.job, token.at, "the macro has two parameters called `%s'", token.word.text)
        if macro.parameters.count == MAX_MACRO_PARAMETERS:
            reject(pp.job, token.at, "a macro may have at most %d parameters", MAX_MACRO_PARAMETERS)
        append_pointer(pp.job, &macro.parameters, token.word)
        token = read_unexpanded(pp)
        if token.kind == c')':
            return
        if token.kind != c',':
            reject_token(pp, token, "`,' or `)'")
        token = read_unexpanded(pp)


cdef bint same_definition(const Macro* a, const Macro* b) noexcept nogil:
    if a.kind != b.kind or a.parameters.count != b.parameters.count or a.body.count != b.body.count:
        return False
    cdef int i
    for i in range(a.parameters.count):
        if a.parameters.items[i] != b.parameters.items[i]:
            return False
    for i in range(a.body.count):
        if a.body.items[i].word != b.body.items[i].word:
            return False
    return True


cdef Token read_macro_name(Preprocessor* pp) noexcept nogil:
    cdef Token name = read_unexpanded(pp)
    if name.kind != IDENTIFIER or spells(name.word, "defined"):
        reject_token(pp, name, "a macro's name")
    return name


cdef extern void define_macro(Preprocessor* pp) noexcept nogil:
    """Reads the rest of a #define."""
    cdef Token name = read_macro_name(pp), token = read_unexpanded(pp)
    cdef Macro* macro = <Macro*>allocate(pp.job, sizeof(Macro))
    if begins_with(name.word.text, "GL_"):
        reject(
            pp.job, name.at, "`%s': macro names that begin with GL_ are reserved", name.word.text
        )
    if token.kind == c'(' and not token.follows_space:
        macro.kind = FUNCTION_MACRO
        read_parameters(pp, macro)
        token = read_unexpanded(pp)
    while token.kind != END_OF_INPUT:
        if token.kind == c'#' and macro.kind == FUNCTION_MACRO:
            reject(pp.job, token.at, "GLSL has no strings, so a macro cannot use the operator #")
        append_token(pp.job, &macro.body, token)
        token = read_unexpanded(pp)
    cdef int last = macro.body.count - 1
    if last >= 0 and (macro.body.items[0].kind == PASTE or macro.body.items[last].kind == PASTE):
        reject(pp.job, name.at, "## needs a token on each side")
    if name.word.macro != NULL and not same_definition(<Macro*>name.word.macro, macro):
        reject(pp.job, name.at, "the macro `%s' is already defined differently", name.word.text)
    name.word.macro = macro


cdef extern void undefine_macro(Preprocessor* pp) noexcept nogil:
    cdef Token name = read_macro_name(pp)
    cdef Macro* macro = <Macro*>name.word.macro
    if macro != NULL and macro.is_predefined and not begins_with(name.word.text, "GL_"):
        reject(pp.job, name.at, "the built-in macro `%s' cannot be undefined", name.word.text)
    name.word.macro = NULL


cdef extern void reject_token(Preprocessor* pp, Token token, const char* expected) noexcept nogil:
    reject(
        pp.job, token.at, "syntax error: expected %s but found %s",
        expected, describe_token(pp.job, token),
    )


cdef extern Expansion* push_expansion(Preprocessor* pp, Tokens tokens) noexcept nogil:
    cdef Expansion* expansion = pp.spare_expansions
    if expansion == NULL:
        expansion = <Expansion*>allocate(pp.job, sizeof(Expansion))
    else:
        pp.spare_expansions = expansion.outer
    expansion[0] = Expansion(tokens, 0, NULL, False, pp.expansion)
    pp.expansion = expansion
    return expansion


cdef extern void pop_expansion(Preprocessor* pp) noexcept nogil:
    cdef Expansion* expansion = pp.expansion
    if expansion.macro != NULL:
        expansion.macro.is_expanding = False
    pp.expansion = expansion.outer
    expansion.outer = pp.spare_expansions
    pp.spare_expansions = expansion


cdef extern Token read_unexpanded(Preprocessor* pp) noexcept nogil:
    cdef Expansion* top = pp.expansion
    cdef Token token
    while top != NULL and top.next == top.tokens.count:
        if top.is_closed:
            token = Token(END_OF_INPUT, Position(pp.lexer.source, pp.lexer.line, 1), NULL, 0, 0)
            if top.next:
                token.at = top.tokens.items[top.next - 1].at
            return token
        pop_expansion(pp)
        top = pp.expansion
    if top == NULL:
        return read_source_token(pp)
    token = top.tokens.items[top.next]
    top.next += 1
    if token.kind == IDENTIFIER and token.word.macro != NULL:
        token.is_painted |= (<Macro*>token.word.macro).is_expanding
    return token


cdef void count_token(Preprocessor* pp, Position at) noexcept nogil:
    pp.expanded_tokens += 1
    if pp.expanded_tokens > MAX_TOKENS:
        reject(pp.job, at, "macros expand to more than %d tokens", MAX_TOKENS)


cdef void add_token(Preprocessor* pp, Tokens* tokens, Token token) noexcept nogil:
    count_token(pp, token.at)
    append_token(pp.job, tokens, token)


cdef Tokens* read_arguments(Preprocessor* pp, const Macro* macro, Token name) noexcept nogil:
    """After the opening bracket. Leaves as much room again, for their expanded forms."""
    cdef int wanted = macro.parameters.count, given = 0, brackets = 0
    cdef Tokens* arguments = <Tokens*>allocate(pp.job, 2 * wanted * sizeof(Tokens))
    cdef Token token = read_unexpanded(pp)
    given = wanted > 0 or token.kind != c')'
    while brackets or token.kind != c')':
        if token.kind == END_OF_INPUT:
            reject(pp.job, name.at, "the arguments of `%s' have no closing `)'", name.word.text)
        brackets += (token.kind == c'(') - (token.kind == c')')
        if token.kind == c',' and brackets == 0:
            given += 1
        elif given <= wanted:
            add_token(pp, &arguments[given - 1], token)
        token = read_unexpanded(pp)
    if given != wanted:
        reject(
            pp.job, name.at, "the macro `%s' takes %d arguments, not %d",
            name.word.text, wanted, given,
        )
    return arguments


cdef Tokens expand_argument(Preprocessor* pp, Tokens argument, Position at) noexcept nogil:
    cdef Tokens expanded = Tokens(NULL, 0, 0)
    descend(pp.job, at)
    push_expansion(pp, argument).is_closed = True
    cdef Token token = read_expanded(pp)
    while token.kind != END_OF_INPUT:
        add_token(pp, &expanded, token)
        token = read_expanded(pp)
    pop_expansion(pp)
    ascend(pp.job)
    return expanded


cdef Token pasted(Preprocessor* pp, Token left, Token right) noexcept nogil:
    if left.word.length + right.word.length > MAX_PASTED_BYTES:
        reject(pp.job, left.at, "## makes a token of more than %d characters", MAX_PASTED_BYTES)
    cdef const char* text = format_text(pp.job, "%s%s", left.word.text, right.word.text)
    cdef Lexer lexer = Lexer(pp.job, pp.lexer.words, text, text, left.at.source, left.at.line)
    cdef Token token = scan_token(&lexer)
    if token.kind == END_OF_INPUT or lexer.next[0] != 0:
        reject(pp.job, left.at, "## makes `%.80s', which is not one token", text)
    token.at = left.at
    return token


cdef Tokens substitute(
    Preprocessor* pp, const Macro* macro, Tokens* arguments, Position at
) noexcept nogil:
    """The macro's body, with arguments for parameters, and ## carried out."""
    cdef Tokens result = Tokens(NULL, 0, 0), piece
    cdef Tokens* expanded
    cdef Token* body = macro.body.items
    cdef Token token
    cdef int operand_start = 0, parameter, i, j
    cdef bint follows_paste, precedes_paste
    for i in range(macro.body.count):
        count_token(pp, at)
        if body[i].kind == PASTE:
            continue
        follows_paste = i > 0 and body[i - 1].kind == PASTE
        precedes_paste = i + 1 < macro.body.count and body[i + 1].kind == PASTE
        if not follows_paste:
            operand_start = result.count
        parameter = parameter_number(macro, body[i].word)
        if parameter < 0:
            piece = Tokens(&body[i], 1, 1)
        elif follows_paste or precedes_paste:
            piece = arguments[parameter]
        else:
            expanded = &arguments[macro.parameters.count + parameter]
            if expanded.items == NULL:
                expanded[0] = expand_argument(pp, arguments[parameter], at)
            piece = expanded[0]
        for j in range(piece.count):
            token = piece.items[j]
            token.at = at
            if j == 0 and follows_paste and result.count > operand_start:
                result.items[result.count - 1] = pasted(pp, result.items[result.count - 1], token)
            else:
                add_token(pp, &result, token)
    return result


cdef bint opens_arguments(Preprocessor* pp) noexcept nogil:
    cdef Token token = read_unexpanded(pp)
    cdef Tokens unread = Tokens(NULL, 0, 0)
    if token.kind not in (c'(', END_OF_INPUT):
        add_token(pp, &unread, token)
        push_expansion(pp, unread)
    return token.kind == c'('


cdef extern Token read_expanded(Preprocessor* pp) noexcept nogil:
    cdef Token token
    cdef Macro* macro
    cdef Tokens* arguments
    while True:
        token = read_unexpanded(pp)
        if token.kind != IDENTIFIER or token.word.macro == NULL or token.is_painted:
            return token
        macro, arguments = <Macro*>token.word.macro, NULL
        if macro.kind == LINE_MACRO:
            return number_token(pp, token.at.line, token.at)
        if macro.kind == FILE_MACRO:
            return number_token(pp, token.at.source, token.at)
        if macro.kind == FUNCTION_MACRO:
            if not opens_arguments(pp):
                return token
            arguments = read_arguments(pp, macro, token)
        push_expansion(pp, substitute(pp, macro, arguments, token.at)).macro = macro
        macro.is_expanding = True

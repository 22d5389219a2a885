"""Stepping through the tokens, and syntax errors."""

from glsl.language.dialect cimport has_feature, reject_later_feature, require_feature
from glsl.language.job cimport reject
from glsl.parser.state cimport LATER_KEYWORD, RESERVED_WORD, Keyword, Parser, keyword_of
from glsl.preprocessor.directives cimport next_preprocessed
from glsl.preprocessor.macros cimport reject_token
from glsl.preprocessor.tokens cimport IDENTIFIER, Token, describe_token


cdef Token read_token(Parser* p) noexcept nogil:
    cdef Token token = next_preprocessed(&p.preprocessor)
    if token.kind != IDENTIFIER or token.word.keyword == NULL:
        return token
    cdef const Keyword* keyword = keyword_of(token)
    if has_feature(p.dialect, keyword.since, keyword.extensions):
        token.kind = keyword.kind
    elif p.dialect.version >= keyword.reserved_since:
        token.kind = RESERVED_WORD
    return token


cdef extern Token next_token(Parser* p) noexcept nogil:
    """Returns the token that it steps over."""
    cdef Token passed = p.token
    p.token = p.lookahead if p.has_lookahead else read_token(p)
    p.has_lookahead = False
    return passed


cdef extern int peek_kind(Parser* p) noexcept nogil:
    """Of the token after the current one."""
    if not p.has_lookahead:
        p.lookahead, p.has_lookahead = read_token(p), True
    return p.lookahead.kind


cdef extern bint accept_token(Parser* p, int kind) noexcept nogil:
    if p.token.kind != kind:
        return False
    next_token(p)
    return True


cdef extern Token expect_token(Parser* p, int kind, const char* expected) noexcept nogil:
    if p.token.kind != kind:
        reject_syntax(p, expected)
    return next_token(p)


cdef extern void reject_missing_keyword(Parser* p, Token token) noexcept nogil:
    """Returns unless the word is a keyword only in another version, or with an extension."""
    if token.word == NULL or token.word.keyword == NULL:
        return
    cdef const Keyword* keyword = keyword_of(token)
    cdef const char* quoted = describe_token(p.job, token)
    if keyword.kind == LATER_KEYWORD:
        reject_later_feature(p.job, token.at, quoted)
    if keyword.kind != RESERVED_WORD and not has_feature(
        p.dialect, keyword.since, keyword.extensions
    ):
        require_feature(
            p.job, p.dialect, token.at, quoted, keyword.since,
            keyword.extensions & -keyword.extensions,
        )


cdef extern void reject_syntax(Parser* p, const char* expected) noexcept nogil:
    if p.token.kind in (RESERVED_WORD, LATER_KEYWORD):
        reject_missing_keyword(p, p.token)
        reject(p.job, p.token.at, "`%s' is a reserved word", p.token.word.text)
    reject_token(&p.preprocessor, p.token, expected)

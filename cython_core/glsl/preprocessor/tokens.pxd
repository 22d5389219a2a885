# What the lexer makes, and the preprocessor hands to the parser.

from glsl.language.job cimport Job, Position, format_text, grow_array
from glsl.language.words cimport Word


cdef enum:
    # The kinds of token. Punctuation of one character is its own kind.
    END_OF_INPUT = 0
    END_OF_LINE = 10
    IDENTIFIER = 256
    NUMBER
    STRAY_CHARACTER
    PASTE  # the preprocessor's ##
    INCREMENT
    DECREMENT
    SHIFT_LEFT
    SHIFT_RIGHT
    AT_MOST
    AT_LEAST
    EQUALS
    DIFFERS
    LOGICAL_AND
    LOGICAL_OR
    LOGICAL_XOR
    FIRST_KEYWORD
    COMPOUND = 512  # added to an operator's kind, as in +=

cdef struct Token:
    # A word, a number or punctuation, and where it stands.
    int kind
    Position at
    Word* word  # its spelling
    bint follows_space
    bint is_painted  # it named a macro inside that macro's expansion, so it never expands

cdef struct Tokens:
    # A list that grows in a job's arena.
    Token* items
    int count, capacity


cdef inline void append_token(Job* job, Tokens* tokens, Token token) noexcept nogil:
    if tokens.count == tokens.capacity:
        tokens.items = <Token*>grow_array(job, tokens.items, &tokens.capacity, sizeof(Token))
    tokens.items[tokens.count] = token
    tokens.count += 1


cdef inline const char* describe_token(Job* job, Token token) noexcept nogil:
    if token.kind in (END_OF_INPUT, END_OF_LINE):
        return "nothing more"
    return format_text(job, "`%.80s'", token.word.text)


cdef inline int precedence_of(int kind) noexcept nogil:
    """Of a binary operator: the higher, the tighter it binds. 0 for any other token."""
    if kind in (c'*', c'/', c'%'):
        return 11
    if kind in (c'+', c'-'):
        return 10
    if kind in (SHIFT_LEFT, SHIFT_RIGHT):
        return 9
    if kind in (c'<', c'>', AT_MOST, AT_LEAST):
        return 8
    if kind in (EQUALS, DIFFERS):
        return 7
    if kind in (c'&', c'^', c'|'):
        return 6 if kind == c'&' else 5 if kind == c'^' else 4
    return 3 if kind == LOGICAL_AND else 2 if kind == LOGICAL_XOR else kind == LOGICAL_OR

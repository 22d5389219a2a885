"""Cutting source text into tokens."""

from libc.stdint cimport uint8_t
from libc.string cimport memset, strchr, strcspn, strlen

from glsl.language.job cimport Job, Position, allocate, reject
from glsl.language.limits cimport MAX_SOURCE_BYTES
from glsl.language.words cimport intern_word
from glsl.preprocessor.tokens cimport (
    AT_LEAST, AT_MOST, COMPOUND, DECREMENT, DIFFERS, END_OF_INPUT, END_OF_LINE, EQUALS, IDENTIFIER,
    INCREMENT, LOGICAL_AND, LOGICAL_OR, LOGICAL_XOR, NUMBER, PASTE, SHIFT_LEFT, SHIFT_RIGHT,
    STRAY_CHARACTER, Token,
)


cdef inline bint is_letter(char character) noexcept nogil:
    return c'a' <= character | 32 <= c'z' or character == c'_'


cdef int line_break_at(const char* text) noexcept nogil:
    """Its length: CR, LF, or the two in either order."""
    if text[0] not in (c'\r', c'\n'):
        return 0
    return 2 if text[1] in (c'\r', c'\n') and text[1] != text[0] else 1


cdef extern const char* normalize_source(Job* job, const char* source) noexcept nogil:
    """A copy with plain line feeds, without byte-order marks, and with continued lines joined."""
    cdef size_t length = strlen(source)
    if length > MAX_SOURCE_BYTES:
        reject(job, Position(0, 1, 1), "the source is longer than %d MiB", MAX_SOURCE_BYTES >> 20)
    cdef char* text = <char*>allocate(job, length + 1)
    cdef char* end = text
    cdef int joined = 0  # their line feeds follow the whole line, so later lines keep their numbers
    while source[0]:
        if source[0] == c'\\' and line_break_at(source + 1):
            source += 1 + line_break_at(source + 1)
            joined += 1
        elif line_break_at(source):
            source += line_break_at(source)
            memset(end, c'\n', 1 + joined)
            end += 1 + joined
            joined = 0
        elif <uint8_t>source[0] == 0xEF and <uint8_t>source[1] == 0xBB and (
            <uint8_t>source[2] == 0xBF
        ):
            source += 3
        else:
            end[0] = source[0]
            end += 1
            source += 1
    return text


cdef inline Position position_of(const Lexer* lexer) noexcept nogil:
    return Position(lexer.source, max(lexer.line, 1), lexer.next - lexer.line_start + 1)


cdef inline void begin_line(Lexer* lexer) noexcept nogil:
    lexer.line += 1
    lexer.line_start = lexer.next


cdef void skip_block_comment(Lexer* lexer) noexcept nogil:
    cdef Position start = position_of(lexer)
    lexer.next += 2
    while lexer.next[0] != c'*' or lexer.next[1] != c'/':
        if lexer.next[0] == 0:
            reject(lexer.job, start, "this comment has no closing */")
        lexer.next += 1
        if (lexer.next - 1)[0] == c'\n':
            begin_line(lexer)
    lexer.next += 2


cdef void skip_space(Lexer* lexer) noexcept nogil:
    while True:
        if lexer.next[0] in (c' ', c'\t', c'\v', c'\f'):
            lexer.next += 1
        elif lexer.next[0] == c'/' and lexer.next[1] == c'/':
            lexer.next += strcspn(lexer.next, "\n")
        elif lexer.next[0] == c'/' and lexer.next[1] == c'*':
            skip_block_comment(lexer)
        else:
            return


cdef const char* after_digits(const char* text) noexcept nogil:
    while is_digit(text[0]):
        text += 1
    return text


cdef const char* after_word(const char* text) noexcept nogil:
    while is_letter(text[0]) or is_digit(text[0]):
        text += 1
    return text


cdef const char* after_number(const char* text) noexcept nogil:
    """Whatever letters follow belong to it. The parser sees whether they make sense."""
    text = after_digits(text)
    if text[0] == c'.':
        text = after_digits(text + 1)
    if text[0] in (c'e', c'E') and text[1] in (c'+', c'-') and is_digit(text[2]):
        text += 2
    return after_word(text)


cdef int doubled_operator(char character) noexcept nogil:
    if character in (c'+', c'-'):
        return INCREMENT if character == c'+' else DECREMENT
    if character in (c'<', c'>'):
        return SHIFT_LEFT if character == c'<' else SHIFT_RIGHT
    if character in (c'&', c'|'):
        return LOGICAL_AND if character == c'&' else LOGICAL_OR
    return LOGICAL_XOR if character == c'^' else PASTE if character == c'#' else 0


cdef int with_equals_sign(int kind) noexcept nogil:
    if kind in (c'<', c'>'):
        return AT_MOST if kind == c'<' else AT_LEAST
    if kind in (c'=', c'!'):
        return EQUALS if kind == c'=' else DIFFERS
    if kind in (c'+', c'-', c'*', c'/', c'%', c'&', c'|', c'^', SHIFT_LEFT, SHIFT_RIGHT):
        return COMPOUND + kind
    return 0


cdef int scan_punctuation(Lexer* lexer) noexcept nogil:
    cdef int kind = lexer.next[0]
    lexer.next += 1
    if strchr("+-*/%<>=!&|^~?:;,.()[]{}#", kind) == NULL:
        return STRAY_CHARACTER
    if lexer.next[0] == kind and doubled_operator(kind):
        kind = doubled_operator(kind)
        lexer.next += 1
    if lexer.next[0] == c'=' and with_equals_sign(kind):
        kind = with_equals_sign(kind)
        lexer.next += 1
    return kind


cdef extern Token scan_token(Lexer* lexer) noexcept nogil:
    cdef const char* before = lexer.next
    skip_space(lexer)
    cdef const char* start = lexer.next
    cdef Token token = Token(END_OF_INPUT, position_of(lexer), NULL, start != before, False)
    if start[0] == 0:
        return token
    if start[0] == c'\n':
        token.kind = END_OF_LINE
        lexer.next += 1
        begin_line(lexer)
        return token
    if is_letter(start[0]):
        token.kind, lexer.next = IDENTIFIER, after_word(start)
    elif is_digit(start[0]) or start[0] == c'.' and is_digit(start[1]):
        token.kind, lexer.next = NUMBER, after_number(start)
    else:
        token.kind = scan_punctuation(lexer)
    token.word = intern_word(lexer.job, lexer.words, start, lexer.next - start)
    return token

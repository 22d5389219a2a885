"""The integer expressions of #if, #elif and #line."""

from libc.stdint cimport int64_t, uint64_t

from glsl.language.job cimport ascend, descend, reject
from glsl.language.words cimport is_among, spells
from glsl.preprocessor.macros cimport read_expanded, read_unexpanded, reject_token
from glsl.preprocessor.numbers cimport read_integer
from glsl.preprocessor.state cimport Preprocessor
from glsl.preprocessor.tokens cimport (
    AT_LEAST, AT_MOST, DIFFERS, END_OF_INPUT, EQUALS, IDENTIFIER, LOGICAL_AND, LOGICAL_OR,
    LOGICAL_XOR, NUMBER, SHIFT_LEFT, SHIFT_RIGHT, Token, precedence_of,
)


cdef struct Reader:
    # The place within one directive's expression.
    Preprocessor* pp
    Token token
    int unevaluated  # the depth within operands that && and || skip, where 1 / 0 is no error


cdef void step(Reader* reader) noexcept nogil:
    reader.token = read_expanded(reader.pp)


cdef bint read_defined(Preprocessor* pp) noexcept nogil:
    cdef Token name = read_unexpanded(pp), closing
    cdef bint is_bracketed = name.kind == c'('
    if is_bracketed:
        name = read_unexpanded(pp)
    if name.kind != IDENTIFIER:
        reject_token(pp, name, "a macro's name after `defined'")
    if is_bracketed:
        closing = read_unexpanded(pp)
        if closing.kind != c')':
            reject_token(pp, closing, "`)'")
    return name.word.macro != NULL


cdef int64_t read_operand(Reader* reader) noexcept nogil:
    cdef Preprocessor* pp = reader.pp
    cdef Token token = reader.token
    cdef int64_t value = 0  # which is also that of a name that is no macro
    cdef const char* suffix
    if token.kind in (c'+', c'-', c'~', c'!'):
        descend(pp.job, token.at)
        step(reader)
        value = read_operand(reader)
        ascend(pp.job)
        if token.kind in (c'+', c'-'):
            return value if token.kind == c'+' else -value
        return ~value if token.kind == c'~' else value == 0
    if token.kind == c'(':
        descend(pp.job, token.at)
        step(reader)
        value = read_operations(reader, 1)
        ascend(pp.job)
        if reader.token.kind != c')':
            reject_token(pp, reader.token, "`)'")
    elif token.kind == NUMBER:
        suffix = read_integer(token.word.text, &value)
        if suffix[0] and not is_among(suffix, "u U"):
            reject_token(pp, token, "an integer")
    elif token.kind != IDENTIFIER:
        reject_token(pp, token, "an integer")
    elif spells(token.word, "defined"):
        value = read_defined(pp)
    step(reader)
    return value


cdef int64_t divide(Reader* reader, Token op, int64_t a, int64_t b) noexcept nogil:
    if b == 0 and not reader.unevaluated:
        reject(reader.pp.job, op.at, "division by zero in a preprocessor directive")
    if b in (0, -1):  # the smallest number divided by -1 would trap
        return a * b if op.kind == c'/' else 0
    return a // b if op.kind == c'/' else a % b


cdef int64_t operate(int kind, int64_t a, int64_t b) noexcept nogil:
    if kind in (c'+', c'-', c'*'):
        return a + b if kind == c'+' else a - b if kind == c'-' else a * b
    if kind in (SHIFT_LEFT, SHIFT_RIGHT):
        return <int64_t>(<uint64_t>a << (b & 63)) if kind == SHIFT_LEFT else a >> (b & 63)
    if kind in (c'<', AT_LEAST):
        return (a < b) == (kind == c'<')
    if kind in (c'>', AT_MOST):
        return (a > b) == (kind == c'>')
    if kind in (EQUALS, DIFFERS):
        return (a == b) == (kind == EQUALS)
    if kind in (c'&', c'|', c'^'):
        return a & b if kind == c'&' else a | b if kind == c'|' else a ^ b
    return (a != 0 and b != 0) if kind == LOGICAL_AND else (a != 0 or b != 0)


cdef int64_t read_operations(Reader* reader, int least_precedence) noexcept nogil:
    cdef int64_t left = read_operand(reader), right
    cdef Token op
    cdef bint is_decided
    while precedence_of(reader.token.kind) >= least_precedence and reader.token.kind != LOGICAL_XOR:
        op = reader.token
        is_decided = op.kind == (LOGICAL_OR if left else LOGICAL_AND)
        step(reader)
        reader.unevaluated += is_decided
        descend(reader.pp.job, op.at)
        right = read_operations(reader, precedence_of(op.kind) + 1)
        ascend(reader.pp.job)
        reader.unevaluated -= is_decided
        if op.kind in (c'/', c'%'):
            left = divide(reader, op, left, right)
        else:
            left = operate(op.kind, left, right)
    return left


cdef extern int read_integer_expressions(
    Preprocessor* pp, int64_t* values, int most
) noexcept nogil:
    """Reads the rest of a directive, which holds from one to `most`. Returns how many."""
    cdef Reader reader = Reader(pp, read_expanded(pp), 0)
    cdef int count = 0
    while count == 0 or reader.token.kind != END_OF_INPUT:
        if count == most:
            reject_token(pp, reader.token, "an operator or the end of the line")
        values[count] = read_operations(&reader, 1)
        count += 1
    return count

"""The values of literals. The C library's conversions would depend on the locale."""

from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.string cimport strspn

from glsl.language.limits cimport MAX_SOURCE_BYTES
from glsl.preprocessor.lexer cimport is_digit


cdef enum:
    # A float's rounding never depends on more digits than this, except on whether any is not 0.
    SIGNIFICANT_DIGITS = 120
    LIMBS = 24
    INFINITY_BITS = 0x7F800000

cdef struct Natural:
    # A large whole number, with its lowest 32 bits first.
    int count
    uint32_t limbs[LIMBS]


cdef void multiply_add(Natural* number, uint32_t factor, uint64_t carry) noexcept nogil:
    cdef int i
    for i in range(number.count):
        carry += <uint64_t>number.limbs[i] * factor
        number.limbs[i] = <uint32_t>carry
        carry >>= 32
    if carry:
        number.limbs[number.count] = <uint32_t>carry
        number.count += 1


cdef bint is_below(const Natural* a, const Natural* b) noexcept nogil:
    if a.count != b.count:
        return a.count < b.count
    cdef int i
    for i in range(a.count - 1, -1, -1):
        if a.limbs[i] != b.limbs[i]:
            return a.limbs[i] < b.limbs[i]
    return False


cdef void subtract(Natural* a, const Natural* b) noexcept nogil:
    cdef int64_t borrow = 0
    cdef int i
    for i in range(a.count):
        borrow += <int64_t>a.limbs[i] - (b.limbs[i] if i < b.count else 0)
        a.limbs[i] = <uint32_t>borrow
        borrow >>= 32
    while a.count and a.limbs[a.count - 1] == 0:
        a.count -= 1


cdef uint32_t nearest_float(Natural* numerator, int tens) noexcept nogil:
    """The bits of numerator * 10 ** tens, by long division, with ties to even."""
    cdef Natural denominator
    cdef int twos = 0, _
    denominator.count = denominator.limbs[0] = 1
    for _ in range(max(tens, -tens)):
        multiply_add(numerator if tens > 0 else &denominator, 10, 0)
    while not is_below(numerator, &denominator):
        multiply_add(&denominator, 2, 0)
        twos += 1
    # The quotient is now below 1. Take bits until there are 25, or the last is half a subnormal.
    cdef uint32_t bits = 0
    while bits < 1 << 24 and twos > -150:
        multiply_add(numerator, 2, 0)
        bits, twos = 2 * bits, twos - 1
        if not is_below(numerator, &denominator):
            subtract(numerator, &denominator)
            bits += 1
    cdef bint rounds_up = bits & 1 and (numerator.count != 0 or bits & 2 != 0)
    return min((<int64_t>(twos + 150) << 23) + (bits >> 1) + rounds_up, INFINITY_BITS)


cdef const char* read_exponent(const char* text, int* tens) noexcept nogil:
    cdef const char* digits = text + 1 + (text[1] in (c'+', c'-'))
    cdef int exponent = 0
    if not is_digit(digits[0]):
        return text
    while is_digit(digits[0]):
        exponent = min(10 * exponent + digits[0] - c'0', 2 * MAX_SOURCE_BYTES)
        digits += 1
    tens[0] += -exponent if text[1] == c'-' else exponent
    return digits


cdef extern const char* read_float(const char* text, uint32_t* bits) noexcept nogil:
    """Rounds correctly, and returns the suffix."""
    cdef Natural number
    cdef int digits = 0, tens = 0
    cdef bint after_point = False, is_cut = False
    number.count = 0
    while is_digit(text[0]) or text[0] == c'.':
        if text[0] == c'.':
            after_point = True
        elif digits < SIGNIFICANT_DIGITS:
            multiply_add(&number, 10, text[0] - c'0')
            digits += number.count != 0
            tens -= after_point
        else:
            is_cut |= text[0] != c'0'
            tens += not after_point
        text += 1
    if is_cut:
        multiply_add(&number, 10, 1)
        digits, tens = digits + 1, tens - 1
    if text[0] in (c'e', c'E'):
        text = read_exponent(text, &tens)
    if digits == 0 or digits + tens < -46:
        bits[0] = 0
    else:
        bits[0] = INFINITY_BITS if digits + tens > 39 else nearest_float(&number, tens)
    return text


cdef inline int digit_value(char character) noexcept nogil:
    if is_digit(character):
        return character - c'0'
    return (character | 32) - c'a' + 10 if c'a' <= character | 32 <= c'f' else 16


cdef extern const char* read_integer(const char* text, int64_t* value) noexcept nogil:
    """Decimal, octal or hexadecimal. Returns the suffix. A huge value keeps its low 32 bits."""
    cdef int radix = 10
    if text[0] == c'0':
        radix = 8
        if text[1] in (c'x', c'X') and digit_value(text[2]) < 16:
            radix = 16
            text += 2
    value[0] = 0
    while digit_value(text[0]) < radix:
        value[0] = value[0] * radix + digit_value(text[0])
        if value[0] >> 58:
            value[0] = <int64_t>1 << 57 | <uint32_t>value[0]
        text += 1
    return text


cdef extern bint is_float_literal(const char* text) noexcept nogil:
    return text[strspn(text, "0123456789")] in (c'.', c'e', c'E')

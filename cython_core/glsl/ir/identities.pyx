"""Algebraic identities.

Nothing is reassociated, so an expression gives the same bits in every shader, as `invariant` asks.
Three of them take a liberty that GLSL allows and that GPUs take too: x + 0 is x even for -0, x * 0
is 0 even for infinity, and a small whole power is a product, even of a negative base.
"""

from libc.stdint cimport uint32_t

from glsl.ir.builder cimport binary, constant, float_constant, select_value, unary
from glsl.ir.operations cimport Operation
from glsl.ir.program cimport ALL_BITS, NO_VALUE, ZERO, ShaderIR, Value, constant_bits, is_constant
from runtime.machine cimport count_bits, lowest_bit


cdef enum:
    MANTISSA_MASK = 0x7FFFFF
    LARGEST_MULTIPLIED_POWER = 256
    MOST_POWER_FACTORS = 3


cdef inline Value operand_if(const ShaderIR* ir, Value value, Operation operation) noexcept nogil:
    """The first operand of a value, if that operation makes it."""
    if ir.instructions[value].operation != operation:
        return NO_VALUE
    return ir.instructions[value].operands[0]


cdef inline bint cannot_be_computed_nan(Operation source) noexcept nogil:
    """Whether a NaN from this operation is the program's own, and not one that a CPU made."""
    return (
        source in (Operation.OP_INPUT, Operation.OP_UNIFORM)
        or Operation.OP_IADD <= source < Operation.OP_AND
    )


cdef extern Value simplify_unary(ShaderIR* ir, Operation operation, Value a) noexcept nogil:
    cdef Operation inner = ir.instructions[a].operation
    cdef Value first = ir.instructions[a].operands[0], second = ir.instructions[a].operands[1]
    if operation == inner and operation in (Operation.OP_NEGATE, Operation.OP_NOT):
        return first
    if operation == Operation.OP_ABS and inner in (Operation.OP_ABS, Operation.OP_NEGATE):
        return unary(ir, Operation.OP_ABS, first)
    if operation == Operation.OP_FLOAT_BITS and cannot_be_computed_nan(inner):
        return a
    if operation == Operation.OP_NOT and inner == Operation.OP_ILESS_EQUAL:
        return binary(ir, Operation.OP_ILESS, second, first)
    if operation == Operation.OP_NOT and inner == Operation.OP_ILESS:
        return binary(ir, Operation.OP_ILESS_EQUAL, second, first)
    return NO_VALUE


cdef Value whole_power(ShaderIR* ir, Value base, int exponent) noexcept nogil:
    cdef Value product = NO_VALUE
    while True:
        if exponent & 1:
            product = (
                base if product == NO_VALUE else binary(ir, Operation.OP_MULTIPLY, product, base)
            )
        exponent >>= 1
        if exponent == 0:
            return product
        base = binary(ir, Operation.OP_MULTIPLY, base, base)


cdef Value with_float_constant(
    ShaderIR* ir, Operation operation, Value a, uint32_t bits
) noexcept nogil:
    cdef float number = (<float*>&bits)[0]
    if operation in (Operation.OP_ADD, Operation.OP_SUBTRACT) and number == 0:
        return a
    if operation == Operation.OP_MULTIPLY:
        if number == 0:
            return ZERO
        if number == 1:
            return a
        if number == -1:
            return unary(ir, Operation.OP_NEGATE, a)
    cdef bint is_power_of_two = bits & MANTISSA_MASK == 0 and 1e-30 < abs(number) < 1e30
    if operation == Operation.OP_DIVIDE and is_power_of_two:
        return binary(ir, Operation.OP_MULTIPLY, a, float_constant(ir, 1 / number))
    if operation == Operation.OP_POW:
        if number == 0.5:
            return unary(ir, Operation.OP_SQRT, a)
        if 1 <= number <= LARGEST_MULTIPLIED_POWER and number == <int>number:
            if count_bits(<int>number) <= MOST_POWER_FACTORS:
                return whole_power(ir, a, <int>number)
    return NO_VALUE


cdef Value with_integer_constant(
    ShaderIR* ir, Operation operation, Value a, uint32_t bits
) noexcept nogil:
    if bits == 0:
        if operation in (Operation.OP_IMULTIPLY, Operation.OP_AND):
            return ZERO
        if operation in (
            Operation.OP_IADD, Operation.OP_ISUBTRACT, Operation.OP_OR, Operation.OP_XOR,
            Operation.OP_SHIFT_LEFT, Operation.OP_ISHIFT_RIGHT, Operation.OP_USHIFT_RIGHT,
        ):
            return a
    elif ~bits == 0:
        if operation == Operation.OP_AND:
            return a
        if operation == Operation.OP_OR:
            return ALL_BITS
        if operation == Operation.OP_XOR:
            return unary(ir, Operation.OP_NOT, a)
    elif bits == 1 and operation in (Operation.OP_IMULTIPLY, Operation.OP_IDIVIDE):
        return a
    elif count_bits(bits) == 1:
        if operation == Operation.OP_UDIVIDE:
            return binary(ir, Operation.OP_USHIFT_RIGHT, a, constant(ir, lowest_bit(bits)))
        if operation == Operation.OP_UREMAINDER:
            return binary(ir, Operation.OP_AND, a, constant(ir, bits - 1))
    return NO_VALUE


cdef extern Value simplify_binary(
    ShaderIR* ir, Operation operation, Value a, Value b
) noexcept nogil:
    if is_constant(ir, b):
        if operation < Operation.OP_IADD:
            return with_float_constant(ir, operation, a, constant_bits(ir, b))
        return with_integer_constant(ir, operation, a, constant_bits(ir, b))
    if a == b and operation in (Operation.OP_AND, Operation.OP_OR):
        return a
    cdef Value negated_a = operand_if(ir, a, Operation.OP_NEGATE)
    cdef Value negated_b = operand_if(ir, b, Operation.OP_NEGATE)
    if operation == Operation.OP_ADD and negated_b != NO_VALUE:
        return binary(ir, Operation.OP_SUBTRACT, a, negated_b)
    if operation == Operation.OP_ADD and negated_a != NO_VALUE:
        return binary(ir, Operation.OP_SUBTRACT, b, negated_a)
    if operation == Operation.OP_SUBTRACT and negated_b != NO_VALUE:
        return binary(ir, Operation.OP_ADD, a, negated_b)
    if operation == Operation.OP_MULTIPLY and negated_a != NO_VALUE and negated_b != NO_VALUE:
        return binary(ir, Operation.OP_MULTIPLY, negated_a, negated_b)
    return NO_VALUE


cdef extern Value simplify_select(ShaderIR* ir, Value condition, Value a, Value b) noexcept nogil:
    if is_constant(ir, condition):
        return a if condition != ZERO else b
    if a == b:
        return a
    if b == ZERO:
        return binary(ir, Operation.OP_AND, condition, a)
    if a == ALL_BITS:
        return binary(ir, Operation.OP_OR, condition, b)
    if a == ZERO:
        return binary(ir, Operation.OP_AND, unary(ir, Operation.OP_NOT, condition), b)
    cdef Value opposite = operand_if(ir, condition, Operation.OP_NOT)
    return select_value(ir, opposite, b, a) if opposite != NO_VALUE else NO_VALUE

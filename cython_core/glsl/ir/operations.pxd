# The operations of the intermediate representation (IR).
#
# A value is 32 bits with no type: the operation says how they are read. A boolean has all bits set
# or none. Every operation is defined for all operands; shader/opcodes.txt computes them.

cdef enum Operation:
    # Floats.
    OP_ADD
    OP_SUBTRACT
    OP_MULTIPLY
    OP_DIVIDE
    OP_NEGATE
    OP_ABS
    OP_MIN
    OP_MAX
    OP_FLOOR
    OP_CEIL
    OP_TRUNCATE
    OP_ROUND  # ties go to the even number
    OP_SQRT
    OP_INVERSE_SQRT
    OP_EXP2
    OP_LOG2
    OP_POW
    OP_SIN
    OP_COS
    OP_ATAN2  # of y and x
    OP_LESS  # for > and >=, swap the operands
    OP_LESS_EQUAL
    OP_EQUAL
    OP_NOT_EQUAL

    # Integers, which wrap. I is for signed ones or either kind, and U for unsigned ones.
    OP_IADD
    OP_ISUBTRACT  # from ZERO, to negate
    OP_IMULTIPLY
    OP_IDIVIDE  # all four give all bits set if the divisor is 0
    OP_UDIVIDE
    OP_IREMAINDER
    OP_UREMAINDER
    OP_IMIN
    OP_IMAX
    OP_UMIN
    OP_UMAX
    OP_SHIFT_LEFT  # by the low five bits of the second operand
    OP_ISHIFT_RIGHT
    OP_USHIFT_RIGHT
    OP_ILESS
    OP_ILESS_EQUAL
    OP_ULESS
    OP_ULESS_EQUAL
    OP_IEQUAL  # of booleans too
    OP_INOT_EQUAL  # with ZERO, it makes a boolean of an integer

    # Bits and booleans. AND with the bits of 1 or of 1.0 makes a number of a boolean.
    OP_AND
    OP_OR
    OP_XOR
    OP_NOT
    OP_SELECT  # the second operand if the first is true, or else the third

    # Conversions. Those to integers saturate, and give 0 for NaN.
    OP_INT_TO_FLOAT
    OP_UINT_TO_FLOAT
    OP_FLOAT_TO_INT
    OP_FLOAT_TO_UINT
    OP_FLOAT_BITS  # the operand, but one and the same NaN for all that CPUs make

    # All above can be folded. These two look at the other lanes of a quad.
    OP_DERIVATIVE_X
    OP_DERIVATIVE_Y

    # The rest are made by the functions of builder.pxd, and described in program.pxd.
    OP_CONSTANT
    OP_INPUT
    OP_OUTPUT
    OP_UNIFORM
    OP_DECLARE
    OP_LOAD
    OP_STORE
    OP_TEXTURE
    OP_TEXEL
    OP_DISCARD
    OP_EMIT_VERTEX
    OP_END_PRIMITIVE
    OP_REPORT_CUT_OFF
    OP_IF
    OP_ELSE
    OP_BLOCK
    OP_LOOP
    OP_LEAVE
    OP_END
    OP_PHI
    OP_LOOP_RESULT

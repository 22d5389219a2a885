"""Operators, conversions and constructors, on values that are already computed."""

from glsl.ir.builder cimport binary, constant, dot_product, float_constant, unary
from glsl.ir.operations cimport (
    OP_ADD, OP_AND, OP_DIVIDE, OP_EQUAL, OP_FLOAT_TO_INT, OP_FLOAT_TO_UINT, OP_IADD, OP_IDIVIDE,
    OP_IEQUAL, OP_ILESS, OP_ILESS_EQUAL, OP_IMULTIPLY, OP_INOT_EQUAL, OP_INT_TO_FLOAT,
    OP_IREMAINDER, OP_ISHIFT_RIGHT, OP_ISUBTRACT, OP_LESS, OP_LESS_EQUAL, OP_MULTIPLY, OP_NEGATE,
    OP_NOT, OP_NOT_EQUAL, OP_OR, OP_SHIFT_LEFT, OP_SUBTRACT, OP_UDIVIDE, OP_UINT_TO_FLOAT, OP_ULESS,
    OP_ULESS_EQUAL, OP_UREMAINDER, OP_USHIFT_RIGHT, OP_XOR, Operation,
)
from glsl.ir.program cimport ALL_BITS, ZERO, ShaderIR, Value
from glsl.language.types cimport (
    BOOL, FLOAT, INT, Type, is_basic, is_matrix, is_scalar, scalar_type, scalars_in, type_of_scalar,
)
from glsl.lowering.memory cimport new_values, one_value
from glsl.lowering.state cimport Lowering
from glsl.preprocessor.tokens cimport (
    AT_LEAST, AT_MOST, DECREMENT, DIFFERS, EQUALS, INCREMENT, LOGICAL_AND, LOGICAL_OR, SHIFT_LEFT,
    SHIFT_RIGHT,
)


cdef extern Value convert_scalar(ShaderIR* ir, Value value, int source, int target) noexcept nogil:
    """From one Base to another."""
    if source == target:
        return value
    if target == BOOL:
        return binary(ir, OP_NOT_EQUAL if source == FLOAT else OP_INOT_EQUAL, value, ZERO)
    if source == BOOL:
        return binary(ir, OP_AND, value, one_of(ir, target))
    if target == FLOAT:
        return unary(ir, OP_INT_TO_FLOAT if source == INT else OP_UINT_TO_FLOAT, value)
    if source == FLOAT:
        return unary(ir, OP_FLOAT_TO_INT if target == INT else OP_FLOAT_TO_UINT, value)
    return value


cdef inline Value one_of(ShaderIR* ir, int base) noexcept nogil:
    return float_constant(ir, 1) if base == FLOAT else constant(ir, 1)


cdef Operation float_operation(int op) noexcept nogil:
    if op in (c'+', c'-'):
        return OP_ADD if op == c'+' else OP_SUBTRACT
    if op in (c'*', c'/'):
        return OP_MULTIPLY if op == c'*' else OP_DIVIDE
    return OP_LESS if op == c'<' else OP_LESS_EQUAL


cdef Operation integer_operation(int op, bint is_signed) noexcept nogil:
    """Also for booleans."""
    if op in (c'+', c'-', c'*'):
        return OP_IADD if op == c'+' else OP_ISUBTRACT if op == c'-' else OP_IMULTIPLY
    if op == c'/':
        return OP_IDIVIDE if is_signed else OP_UDIVIDE
    if op == c'%':
        return OP_IREMAINDER if is_signed else OP_UREMAINDER
    if op == c'<':
        return OP_ILESS if is_signed else OP_ULESS
    if op == AT_MOST:
        return OP_ILESS_EQUAL if is_signed else OP_ULESS_EQUAL
    if op == SHIFT_LEFT:
        return OP_SHIFT_LEFT
    if op == SHIFT_RIGHT:
        return OP_ISHIFT_RIGHT if is_signed else OP_USHIFT_RIGHT
    if op in (c'&', LOGICAL_AND):
        return OP_AND
    return OP_OR if op in (c'|', LOGICAL_OR) else OP_XOR


cdef Value apply_to_scalars(ShaderIR* ir, int op, int base, Value a, Value b) noexcept nogil:
    if op in (c'>', AT_LEAST):
        op, a, b = <int>c'<' if op == c'>' else <int>AT_MOST, b, a
    if base == FLOAT:
        return binary(ir, float_operation(op), a, b)
    return binary(ir, integer_operation(op, base == INT), a, b)


cdef Value compare(
    ShaderIR* ir, bint equal, Type type, const Value* a, const Value* b
) noexcept nogil:
    cdef Value result = ALL_BITS if equal else ZERO
    cdef Operation test
    cdef int i
    for i in range(scalars_in(type)):
        if type_of_scalar(type, i).base == FLOAT:
            test = OP_EQUAL if equal else OP_NOT_EQUAL
        else:
            test = OP_IEQUAL if equal else OP_INOT_EQUAL
        result = binary(ir, OP_AND if equal else OP_OR, result, binary(ir, test, a[i], b[i]))
    return result


cdef const Value* multiply_matrices(
    Lowering* l, Type left, const Value* a, Type right, const Value* b
) noexcept nogil:
    """A vector on the left is a row."""
    cdef int rows = left.rows if is_matrix(left) else 1, column, row
    cdef Value* product = new_values(l, rows * right.columns)
    for column in range(right.columns):
        for row in range(rows):
            product[column * rows + row] = dot_product(
                l.ir, a + row, rows, b + column * right.rows, 1, right.rows
            )
    return product


cdef extern const Value* apply_binary(
    Lowering* l, int op, Type left, const Value* a, Type right, const Value* b
) noexcept nogil:
    if op in (EQUALS, DIFFERS):
        return one_value(l, compare(l.ir, op == EQUALS, left, a, b))
    cdef bint a_varies = not is_scalar(left), b_varies = not is_scalar(right)
    if op == c'*' and a_varies and b_varies and (is_matrix(left) or is_matrix(right)):
        return multiply_matrices(l, left, a, right, b)
    cdef int count = max(scalars_in(left), scalars_in(right)), i
    cdef Value* result = new_values(l, count)
    for i in range(count):
        result[i] = apply_to_scalars(l.ir, op, left.base, a[i * a_varies], b[i * b_varies])
    return result


cdef extern const Value* apply_unary(
    Lowering* l, int op, Type type, const Value* a
) noexcept nogil:
    """Of ++ and --, it gives the new value and stores nothing."""
    if op == c'+':
        return a
    if op in (INCREMENT, DECREMENT):
        return apply_binary(
            l, c'+' if op == INCREMENT else c'-', type, a, scalar_type(type.base),
            one_value(l, one_of(l.ir, type.base)),
        )
    cdef Value* result = new_values(l, scalars_in(type))
    cdef int i
    for i in range(scalars_in(type)):
        if op != c'-':
            result[i] = unary(l.ir, OP_NOT, a[i])
        elif type.base == FLOAT:
            result[i] = unary(l.ir, OP_NEGATE, a[i])
        else:
            result[i] = binary(l.ir, OP_ISUBTRACT, ZERO, a[i])
    return result


cdef extern const Value* convert_value(
    Lowering* l, Type source, const Value* a, Type target
) noexcept nogil:
    """What a constructor makes of one argument."""
    if not is_basic(target):
        return a
    cdef Value* result = new_values(l, scalars_in(target))
    cdef Value value
    cdef int column, row
    for column in range(target.columns):
        for row in range(target.rows):
            if is_scalar(source):
                value = a[0] if column == row or not is_matrix(target) else ZERO
            elif not is_matrix(source) or not is_matrix(target):
                value = a[column * target.rows + row]
            elif column < source.columns and row < source.rows:
                value = a[column * source.rows + row]
            else:
                value = one_of(l.ir, FLOAT) if column == row else ZERO
            result[column * target.rows + row] = convert_scalar(
                l.ir, value, source.base, target.base
            )
    return result

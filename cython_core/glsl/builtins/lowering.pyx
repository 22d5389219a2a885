"""Building the IR for a call of a built-in function (GLSL 3.30, chapter 8)."""

from libc.string cimport memcpy, memset

from glsl.builtins.signatures cimport Builtin, Shape
from glsl.builtins.table cimport (
    ARGUMENT_TERM, BY_DETERMINANT, BY_EMIT_VERTEX, BY_FIXED_TRANSFORM, BY_FORMULA, BY_INVERSE,
    BY_LOOKUP, BY_NOISE, BY_OUTER_PRODUCT, BY_TRANSPOSE, HAS_LAYER, HAS_REFERENCE, IS_PROJECTIVE,
    LITERAL_TERM, NEXT_TERM, ONE_AXIS, REDUCTION_TERM, SELECT_TERM, UNARY_TERM, Method, Term,
    formula_at,
)
from glsl.ir.builder cimport (
    binary, constant, dot_product, emit_vertex, end_primitive, float_constant, look_up_texture,
    select_value, unary,
)
from glsl.ir.operations cimport Operation
from glsl.ir.program cimport (
    LOOKUP_BY_X, LOOKUP_BY_Y, LOOKUP_COORDINATES, LOOKUP_EXPLICIT_LEVEL, LOOKUP_GRADIENTS,
    LOOKUP_IMPLICIT_LEVEL, LOOKUP_LEVEL, LOOKUP_REFERENCE, LOOKUP_SIZE, NO_VALUE, ZERO, Lookup,
    LookupKind, SamplerChoice, ShaderIR, Value, constant_bits, is_constant,
)
from pipeline.shaders cimport FRAGMENT_STAGE
from runtime.machine cimport lowest_bit


cdef struct Call:
    # A formula that is being worked through.
    ShaderIR* ir
    const Builtin* builtin
    Value** arguments
    int size  # of its largest argument
    const Term* term  # the next one


cdef inline int size_of(Shape shape) noexcept nogil:
    return shape.columns * shape.rows


cdef Value reduction(Call* call, Operation operation) noexcept nogil:
    cdef const Term* start = call.term
    cdef Value total = formula_value(call, 0)
    cdef int component
    for component in range(1, call.size):
        call.term = start
        total = binary(call.ir, operation, total, formula_value(call, component))
    return total


cdef Value formula_value(Call* call, int component) noexcept nogil:
    cdef Term term = call.term[0]
    cdef Operation operation = <Operation>term.number
    call.term += 1
    if term.kind == ARGUMENT_TERM:
        return call.arguments[term.number][component % size_of(call.builtin.shapes[term.number])]
    if term.kind == LITERAL_TERM:
        return constant(call.ir, term.number)
    if term.kind == NEXT_TERM:
        return formula_value(call, component + 1)
    if term.kind == REDUCTION_TERM:
        return reduction(call, operation)
    cdef Value a = formula_value(call, component)
    if term.kind == UNARY_TERM:
        return unary(call.ir, operation, a)
    cdef Value b = formula_value(call, component)
    if term.kind == SELECT_TERM:
        return select_value(call.ir, a, b, formula_value(call, component))
    # Fused kernels expect the limit second.
    if operation in (Operation.OP_MIN, Operation.OP_MAX) and is_constant(call.ir, a):
        a, b = b, a
    return binary(call.ir, operation, a, b)


cdef void lower_formula(
    ShaderIR* ir, const Builtin* builtin, Value** arguments, Value* result
) noexcept nogil:
    cdef Call call = Call(ir, builtin, arguments, 1, NULL)
    cdef int i
    for i in range(builtin.parameter_count):
        call.size = max(call.size, size_of(builtin.shapes[i]))
    for i in range(size_of(builtin.result_shape)):
        call.term = formula_at(builtin.variant)
        result[i] = formula_value(&call, i)
        if builtin.out_parameters:
            arguments[builtin.parameter_count - 1][i] = formula_value(&call, i)


cdef void lower_lookup(
    ShaderIR* ir, const Builtin* builtin, Value** arguments, SamplerChoice sampler, Value* result
) noexcept nogil:
    cdef int variant = builtin.variant, axes = variant // ONE_AXIS, argument = 1, i
    cdef int coordinates = axes + (variant & HAS_LAYER != 0)
    cdef Lookup lookup
    cdef Value* operands = lookup.operands
    lookup.kind, lookup.sampler = <LookupKind>(variant % HAS_LAYER), sampler
    memset(lookup.operands, NO_VALUE, sizeof(lookup.operands))
    memset(lookup.offset, 0, sizeof(lookup.offset))
    if lookup.kind != LOOKUP_SIZE:
        memcpy(operands + LOOKUP_COORDINATES, arguments[1], coordinates * sizeof(Value))
        if variant & HAS_REFERENCE:
            operands[<int>LOOKUP_REFERENCE] = arguments[1][max(coordinates, 2)]
        argument += 1
    if variant & IS_PROJECTIVE:
        for i in range(LOOKUP_COORDINATES, LOOKUP_REFERENCE + 1):
            if operands[i] != NO_VALUE:
                operands[i] = binary(
                    ir, Operation.OP_DIVIDE, operands[i], arguments[1][builtin.shapes[1].rows - 1]
                )
    if lookup.kind == LOOKUP_GRADIENTS:
        memcpy(operands + LOOKUP_BY_X, arguments[2], axes * sizeof(Value))
        memcpy(operands + LOOKUP_BY_Y, arguments[3], axes * sizeof(Value))
        argument += 2
    while argument < builtin.parameter_count:
        if builtin.constant_parameters & (1 << argument):
            for i in range(axes):
                if is_constant(ir, arguments[argument][i]):
                    lookup.offset[i] = constant_bits(ir, arguments[argument][i])
        elif arguments[argument][0] != ZERO:
            operands[<int>LOOKUP_LEVEL] = arguments[argument][0]
        argument += 1
    if lookup.kind == LOOKUP_IMPLICIT_LEVEL and ir.stage != FRAGMENT_STAGE:
        lookup.kind = LOOKUP_EXPLICIT_LEVEL
    look_up_texture(ir, &lookup, result)


cdef Value minor(
    ShaderIR* ir, const Value* matrix, int size, unsigned columns, unsigned rows
) noexcept nogil:
    """The determinant of the columns and rows whose bits are set, by Laplace expansion."""
    cdef const Value* column = matrix + lowest_bit(columns) * size
    cdef unsigned other_columns = columns & (columns - 1)
    if other_columns == 0:
        return column[lowest_bit(rows)]
    cdef Value total = NO_VALUE, term
    cdef bint is_negative = False
    cdef int row
    for row in range(size):
        if rows & (1U << row):
            term = minor(ir, matrix, size, other_columns, rows ^ (1U << row))
            term = binary(ir, Operation.OP_MULTIPLY, column[row], term)
            total = term if total == NO_VALUE else binary(
                ir, Operation.OP_SUBTRACT if is_negative else Operation.OP_ADD, total, term
            )
            is_negative = not is_negative
    return total


cdef Value determinant(ShaderIR* ir, const Value* matrix, int size) noexcept nogil:
    return minor(ir, matrix, size, (1U << size) - 1, (1U << size) - 1)


cdef void invert(ShaderIR* ir, const Value* matrix, int size, Value* result) noexcept nogil:
    cdef unsigned every = (1U << size) - 1
    cdef Value scale = binary(
        ir, Operation.OP_DIVIDE, float_constant(ir, 1), determinant(ir, matrix, size)
    )
    cdef Value negated = unary(ir, Operation.OP_NEGATE, scale)
    cdef int column, row
    for column in range(size):
        for row in range(size):
            result[column * size + row] = binary(
                ir, Operation.OP_MULTIPLY, negated if (column + row) & 1 else scale,
                minor(ir, matrix, size, every ^ (1U << row), every ^ (1U << column)),
            )


cdef extern void lower_builtin(
    ShaderIR* ir, const Builtin* builtin, Value** arguments, const SamplerChoice* sampler,
    Value* result,
) noexcept nogil:
    cdef Method method = <Method>builtin.method
    cdef int columns = builtin.result_shape.columns, rows = builtin.result_shape.rows, i
    if method == BY_FORMULA:
        lower_formula(ir, builtin, arguments, result)
    elif method == BY_LOOKUP:
        lower_lookup(ir, builtin, arguments, sampler[0], result)
    elif method == BY_OUTER_PRODUCT:
        for i in range(columns * rows):
            result[i] = binary(
                ir, Operation.OP_MULTIPLY, arguments[0][i % rows], arguments[1][i // rows]
            )
    elif method == BY_TRANSPOSE:
        for i in range(columns * rows):
            result[i] = arguments[0][i % rows * columns + i // rows]
    elif method == BY_DETERMINANT:
        result[0] = determinant(ir, arguments[0], builtin.shapes[0].rows)
    elif method == BY_INVERSE:
        invert(ir, arguments[0], rows, result)
    elif method == BY_FIXED_TRANSFORM:
        for i in range(4):
            result[i] = dot_product(ir, arguments[0] + i, 4, arguments[1], 1, 4)
    elif method == BY_NOISE:  # 0, as GLSL 4.40 came to define it
        for i in range(rows):
            result[i] = ZERO
    elif method == BY_EMIT_VERTEX:
        emit_vertex(ir)
    else:
        end_primitive(ir)

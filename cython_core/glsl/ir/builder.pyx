"""Building IR: operations are folded, simplified and numbered as they are added."""

from libc.stdint cimport UINT32_MAX, uint32_t
from libc.string cimport memset

from glsl.ir.identities cimport simplify_binary, simplify_select, simplify_unary
from glsl.ir.operations cimport Operation
from glsl.ir.program cimport (
    MAX_CONTROL_DEPTH, MAX_VARIABLE_SCALARS, NO_VALUE, TOO_LARGE, TOP_LEVEL, ZERO, Instruction,
    Label, Lookup, ShaderIR, Value, Variable, VariableInfo, constant_bits, is_constant,
)
from glsl.ir.storage cimport (
    append_instruction, append_lookup, bare_instruction, find_or_append, give_up, instruction_of,
    make_room,
)
from pipeline.shaders cimport Stage
from runtime.memory cimport Arena, take
from runtime.settings cimport settings
from shader.tables cimport evaluate, operation_info


cdef extern ShaderIR* new_shader_ir(Arena* arena, Stage stage) noexcept nogil:
    cdef ShaderIR* ir = <ShaderIR*>take(arena, sizeof(ShaderIR))
    if ir == NULL:
        return NULL
    memset(ir, 0, sizeof(ShaderIR))
    ir.arena, ir.stage, ir.innermost = arena, stage, TOP_LEVEL
    ir.optimizes = settings().optimizes_shaders
    constant(ir, 0)
    constant(ir, UINT32_MAX)
    return NULL if ir.failure else ir


cdef extern Value constant(ShaderIR* ir, uint32_t bits) noexcept nogil:
    return find_or_append(ir, bare_instruction(Operation.OP_CONSTANT, <int>bits))


cdef extern Value float_constant(ShaderIR* ir, float number) noexcept nogil:
    return constant(ir, (<uint32_t*>&number)[0])


cdef Value folded(ShaderIR* ir, Operation operation, Value a, Value b) noexcept nogil:
    cdef uint32_t operands[3]
    operands[0], operands[1], operands[2] = constant_bits(ir, a), constant_bits(ir, b), 0
    return constant(ir, evaluate(operation, operands))


cdef extern Value unary(ShaderIR* ir, Operation operation, Value a) noexcept nogil:
    if is_constant(ir, a):
        return folded(ir, operation, a, ZERO)
    cdef Value simpler = simplify_unary(ir, operation, a)
    if simpler != NO_VALUE:
        return simpler
    return find_or_append(ir, instruction_of(operation, a, NO_VALUE, 0, 0))


cdef extern Value binary(ShaderIR* ir, Operation operation, Value a, Value b) noexcept nogil:
    # A power takes the same way whether or not its base is known.
    cdef bint is_known = is_constant(ir, a) and is_constant(ir, b)
    if is_known and operation != Operation.OP_POW:
        return folded(ir, operation, a, b)
    if not is_constant(ir, b) and (is_constant(ir, a) or a > b):
        if operation_info(operation).commutes:
            a, b = b, a
    cdef Value simpler = simplify_binary(ir, operation, a, b)
    if simpler != NO_VALUE:
        return simpler
    if is_known:
        return folded(ir, operation, a, b)
    return find_or_append(ir, instruction_of(operation, a, b, 0, 0))


cdef extern Value select_value(
    ShaderIR* ir, Value condition, Value if_true, Value if_false
) noexcept nogil:
    cdef Value simpler = simplify_select(ir, condition, if_true, if_false)
    if simpler != NO_VALUE:
        return simpler
    cdef Instruction choice = instruction_of(Operation.OP_SELECT, condition, if_true, 0, 0)
    choice.operands[2] = if_false
    return find_or_append(ir, choice)


cdef extern Value dot_product(
    ShaderIR* ir, const Value* a, int a_step, const Value* b, int b_step, int count
) noexcept nogil:
    cdef Value total = binary(ir, Operation.OP_MULTIPLY, a[0], b[0]), term
    cdef int i
    for i in range(1, count):
        term = binary(ir, Operation.OP_MULTIPLY, a[i * a_step], b[i * b_step])
        total = binary(ir, Operation.OP_ADD, total, term)
    return total


cdef extern Variable declare_variable(ShaderIR* ir, int scalars) noexcept nogil:
    cdef Variable variable = ir.variable_count
    if not 0 <= scalars <= MAX_VARIABLE_SCALARS - ir.variable_scalars:
        give_up(ir, TOO_LARGE)
    if ir.failure:
        return 0
    if not make_room(ir, &ir.variables, &ir.variable_capacity, variable + 1, sizeof(VariableInfo)):
        return 0
    ir.variables[variable] = VariableInfo(ir.variable_scalars, scalars)
    ir.variable_count += 1
    ir.variable_scalars += scalars
    append_instruction(ir, bare_instruction(Operation.OP_DECLARE, variable))
    return variable


cdef Instruction access(
    const ShaderIR* ir, Operation operation, Variable variable, int offset, Value more, Value value
) noexcept nogil:
    if is_constant(ir, more):
        return instruction_of(operation, ZERO, value, variable, offset + constant_bits(ir, more))
    return instruction_of(operation, more, value, variable, offset)


cdef extern Value load_variable(
    ShaderIR* ir, Variable variable, int offset, Value more
) noexcept nogil:
    return append_instruction(ir, access(ir, Operation.OP_LOAD, variable, offset, more, NO_VALUE))


cdef extern void store_variable(
    ShaderIR* ir, Variable variable, int offset, Value more, Value value
) noexcept nogil:
    append_instruction(ir, access(ir, Operation.OP_STORE, variable, offset, more, value))


cdef extern Value load_input(ShaderIR* ir, int slot, int vertex) noexcept nogil:
    ir.slot_count = max(ir.slot_count, slot + 1)
    return find_or_append(ir, instruction_of(Operation.OP_INPUT, NO_VALUE, NO_VALUE, slot, vertex))


cdef extern void store_output(ShaderIR* ir, int slot, Value value) noexcept nogil:
    ir.slot_count = max(ir.slot_count, slot + 1)
    append_instruction(ir, instruction_of(Operation.OP_OUTPUT, value, NO_VALUE, slot, 0))


cdef extern Value load_uniform(
    ShaderIR* ir, int buffer, int offset, Value more, int extent
) noexcept nogil:
    if extent <= 0 or offset < 0:
        return ZERO
    if is_constant(ir, more):
        if constant_bits(ir, more) >= <uint32_t>extent:
            return ZERO
        offset, more, extent = offset + constant_bits(ir, more), ZERO, 4
    ir.buffer_count = max(ir.buffer_count, buffer + 1)
    if buffer == 0:
        ir.default_block_size = max(ir.default_block_size, offset + extent)
    cdef Instruction load = instruction_of(Operation.OP_UNIFORM, more, NO_VALUE, buffer, offset)
    load.extent = extent
    return find_or_append(ir, load)


cdef extern void look_up_texture(ShaderIR* ir, const Lookup* lookup, Value* results) noexcept nogil:
    ir.sampler_count = max(ir.sampler_count, lookup.sampler.first + lookup.sampler.count)
    cdef Value texture = append_lookup(ir, lookup)
    cdef int component
    for component in range(4):
        results[component] = append_instruction(
            ir, instruction_of(Operation.OP_TEXEL, texture, NO_VALUE, component, 0)
        )


cdef extern void discard_fragment(ShaderIR* ir) noexcept nogil:
    append_instruction(ir, bare_instruction(Operation.OP_DISCARD, 0))


cdef extern void emit_vertex(ShaderIR* ir) noexcept nogil:
    append_instruction(ir, bare_instruction(Operation.OP_EMIT_VERTEX, 0))


cdef extern void end_primitive(ShaderIR* ir) noexcept nogil:
    append_instruction(ir, bare_instruction(Operation.OP_END_PRIMITIVE, 0))


cdef int open_control(ShaderIR* ir, Operation operation, Value condition) noexcept nogil:
    if ir.depth >= MAX_CONTROL_DEPTH:
        give_up(ir, TOO_LARGE)
    cdef int control = append_instruction(
        ir, instruction_of(operation, condition, NO_VALUE, NO_VALUE, NO_VALUE)
    )
    if not ir.failure:
        ir.innermost = control
        ir.depth += 1
    return control


cdef int close_control(ShaderIR* ir) noexcept nogil:
    """The next instruction is to be the ELSE or END of the innermost control, which is returned."""
    cdef int control = ir.innermost
    if not ir.failure:
        ir.instructions[control].subject = ir.count
        ir.innermost = ir.instructions[control].parent
        ir.depth -= 1
    return control


cdef extern void begin_if(ShaderIR* ir, Value condition) noexcept nogil:
    open_control(ir, Operation.OP_IF, condition)


cdef extern void begin_else(ShaderIR* ir) noexcept nogil:
    close_control(ir)
    open_control(ir, Operation.OP_ELSE, NO_VALUE)


cdef extern Label begin_block(ShaderIR* ir) noexcept nogil:
    return open_control(ir, Operation.OP_BLOCK, NO_VALUE)


cdef extern Label begin_loop(ShaderIR* ir) noexcept nogil:
    return open_control(ir, Operation.OP_LOOP, NO_VALUE)


cdef extern void leave(ShaderIR* ir, Label label) noexcept nogil:
    append_instruction(ir, bare_instruction(Operation.OP_LEAVE, label))


cdef extern void end_control(ShaderIR* ir) noexcept nogil:
    append_instruction(ir, bare_instruction(Operation.OP_END, close_control(ir)))

"""Uniformity analysis, moving invariant code out of loops, and if-conversion."""

from glsl.ir.operations cimport Operation
from glsl.ir.program cimport (
    EVERYWHERE, LOOKUP_SIZE, MAX_CONTROL_DEPTH, NO_VALUE, TOP_LEVEL, ZERO, Instruction, ShaderIR,
    Value, is_arithmetic, is_derivative, operands_of,
)
from glsl.ir.storage cimport take_zeroed
from glsl.passes.liveness cimport find_needed
from glsl.passes.optimize cimport DROPPED
from shader.tables cimport operation_info


cdef enum:
    OPTIMISTIC_ROUNDS = 8  # after these, all that loops carry is taken to differ by lane
    # In additions over a batch.
    COST_OF_MASKING = 8
    COST_OF_JUMPING = 1
    COST_OF_MEMORY = 8
    COST_OF_SAMPLING = 40
    GUESSED_TURNS = 8
    NEVER_DISSOLVED = 1 << 20

cdef struct Placement:
    int loop_depth  # of the innermost loop whose turns change the value
    int cost  # of all in an IF


cdef Rate own_rate(const ShaderIR* ir, Value value, const int* input_slots) noexcept nogil:
    """The least that it has, whatever its operands."""
    cdef const Instruction* instruction = &ir.instructions[value]
    cdef Operation operation = instruction.operation
    if operation == Operation.OP_INPUT:
        if input_slots != NULL and input_slots[instruction.subject] == DROPPED:
            return PER_DRAW
        return PER_LANE
    if instruction.parent == EVERYWHERE:
        return PER_DRAW
    if not ir.optimizes:
        return PER_LANE
    if is_arithmetic(operation) or operation in (Operation.OP_UNIFORM, Operation.OP_TEXEL):
        return PER_DRAW
    if operation == Operation.OP_TEXTURE:
        return PER_DRAW if ir.lookups[instruction.subject].kind == LOOKUP_SIZE else PER_LANE
    if operation in (Operation.OP_DECLARE, Operation.OP_LOAD, Operation.OP_STORE):
        return PER_LANE
    return PER_BATCH


cdef void find_rates(const ShaderIR* ir, const int* input_slots, Plan* plan) noexcept nogil:
    """Rates only rise, and only a PHI looks ahead, so a few rounds settle them."""
    cdef Step* steps = plan.steps
    cdef const Instruction* instruction
    cdef const Value* operands
    cdef int rounds = 0, i
    cdef bint has_phis = False, has_changed = True
    cdef Value value
    cdef Rate rate
    while has_changed and (rounds == 0 or has_phis):
        has_changed = False
        for value in range(ir.count):
            if not plan.is_needed[value] or steps[value].rate == PER_LANE:
                continue
            instruction, rate = &ir.instructions[value], own_rate(ir, value, input_slots)
            for i in range(operands_of(ir, value, &operands)):
                if operands[i] != NO_VALUE:
                    rate = max(rate, steps[operands[i]].rate)
            if instruction.operation in (Operation.OP_LOOP, Operation.OP_LOOP_RESULT):
                rate = max(rate, steps[instruction.subject].rate)
            if instruction.operation == Operation.OP_PHI:
                has_phis = True
                rate = PER_LANE if rounds >= OPTIMISTIC_ROUNDS else rate
            has_changed |= rate != steps[value].rate
            steps[value].rate = rate
        rounds += 1


cdef bint can_move(const ShaderIR* ir, Operation operation) noexcept nogil:
    if operation == Operation.OP_INPUT:
        return True
    return ir.optimizes and (
        operation == Operation.OP_UNIFORM
        or is_arithmetic(operation) and not is_derivative(operation)
    )


cdef int cost_of(Operation operation, Rate rate) noexcept nogil:
    if rate != PER_LANE:
        return 0
    if is_arithmetic(operation):
        return operation_info(operation).cost
    if operation in (Operation.OP_UNIFORM, Operation.OP_LOAD, Operation.OP_STORE):
        return COST_OF_MEMORY
    return COST_OF_SAMPLING if operation == Operation.OP_TEXTURE else 0


cdef bint needs_its_mask(Operation operation) noexcept nogil:
    if is_arithmetic(operation):
        return is_derivative(operation)
    return operation not in (
        Operation.OP_UNIFORM, Operation.OP_LOAD, Operation.OP_INPUT, Operation.OP_TEXEL,
        Operation.OP_IF,
    )


cdef int close_if(const ShaderIR* ir, Step* steps, Value end, int cost) noexcept nogil:
    """Decide on an IF, whose contents cost that much. Returns what it costs the code around it."""
    cdef Value start = ir.instructions[end].subject
    cdef int limit = COST_OF_MASKING if steps[start].rate == PER_LANE else COST_OF_JUMPING
    steps[start].is_dissolved = steps[end].is_dissolved = ir.optimizes and cost <= limit
    return cost


cdef void put_in_order(const ShaderIR* ir, Plan* plan, Placement* placements) noexcept nogil:
    cdef Step* steps = plan.steps
    cdef Value loops[MAX_CONTROL_DEPTH]
    cdef Value before_loops[MAX_CONTROL_DEPTH]
    cdef const Instruction* instruction
    cdef const Value* operands
    cdef Value last = ZERO, value
    cdef Value* previous
    cdef int depth = 0, own_depth, region, cost, i
    steps[<int>ZERO].next, plan.cost = NO_VALUE, 0
    for value in range(ir.count):
        if not plan.is_needed[value] or steps[value].rate == PER_DRAW:
            continue
        instruction, own_depth = &ir.instructions[value], depth
        cost = cost_of(instruction.operation, steps[value].rate)
        plan.cost = min(plan.cost + cost * (GUESSED_TURNS if depth else 1), <int>NEVER_DISSOLVED)
        if needs_its_mask(instruction.operation):
            cost = NEVER_DISSOLVED
        if instruction.operation == Operation.OP_LOOP:
            loops[depth], before_loops[depth] = value, last
            depth, own_depth = depth + 1, depth + 1
        elif instruction.operation == Operation.OP_END:
            if ir.instructions[instruction.subject].operation == Operation.OP_LOOP:
                depth -= 1
            else:
                cost = close_if(ir, steps, value, placements[instruction.subject].cost)
        elif can_move(ir, instruction.operation):
            own_depth = 0
            for i in range(operands_of(ir, value, &operands)):
                if operands[i] != NO_VALUE:
                    own_depth = max(own_depth, placements[operands[i]].loop_depth)

        previous, region = &last, max(instruction.parent, <int>TOP_LEVEL)
        if own_depth < depth:
            previous, region = &before_loops[own_depth], ir.instructions[loops[own_depth]].parent
        steps[value].next, steps[value].region = steps[previous[0]].next, region
        steps[previous[0]].next = value
        previous[0] = value
        placements[value].loop_depth = own_depth
        if region != TOP_LEVEL:
            placements[region].cost = min(placements[region].cost + cost, <int>NEVER_DISSOLVED)


cdef extern bint make_plan(
    ShaderIR* ir, const int* input_slots, const int* output_slots, Plan* plan
) noexcept nogil:
    plan.is_needed = find_needed(ir, output_slots)
    plan.steps = <Step*>take_zeroed(ir, ir.count, sizeof(Step))
    cdef Placement* placements = <Placement*>take_zeroed(ir, ir.count, sizeof(Placement))
    if ir.failure:
        return False
    find_rates(ir, input_slots, plan)
    put_in_order(ir, plan, placements)
    cdef Step* step
    cdef Value value = plan.steps[<int>ZERO].next
    while value != NO_VALUE:
        step = &plan.steps[value]
        if step.region != TOP_LEVEL and plan.steps[step.region].is_dissolved:
            step.region = plan.steps[step.region].region
        value = step.next
    return True

"""Bytecode for control flow and effects. A branch on a scalar jumps, and any other masks."""

from glsl.codegen.assembler cimport (
    Assembler, arrive_from, new_register, new_scalar, put1, put2, put3, put4, put_forward_target,
    put_opcode,
)
from glsl.codegen.emitter cimport Emitter, Home, current_mask, final_number, is_scalar
from glsl.codegen.selection cimport FLIPPED_BY, FOR_ALL_LANES, FOR_EACH_LANE
from glsl.codegen.values cimport emit_for_lanes, emit_scalar, register_of
from glsl.ir.operations cimport Operation
from glsl.ir.program cimport (
    EVERYWHERE, NO_VALUE, TOP_LEVEL, ZERO, Instruction, Value, is_arithmetic, operands_of,
)
from glsl.passes.plan cimport PER_DRAW
from pipeline.shaders cimport GEOMETRY_STAGE
from shader.bytecode cimport RUNNING_MASK
from shader.opcodes cimport Opcode


cdef void assign(Emitter* self, bint to_scalar, int number, Value value) noexcept nogil:
    cdef int opcode = Opcode.DO_COPY
    if is_scalar(self, value):
        opcode = Opcode.DO_COPY_SCALAR if to_scalar else Opcode.DO_BROADCAST
    put2(&self.code, opcode, number, self.homes[value].number)


cdef void assign_within_mask(Emitter* self, int number, Value value) noexcept nogil:
    cdef int opcode = Opcode.DO_BROADCAST_WHERE if is_scalar(self, value) else Opcode.DO_COPY_WHERE
    put4(&self.code, opcode, number, self.mask, self.homes[value].number, number)


cdef int copy_of(Emitter* self, bint to_scalar, Value value) noexcept nogil:
    cdef int number = new_scalar(&self.code) if to_scalar else new_register(&self.code)
    assign(self, to_scalar, number, value)
    return number


cdef void enter_region(Emitter* self, Home* region, int condition, int flip) noexcept nogil:
    region.outer_mask, self.mask = current_mask(self), new_register(&self.code)
    put4(&self.code, Opcode.DO_ENTER, self.mask, region.outer_mask, condition, flip)
    region.skips[<int>FOR_EACH_LANE] = put_forward_target(&self.code)


cdef int jump_unless_all(Emitter* self, const Value* terms) noexcept nogil:
    if terms[<int>FOR_ALL_LANES] == NO_VALUE:
        return 0
    cdef int flip = terms[<int>FLIPPED_BY] if terms[<int>FOR_EACH_LANE] == NO_VALUE else 0
    put2(&self.code, Opcode.DO_JUMP_UNLESS, self.homes[terms[<int>FOR_ALL_LANES]].number, flip)
    return put_forward_target(&self.code)


cdef void begin_branch(Emitter* self, Value branch) noexcept nogil:
    cdef const Value* terms = self.selections[branch].operands
    cdef Value condition = terms[<int>FOR_EACH_LANE]
    cdef Home* home = &self.homes[branch]
    home.skips[<int>FOR_ALL_LANES] = jump_unless_all(self, terms)
    if condition != NO_VALUE:
        enter_region(self, home, register_of(self, condition), terms[<int>FLIPPED_BY])


cdef void end_region(Emitter* self, Value region) noexcept nogil:
    cdef const Home* home = &self.homes[region]
    cdef Value outer = self.steps[region].region
    if home.skips[<int>FOR_EACH_LANE]:
        put_opcode(&self.code, Opcode.DO_RESTORE)
        self.mask = home.outer_mask
    arrive_from(&self.code, home.skips[<int>FOR_EACH_LANE])
    if outer == TOP_LEVEL or self.homes[outer].way_out != region:
        arrive_from(&self.code, home.skips[<int>FOR_ALL_LANES])


cdef inline bint is_phi_of(const Emitter* self, Value value, Value loop) noexcept nogil:
    cdef const Instruction* instruction = &self.ir.instructions[value]
    return instruction.operation == Operation.OP_PHI and instruction.subject == loop


cdef inline bint needs_own_register(const Emitter* self, Value result) noexcept nogil:
    """Whether a loop's result must be copied in each turn, for the lanes that then leave."""
    cdef const Instruction* instruction = &self.ir.instructions[result]
    cdef Value value = instruction.operands[0], loop = instruction.subject
    cdef bint stays_in_phi = is_phi_of(self, value, loop) and not is_scalar(self, value)
    return not is_scalar(self, loop) and not stays_in_phi


cdef bint is_idle_without(const Emitter* self, Value branch, Value end) noexcept nogil:
    """Whether nothing from an IF up to `end` has an effect when its condition is false."""
    cdef const Instruction* instructions = self.ir.instructions
    cdef Value condition = instructions[branch].operands[0], value = branch
    while value < end:
        if instructions[value].operation == Operation.OP_IF:
            if instructions[value].operands[0] != condition and self.selections[value].is_wanted:
                return False
            value = instructions[value].subject
        elif self.selections[value].is_wanted and instructions[value].parent != EVERYWHERE:
            if not is_arithmetic(instructions[value].operation):
                return False
        value += 1
    return True


cdef Value find_way_out(const Emitter* self, Value loop) noexcept nogil:
    """The first IF on whether a uniform loop repeats, if its results are all known by then."""
    cdef const Instruction* instructions = self.ir.instructions
    cdef Value end = instructions[loop].subject, value = loop + 1
    cdef Value result = self.homes[loop].next_part
    if not is_scalar(self, loop) or not self.ir.optimizes:
        return ZERO
    while value < end and not (
        instructions[value].operation == Operation.OP_IF and self.selections[value].is_wanted
        and instructions[value].operands[0] == instructions[end].operands[0]
    ):
        if instructions[value].operation in (Operation.OP_IF, Operation.OP_LOOP):
            value = instructions[value].subject
        value += 1
    while result != ZERO:
        if instructions[result].operands[0] > value:
            return ZERO
        result = self.homes[result].next_part
    return value if value < end and is_idle_without(self, value, end) else ZERO


cdef bint can_take_over(const Emitter* self, Value value, Value phi) noexcept nogil:
    """Whether a PHI's next value can be computed straight into its home."""
    cdef const Instruction* instructions = self.ir.instructions
    cdef Value loop = instructions[phi].subject, way_out = self.homes[loop].way_out
    cdef Value outer = instructions[value].parent
    if not is_arithmetic(instructions[value].operation) or self.homes[value].phi != ZERO:
        return False
    if self.steps[value].rate != self.steps[phi].rate or self.selections[phi].last_user > value:
        return False
    if self.homes[phi].is_result and not ZERO < way_out < value:
        return False
    while outer > loop and instructions[outer].operation == Operation.OP_IF:
        outer = instructions[outer].parent
    return outer == loop and self.steps[value].region >= loop and self.ir.optimizes


cdef void begin_turns(Emitter* self, Value loop) noexcept nogil:
    cdef Home* homes = self.homes
    cdef Value phi = self.steps[loop].next, result = homes[loop].next_part
    cdef const Value* operands
    homes[loop].way_out = find_way_out(self, loop)
    while result != ZERO:
        homes[self.ir.instructions[result].operands[0]].is_result = True
        if needs_own_register(self, result):
            homes[result].number = new_register(&self.code)
            put1(&self.code, Opcode.DO_RESERVE, homes[result].number)
        result = homes[result].next_part
    while is_phi_of(self, phi, loop):
        operands = self.ir.instructions[phi].operands
        homes[phi].number = copy_of(self, is_scalar(self, phi), operands[0])
        self.has_batch_scalars |= is_scalar(self, phi)
        if can_take_over(self, operands[1], phi):
            homes[operands[1]].phi = phi
        phi = self.steps[phi].next
    if not is_scalar(self, loop):
        self.has_divergent_loops = True
        enter_region(self, &homes[loop], self.mask, 0)
    homes[loop].top = self.code.count


cdef void keep_results(Emitter* self, Value loop) noexcept nogil:
    cdef Home* homes = self.homes
    cdef Value result = homes[loop].next_part, value
    while result != ZERO:
        value = self.ir.instructions[result].operands[0]
        if needs_own_register(self, result):
            assign_within_mask(self, homes[result].number, value)
        else:
            homes[result].number = homes[value].number
        result = homes[result].next_part


cdef void update_phis(Emitter* self, Value loop) noexcept nogil:
    """They change all at once, so one that takes another's value takes it from a copy."""
    cdef Home* homes = self.homes
    cdef Value phi = self.steps[loop].next, value
    cdef int number
    while is_phi_of(self, phi, loop):
        value = self.ir.instructions[phi].operands[1]
        if value != phi and is_phi_of(self, value, loop):
            homes[phi].saved = copy_of(self, is_scalar(self, value), value)
        phi = self.steps[phi].next
    phi = self.steps[loop].next
    while is_phi_of(self, phi, loop):
        value = self.ir.instructions[phi].operands[1]
        number = homes[value].number
        if value != phi and homes[value].phi != phi:
            if is_phi_of(self, value, loop):
                homes[value].number = homes[phi].saved
            if homes[phi].is_result and not is_scalar(self, loop) and not is_scalar(self, phi):
                assign_within_mask(self, homes[phi].number, value)
            else:
                assign(self, is_scalar(self, phi), homes[phi].number, value)
            homes[value].number = number
        phi = self.steps[phi].next


cdef void end_turns(Emitter* self, Value loop, const Value* repeats) noexcept nogil:
    cdef Assembler* code = &self.code
    cdef Value way_out = self.homes[loop].way_out, condition = repeats[<int>FOR_EACH_LANE]
    cdef int all_leave, none_is_left = 0, lanes
    keep_results(self, loop)
    if way_out != ZERO:
        all_leave = self.homes[way_out].skips[<int>FOR_ALL_LANES]
    else:
        all_leave = jump_unless_all(self, repeats)
    if condition != NO_VALUE:
        lanes = register_of(self, condition)
        put3(code, Opcode.DO_NARROW, self.mask, lanes, repeats[<int>FLIPPED_BY])
        none_is_left = put_forward_target(code)
    update_phis(self, loop)
    put1(code, Opcode.DO_JUMP, self.homes[loop].top)
    arrive_from(code, all_leave)
    arrive_from(code, none_is_left)
    end_region(self, loop)


cdef void emit_output(Emitter* self, const Instruction* output) noexcept nogil:
    cdef int slot = final_number(self.linkage.output_slots, output.subject)
    if self.ir.stage == GEOMETRY_STAGE:
        assign(self, False, self.outputs[slot], output.operands[0])
    else:
        self.outputs[slot] = register_of(self, output.operands[0])


cdef bint fills_quads(const Emitter* self, Value value) noexcept nogil:
    """Kernels work on whole quads. But a lane outside the mask has missed the regions within it."""
    cdef Operation operation = self.ir.instructions[value].operation
    if self.mask == RUNNING_MASK or operation == Operation.OP_INPUT:
        return True
    if operation in (Operation.OP_PHI, Operation.OP_LOOP_RESULT, Operation.OP_LOAD):
        return is_scalar(self, value)
    cdef const Value* operands
    cdef Value operand
    cdef int i, region
    for i in range(operands_of(self.ir, value, &operands)):
        operand = operands[i]
        if operand != NO_VALUE and self.steps[operand].rate != PER_DRAW:
            region = self.steps[operand].region
            if not self.homes[operand].fills_quads:
                return False
            if region != TOP_LEVEL and not self.homes[region].is_open:
                return False
    return True


cdef void emit_step(Emitter* self, Value value) noexcept nogil:
    cdef const Instruction* instruction = &self.ir.instructions[value]
    cdef Operation operation = instruction.operation
    self.indexes_default_block |= operation == Operation.OP_UNIFORM and instruction.subject == 0
    if operation == Operation.OP_IF:
        self.homes[value].is_open = True
        begin_branch(self, value)
    elif operation == Operation.OP_LOOP:
        self.homes[value].is_open = True
        begin_turns(self, value)
    elif operation == Operation.OP_END:
        self.homes[instruction.subject].is_open = False
        if self.ir.instructions[instruction.subject].operation == Operation.OP_IF:
            end_region(self, instruction.subject)
        else:
            end_turns(self, instruction.subject, self.selections[value].operands)
    elif operation == Operation.OP_OUTPUT:
        emit_output(self, instruction)
    elif operation == Operation.OP_DISCARD:
        self.discards = True
        put2(&self.code, Opcode.DO_DISCARD, current_mask(self), self.stop)
    elif operation == Operation.OP_EMIT_VERTEX:
        put1(&self.code, Opcode.DO_EMIT_VERTEX_WHERE, current_mask(self))
    elif operation == Operation.OP_END_PRIMITIVE:
        put1(&self.code, Opcode.DO_END_PRIMITIVE_WHERE, current_mask(self))
    elif operation == Operation.OP_REPORT_CUT_OFF:
        put1(&self.code, Opcode.DO_CUT_OFF, current_mask(self))
    elif operation in (Operation.OP_PHI, Operation.OP_LOOP_RESULT):
        pass  # their loop sees to them
    elif is_scalar(self, value):
        self.has_batch_scalars = True
        emit_scalar(self, value)
    else:
        emit_for_lanes(self, value)


cdef extern void emit_batch_program(Emitter* self) noexcept nogil:
    cdef Value value = self.steps[<int>ZERO].next
    self.mask = RUNNING_MASK
    while value != NO_VALUE and not self.ir.failure:
        self.code.line = self.ir.instructions[value].line
        self.homes[value].fills_quads = fills_quads(self, value)
        if self.selections[value].is_wanted:
            emit_step(self, value)
        value = self.steps[value].next
    put_opcode(&self.code, Opcode.DO_STOP)

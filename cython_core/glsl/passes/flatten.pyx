"""Into static single assignment form, by running the program once with symbols for its values.

The result goes through the builder, so constants propagate and branches fold on the way. Both sides
of an `if` become regions that may be skipped, followed by a select for each scalar that they
change. A LEAVE copies the scalars that its target needs into exit cells and clears `running`; what
follows becomes a region under that condition. A loop is unrolled if its turns turn out to be known.
"""

from libc.stdint cimport uint8_t
from libc.string cimport memset

from glsl.ir.builder cimport (
    begin_if, begin_loop, binary, constant, end_control, load_uniform, look_up_texture,
    new_shader_ir, select_value, store_output, unary,
)
from glsl.ir.operations cimport Operation
from glsl.ir.program cimport (
    ALL_BITS, EVERYWHERE, LOOKUP_OPERANDS, NO_VALUE, OUT_OF_MEMORY, TOO_LARGE, ZERO, Instruction,
    Label, Lookup, SamplerChoice, ShaderIR, Value, VariableInfo, is_arithmetic, is_constant,
)
from glsl.ir.storage cimport (
    append_instruction, bare_instruction, find_or_append, give_up, instruction_of, take_zeroed,
)
from glsl.passes.bounds cimport ends_within
from glsl.passes.cells cimport (
    NO_TABLE, NO_VARIABLE, Cells, VariableFacts, add_cell, assign_cell, merge_changes, take_changes,
    undo_assignments,
)
from glsl.passes.variables cimport (
    flatten_declare, flatten_load, flatten_store, keep_indexed_variables, survey_variables,
)
from pipeline.shaders cimport GEOMETRY_STAGE


cdef enum:
    MAX_WORK = 1 << 26  # instructions and cells visited
    MAX_UNROLLED_TURNS = 256
    MAX_UNROLLED_SIZE = 4096  # of one loop
    MAX_UNROLLING_WORK = 1 << 16  # likewise
    UNROLLING_ALLOWANCE = 1 << 20  # of work in all, beyond a multiple of the program's size
    CAREFUL_ATTEMPTS = 2  # at finding the fewest variables to keep in memory

cdef struct Target:
    # An open block or loop. Its exit cells are a flag, set for those who have left for its end,
    # and then one for each scalar that it assigns.
    int flag, end_cell
    int outermost_left_before

cdef struct Flattener:
    const ShaderIR* source
    ShaderIR* ir
    Cells cells
    Value* values  # for each source instruction
    Target** targets  # for each source instruction that is an open block or loop
    uint8_t* stays_rolled  # for each that is a loop
    uint8_t* is_written  # for each slot
    Value texels[4]  # of the latest lookup
    int outermost_left  # the earliest label that has been left for since the innermost one began
    Label outermost_loop  # of those that are not being unrolled, or NO_VALUE
    bint must_start_again


cdef inline Value cell_value(const Flattener* self, int cell) noexcept nogil:
    return self.cells.cells[cell].value


cdef Value translated(Flattener* self, Value value) noexcept nogil:
    if value == NO_VALUE:
        return NO_VALUE
    if self.source.instructions[value].parent != EVERYWHERE:
        return self.values[value]
    cdef int line = self.ir.line
    self.ir.line = self.source.instructions[value].line
    value = find_or_append(self.ir, self.source.instructions[value])
    self.ir.line = line
    return value


cdef void add_exit_cells(Flattener* self, int first, int count) noexcept nogil:
    cdef Cells* cells = &self.cells
    cdef int cell
    for cell in range(first, first + count):
        if cells.cells[cell].stamp != cells.stamp:
            cells.cells[cell].stamp = cells.stamp
            add_cell(cells, NO_VALUE, NO_VARIABLE, cell)


cdef void open_target(Flattener* self, Label label, Target* target) noexcept nogil:
    cdef Cells* cells = &self.cells
    cdef int end = self.source.instructions[label].subject, place
    cdef const Instruction* instruction
    cdef VariableFacts* facts
    cdef VariableInfo info
    target.flag = add_cell(cells, ZERO, NO_VARIABLE, 0)
    cells.stamp += 1
    cells.work += end - label
    add_exit_cells(self, cells.turns, 1)
    for place in range(label, end):
        instruction = &self.source.instructions[place]
        if instruction.operation == Operation.OP_OUTPUT:
            add_exit_cells(self, cells.outputs + instruction.subject, 1)
        elif instruction.operation in (Operation.OP_STORE, Operation.OP_DECLARE):
            facts = &cells.variables[instruction.subject]
            info = self.ir.variables[instruction.subject]
            if facts.in_memory or facts.last_use < end or facts.stamp == cells.stamp:
                continue
            if instruction.operands[0] != ZERO:
                facts.stamp = cells.stamp
                add_exit_cells(self, info.first, info.size)
            elif 0 <= instruction.offset < info.size:
                add_exit_cells(self, info.first + instruction.offset, 1)
    target.end_cell, target.outermost_left_before = cells.count, self.outermost_left
    self.targets[label], self.outermost_left = target, label


cdef void close_target(Flattener* self, Label label, const Target* target) noexcept nogil:
    """Those who have left for here run on."""
    cdef Cells* cells = &self.cells
    cdef Value running = cell_value(self, cells.running), arrived = cell_value(self, target.flag)
    cdef Value value
    cdef int cell, original
    for cell in range(target.flag + 1, target.end_cell):
        value, original = cell_value(self, cell), cells.cells[cell].original
        if value != NO_VALUE:
            if running != ZERO:
                value = select_value(self.ir, arrived, value, cell_value(self, original))
            assign_cell(cells, original, value)
    if self.outermost_left < label:
        assign_cell(cells, cells.running, binary(self.ir, Operation.OP_OR, running, arrived))
    else:
        assign_cell(cells, cells.running, ALL_BITS)
    self.outermost_left = min(self.outermost_left, target.outermost_left_before)
    cells.count = target.flag


cdef void flatten_leave(Flattener* self, Label label) noexcept nogil:
    cdef Cells* cells = &self.cells
    cdef const Target* target = self.targets[label]
    cdef int cell
    for cell in range(target.flag + 1, target.end_cell):
        assign_cell(cells, cell, cell_value(self, cells.cells[cell].original))
    assign_cell(cells, target.flag, ALL_BITS)
    assign_cell(cells, cells.running, ZERO)
    self.outermost_left = min(self.outermost_left, label)


cdef int flatten_side(Flattener* self, Value condition, int first, int end) noexcept nogil:
    """One side of an `if`. Returns its list of changes."""
    cdef int mark = self.cells.trail_count
    if first < end:
        begin_if(self.ir, condition)
        flatten_sequence(self, first, end)
        end_control(self.ir)
    return take_changes(&self.cells, mark, end)


cdef int flatten_if(Flattener* self, int place) noexcept nogil:
    """Returns the place of its END."""
    cdef const Instruction* instructions = self.source.instructions
    cdef int middle = instructions[place].subject
    cdef bint has_else = instructions[middle].operation == Operation.OP_ELSE
    cdef int end = instructions[middle].subject if has_else else middle
    cdef Value condition = translated(self, instructions[place].operands[0])
    cdef Value opposite
    cdef int if_true, if_false
    if condition == ZERO:
        flatten_sequence(self, middle + 1, end)
    elif is_constant(self.ir, condition):
        flatten_sequence(self, place + 1, middle)
    else:
        opposite = unary(self.ir, Operation.OP_NOT, condition)
        if_true = flatten_side(self, condition, place + 1, middle)
        if_false = flatten_side(self, opposite, middle + 1, end)
        merge_changes(&self.cells, condition, if_true, if_false)
    return end


cdef bint unroll(Flattener* self, Label label) noexcept nogil:
    """Fails, and leaves no trace, unless all invocations leave in the same turn, and soon."""
    cdef Cells* cells = &self.cells
    cdef int end = self.source.instructions[label].subject
    cdef int start = self.ir.count, mark = cells.trail_count, _turn
    cdef size_t allowance = UNROLLING_ALLOWANCE + 16 * <size_t>self.source.count
    cdef size_t most_work = min(cells.work + MAX_UNROLLING_WORK, allowance)
    for _turn in range(MAX_UNROLLED_TURNS):
        flatten_sequence(self, label + 1, end)
        if cell_value(self, cells.running) == ZERO or self.ir.failure:
            return True
        if cell_value(self, cells.running) != ALL_BITS:
            break
        if self.ir.count - start > MAX_UNROLLED_SIZE or cells.work > most_work:
            break
    undo_assignments(cells, mark)
    self.ir.count, self.outermost_left = start, label
    return False


cdef void leave_if_endless(Flattener* self, Label label, Value loop) noexcept nogil:
    cdef ShaderIR* ir = self.ir
    cdef Cells* cells = &self.cells
    cdef Value limit = constant(ir, MAX_LOOP_TURNS)
    cdef Value may_go_on = binary(ir, Operation.OP_ILESS, cell_value(self, cells.turns), limit)
    cdef int mark = cells.trail_count
    begin_if(ir, unary(ir, Operation.OP_NOT, may_go_on))
    cdef Value report = append_instruction(ir, bare_instruction(Operation.OP_REPORT_CUT_OFF, 0))
    ir.instructions[loop].offset = report
    flatten_leave(self, label)
    end_control(ir)
    cdef int changes = take_changes(cells, mark, label)
    merge_changes(cells, may_go_on, changes, changes)


cdef Value result_of(ShaderIR* ir, Value loop, Value value) noexcept nogil:
    if value < loop or ir.instructions[value].parent == EVERYWHERE:
        return value
    return find_or_append(ir, instruction_of(Operation.OP_LOOP_RESULT, value, NO_VALUE, loop, 0))


cdef Value build_loop(
    Flattener* self, Label label, const Target* target, bint counts_turns
) noexcept nogil:
    cdef ShaderIR* ir = self.ir
    cdef Cells* cells = &self.cells
    cdef int first_cell = target.flag + 1, cell
    if self.outermost_loop == label:
        assign_cell(cells, cells.turns, ZERO)
    cdef Value loop = begin_loop(ir), value
    for cell in range(first_cell, target.end_cell):
        value = cell_value(self, cells.cells[cell].original)
        value = append_instruction(ir, instruction_of(Operation.OP_PHI, value, value, loop, 0))
        assign_cell(cells, cells.cells[cell].original, value)
    if counts_turns:
        leave_if_endless(self, label, loop)
    flatten_sequence(self, label + 1, self.source.instructions[label].subject)
    value = binary(ir, Operation.OP_IADD, cell_value(self, cells.turns), constant(ir, counts_turns))
    assign_cell(cells, cells.turns, value)
    end_control(ir)
    if ir.failure:
        return ZERO
    ir.instructions[ir.count - 1].operands[0] = cell_value(self, cells.running)
    for cell in range(first_cell, target.end_cell):
        value = cell_value(self, cells.cells[cell].original)
        ir.instructions[loop + 1 + cell - first_cell].operands[1] = value
    return loop


cdef void keep_rolled(Flattener* self, Label label, const Target* target) noexcept nogil:
    """An outermost loop need not count its turns if they are evidently few."""
    cdef ShaderIR* ir = self.ir
    cdef Cells* cells = &self.cells
    cdef int end = self.source.instructions[label].subject, mark = cells.trail_count, i
    cdef bint counts_turns = self.outermost_loop != NO_VALUE or not ir.optimizes
    if self.outermost_loop == NO_VALUE:
        self.outermost_loop = label
    cdef Value loop = build_loop(self, label, target, counts_turns)
    if not counts_turns and not ir.failure and not ends_within(ir, loop, MAX_LOOP_TURNS):
        undo_assignments(cells, mark)
        ir.count, self.outermost_left = loop, label
        loop = build_loop(self, label, target, True)
    if ir.failure:
        return

    # Every invocation has left, so only the exit cells count, as they were in its last turn.
    cdef int changes = take_changes(cells, mark, end)
    for i in range(changes, cells.change_count):
        if cells.changes[i].cell > cells.running:
            assign_cell(cells, cells.changes[i].cell, result_of(ir, loop, cells.changes[i].value))
    cells.change_count = changes
    assign_cell(cells, cells.running, ZERO)
    if self.outermost_loop == label:
        self.outermost_loop = NO_VALUE


cdef int flatten_target(Flattener* self, Label label) noexcept nogil:
    """A block or a loop. Returns the place of its END."""
    cdef int end = self.source.instructions[label].subject
    cdef Target target
    open_target(self, label, &target)
    if self.ir.failure:
        return end
    if self.source.instructions[label].operation == Operation.OP_BLOCK:
        flatten_sequence(self, label + 1, end)
    elif self.stays_rolled[label] or not self.ir.optimizes or not unroll(self, label):
        self.stays_rolled[label] = True
        keep_rolled(self, label, &target)
    close_target(self, label, &target)
    return end


cdef void flatten_lookup(Flattener* self, Lookup lookup) noexcept nogil:
    """With an index that is not constant, each sampler of the array gets a region of its own."""
    cdef ShaderIR* ir = self.ir
    cdef SamplerChoice choice = lookup.sampler
    cdef Value index = translated(self, choice.index), is_chosen
    cdef Value texels[4]
    cdef int i, component
    for i in range(LOOKUP_OPERANDS):
        lookup.operands[i] = translated(self, lookup.operands[i])
    for component in range(4):
        self.texels[component] = ZERO
    for i in range(choice.count):
        is_chosen = binary(ir, Operation.OP_IEQUAL, index, constant(ir, i))
        if is_chosen == ZERO:
            continue
        lookup.sampler = SamplerChoice(choice.first + i, 1, ZERO)
        if is_chosen != ALL_BITS:
            begin_if(ir, is_chosen)
        look_up_texture(ir, &lookup, texels)
        if is_chosen != ALL_BITS:
            end_control(ir)
        for component in range(4):
            self.texels[component] = select_value(
                ir, is_chosen, texels[component], self.texels[component]
            )


cdef void store_outputs(Flattener* self) noexcept nogil:
    cdef Value value
    cdef int slot
    self.cells.work += self.source.slot_count
    for slot in range(self.source.slot_count):
        if self.is_written[slot]:
            value = cell_value(self, self.cells.outputs + slot)
            store_output(self.ir, slot, value)


cdef Value flatten_plain(Flattener* self, Instruction instruction) noexcept nogil:
    """Any instruction that has no END."""
    cdef ShaderIR* ir = self.ir
    cdef Operation operation = instruction.operation
    cdef Value* operands = instruction.operands
    cdef Value value
    cdef int i
    for i in range(3):
        operands[i] = translated(self, operands[i])
    if is_arithmetic(operation):
        if operation == Operation.OP_SELECT:
            return select_value(ir, operands[0], operands[1], operands[2])
        if operands[1] == NO_VALUE:
            return unary(ir, operation, operands[0])
        return binary(ir, operation, operands[0], operands[1])
    if operation == Operation.OP_UNIFORM:
        return load_uniform(
            ir, instruction.subject, instruction.offset, operands[0], instruction.extent
        )
    elif operation == Operation.OP_LOAD:
        value = flatten_load(&self.cells, &instruction)
        self.must_start_again |= value == NO_VALUE
        return operands[0] if value == NO_VALUE else value
    elif operation == Operation.OP_STORE:
        self.must_start_again |= not flatten_store(&self.cells, &instruction)
    elif operation == Operation.OP_DECLARE:
        flatten_declare(&self.cells, &instruction)
    elif operation == Operation.OP_OUTPUT:
        assign_cell(&self.cells, self.cells.outputs + instruction.subject, operands[0])
    elif operation == Operation.OP_TEXTURE:
        flatten_lookup(self, self.source.lookups[instruction.subject])
    elif operation == Operation.OP_TEXEL:
        return self.texels[instruction.subject]
    elif operation == Operation.OP_LEAVE:
        flatten_leave(self, instruction.subject)
    else:
        if operation == Operation.OP_EMIT_VERTEX:
            store_outputs(self)
        append_instruction(ir, instruction)
        # A discarded fragment goes on, to help with derivatives, but it must keep no loop turning.
        if operation == Operation.OP_DISCARD and self.outermost_loop != NO_VALUE:
            flatten_leave(self, self.outermost_loop)
    return ZERO


cdef void end_remainder(Flattener* self, Value condition, int mark, int place) noexcept nogil:
    """End the region of those who had not left before it."""
    cdef Cells* cells = &self.cells
    end_control(self.ir)
    cdef int stayed = take_changes(cells, mark, place)
    assign_cell(cells, cells.running, ALL_BITS)
    mark = cells.trail_count
    assign_cell(cells, cells.running, ZERO)
    merge_changes(cells, condition, stayed, take_changes(cells, mark, place))


cdef void flatten_sequence(Flattener* self, int place, int end) noexcept nogil:
    """Remainders follow one another rather than nest, so that a long switch is not deep."""
    cdef Cells* cells = &self.cells
    cdef const Instruction* instruction
    cdef Value remainder = NO_VALUE
    cdef int mark = 0
    while place < end and not self.ir.failure:
        if cell_value(self, cells.running) != ALL_BITS:
            if remainder != NO_VALUE:
                end_remainder(self, remainder, mark, place)
            remainder, mark = cell_value(self, cells.running), cells.trail_count
            if remainder == ZERO:
                return
            begin_if(self.ir, remainder)
            assign_cell(cells, cells.running, ALL_BITS)
        instruction = &self.source.instructions[place]
        self.ir.line = instruction.line
        if instruction.operation == Operation.OP_IF:
            place = flatten_if(self, place)
        elif instruction.operation in (Operation.OP_BLOCK, Operation.OP_LOOP):
            place = flatten_target(self, place)
        elif instruction.parent != EVERYWHERE:
            self.values[place] = flatten_plain(self, instruction[0])
        place += 1
        cells.work += 1
        if cells.work > MAX_WORK:
            give_up(self.ir, TOO_LARGE)
    if remainder != NO_VALUE:
        end_remainder(self, remainder, mark, end)


cdef void attempt(Flattener* self) noexcept nogil:
    cdef const ShaderIR* source = self.source
    cdef ShaderIR* ir = self.ir
    cdef Cells* cells = &self.cells
    cdef int variable, _
    ir.variables, ir.variable_count = source.variables, source.variable_count
    ir.slot_count, ir.sampler_count = source.slot_count, source.sampler_count
    ir.buffer_count, ir.default_block_size = source.buffer_count, source.default_block_size
    cells.ir, cells.count, cells.trail_count, cells.work = ir, 0, 0, 0
    for variable in range(source.variable_count):
        cells.variables[variable].table = NO_TABLE
        for _ in range(source.variables[variable].size):
            add_cell(cells, ZERO, variable, 0)
    cells.outputs = cells.count
    for _ in range(source.slot_count):
        add_cell(cells, ZERO, NO_VARIABLE, 0)
    cells.turns = add_cell(cells, ZERO, NO_VARIABLE, 0)
    cells.running = add_cell(cells, ALL_BITS, NO_VARIABLE, 0)
    self.outermost_loop, self.must_start_again = NO_VALUE, False
    flatten_sequence(self, 0, source.count)
    if source.stage != GEOMETRY_STAGE and not ir.failure:
        store_outputs(self)


cdef extern void flatten(ShaderIR* ir) noexcept nogil:
    cdef Flattener self
    cdef int attempts = 0, place
    memset(&self, 0, sizeof(self))
    self.source, self.cells.variables = ir, survey_variables(ir)
    self.values = <Value*>take_zeroed(ir, ir.count, sizeof(Value))
    self.targets = <Target**>take_zeroed(ir, ir.count, sizeof(Target*))
    self.stays_rolled = <uint8_t*>take_zeroed(ir, ir.count, 1)
    self.is_written = <uint8_t*>take_zeroed(ir, ir.slot_count, 1)
    if ir.failure:
        return
    for place in range(ir.count):
        if ir.instructions[place].operation == Operation.OP_OUTPUT:
            self.is_written[ir.instructions[place].subject] = True
    while attempts == 0 or self.must_start_again and not self.ir.failure:
        if attempts == CAREFUL_ATTEMPTS:
            keep_indexed_variables(ir, self.cells.variables)
        self.ir = new_shader_ir(ir.arena, ir.stage)
        if self.ir == NULL:
            give_up(ir, OUT_OF_MEMORY)
            return
        attempt(&self)
        attempts += 1
    ir[0] = self.ir[0]

"""Instruction selection: the cheapest cover of the arithmetic with kernels, by dynamic programming.

A value that has several users charges each a share of its cost, as area flow does in logic
synthesis. Only passes over the batch and their loads count, as all covers compute the same.
"""

from libc.math cimport INFINITY
from libc.stdint cimport uint8_t
from libc.string cimport memcpy, strlen

from glsl.ir.operations cimport Operation
from glsl.ir.program cimport (
    NO_VALUE, ZERO, Instruction, ShaderIR, Value, is_arithmetic, operands_of,
)
from glsl.ir.storage cimport take_zeroed
from glsl.passes.plan cimport PER_LANE, Plan, Step
from shader.tables cimport (
    FIRST_OPERATION, FIRST_USE, LATER_USE, MAX_KERNEL_OPERANDS, OpcodeInfo, OperationInfo,
    opcode_info, operation_info,
)


cdef enum:
    MAX_PATTERN_NODES = 64
    COST_OF_A_PASS = 6  # in loads

cdef struct Matcher:
    ShaderIR* ir
    const Step* steps
    int* use_counts
    double* shares  # of the cost of each value that has a kernel, for one use
    Value root
    const OpcodeInfo* kernel
    Value operands[MAX_KERNEL_OPERANDS]
    Value nodes[MAX_PATTERN_NODES]  # what each byte of the pattern has matched
    Value pending[MAX_PATTERN_NODES]  # a stack of the values that the next bytes must match


cdef inline bint can_be_inside(const Matcher* self, Value value) noexcept nogil:
    cdef const Step* step = &self.steps[value]
    return step.rate == PER_LANE and step.region == self.steps[self.root].region


cdef bint matches(Matcher* self, int place, int count) noexcept nogil:
    """Whether the pattern from this byte on fits `count` pending values, which it preserves."""
    if count == 0:
        return True
    cdef int token = <uint8_t>self.kernel.pattern[place], top = count - 1, i
    cdef Value value = self.pending[top]
    cdef const Instruction* instruction = &self.ir.instructions[value]
    cdef bint fits = False, is_register
    self.nodes[place] = value
    if token >= LATER_USE:
        fits = self.operands[token - LATER_USE] == value and matches(self, place + 1, top)
    elif token >= FIRST_USE:
        self.operands[token - FIRST_USE] = value
        is_register = self.steps[value].rate == PER_LANE
        if is_register == (self.kernel.roles[1 + token - FIRST_USE] == c"v"):
            fits = matches(self, place + 1, top)
    elif <int>instruction.operation == token - FIRST_OPERATION and can_be_inside(self, value):
        count = top
        for i in range(2, -1, -1):
            self.pending[count] = instruction.operands[i]
            count += instruction.operands[i] != NO_VALUE
        fits = matches(self, place + 1, count)
        if not fits and operation_info(instruction.operation).commutes:
            self.pending[top], self.pending[top + 1] = self.pending[top + 1], self.pending[top]
            fits = matches(self, place + 1, count)
    self.pending[top] = value
    return fits


cdef inline int count_of(Value value, const Value* values, int count) noexcept nogil:
    cdef int found = 0, i
    for i in range(count):
        found += values[i] == value
    return found


cdef bint is_cheap_to_repeat(
    const Matcher* self, Value value, const Value* inner, int count
) noexcept nogil:
    """One quick step on one register, such as x * x or 1 - x."""
    cdef const Instruction* instruction = &self.ir.instructions[value]
    cdef Value source = NO_VALUE, operand
    for operand in instruction.operands[:3]:
        if operand != NO_VALUE and self.steps[operand].rate == PER_LANE:
            if source not in (NO_VALUE, operand) or count_of(operand, inner, count):
                return False
            source = operand
    return operation_info(instruction.operation).cost == 1


cdef double cost_of_match(const Matcher* self) noexcept nogil:
    """Infinite if it would repeat work that is dear."""
    cdef Value inner[MAX_PATTERN_NODES]
    cdef Value used[3 * MAX_PATTERN_NODES]
    cdef int count = 0, i
    cdef double cost = COST_OF_A_PASS
    cdef const char* pattern = self.kernel.pattern
    for i in range(<int>strlen(pattern)):
        if <uint8_t>pattern[i] < FIRST_USE and not count_of(self.nodes[i], inner, count):
            inner[count] = self.nodes[i]
            memcpy(&used[3 * count], self.ir.instructions[inner[count]].operands, 3 * sizeof(Value))
            count += 1
    for i in range(1, count):
        if count_of(inner[i], used, 3 * count) < self.use_counts[inner[i]]:
            if not is_cheap_to_repeat(self, inner[i], inner, count):
                return INFINITY
            cost += 0.25
    for i in range(self.kernel.length - 2):
        cost += self.kernel.roles[1 + i] == c"v"
        if count_of(self.operands[i], inner, count):
            return INFINITY
        if not count_of(self.operands[i], self.operands, i):
            cost += self.shares[self.operands[i]] * count_of(self.operands[i], used, 3 * count)
    return cost


cdef const Value* inner_steps(Matcher* self, int opcode, const Value* nodes) noexcept nogil:
    cdef const char* pattern = opcode_info(opcode).pattern
    cdef int count = strlen(pattern), place
    cdef Value* steps = <Value*>take_zeroed(self.ir, count, sizeof(Value))
    for place in range(1, count if steps != NULL else 0):
        steps[place] = nodes[place] if <uint8_t>pattern[place] < FIRST_USE else ZERO
    return steps


cdef void select_kernel(Matcher* self, Selection* selection) noexcept nogil:
    """If none fits, the last serves: its scalar operands are broadcast."""
    cdef const Instruction* instruction = &self.ir.instructions[self.root]
    cdef const OperationInfo* info = operation_info(instruction.operation)
    cdef Value best_nodes[MAX_PATTERN_NODES]
    cdef double least = INFINITY, cost
    cdef int opcode, plain = info.first_plain_opcode
    selection.opcode = info.last_opcode
    memcpy(selection.operands, instruction.operands, sizeof(instruction.operands))
    for opcode in range(info.first_opcode if self.ir.optimizes else plain, info.last_opcode + 1):
        self.kernel, self.pending[0] = opcode_info(opcode), self.root
        cost = cost_of_match(self) if matches(self, 0, 1) else INFINITY
        if cost < least:
            least, selection.opcode = cost, opcode
            memcpy(selection.operands, self.operands, sizeof(self.operands))
            memcpy(best_nodes, self.nodes, sizeof(self.nodes))
    if selection.opcode < plain:
        selection.steps = inner_steps(self, selection.opcode, best_nodes)
    if least < INFINITY:
        self.shares[self.root] = least / max(self.use_counts[self.root], 1)


cdef inline bint has_condition(const Instruction* instruction) noexcept nogil:
    cdef bint is_control = instruction.operation in (Operation.OP_IF, Operation.OP_END)
    return is_control and instruction.operands[0] != NO_VALUE


cdef void split_condition(
    const ShaderIR* ir, const Step* steps, Value condition, Value* terms
) noexcept nogil:
    """A branch can test a scalar, and negate, for nothing."""
    cdef const Instruction* instruction = &ir.instructions[condition]
    cdef int side
    cdef bint is_divergent = steps[condition].rate == PER_LANE
    terms[<int>FOR_ALL_LANES] = terms[<int>FOR_EACH_LANE] = NO_VALUE
    terms[<int>FLIPPED_BY] = 0
    for side in range(2 if is_divergent and instruction.operation == Operation.OP_AND else 0):
        if steps[instruction.operands[side]].rate != PER_LANE:
            terms[<int>FOR_ALL_LANES] = instruction.operands[side]
            condition = instruction.operands[1 - side]
    if ir.instructions[condition].operation == Operation.OP_NOT and ir.optimizes:
        condition, terms[<int>FLIPPED_BY] = ir.instructions[condition].operands[0], -1
    terms[<int>FOR_EACH_LANE if is_divergent else <int>FOR_ALL_LANES] = condition


cdef void find_wanted(const ShaderIR* ir, const Plan* plan, Selection* selections) noexcept nogil:
    cdef const Instruction* instruction
    cdef const Value* operands
    cdef Selection* selection
    cdef Value value, user
    cdef int count, i
    for value in range(ir.count):
        if plan.is_needed[value] and ir.instructions[value].operation == Operation.OP_PHI:
            selection = &selections[ir.instructions[value].operands[1]]
            selection.is_wanted, selection.last_user = True, ir.count
    for value in range(ir.count - 1, -1, -1):
        instruction, selection = &ir.instructions[value], &selections[value]
        if not selection.opcode:
            selection.is_wanted = plan.is_needed[value] and not plan.steps[value].is_dissolved
        if not selection.is_wanted:
            continue
        count = operands_of(ir, value, &operands)
        user = ZERO if instruction.operation == Operation.OP_LOOP_RESULT else value
        if selection.opcode:
            operands, count = selection.operands, opcode_info(selection.opcode).length - 2
        elif has_condition(instruction):
            split_condition(ir, plan.steps, operands[0], selection.operands)
            operands, count = selection.operands, FLIPPED_BY
        for i in range(count):
            if operands[i] != NO_VALUE:
                selection = &selections[operands[i]]
                selection.is_wanted, selection.last_user = True, max(selection.last_user, user)


cdef extern Selection* select_kernels(ShaderIR* ir, const Plan* plan) noexcept nogil:
    cdef Selection* selections = <Selection*>take_zeroed(ir, ir.count, sizeof(Selection))
    cdef Matcher self
    self.ir, self.steps = ir, plan.steps
    self.use_counts = <int*>take_zeroed(ir, ir.count, sizeof(int))
    self.shares = <double*>take_zeroed(ir, ir.count, sizeof(double))
    if ir.failure:
        return NULL
    cdef const Value* operands
    cdef Value value
    cdef int i
    for value in range(ir.count):
        if plan.is_needed[value] and not plan.steps[value].is_dissolved:
            for i in range(operands_of(ir, value, &operands)):
                if operands[i] != NO_VALUE:
                    self.use_counts[operands[i]] += 1
    for value in range(ir.count):
        if plan.steps[value].rate == PER_LANE and is_arithmetic(ir.instructions[value].operation):
            self.root = value
            select_kernel(&self, &selections[value])
    find_wanted(ir, plan, selections)
    return selections

"""Instruction selection by maximal munch: from the last value back, the largest kernel that fits."""

from libc.stdint cimport uint8_t
from libc.string cimport memcpy, strlen

from glsl.ir.program cimport NO_VALUE, Instruction, ShaderIR, Value, is_arithmetic, operands_of
from glsl.ir.storage cimport take_zeroed
from glsl.passes.plan cimport PER_LANE, Plan, Step
from shader.tables cimport (
    FIRST_OPERATION, FIRST_USE, LATER_USE, OpcodeInfo, OperationInfo, opcode_info, operation_info,
)


cdef enum:
    MAX_PATTERN_NODES = 32

cdef struct Matcher:
    ShaderIR* ir
    const Step* steps
    const int* use_counts
    Value root
    const OpcodeInfo* kernel
    Selection selection
    Value nodes[MAX_PATTERN_NODES]  # what each byte of the pattern has matched


cdef bint can_be_inside(const Matcher* self, Value value) noexcept nogil:
    cdef const Step* step = &self.steps[value]
    return value == self.root or (
        self.ir.optimizes and self.use_counts[value] == 1 and step.rate == PER_LANE
        and step.region == self.steps[self.root].region
    )


cdef bint matches(Matcher* self, int place, const Value* pending, int count) noexcept nogil:
    """Whether the pattern from this byte on fits a stack of values, whose top is its last."""
    if count == 0:
        return True
    cdef int token = <uint8_t>self.kernel.pattern[place], i
    cdef Value value = pending[count - 1]
    self.nodes[place] = value
    count -= 1
    if token >= LATER_USE:
        if self.selection.operands[token - LATER_USE] != value:
            return False
        return matches(self, place + 1, pending, count)
    if token >= FIRST_USE:
        self.selection.operands[token - FIRST_USE] = value
        if (self.kernel.roles[1 + token - FIRST_USE] == c"v") != (self.steps[value].rate == PER_LANE):
            return False
        return matches(self, place + 1, pending, count)

    cdef const Instruction* instruction = &self.ir.instructions[value]
    if <int>instruction.operation != token - FIRST_OPERATION or not can_be_inside(self, value):
        return False
    cdef Value stack[MAX_PATTERN_NODES]
    memcpy(stack, pending, count * sizeof(Value))
    for i in range(2, -1, -1):
        stack[count] = instruction.operands[i]
        count += stack[count] != NO_VALUE
    if matches(self, place + 1, stack, count):
        return True
    if not operation_info(instruction.operation).commutes:
        return False
    stack[count - 1], stack[count - 2] = stack[count - 2], stack[count - 1]
    return matches(self, place + 1, stack, count)


cdef void keep_nodes(Matcher* self, uint8_t* is_inside) noexcept nogil:
    cdef int count = strlen(self.kernel.pattern), place
    cdef Value* nodes = <Value*>take_zeroed(self.ir, count, sizeof(Value))
    self.selection.nodes = nodes
    for place in range(1, count if nodes != NULL else 0):
        if <uint8_t>self.kernel.pattern[place] < FIRST_USE:
            nodes[place], is_inside[self.nodes[place]] = self.nodes[place], True


cdef void select_kernel(Matcher* self, uint8_t* is_inside) noexcept nogil:
    cdef const Instruction* instruction = &self.ir.instructions[self.root]
    cdef const OperationInfo* info = operation_info(instruction.operation)
    cdef int opcode
    for opcode in range(info.first_opcode, info.last_opcode):
        self.kernel, self.selection.opcode = opcode_info(opcode), opcode
        if matches(self, 0, &self.root, 1):
            keep_nodes(self, is_inside)
            return
    self.selection.opcode, self.selection.nodes = info.last_opcode, NULL
    memcpy(self.selection.operands, instruction.operands, sizeof(instruction.operands))


cdef extern Selection** select_kernels(ShaderIR* ir, const Plan* plan) noexcept nogil:
    cdef Selection** selections = <Selection**>take_zeroed(ir, ir.count, sizeof(Selection*))
    cdef int* use_counts = <int*>take_zeroed(ir, ir.count, sizeof(int))
    cdef uint8_t* is_inside = <uint8_t*>take_zeroed(ir, ir.count, 1)
    if ir.failure:
        return NULL
    cdef const Value* operands
    cdef Value value
    cdef int i
    for value in range(ir.count):
        for i in range(operands_of(ir, value, &operands) if plan.is_needed[value] else 0):
            if operands[i] != NO_VALUE:
                use_counts[operands[i]] += 1
    cdef Matcher self
    self.ir, self.steps, self.use_counts = ir, plan.steps, use_counts
    for value in range(ir.count - 1, -1, -1):
        if plan.steps[value].rate != PER_LANE or is_inside[value]:
            continue
        if is_arithmetic(ir.instructions[value].operation):
            self.root = value
            select_kernel(&self, is_inside)
            selections[value] = <Selection*>take_zeroed(ir, 1, sizeof(Selection))
            if ir.failure:
                return NULL
            selections[value][0] = self.selection
    return selections

"""Following one lane through a program, an instruction at a time.

The bytecode also computes what a lane's branches skip, and then drops it. So it is not enough to
watch for the first NaN: each value carries a note of its cause, and only some reach the end.
"""

from libc.stdint cimport INT32_MAX, UINT32_MAX, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free
from libc.string cimport memset

from pipeline.shaders cimport ShaderCode
from runtime.lanes cimport *
from shader.bytecode cimport NO_REGISTER, OPCODE_BITS, OPCODE_MASK, Bytecode
from shader.interpreter cimport Invocations, Register, run_shader
from shader.kernels cimport run_instructions
from shader.machine cimport Machine, start_draw, start_invocations
from shader.opcodes cimport AND_OPERATION, FIRST_KERNEL, OR_OPERATION, Opcode
from shader.tables cimport (
    FIRST_OPERATION, FIRST_USE, LATER_USE, OpcodeInfo, OperationInfo, evaluate, opcode_info,
    operation_info,
)


cdef enum:
    EXPONENT_BITS = 0x7F800000

cdef struct Cause:
    # The operation that first gave a NaN or an infinity, of those that a value depends on.
    uint64_t time  # 0 if there is none
    int line
    uint32_t bits

cdef struct Traced:
    uint32_t bits
    Cause cause

cdef struct Tracer:
    Machine machine
    int lane_number
    Cause* of_registers
    Cause* of_scalars
    Cause of_branches
    uint64_t time
    const uint32_t* at
    int node  # the next byte of that instruction's pattern


cdef inline Cause earlier(Cause a, Cause b) noexcept nogil:
    return a if b.time == 0 or 0 < a.time < b.time else b


cdef Cause* cause_at(const Tracer* self, char role, uint32_t operand) noexcept nogil:
    if role == c"s":
        return &self.of_scalars[operand]
    if role in b"nj" or operand == <uint32_t>NO_REGISTER:
        return NULL
    return &self.of_registers[operand]


cdef uint32_t lane_of(const Tracer* self, uint32_t operand) noexcept nogil:
    cdef const Register* source = &self.machine.invocations.registers[operand]
    return (<const uint32_t*>source)[self.lane_number]


cdef int line_of(const Tracer* self, int node) noexcept nogil:
    cdef const Bytecode* bytecode = self.machine.bytecode
    cdef int i
    for i in range(bytecode.fused_line_count):
        if bytecode.fused_lines[i].place == self.at - bytecode.words:
            if bytecode.fused_lines[i].node == node:
                return bytecode.fused_lines[i].line
    return self.at[0] >> OPCODE_BITS


cdef Traced trace_node(Tracer* self, const OpcodeInfo* kernel) noexcept nogil:
    cdef int node = self.node, token = <uint8_t>kernel.pattern[node], i
    cdef Traced result = Traced(0, Cause(0, 0, 0))
    self.node += 1
    if token >= FIRST_USE:
        i = 1 + token - (LATER_USE if token >= LATER_USE else FIRST_USE)
        if kernel.roles[i] == c"s":
            return Traced(self.machine.scalars[self.at[1 + i]], self.of_scalars[self.at[1 + i]])
        return Traced(lane_of(self, self.at[1 + i]), cause_at(self, c"v", self.at[1 + i])[0])

    cdef const OperationInfo* operation = operation_info(token - FIRST_OPERATION)
    cdef Traced operands[3]
    cdef uint32_t bits[3]
    memset(operands, 0, sizeof(operands))
    for i in range(3):
        if i < operation.operand_count:
            operands[i] = trace_node(self, kernel)
        bits[i], result.cause = operands[i].bits, earlier(result.cause, operands[i].cause)
    result.bits = evaluate(token - FIRST_OPERATION, bits)
    if operation.operand_count == 3:
        result.cause = earlier(operands[0].cause, operands[1 if bits[0] else 2].cause)
    for i in range(2 if token - FIRST_OPERATION in (AND_OPERATION, OR_OPERATION) else 0):
        if bits[i] == (0 if token - FIRST_OPERATION == AND_OPERATION else UINT32_MAX):
            if operands[i].cause.time == 0:  # it decides the result alone
                result.cause = operands[i].cause
    if operation.gives_float and result.bits & EXPONENT_BITS == EXPONENT_BITS:
        self.time += 1
        result.cause = earlier(result.cause, Cause(self.time, line_of(self, node), result.bits))
    return result


cdef void trace_array_access(Tracer* self, Opcode opcode) noexcept nogil:
    cdef bint is_load = opcode in (Opcode.DO_LOAD_ELEMENT, Opcode.DO_GATHER_ELEMENT)
    cdef const uint32_t* array = self.at + 1 + is_load
    cdef uint32_t index = array[2] + (
        lane_of(self, array[3]) if opcode in (Opcode.DO_GATHER_ELEMENT, Opcode.DO_SCATTER_ELEMENT)
        else self.machine.scalars[array[3]]
    )
    if is_load:
        cause_at(self, c"d", self.at[1])[0] = (
            self.of_registers[array[0] + index] if index < array[1] else Cause(0, 0, 0)
        )
    elif index < array[1] and lane_of(self, array[5]):
        self.of_registers[array[0] + index] = cause_at(self, c"v", array[4])[0]


cdef void trace_control(Tracer* self, Opcode opcode) noexcept nogil:
    """Unless it is known better, each result depends on all operands."""
    cdef const OpcodeInfo* info = opcode_info(opcode)
    cdef const uint32_t* operands = self.at + 1
    cdef Cause cause = Cause(0, 0, 0)
    cdef int results = 4 if info.roles[0] == c"w" else 1, i
    if opcode in (Opcode.DO_ENTER, Opcode.DO_NARROW):
        i = opcode == Opcode.DO_ENTER
        if lane_of(self, operands[i]):
            self.of_branches = earlier(self.of_branches, cause_at(self, c"v", operands[i + 1])[0])
        cause_at(self, c"d", operands[0])[0] = cause
    elif opcode == Opcode.DO_JUMP_UNLESS:
        self.of_branches = earlier(self.of_branches, self.of_scalars[operands[0]])
    elif opcode == Opcode.DO_NOTE_NON_FINITE:
        self.time += 1
        self.of_scalars[operands[0]] = Cause(
            self.time, line_of(self, 0), self.machine.scalars[operands[0]]
        )
    elif opcode == Opcode.DO_CLEAR_ARRAY:
        if lane_of(self, operands[2]):
            memset(self.of_registers + operands[0], 0, operands[1] * sizeof(Cause))
    elif Opcode.DO_LOAD_ELEMENT <= opcode <= Opcode.DO_SCATTER_ELEMENT:
        trace_array_access(self, opcode)
    elif info.roles[0] in b"sdw":
        for i in range(results, info.length - 1):
            if cause_at(self, info.roles[i], operands[i]) != NULL:
                cause = earlier(cause, cause_at(self, info.roles[i], operands[i])[0])
        for i in range(results):
            if cause_at(self, info.roles[i], operands[i]) != NULL:
                cause_at(self, info.roles[i], operands[i])[0] = cause


cdef void trace_from(Tracer* self, const uint32_t* at) noexcept nogil:
    cdef const OpcodeInfo* info
    cdef int opcode
    while at != NULL:
        opcode, self.at, self.node = at[0] & OPCODE_MASK, at, 0
        info = opcode_info(opcode)
        if opcode < FIRST_KERNEL:
            if includes_lane(self) or info.roles[0] == c"s":
                trace_control(self, <Opcode>opcode)
        elif includes_lane(self) or info.roles[0] == c"s":
            cause_at(self, info.roles[0], at[1])[0] = trace_node(self, info).cause
        at = run_instructions(&self.machine, at, True)


cdef inline bint includes_lane(const Tracer* self) noexcept nogil:
    return 0 <= self.lane_number // LANES - self.machine.span.first < self.machine.span.count


cdef extern Origin trace_shader(Invocations* invocations, int lane_number) noexcept nogil:
    cdef const ShaderCode* code = invocations.resources.code
    cdef size_t causes = code.register_count + code.scalar_count
    cdef Tracer self
    memset(&self, 0, sizeof(self))
    self.of_registers = <Cause*>calloc(1, causes * sizeof(Cause) + 4 * code.scalar_count)
    if self.of_registers == NULL:
        run_shader(invocations)
        return Origin(0, False, True)
    self.lane_number, self.of_scalars = lane_number, self.of_registers + code.register_count
    trace_from(&self, start_draw(
        &self.machine, invocations.resources, <uint32_t*>(self.of_registers + causes)
    ))
    trace_from(&self, start_invocations(&self.machine, invocations))
    cdef Cause cause = self.of_branches
    cdef int i
    for i in range(code.output_count if (<const int*>invocations.live)[lane_number] else 0):
        cause = earlier(cause, self.of_registers[code.outputs[i].register_number])
    free(self.of_registers)
    return Origin(cause.line, cause.bits & INT32_MAX != EXPONENT_BITS, False)

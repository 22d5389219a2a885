"""Laying out a program's registers, scalars and ports, and packing the result."""

from libc.stdint cimport INT32_MAX, uint8_t, uint32_t
from libc.string cimport memcpy, memset

from glsl.codegen.assembler cimport Assembler, new_register, new_scalar, put1, put4, put_opcode
from glsl.codegen.control cimport emit_batch_program
from glsl.codegen.emitter cimport Emitter, Home, final_number, is_scalar
from glsl.codegen.listing cimport print_code
from glsl.codegen.registers cimport allocate_registers
from glsl.codegen.selection cimport select_kernels
from glsl.codegen.values cimport emit_scalar
from glsl.ir.operations cimport Operation
from glsl.ir.program cimport (
    OUT_OF_MEMORY, TOO_LARGE, Instruction, ShaderIR, Value, constant_bits, is_constant,
)
from glsl.ir.storage cimport give_up, take_zeroed
from glsl.passes.plan cimport PER_DRAW, Plan, make_plan
from pipeline.shaders cimport GEOMETRY_STAGE, SLOTS, Port, ShaderCode
from runtime.memory cimport new_shared
from runtime.settings cimport settings
from shader.bytecode cimport (
    FEWEST_LANES, MAX_REGISTERS, NO_REGISTER, TABLE_BUFFER, Bytecode, FusedLine,
)
from shader.opcodes cimport Opcode


cdef enum:
    MAX_INPUT_VERTICES = 6
    INFINITY_BITS = 0x7F800000
    NAN_BITS = 0x7FC00000


cdef struct Ports:
    Port* items
    int* registers
    int count


cdef Ports new_ports(ShaderIR* ir, int most) noexcept nogil:
    return Ports(
        <Port*>take_zeroed(ir, most, sizeof(Port)), <int*>take_zeroed(ir, most, sizeof(int)), 0
    )


cdef Ports place_inputs(Emitter* self) noexcept nogil:
    """Inputs that the linkage gives the same slot share a port."""
    cdef ShaderIR* ir = self.ir
    cdef const Linkage* linkage = self.linkage
    cdef int vertices = MAX_INPUT_VERTICES if ir.stage == GEOMETRY_STAGE else 1, place, i
    cdef Ports ports = new_ports(ir, SLOTS * vertices)
    cdef const Instruction* instruction
    cdef Port* port
    cdef Value value
    for value in range(0 if ir.failure else ir.count):
        instruction = &ir.instructions[value]
        if instruction.operation != Operation.OP_INPUT or is_scalar(self, value):
            continue
        place = final_number(linkage.input_slots, instruction.subject)
        port = &ports.items[place * vertices + instruction.offset]
        port.slot, port.vertex = place, instruction.offset
        if port.register_number == 0:
            port.register_number = new_register(&self.code)
        if linkage.interpolations != NULL:
            port.interpolation = linkage.interpolations[instruction.subject]
        if linkage.centroids != NULL:
            port.centroid = linkage.centroids[instruction.subject]
        self.homes[value].number = port.register_number
    for i in range(0 if ir.failure else SLOTS * vertices):
        ports.items[ports.count] = ports.items[i]
        ports.count += ports.items[i].register_number != 0
    return ports


cdef void survey(Emitter* self, const uint8_t* is_needed) noexcept nogil:
    """Give fixed registers to arrays and to a geometry shader's outputs, and link up the parts."""
    cdef const ShaderIR* ir = self.ir
    cdef const Instruction* instruction
    cdef Home* whole
    cdef Value value
    cdef int slot
    for value in range(ir.count):
        instruction = &ir.instructions[value]
        if not is_needed[value]:
            continue
        if instruction.operation == Operation.OP_LOAD and not self.arrays[instruction.subject]:
            self.arrays[instruction.subject] = self.code.register_count
            self.code.register_count += ir.variables[instruction.subject].size
        elif instruction.operation == Operation.OP_OUTPUT and ir.stage == GEOMETRY_STAGE:
            slot = final_number(self.linkage.output_slots, instruction.subject)
            self.outputs[slot] = self.outputs[slot] or new_register(&self.code)
        elif instruction.operation in (Operation.OP_TEXEL, Operation.OP_LOOP_RESULT):
            whole = &self.homes[
                instruction.operands[0] if instruction.operation == Operation.OP_TEXEL
                else instruction.subject
            ]
            self.homes[value].next_part, whole.next_part = whole.next_part, value
    self.code.fixed_registers = self.code.register_count


cdef int emit_draw_program(Emitter* self, const uint8_t* is_needed, uint32_t* table) noexcept nogil:
    """The constants are the first scalars. They are added to the table, whose size is returned."""
    cdef const ShaderIR* ir = self.ir
    cdef Assembler* code = &self.code
    cdef Value value
    if ir.table_size:
        memcpy(table, ir.table, 4 * ir.table_size)
    for value in range(ir.count):
        if is_needed[value] and is_constant(ir, value):
            self.homes[value].number = new_scalar(code)
            table[ir.table_size + self.homes[value].number] = constant_bits(ir, value)
    cdef int constants = code.scalar_count
    put4(code, Opcode.DO_COPY_UNIFORMS, 0, TABLE_BUFFER, 4 * ir.table_size, constants)
    for value in range(ir.count):
        if not is_needed[value] or self.steps[value].rate != PER_DRAW:
            continue
        code.line = ir.instructions[value].line
        if not is_constant(ir, value):
            emit_scalar(self, value)
        elif constant_bits(ir, value) & INT32_MAX in (INFINITY_BITS, NAN_BITS):
            put1(code, Opcode.DO_NOTE_NON_FINITE, self.homes[value].number)
        self.homes[value].fills_quads = True
    self.stop = code.count
    put_opcode(code, Opcode.DO_STOP)
    return ir.table_size + constants


cdef Ports finish_outputs(Emitter* self, int main) noexcept nogil:
    cdef Ports ports = new_ports(self.ir, SLOTS)
    cdef int slot, i
    for slot in range(0 if self.ir.failure else SLOTS):
        ports.items[ports.count].slot, ports.registers[ports.count] = slot, self.outputs[slot]
        ports.count += self.outputs[slot] != 0
    allocate_registers(&self.code, main, ports.registers, ports.count)
    for i in range(ports.count):
        ports.items[i].register_number = ports.registers[i]
    return ports


cdef const void* append(char** end, const void* data, size_t size) noexcept nogil:
    if size:
        memcpy(end[0], data, size)
    end[0] += size
    return end[0] - size


cdef ShaderCode* pack(
    const Emitter* self, Bytecode bytecode, Ports inputs, Ports outputs, int cost
) noexcept nogil:
    cdef ShaderCode* code = <ShaderCode*>new_shared(
        sizeof(ShaderCode) + sizeof(Bytecode) + 4 * (bytecode.word_count + bytecode.table_size)
        + sizeof(FusedLine) * self.fused_line_count + sizeof(Port) * (inputs.count + outputs.count),
        NULL,
    )
    if code == NULL:
        give_up(self.ir, OUT_OF_MEMORY)
        return NULL
    cdef char* end = <char*>(code + 1) + sizeof(Bytecode)
    bytecode.words = <const uint32_t*>append(&end, bytecode.words, 4 * bytecode.word_count)
    bytecode.table = <const uint32_t*>append(&end, bytecode.table, 4 * bytecode.table_size)
    bytecode.fused_line_count = self.fused_line_count
    bytecode.fused_lines = <const FusedLine*>append(
        &end, self.fused_lines, sizeof(FusedLine) * self.fused_line_count
    )
    code.bytecode = memcpy(code + 1, &bytecode, sizeof(Bytecode))
    code.inputs = <const Port*>append(&end, inputs.items, sizeof(Port) * inputs.count)
    code.outputs = <const Port*>append(&end, outputs.items, sizeof(Port) * outputs.count)
    code.stage, code.input_count, code.output_count = self.ir.stage, inputs.count, outputs.count
    code.register_count, code.scalar_count = self.code.register_count, self.code.scalar_count
    code.discards, code.uses_derivatives = self.discards, self.uses_derivatives
    code.indexes_default_block, code.cost = self.indexes_default_block, cost
    return code


cdef extern ShaderCode* generate_code(ShaderIR* ir, const Linkage* linkage) noexcept nogil:
    cdef Plan plan
    if ir.failure or not make_plan(ir, linkage.input_slots, linkage.output_slots, &plan):
        return NULL
    cdef Emitter self
    memset(&self, 0, sizeof(self))
    self.ir, self.linkage, self.steps = ir, linkage, plan.steps
    self.code.ir, self.code.register_count = ir, 1  # RUNNING_MASK
    self.selections = select_kernels(ir, &plan)
    self.homes = <Home*>take_zeroed(ir, ir.count, sizeof(Home))
    self.arrays = <int*>take_zeroed(ir, ir.variable_count, sizeof(int))
    self.outputs = <int*>take_zeroed(ir, SLOTS, sizeof(int))
    cdef uint32_t* table = <uint32_t*>take_zeroed(ir, ir.table_size + ir.count, 4)
    cdef Ports inputs = place_inputs(&self)
    if ir.failure:
        return NULL
    survey(&self, plan.is_needed)

    cdef Bytecode bytecode
    bytecode.table, bytecode.table_size = table, emit_draw_program(&self, plan.is_needed, table)
    bytecode.main = self.code.count
    emit_batch_program(&self)
    cdef Ports outputs = finish_outputs(&self, bytecode.main)
    bytecode.words, bytecode.word_count = self.code.words, self.code.count
    bytecode.uses_masks, bytecode.scalar_register = self.uses_masks, NO_REGISTER
    bytecode.has_divergent_loops = self.has_divergent_loops
    if self.has_batch_scalars:
        bytecode.scalar_register = self.code.register_count
        self.code.register_count += self.code.scalar_count // FEWEST_LANES + 1
    if self.code.register_count > MAX_REGISTERS:
        give_up(ir, TOO_LARGE)
    if ir.failure:
        return NULL
    cdef ShaderCode* code = pack(&self, bytecode, inputs, outputs, plan.cost)
    if code != NULL and settings().prints_shaders:
        print_code(code)
    return code

"""Bytecode for the instructions that compute, load and store."""

from libc.stdint cimport uint32_t
from libc.string cimport memset, strlen

from glsl.codegen.assembler cimport (
    Assembler, new_register, new_scalar, put, put1, put2, put3, put4, put_opcode, put_words,
)
from glsl.codegen.emitter cimport Emitter, Home, current_mask, final_number, is_scalar
from glsl.codegen.selection cimport Selection
from glsl.ir.operations cimport Operation
from glsl.ir.program cimport (
    LOOKUP_IMPLICIT_LEVEL, LOOKUP_LEVEL, LOOKUP_OPERANDS, NO_VALUE, ZERO, Instruction, Lookup,
    Value, is_derivative,
)
from glsl.ir.storage cimport make_room
from pipeline.shaders cimport FRAGMENT_STAGE
from shader.bytecode cimport (
    IGNORE_NEIGHBOURS, NO_REGISTER, REPLACE_NEIGHBOURS, RUNNING_MASK, SERVE_NEIGHBOURS, FusedLine,
    QuadRule,
)
from shader.opcodes cimport Opcode
from shader.tables cimport MAX_KERNEL_OPERANDS, opcode_info, operation_info


cdef extern int register_of(Emitter* self, Value value) noexcept nogil:
    if value == NO_VALUE:
        return NO_REGISTER
    if not is_scalar(self, value):
        return self.homes[value].number
    cdef int result = new_register(&self.code)
    put2(&self.code, Opcode.DO_BROADCAST, result, self.homes[value].number)
    return result


cdef int settle(Emitter* self, Value value) noexcept nogil:
    """Gives a value its register or scalar."""
    cdef Home* home = &self.homes[value]
    if home.phi != ZERO:
        home.number = self.homes[home.phi].number
    else:
        home.number = new_scalar(&self.code) if is_scalar(self, value) else new_register(&self.code)
    return home.number


cdef void copy_uniform(Emitter* self, int result, int buffer, int offset) noexcept nogil:
    """Words in a row share an instruction."""
    cdef Assembler* code = &self.code
    cdef uint32_t* at = code.words + self.latest_copy
    cdef int length = opcode_info(Opcode.DO_COPY_UNIFORMS).length
    if self.latest_copy and self.latest_copy + length == code.count:
        if <int>at[2] == buffer and <int>(at[3] + 4 * at[4]) == offset:
            at[4] += 1
            return
    self.latest_copy = code.count
    put4(code, Opcode.DO_COPY_UNIFORMS, result, buffer, offset, 1)


cdef extern void emit_scalar(Emitter* self, Value value) noexcept nogil:
    cdef Assembler* code = &self.code
    cdef const Instruction* instruction = &self.ir.instructions[value]
    cdef const Value* operands = instruction.operands
    cdef const Lookup* lookup
    cdef int result, buffer, i
    if instruction.operation == Operation.OP_TEXTURE:
        return
    if instruction.operation == Operation.OP_INPUT:  # a dropped one
        self.homes[value].number = self.homes[<int>ZERO].number
        return
    result = settle(self, value)
    if instruction.operation == Operation.OP_UNIFORM:
        buffer = final_number(self.linkage.buffers, instruction.subject)
        if operands[0] == ZERO:
            copy_uniform(self, result, buffer, instruction.offset)
        else:
            put3(code, Opcode.DO_LOAD_UNIFORM_WORD, result, buffer, instruction.offset)
            put(code, self.homes[operands[0]].number)
            put(code, instruction.extent)
    elif instruction.operation == Operation.OP_TEXEL:
        lookup = &self.ir.lookups[self.ir.instructions[operands[0]].subject]
        put4(
            code, Opcode.DO_MEASURE_TEXTURE, result,
            final_number(self.linkage.samplers, lookup.sampler.first),
            self.homes[max(lookup.operands[<int>LOOKUP_LEVEL], <int>ZERO)].number,
            instruction.subject,
        )
    else:
        put1(code, operation_info(instruction.operation).scalar_opcode, result)
        for i in range(3):
            if operands[i] != NO_VALUE:
                put(code, self.homes[operands[i]].number)


cdef int register_for_derivative(Emitter* self, Value value) noexcept nogil:
    cdef int result = register_of(self, value), given = result
    self.uses_derivatives = True
    if self.mask != RUNNING_MASK and not self.homes[value].fills_quads:
        result = new_register(&self.code)
        put3(&self.code, Opcode.DO_FILL_QUADS, result, given, current_mask(self))
    return result


cdef void note_fused_lines(Emitter* self, const Selection* selection) noexcept nogil:
    cdef int node, line
    for node in range(<int>strlen(opcode_info(selection.opcode).pattern) if selection.steps else 0):
        line = self.ir.instructions[selection.steps[node]].line
        if selection.steps[node] != ZERO and line != self.code.line and make_room(
            self.ir, &self.fused_lines, &self.fused_line_capacity, self.fused_line_count + 1,
            sizeof(FusedLine),
        ):
            self.fused_lines[self.fused_line_count] = FusedLine(self.code.count, node, line)
            self.fused_line_count += 1


cdef void emit_kernel(Emitter* self, Value value) noexcept nogil:
    cdef const Selection* selection = &self.selections[value]
    cdef const char* roles = opcode_info(selection.opcode).roles + 1
    cdef int operands[MAX_KERNEL_OPERANDS]
    cdef int count = strlen(roles), i
    for i in range(count):
        if roles[i] == c"s":
            operands[i] = self.homes[selection.operands[i]].number
        elif is_derivative(self.ir.instructions[value].operation):
            operands[i] = register_for_derivative(self, selection.operands[i])
        else:
            operands[i] = register_of(self, selection.operands[i])
    settle(self, value)
    note_fused_lines(self, selection)
    put1(&self.code, selection.opcode, self.homes[value].number)
    put_words(&self.code, operands, count)


cdef void emit_gather(Emitter* self, Value value) noexcept nogil:
    """Takes along the loads that follow, if they are of the next three words."""
    cdef const Instruction* first = &self.ir.instructions[value]
    cdef const Instruction* load = first
    cdef int more = register_of(self, first.operands[0]), word = 0, i
    cdef int results[4]
    cdef int extents[4]
    for i in range(4):
        results[i], extents[i] = NO_REGISTER, 0
    while (
        load.operation == Operation.OP_UNIFORM and load.subject == first.subject
        and load.operands[0] == first.operands[0] and 0 <= word < 4 and results[word] == NO_REGISTER
    ):
        results[word], extents[word] = new_register(&self.code), load.extent
        self.homes[value].number, self.homes[value].is_emitted = results[word], True
        value = self.steps[value].next
        if value == NO_VALUE:
            break
        load = &self.ir.instructions[value]
        word = (load.offset - first.offset) // 4
    put_opcode(&self.code, Opcode.DO_GATHER_UNIFORMS)
    put_words(&self.code, results, 4)
    put(&self.code, final_number(self.linkage.buffers, first.subject))
    put(&self.code, first.offset)
    put(&self.code, more)
    put_words(&self.code, extents, 4)


cdef QuadRule quad_rule(const Emitter* self, const Lookup* lookup) noexcept nogil:
    cdef int i
    if self.mask == RUNNING_MASK or self.ir.stage != FRAGMENT_STAGE:
        return IGNORE_NEIGHBOURS
    for i in range(LOOKUP_OPERANDS if lookup.kind == LOOKUP_IMPLICIT_LEVEL else 0):
        if lookup.operands[i] != NO_VALUE and not self.homes[lookup.operands[i]].fills_quads:
            return REPLACE_NEIGHBOURS
    return SERVE_NEIGHBOURS


cdef void emit_lookup(Emitter* self, Value value) noexcept nogil:
    cdef const Lookup* lookup = &self.ir.lookups[self.ir.instructions[value].subject]
    cdef int operands[LOOKUP_OPERANDS]
    cdef int results[4]
    cdef int i
    for i in range(LOOKUP_OPERANDS):
        operands[i] = register_of(self, lookup.operands[i])
    self.uses_derivatives |= lookup.kind == LOOKUP_IMPLICIT_LEVEL
    memset(results, NO_REGISTER, sizeof(results))
    cdef Value texel = self.homes[value].next_part
    while texel != ZERO:
        self.homes[texel].number = new_register(&self.code)
        results[self.ir.instructions[texel].subject] = self.homes[texel].number
        texel = self.homes[texel].next_part
    put_opcode(&self.code, Opcode.DO_SAMPLE)
    put_words(&self.code, results, 4)
    put(&self.code, lookup.kind)
    put(&self.code, final_number(self.linkage.samplers, lookup.sampler.first))
    put(&self.code, current_mask(self))
    put(&self.code, quad_rule(self, lookup))
    put_words(&self.code, operands, LOOKUP_OPERANDS)
    put_words(&self.code, lookup.offset, 3)


cdef void emit_array_access(Emitter* self, Value value) noexcept nogil:
    cdef Assembler* code = &self.code
    cdef const Instruction* access = &self.ir.instructions[value]
    cdef int first = self.arrays[access.subject], size = self.ir.variables[access.subject].size
    if access.operation == Operation.OP_DECLARE:
        put3(code, Opcode.DO_CLEAR_ARRAY, first, size, current_mask(self))
        return
    cdef int more = self.homes[access.operands[0]].number, opcode
    cdef int stored = register_of(self, access.operands[1])
    cdef bint is_same_for_all = is_scalar(self, access.operands[0])
    if access.operation == Operation.OP_LOAD:
        opcode = Opcode.DO_LOAD_ELEMENT if is_same_for_all else Opcode.DO_GATHER_ELEMENT
        self.homes[value].number = new_register(code)
        put4(code, opcode, self.homes[value].number, first, size, access.offset)
        put(code, more)
    else:
        opcode = Opcode.DO_STORE_ELEMENT if is_same_for_all else Opcode.DO_SCATTER_ELEMENT
        put4(code, opcode, first, size, access.offset, more)
        put(code, stored)
        put(code, current_mask(self))


cdef extern void emit_for_lanes(Emitter* self, Value value) noexcept nogil:
    cdef Operation operation = self.ir.instructions[value].operation
    if self.selections[value].opcode:
        emit_kernel(self, value)
    elif operation == Operation.OP_UNIFORM and not self.homes[value].is_emitted:
        emit_gather(self, value)
    elif operation == Operation.OP_TEXTURE:
        emit_lookup(self, value)
    elif operation in (Operation.OP_DECLARE, Operation.OP_LOAD, Operation.OP_STORE):
        emit_array_access(self, value)

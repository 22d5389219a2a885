"""Loads and stores of variables.

With a constant index, each scalar is a cell, and no code is needed. With another index, a vector
becomes a chain of selects, an array of constants becomes a table, and any other stays in memory.
"""

from libc.stdint cimport uint32_t

from glsl.ir.builder cimport binary, constant, load_uniform, select_value
from glsl.ir.operations cimport Operation
from glsl.ir.program cimport (
    MAX_CONTROL_DEPTH, MAX_VARIABLE_SCALARS, NO_VALUE, ZERO, Instruction, ShaderIR, Value,
    VariableInfo, constant_bits, is_constant,
)
from glsl.ir.storage cimport append_instruction, make_room, take_zeroed
from glsl.passes.cells cimport NO_TABLE, Cells, VariableFacts, assign_cell
from shader.bytecode cimport TABLE_BUFFER


cdef enum:
    LONGEST_SELECT_CHAIN = 4


cdef extern VariableFacts* survey_variables(ShaderIR* source) noexcept nogil:
    cdef VariableFacts* facts = <VariableFacts*>take_zeroed(
        source, source.variable_count, sizeof(VariableFacts)
    )
    cdef int* declared = <int*>take_zeroed(source, source.variable_count, sizeof(int))
    cdef int loops[MAX_CONTROL_DEPTH]
    cdef int depth = 0, place, outer, last_use
    cdef const Instruction* instruction
    if source.failure:
        return NULL
    for place in range(source.count):
        instruction = &source.instructions[place]
        if instruction.operation == Operation.OP_LOOP:
            loops[depth] = place
            depth += 1
        elif instruction.operation == Operation.OP_END:
            depth -= depth > 0 and loops[depth - 1] == instruction.subject
        elif instruction.operation == Operation.OP_DECLARE:
            declared[instruction.subject] = place
        elif instruction.operation == Operation.OP_LOAD:
            # A loop that began after the declaration comes back to this load.
            outer = depth
            while outer > 0 and loops[outer - 1] > declared[instruction.subject]:
                outer -= 1
            last_use = source.instructions[loops[outer]].subject if outer < depth else place
            facts[instruction.subject].last_use = max(facts[instruction.subject].last_use, last_use)
    return facts


cdef extern void keep_indexed_variables(
    const ShaderIR* source, VariableFacts* facts
) noexcept nogil:
    cdef const Instruction* instruction
    cdef int place
    for place in range(source.count):
        instruction = &source.instructions[place]
        if instruction.operation in (Operation.OP_LOAD, Operation.OP_STORE):
            facts[instruction.subject].in_memory |= instruction.operands[0] != ZERO


cdef extern void flatten_declare(Cells* cells, const Instruction* declare) noexcept nogil:
    cdef VariableInfo info = cells.ir.variables[declare.subject]
    cdef int cell
    if cells.variables[declare.subject].in_memory:
        append_instruction(cells.ir, declare[0])
    else:
        for cell in range(info.first, info.first + info.size):
            assign_cell(cells, cell, ZERO)


cdef inline uint32_t constant_index(const ShaderIR* ir, const Instruction* access) noexcept nogil:
    return access.offset + constant_bits(ir, access.operands[0])


cdef Value reaches(ShaderIR* ir, const Instruction* access, int scalar) noexcept nogil:
    return binary(ir, Operation.OP_IEQUAL, access.operands[0], constant(ir, scalar - access.offset))


cdef bint make_table(Cells* cells, VariableInfo info, VariableFacts* facts) noexcept nogil:
    """Fails unless the variable holds only constants."""
    cdef ShaderIR* ir = cells.ir
    cdef int size = ir.table_size + info.size, i
    cdef Value value
    if size > MAX_VARIABLE_SCALARS or not make_room(ir, &ir.table, &ir.table_capacity, size, 4):
        return False
    for i in range(info.size):
        value = cells.cells[info.first + i].value
        if not is_constant(ir, value):
            return False
        ir.table[ir.table_size + i] = constant_bits(ir, value)
    facts.table, ir.table_size = ir.table_size, size
    return True


cdef Value load_from_table(
    ShaderIR* ir, const Instruction* load, int table, int size
) noexcept nogil:
    """`more` is never negative in an access that is in range. The limit stops it from wrapping."""
    if not 0 <= load.offset < size:
        return ZERO
    cdef Value index = binary(ir, Operation.OP_UMIN, load.operands[0], constant(ir, size))
    cdef Value more = binary(ir, Operation.OP_SHIFT_LEFT, index, constant(ir, 2))
    return load_uniform(ir, TABLE_BUFFER, 4 * (table + load.offset), more, 4 * (size - load.offset))


cdef extern Value flatten_load(Cells* cells, const Instruction* load) noexcept nogil:
    cdef ShaderIR* ir = cells.ir
    cdef VariableInfo info = ir.variables[load.subject]
    cdef VariableFacts* facts = &cells.variables[load.subject]
    cdef Value value = ZERO
    cdef int i
    if facts.in_memory:
        return append_instruction(ir, load[0])
    if is_constant(ir, load.operands[0]):
        if constant_index(ir, load) >= <uint32_t>info.size:
            return ZERO
        return cells.cells[info.first + constant_index(ir, load)].value
    if info.size <= LONGEST_SELECT_CHAIN:
        for i in range(info.size):
            value = select_value(ir, reaches(ir, load, i), cells.cells[info.first + i].value, value)
        return value
    if facts.table != NO_TABLE or make_table(cells, info, facts):
        return load_from_table(ir, load, facts.table, info.size)
    facts.in_memory = True
    return NO_VALUE


cdef extern bint flatten_store(Cells* cells, const Instruction* store) noexcept nogil:
    cdef ShaderIR* ir = cells.ir
    cdef VariableInfo info = ir.variables[store.subject]
    cdef Value value = store.operands[1], old
    cdef int i
    if cells.variables[store.subject].in_memory:
        append_instruction(ir, store[0])
    elif is_constant(ir, store.operands[0]):
        if constant_index(ir, store) < <uint32_t>info.size:
            assign_cell(cells, info.first + constant_index(ir, store), value)
    elif info.size <= LONGEST_SELECT_CHAIN:
        for i in range(info.size):
            old = cells.cells[info.first + i].value
            assign_cell(cells, info.first + i, select_value(ir, reaches(ir, store, i), value, old))
    else:
        cells.variables[store.subject].in_memory = True
        return False
    return True

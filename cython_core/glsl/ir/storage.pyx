"""A program's growing arrays, and the hash table that finds equal instructions."""

from libc.stdint cimport uint32_t
from libc.string cimport memcmp, memcpy, memset

from glsl.ir.operations cimport Operation
from glsl.ir.program cimport (
    EVERYWHERE, MAX_INSTRUCTIONS, NO_VALUE, OUT_OF_MEMORY, TOO_LARGE, ZERO, Instruction, Lookup,
    ShaderIR, Value,
)
from runtime.memory cimport take


cdef enum:
    FIRST_CAPACITY = 32
    IDENTIFYING_WORDS = 7  # of an Instruction: all before its parent


cdef extern void* take_zeroed(ShaderIR* ir, size_t count, size_t item) noexcept nogil:
    cdef void* memory = take(ir.arena, count * item)
    if memory == NULL:
        give_up(ir, OUT_OF_MEMORY)
        return NULL
    return memset(memory, 0, count * item)


cdef extern bint make_room(
    ShaderIR* ir, void* slot, int* capacity, int count, size_t item
) noexcept nogil:
    if count <= capacity[0]:
        return True
    count = max(count, 2 * capacity[0], <int>FIRST_CAPACITY)
    cdef void* grown = take(ir.arena, count * item)
    if grown == NULL:
        give_up(ir, OUT_OF_MEMORY)
        return False
    if capacity[0]:
        memcpy(grown, (<void**>slot)[0], capacity[0] * item)
    (<void**>slot)[0], capacity[0] = grown, count
    return True


cdef inline bint depends_on_nothing(const Instruction* instruction) noexcept nogil:
    if instruction.operation == Operation.OP_UNIFORM:
        return instruction.operands[0] == ZERO
    return instruction.operation in (Operation.OP_CONSTANT, Operation.OP_INPUT)


cdef extern Value append_instruction(ShaderIR* ir, Instruction instruction) noexcept nogil:
    if ir.count >= MAX_INSTRUCTIONS:
        give_up(ir, TOO_LARGE)
    if ir.failure:
        return ZERO
    if not make_room(ir, &ir.instructions, &ir.capacity, ir.count + 1, sizeof(Instruction)):
        return ZERO
    instruction.parent = EVERYWHERE if depends_on_nothing(&instruction) else ir.innermost
    instruction.line = ir.line
    ir.instructions[ir.count] = instruction
    ir.count += 1
    return ir.count - 1


cdef Value* entry_for(const ShaderIR* ir, const Instruction* instruction) noexcept nogil:
    """The entry with an equal instruction, or else a free one.

    An abandoned attempt to unroll a loop leaves entries for instructions that are gone.
    """
    cdef uint32_t place = 0
    cdef Value* entry
    cdef int i
    for i in range(IDENTIFYING_WORDS):
        place = (place + (<const uint32_t*>instruction)[i]) * 0x9E3779B1U
        place ^= place >> 15
    while True:
        entry = &ir.known_values[place & (ir.known_capacity - 1)]
        if entry[0] == NO_VALUE:
            return entry
        if entry[0] < ir.count:
            if memcmp(&ir.instructions[entry[0]], instruction, 4 * IDENTIFYING_WORDS) == 0:
                return entry
        place += 1


cdef bint grow_hash_table(ShaderIR* ir) noexcept nogil:
    cdef const Value* old = ir.known_values
    cdef int old_capacity = ir.known_capacity, i
    cdef int capacity = max(4 * old_capacity, <int>FIRST_CAPACITY)
    cdef Value* entries = <Value*>take_zeroed(ir, capacity, sizeof(Value))
    if entries == NULL:
        return False
    memset(entries, NO_VALUE, capacity * sizeof(Value))
    ir.known_values, ir.known_capacity = entries, capacity
    for i in range(old_capacity):
        if NO_VALUE < old[i] < ir.count:
            entry_for(ir, &ir.instructions[old[i]])[0] = old[i]
    return True


cdef inline bint is_in_scope(const ShaderIR* ir, Value value) noexcept nogil:
    cdef int parent = ir.instructions[value].parent
    return parent < 0 or ir.instructions[parent].subject == NO_VALUE


cdef extern Value find_or_append(ShaderIR* ir, Instruction instruction) noexcept nogil:
    if not ir.optimizes and not depends_on_nothing(&instruction):
        return append_instruction(ir, instruction)
    if ir.failure or 2 * ir.known_count >= ir.known_capacity and not grow_hash_table(ir):
        return ZERO
    cdef Value* entry = entry_for(ir, &instruction)
    if entry[0] == NO_VALUE:
        ir.known_count += 1
    elif is_in_scope(ir, entry[0]):
        return entry[0]
    entry[0] = append_instruction(ir, instruction)
    return entry[0]


cdef extern Value append_lookup(ShaderIR* ir, const Lookup* lookup) noexcept nogil:
    if ir.failure:
        return ZERO
    if not make_room(ir, &ir.lookups, &ir.lookup_capacity, ir.lookup_count + 1, sizeof(Lookup)):
        return ZERO
    ir.lookups[ir.lookup_count] = lookup[0]
    ir.lookup_count += 1
    return append_instruction(ir, bare_instruction(Operation.OP_TEXTURE, ir.lookup_count - 1))

"""Register allocation by linear scan. The last register freed is taken first: it is cached."""

from libc.stdint cimport uint32_t
from libc.string cimport strlen

from glsl.codegen.assembler cimport Assembler
from glsl.ir.program cimport MAX_CONTROL_DEPTH
from glsl.ir.storage cimport take_zeroed
from shader.bytecode cimport NO_REGISTER, OPCODE_MASK
from shader.opcodes cimport Opcode
from shader.tables cimport opcode_info


cdef enum:
    UNSEEN = 0  # no instruction that names a register is at word 0

cdef struct Interval:
    int first, last  # places in the code
    int register_number
    int next_to_end  # at the same place; the list ends at 0

cdef struct Allocator:
    Assembler* code
    Interval* intervals  # by virtual register
    int* ending  # by place: the first of the intervals that end there
    int* free_registers
    int free_count, register_count


cdef inline const char* roles_at(const Assembler* code, int place) noexcept nogil:
    return opcode_info(code.words[place] & OPCODE_MASK).roles


cdef inline bint names_register(char role, uint32_t word) noexcept nogil:
    return role in b"vdw" and word != <uint32_t>NO_REGISTER


cdef int* find_loop_ends(const Assembler* code, int start) noexcept nogil:
    """For each place, that of the last jump back to it. Only loops have a plain JUMP."""
    cdef int* ends = <int*>take_zeroed(code.ir, code.count, sizeof(int))
    cdef int place = start
    while ends != NULL and place < code.count:
        if code.words[place] & OPCODE_MASK == Opcode.DO_JUMP:
            ends[code.words[place + 1]] = place
        place += opcode_info(code.words[place] & OPCODE_MASK).length
    return ends


cdef void find_intervals(Allocator* self, int place, const int* loop_ends) noexcept nogil:
    """What a loop uses from before it lasts as long as the loop."""
    cdef const Assembler* code = self.code
    cdef int loops[MAX_CONTROL_DEPTH]
    cdef int depth = 0, outer, i
    cdef const char* roles
    cdef Interval* interval
    while place < code.count:
        while depth and loop_ends[loops[depth - 1]] < place:
            depth -= 1
        if loop_ends[place]:
            loops[depth] = place
            depth += 1
        roles = roles_at(code, place)
        for i in range(<int>strlen(roles)):
            if names_register(roles[i], code.words[place + 1 + i]):
                interval, outer = &self.intervals[code.words[place + 1 + i]], depth
                if interval.first == UNSEEN:
                    interval.first = place
                while outer and loops[outer - 1] > interval.first:
                    outer -= 1
                interval.last = max(
                    interval.last, loop_ends[loops[outer]] if outer < depth else place
                )
        place += 1 + strlen(roles)


cdef void begin_intervals(Allocator* self, int place, const char* roles, char role) noexcept nogil:
    cdef Interval* interval
    cdef int i, number
    for i in range(<int>strlen(roles)):
        number = self.code.words[place + 1 + i]
        if roles[i] != role or number < self.code.fixed_registers:
            continue
        interval = &self.intervals[number]
        if interval.first != place:
            continue
        if self.free_count:
            self.free_count -= 1
            interval.register_number = self.free_registers[self.free_count]
        else:
            interval.register_number = self.register_count
            self.register_count += 1
        interval.next_to_end, self.ending[interval.last] = self.ending[interval.last], number


cdef void end_intervals(Allocator* self, int place) noexcept nogil:
    cdef const Interval* interval
    while self.ending[place]:
        interval = &self.intervals[self.ending[place]]
        self.free_registers[self.free_count] = interval.register_number
        self.free_count += 1
        self.ending[place] = interval.next_to_end


cdef extern void allocate_registers(
    Assembler* code, int start, int* kept, int kept_count
) noexcept nogil:
    cdef Allocator self = Allocator(
        code, <Interval*>take_zeroed(code.ir, code.register_count, sizeof(Interval)),
        <int*>take_zeroed(code.ir, code.count + 1, sizeof(int)),
        <int*>take_zeroed(code.ir, code.register_count, sizeof(int)), 0, code.fixed_registers,
    )
    cdef const int* loop_ends = NULL if code.ir.failure else find_loop_ends(code, start)
    if code.ir.failure:
        return
    cdef int place = start, i
    cdef const char* roles
    cdef uint32_t* operands
    find_intervals(&self, start, loop_ends)
    for i in range(code.fixed_registers):
        self.intervals[i].register_number = i
    for i in range(kept_count):
        self.intervals[kept[i]].last = code.count
    while place < code.count:
        roles, operands = roles_at(code, place), &code.words[place + 1]
        begin_intervals(&self, place, roles, c"w")
        end_intervals(&self, place)
        begin_intervals(&self, place, roles, c"d")
        end_intervals(&self, place)
        for i in range(<int>strlen(roles)):
            if names_register(roles[i], operands[i]):
                operands[i] = self.intervals[operands[i]].register_number
        place += 1 + strlen(roles)
    for i in range(kept_count):
        kept[i] = self.intervals[kept[i]].register_number
    code.register_count = self.register_count

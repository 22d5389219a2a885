# The code generator's state, and what its parts share.

from glsl.codegen.assembler cimport Assembler
from glsl.codegen.generate cimport Linkage
from glsl.codegen.selection cimport Selection
from glsl.ir.program cimport ShaderIR, Value
from glsl.passes.plan cimport PER_LANE, Step
from shader.bytecode cimport FusedLine


cdef struct Home:
    # Where an instruction's value is, and what else is known of it.
    int number  # of its register or scalar
    Value next_part  # a TEXTURE's TEXELs form a list, as do a LOOP's results; it ends at ZERO
    Value phi  # the PHI whose next value it is and whose home it takes over, or ZERO
    bint is_emitted
    bint fills_quads  # it is the same, in every batch, even in a quad's lanes outside the mask
    # Of a PHI:
    bint is_result  # its value in the last turn is used after the loop
    int saved  # a copy of its next value
    # Of an IF or a LOOP:
    bint is_open
    int outer_mask
    int top  # where its turns begin
    int skips[2]  # the jumps past it, for all lanes and for want of any; 0 if there is none
    Value way_out  # the IF that leaves the loop where it is false, or ZERO

cdef struct Emitter:
    ShaderIR* ir
    const Linkage* linkage
    const Step* steps
    const Selection* selections
    Home* homes
    int* arrays  # by variable: the first register of one that is in memory
    int* outputs  # by final slot: its register, or 0
    Assembler code
    FusedLine* fused_lines
    int fused_line_count, fused_line_capacity
    int mask  # the register with the lanes that the code is for
    int stop  # the place of a STOP
    int latest_copy  # the place of the last COPY_UNIFORMS, or 0
    bint uses_masks, uses_derivatives, discards, indexes_default_block
    bint has_batch_scalars, has_divergent_loops


cdef inline bint is_scalar(const Emitter* self, Value value) noexcept nogil:
    return self.steps[value].rate != PER_LANE


cdef inline int final_number(const int* numbers, int number) noexcept nogil:
    return number if numbers == NULL or number < 0 else numbers[number]


cdef inline int current_mask(Emitter* self) noexcept nogil:
    self.uses_masks = True
    return self.mask

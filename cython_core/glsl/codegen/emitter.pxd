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
    bint is_emitted
    bint fills_quads  # it is the same, in every batch, even in a quad's lanes outside the mask
    # Of a PHI:
    bint is_result  # lanes that have left the loop keep their values in it
    int saved  # a copy of its next value
    # Of an IF or a LOOP:
    bint is_open
    int outer_mask
    int top, skip  # where its turns begin, and the jump past it

cdef struct Emitter:
    ShaderIR* ir
    const Linkage* linkage
    const Step* steps
    Selection** selections
    Home* homes
    int* arrays  # by variable: the first register of one that is in memory
    int* outputs  # by final slot: its register, or 0
    Assembler code
    FusedLine* fused_lines
    int fused_line_count, fused_line_capacity
    int mask  # the register with the lanes that the code is for
    int stop  # the place of a STOP
    int latest_copy  # the place of the last COPY_UNIFORMS, or 0
    bint uses_masks, uses_derivatives, discards, has_batch_scalars, indexes_default_block


cdef inline bint is_scalar(const Emitter* self, Value value) noexcept nogil:
    return self.steps[value].rate != PER_LANE


cdef inline int final_number(const int* numbers, int number) noexcept nogil:
    return number if numbers == NULL or number < 0 else numbers[number]


cdef inline int current_mask(Emitter* self) noexcept nogil:
    self.uses_masks = True
    return self.mask

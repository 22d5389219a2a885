# The interpreter's state while it runs a batch.

from libc.stdint cimport uint8_t, uint32_t

from pipeline.shaders cimport ShaderResources
from runtime.lanes cimport *
from runtime.lanes_shading cimport quad_left, quad_lower, quad_right, quad_upper
from shader.bytecode cimport LANE_GROUP, MAX_MASK_DEPTH, NO_REGISTER, Bytecode
from shader.interpreter cimport Invocations, Register


cdef enum:
    GROUP_VECTORS = LANE_GROUP // LANES

cdef struct Span:
    # Some of a register's vectors. Both are whole LANE_GROUPs.
    uint8_t first, count

cdef struct Machine:
    char* registers  # moved on to the span's first vector
    char* end  # of the span, in the first register
    uint32_t* scalars
    Span span  # the vectors that instructions work on
    const uint32_t* words  # of the bytecode
    Invocations* invocations
    const ShaderResources* resources
    const Bytecode* bytecode
    int depth
    Span outer_spans[MAX_MASK_DEPTH]


cdef inline void set_span(Machine* machine, Span span) noexcept nogil:
    machine.span = span
    machine.registers = <char*>&machine.invocations.registers.vectors[span.first]
    machine.end = machine.registers + span.count * sizeof(vfloat)


cdef inline size_t offset_of(uint32_t register_number) noexcept nogil:
    return register_number * sizeof(Register)


cdef inline vint* bits_at(const Machine* machine, uint32_t register_number) noexcept nogil:
    return <vint*>(machine.registers + offset_of(register_number))


cdef inline vfloat* floats_at(const Machine* machine, uint32_t register_number) noexcept nogil:
    if register_number == <uint32_t>NO_REGISTER:
        return NULL
    return <vfloat*>bits_at(machine, register_number)


cdef inline vint whole_rows(vint mask) noexcept nogil:
    """A mask widened to the rows of the quads that it touches."""
    return bits_of(quad_left(from_bits(mask))) | bits_of(quad_right(from_bits(mask)))


cdef inline vint whole_quads(vint mask) noexcept nogil:
    cdef vfloat rows = from_bits(whole_rows(mask))
    return bits_of(quad_lower(rows)) | bits_of(quad_upper(rows))


# interpreter.pyx has these two. Each returns the first instruction.
cdef extern const uint32_t* start_draw(
    Machine* machine, const ShaderResources* resources, uint32_t* scalars
) noexcept nogil
cdef extern const uint32_t* start_invocations(
    Machine* machine, Invocations* invocations
) noexcept nogil

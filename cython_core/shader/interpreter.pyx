"""Running bytecode. opcodes.txt has each instruction's contract.

An instruction works on the whole batch before the next begins, so dispatch is paid once for
all its lanes, and the CPU always has independent work to overlap.
"""

from libc.stdint cimport uint32_t
from libc.string cimport memcpy

from pipeline.shaders cimport ShaderResources
from runtime.lanes cimport *
from shader.bytecode cimport NO_REGISTER, RUNNING_MASK, Bytecode
from shader.kernels cimport run_instructions
from shader.machine cimport GROUP_VECTORS, Machine, Span, bits_at, set_span, whole_quads


cdef void start_running_mask(const Machine* machine) noexcept nogil:
    cdef const Invocations* invocations = machine.invocations
    cdef bint has_helpers = machine.resources.code.uses_derivatives
    cdef vint* running = bits_at(machine, RUNNING_MASK)
    cdef int v
    for v in range(invocations.vectors):
        running[v] = whole_quads(invocations.live[v]) if has_helpers else invocations.live[v]
    for v in range(invocations.vectors, machine.span.count):
        running[v] = isplat(0)


cdef extern const uint32_t* start_draw(
    Machine* machine, const ShaderResources* resources, uint32_t* scalars
) noexcept nogil:
    machine.resources, machine.bytecode = resources, <const Bytecode*>resources.code.bytecode
    machine.words, machine.scalars, machine.depth = machine.bytecode.words, scalars, 0
    machine.registers, machine.span = NULL, Span(0, 0)
    return machine.words


cdef extern const uint32_t* start_invocations(
    Machine* machine, Invocations* invocations
) noexcept nogil:
    cdef const ShaderResources* resources = invocations.resources
    start_draw(machine, resources, <uint32_t*>resources.scalars)
    cdef const Bytecode* bytecode = machine.bytecode
    machine.invocations = invocations
    if bytecode.scalar_register != NO_REGISTER:
        machine.scalars = <uint32_t*>&invocations.registers[bytecode.scalar_register]
        memcpy(machine.scalars, resources.scalars, 4 * resources.code.scalar_count)
    set_span(machine, Span(0, (invocations.vectors + GROUP_VECTORS - 1) & -GROUP_VECTORS))
    if bytecode.uses_masks:
        start_running_mask(machine)
    return bytecode.words + bytecode.main


cdef extern void compute_scalars(
    const ShaderResources* resources, Register* registers, uint32_t* scalars
) noexcept nogil:
    cdef Machine machine
    run_instructions(&machine, start_draw(&machine, resources, scalars), False)


cdef extern void run_shader(Invocations* invocations) noexcept nogil:
    cdef Machine machine
    run_instructions(&machine, start_invocations(&machine, invocations), False)

"""The instructions that end invocations or emit vertices. opcodes.txt has their contracts."""

from libc.stdint cimport uint32_t

from runtime.lanes cimport *
from shader.bytecode cimport RUNNING_MASK
from shader.interpreter cimport SHADER_VECTORS, Invocations
from shader.machine cimport Machine, bits_at, whole_quads


cdef extern bint discard(const Machine* machine, const uint32_t* at) noexcept nogil:
    """A discarded fragment goes on as a helper. Jumps once no lane of the batch is left."""
    cdef Invocations* invocations = machine.invocations
    cdef const vint* mask = bits_at(machine, at[1])
    cdef vint* running = bits_at(machine, RUNNING_MASK)
    cdef vint* live = &invocations.live[machine.span.first]
    cdef bint has_helpers = machine.resources.code.uses_derivatives
    cdef vint left = isplat(0)
    cdef int v
    for v in range(min(machine.span.count, invocations.vectors - machine.span.first)):
        live[v] = live[v] & ~mask[v]
        running[v] = whole_quads(live[v]) if has_helpers else live[v]
    for v in range(invocations.vectors):
        left |= invocations.live[v]
    return not any_lane(left)


cdef bint find_live_lanes(const Machine* machine, const vint* mask, vint* lanes) noexcept nogil:
    """Those of a mask, over the whole batch. Returns whether there are any."""
    cdef vint found = isplat(0)
    cdef int v, in_span
    for v in range(machine.invocations.vectors):
        in_span, lanes[v] = v - machine.span.first, isplat(0)
        if 0 <= in_span < machine.span.count:
            lanes[v] = mask[in_span] & machine.invocations.live[v]
            found |= lanes[v]
    return any_lane(found)


cdef extern void emit_vertex_where(const Machine* machine, const uint32_t* at) noexcept nogil:
    cdef vint lanes[SHADER_VECTORS]
    if find_live_lanes(machine, bits_at(machine, at[1]), lanes):
        machine.invocations.emit_vertex(machine.invocations, lanes)


cdef extern void end_primitive_where(const Machine* machine, const uint32_t* at) noexcept nogil:
    cdef vint lanes[SHADER_VECTORS]
    if find_live_lanes(machine, bits_at(machine, at[1]), lanes):
        machine.invocations.end_primitive(machine.invocations, lanes)


cdef extern void cut_off(const Machine* machine, const uint32_t* at) noexcept nogil:
    cdef Invocations* invocations = machine.invocations
    cdef vint lanes[SHADER_VECTORS]
    cdef int v
    invocations.stopped_early |= find_live_lanes(machine, bits_at(machine, at[1]), lanes)
    for v in range(invocations.vectors):
        invocations.live[v] = invocations.live[v] & ~lanes[v]

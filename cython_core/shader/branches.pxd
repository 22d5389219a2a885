# The instructions that jump and mask. opcodes.txt has their contracts.

from libc.stdint cimport uint32_t

from runtime.lanes cimport *
from runtime.machine cimport leading_zeros, lowest_bit
from shader.bytecode cimport RUNNING_MASK
from shader.machine cimport GROUP_VECTORS, Machine, Span, bits_at, set_span


cdef inline bint narrow_span(
    Machine* machine, vint* mask, const vint* outer, const vint* condition, int flip
) noexcept nogil:
    """Compute a mask, and leave out the empty groups at its ends. False if all are empty."""
    cdef const vint* running = bits_at(machine, RUNNING_MASK)
    cdef unsigned occupied = 0  # a bit for each group
    cdef int first, group, v
    cdef vint lanes, in_group
    for group in range(machine.span.count // GROUP_VECTORS):
        in_group = isplat(0)
        for v in range(group * GROUP_VECTORS, (group + 1) * GROUP_VECTORS):
            lanes = outer[v] & running[v] & (condition[v] ^ isplat(flip))
            mask[v] = lanes
            in_group |= lanes
        occupied |= <unsigned>any_lane(in_group) << group
    if occupied:
        first = lowest_bit(occupied)
        set_span(machine, Span(
            machine.span.first + first * GROUP_VECTORS,
            (32 - leading_zeros(occupied) - first) * GROUP_VECTORS,
        ))
    return occupied != 0


cdef inline bint enter(Machine* machine, const uint32_t* at) noexcept nogil:
    machine.outer_spans[machine.depth] = machine.span
    cdef bint has_lanes = narrow_span(
        machine, bits_at(machine, at[1]), bits_at(machine, at[2]), bits_at(machine, at[3]), at[4]
    )
    machine.depth += has_lanes
    return not has_lanes


cdef inline bint narrow(Machine* machine, const uint32_t* at) noexcept nogil:
    cdef vint* mask = bits_at(machine, at[1])
    return not narrow_span(machine, mask, mask, bits_at(machine, at[2]), at[3])


cdef inline void restore(Machine* machine, const uint32_t* at) noexcept nogil:
    machine.depth -= 1
    set_span(machine, machine.outer_spans[machine.depth])


cdef inline bint jump(const Machine* machine, const uint32_t* at) noexcept nogil:
    return True


cdef inline bint jump_unless(const Machine* machine, const uint32_t* at) noexcept nogil:
    return not machine.scalars[at[1]]


cdef inline void copy_scalar(const Machine* machine, const uint32_t* at) noexcept nogil:
    machine.scalars[at[1]] = machine.scalars[at[2]]

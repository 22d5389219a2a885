# The instructions that jump and mask. opcodes.txt has their contracts.

from libc.stdint cimport uint32_t

from runtime.lanes cimport *
from shader.bytecode cimport RUNNING_MASK
from shader.machine cimport GROUP_VECTORS, Machine, Span, bits_at, set_span


cdef inline bint is_empty(const vint* group) noexcept nogil:
    cdef vint lanes = group[0]
    cdef int v
    for v in range(1, GROUP_VECTORS):
        lanes |= group[v]
    return not any_lane(lanes)


cdef inline bint trim_span(Machine* machine, const vint* mask) noexcept nogil:
    """Leave out the empty groups at both ends. False if all are empty.

    It branches rather than computes, so that the CPU can guess the span and go on.
    """
    cdef int first = 0, end = machine.span.count
    while is_empty(mask + first):
        first += GROUP_VECTORS
        if first == end:
            return False
    while is_empty(mask + end - GROUP_VECTORS):
        end -= GROUP_VECTORS
    set_span(machine, Span(machine.span.first + first, end - first))
    return True


cdef inline bint enter(Machine* machine, const uint32_t* at) noexcept nogil:
    cdef vint* mask = bits_at(machine, at[1])
    cdef const vint* outer = bits_at(machine, at[2])
    cdef const vint* condition = bits_at(machine, at[3])
    cdef const vint* running = bits_at(machine, RUNNING_MASK)
    cdef vint flip = isplat(at[4]), taken = isplat(0), lanes
    cdef size_t v
    for v in range(machine.span.count):
        lanes = outer[v] & running[v] & (condition[v] ^ flip)
        mask[v] = lanes
        taken |= lanes
    if not any_lane(taken):
        return True
    machine.outer_spans[machine.depth] = machine.span
    machine.depth += 1
    trim_span(machine, mask)
    return False


cdef inline bint narrow(Machine* machine, const uint32_t* at) noexcept nogil:
    cdef vint* mask = bits_at(machine, at[1])
    cdef const vint* condition = bits_at(machine, at[2])
    cdef vint flip = isplat(at[3])
    cdef size_t first = 0, count = machine.span.count, v
    while first < count:
        for v in range(GROUP_VECTORS):
            mask[first + v] = mask[first + v] & (condition[first + v] ^ flip)
        first += GROUP_VECTORS
    return not trim_span(machine, mask)


cdef inline void restore(Machine* machine, const uint32_t* at) noexcept nogil:
    machine.depth -= 1
    set_span(machine, machine.outer_spans[machine.depth])


cdef inline bint jump(const Machine* machine, const uint32_t* at) noexcept nogil:
    return True


cdef inline bint jump_unless(const Machine* machine, const uint32_t* at) noexcept nogil:
    return machine.scalars[at[1]] == at[2]


cdef inline void copy_scalar(const Machine* machine, const uint32_t* at) noexcept nogil:
    machine.scalars[at[1]] = machine.scalars[at[2]]

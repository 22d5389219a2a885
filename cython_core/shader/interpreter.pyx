"""Running bytecode. opcodes.txt has each instruction's contract.

An instruction works on the whole batch before the next begins, so dispatch is paid once in 128
lanes, and the CPU always has independent work to overlap.
"""

from libc.stdint cimport uint32_t
from libc.string cimport memcpy, memset

from glsl.ir.program cimport (
    LOOKUP_BY_X, LOOKUP_BY_Y, LOOKUP_COORDINATES, LOOKUP_LEVEL, LOOKUP_REFERENCE,
)
from pipeline.shaders cimport ShaderResources
from runtime.lanes cimport *
from runtime.lanes_shading cimport quad_left, quad_lower, quad_right, quad_upper
from sampler.requests cimport TEXTURE_SIZE, RequestKind, TextureRequest, serve_texture_request
from shader.bytecode cimport LANE_GROUP, NO_REGISTER, OPCODE_MASK, RUNNING_MASK, Bytecode
from shader.kernels cimport Kernel, kernel_table
from shader.machine cimport Machine, Span, bits_at, floats_at, whole_quads, whole_rows
from shader.memory cimport (
    buffer_of, clear_array, copy_uniforms, gather_element, gather_uniforms, load_element,
    read_uniform, scatter_element, store_element,
)
from shader.opcodes cimport FIRST_KERNEL, Opcode, length_of_control


cdef enum:
    GROUP_VECTORS = LANE_GROUP // LANES


cdef inline void set_span(Machine* machine, Span span) noexcept nogil:
    machine.span = span
    machine.registers = <char*>&machine.invocations.registers.vectors[span.first]


cdef inline bint narrow(
    Machine* machine, vint* mask, const vint* outer, const vint* condition, int flip
) noexcept nogil:
    """Compute a mask, and leave out the empty groups at its ends. False if all are empty."""
    cdef const vint* running = bits_at(machine, RUNNING_MASK)
    cdef int first = -1, last = 0, count = machine.span.count, group = 0, v
    cdef vint in_group
    while group < count:
        in_group = isplat(0)
        for v in range(group, group + GROUP_VECTORS):
            mask[v] = outer[v] & running[v] & (condition[v] ^ isplat(flip))
            in_group |= mask[v]
        if any_lane(in_group):
            first, last = group if first < 0 else first, group
        group += GROUP_VECTORS
    if first >= 0:
        set_span(machine, Span(machine.span.first + first, last + GROUP_VECTORS - first))
    return first >= 0


cdef bint enter(Machine* machine, const uint32_t* at) noexcept nogil:
    machine.outer_spans[machine.depth] = machine.span
    cdef bint has_lanes = narrow(
        machine, bits_at(machine, at[1]), bits_at(machine, at[2]), bits_at(machine, at[3]), at[4]
    )
    machine.depth += has_lanes
    return has_lanes


cdef void sample(const Machine* machine, const uint32_t* at) noexcept nogil:
    cdef const uint32_t* operands = at + 9
    cdef const uint32_t* offsets = at + 20
    cdef vint widened[SHADER_VECTORS]
    cdef TextureRequest request
    cdef int i
    request.kind, request.vectors = <RequestKind>at[5], machine.span.count
    request.wanted = bits_at(machine, at[7])
    if at[8]:
        for i in range(request.vectors):
            widened[i] = whole_quads(request.wanted[i])
        request.wanted = widened
    for i in range(4):
        request.results[i] = floats_at(machine, at[1 + i])
    for i in range(3):
        request.coordinates[i] = floats_at(machine, operands[LOOKUP_COORDINATES + i])
        request.by_x[i] = floats_at(machine, operands[LOOKUP_BY_X + i])
        request.by_y[i] = floats_at(machine, operands[LOOKUP_BY_Y + i])
        request.offset[i] = offsets[i]
    request.reference = floats_at(machine, operands[<int>LOOKUP_REFERENCE])
    request.level = floats_at(machine, operands[<int>LOOKUP_LEVEL])
    serve_texture_request(machine.resources.textures[at[6]], &request)


cdef void measure_texture(const Machine* machine, const uint32_t* at) noexcept nogil:
    cdef vint wanted = isplat(-1)
    cdef vfloat level = from_bits(isplat(machine.scalars[at[3]])), size = splat(0)
    cdef TextureRequest request
    memset(&request, 0, sizeof(request))
    request.kind, request.vectors, request.wanted, request.level = TEXTURE_SIZE, 1, &wanted, &level
    request.results[at[4]] = &size
    serve_texture_request(machine.resources.textures[at[2]], &request)
    machine.scalars[at[1]] = lane(bits_of(size), 0)


cdef void fill_quads(const Machine* machine, const uint32_t* at) noexcept nogil:
    cdef vfloat* result = floats_at(machine, at[1])
    cdef const vfloat* values = floats_at(machine, at[2])
    cdef const vint* running = bits_at(machine, RUNNING_MASK)
    cdef vint mask, rows
    cdef vfloat value, other
    cdef int v
    for v in range(machine.span.count):
        mask, value = bits_at(machine, at[3])[v] & running[v], values[v]
        other = choose(bits_of(quad_left(from_bits(mask))), quad_left(value), quad_right(value))
        rows, value = whole_rows(mask), choose(mask, value, other)
        other = choose(bits_of(quad_lower(from_bits(rows))), quad_lower(value), quad_upper(value))
        result[v] = choose(rows, value, other)


cdef bint discard(const Machine* machine, const vint* mask) noexcept nogil:
    """A discarded fragment goes on as a helper. Returns whether any lane of the batch is left."""
    cdef Invocations* invocations = machine.invocations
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
    return any_lane(left)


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


cdef void notify(const Machine* machine, Opcode opcode, const vint* mask) noexcept nogil:
    cdef Invocations* invocations = machine.invocations
    cdef vint lanes[SHADER_VECTORS]
    cdef int v
    if not find_live_lanes(machine, mask, lanes):
        return
    if opcode == Opcode.DO_EMIT_VERTEX:
        invocations.emit_vertex(invocations, lanes)
    elif opcode == Opcode.DO_END_PRIMITIVE:
        invocations.end_primitive(invocations, lanes)
    else:
        invocations.stopped_early = True
        for v in range(invocations.vectors):
            invocations.live[v] = invocations.live[v] & ~lanes[v]


cdef inline const uint32_t* run_control(Machine* machine, const uint32_t* at) noexcept nogil:
    """Returns the next instruction, or NULL at the end."""
    cdef const uint32_t* words = machine.bytecode.words
    cdef uint32_t* scalars = machine.scalars
    cdef Opcode opcode = <Opcode>(at[0] & OPCODE_MASK)
    cdef vint* mask
    if opcode == Opcode.DO_STOP:
        return NULL
    elif opcode == Opcode.DO_COPY_UNIFORMS:
        copy_uniforms(machine, at)
    elif opcode == Opcode.DO_COPY_SCALAR:
        scalars[at[1]] = scalars[at[2]]
    elif opcode == Opcode.DO_LOAD_UNIFORM:
        scalars[at[1]] = read_uniform(buffer_of(machine, at[2]), at[3], scalars[at[4]], at[5])
    elif opcode == Opcode.DO_GATHER_UNIFORMS:
        gather_uniforms(machine, at)
    elif opcode == Opcode.DO_CLEAR_ARRAY:
        clear_array(machine, at)
    elif opcode == Opcode.DO_LOAD_ELEMENT:
        load_element(machine, at)
    elif opcode == Opcode.DO_GATHER_ELEMENT:
        gather_element(machine, at)
    elif opcode == Opcode.DO_STORE_ELEMENT:
        store_element(machine, at)
    elif opcode == Opcode.DO_SCATTER_ELEMENT:
        scatter_element(machine, at)
    elif opcode == Opcode.DO_SAMPLE:
        sample(machine, at)
    elif opcode == Opcode.DO_MEASURE_TEXTURE:
        measure_texture(machine, at)
    elif opcode == Opcode.DO_FILL_QUADS:
        fill_quads(machine, at)
    elif opcode == Opcode.DO_DISCARD:
        if not discard(machine, bits_at(machine, at[1])):
            return NULL
    elif opcode in (Opcode.DO_EMIT_VERTEX, Opcode.DO_END_PRIMITIVE, Opcode.DO_CUT_OFF):
        notify(machine, opcode, bits_at(machine, at[1]))
    elif opcode == Opcode.DO_JUMP:
        return words + at[1]
    elif opcode == Opcode.DO_JUMP_UNLESS:
        if not scalars[at[1]]:
            return words + at[2]
    elif opcode == Opcode.DO_ENTER:
        if not enter(machine, at):
            return words + at[5]
    elif opcode == Opcode.DO_NARROW:
        mask = bits_at(machine, at[1])
        if not narrow(machine, mask, mask, bits_at(machine, at[2]), at[3]):
            return words + at[4]
    elif opcode == Opcode.DO_RESTORE:
        machine.depth -= 1
        set_span(machine, machine.outer_spans[machine.depth])
    return at + length_of_control(opcode)


cdef void run(Machine* machine, const uint32_t* at) noexcept nogil:
    cdef const Kernel* kernels = kernel_table()
    cdef uint32_t opcode
    while at != NULL:
        opcode = at[0] & OPCODE_MASK
        while opcode >= FIRST_KERNEL:
            at = kernels[opcode](at, machine.registers, machine.scalars, machine.span.count)
            opcode = at[0] & OPCODE_MASK
        at = run_control(machine, at)


cdef extern void compute_scalars(
    const ShaderResources* resources, Register* registers, uint32_t* scalars
) noexcept nogil:
    cdef Machine machine
    machine.resources, machine.bytecode = resources, <const Bytecode*>resources.code.bytecode
    machine.scalars, machine.registers, machine.span = scalars, NULL, Span(0, 0)
    run(&machine, machine.bytecode.words)


cdef void start_running_mask(const Machine* machine) noexcept nogil:
    cdef const Invocations* invocations = machine.invocations
    cdef bint has_helpers = machine.resources.code.uses_derivatives
    cdef vint* running = bits_at(machine, RUNNING_MASK)
    cdef int v
    for v in range(invocations.vectors):
        running[v] = whole_quads(invocations.live[v]) if has_helpers else invocations.live[v]
    for v in range(invocations.vectors, machine.span.count):
        running[v] = isplat(0)


cdef extern void run_shader(Invocations* invocations) noexcept nogil:
    cdef const ShaderResources* resources = invocations.resources
    cdef const Bytecode* bytecode = <const Bytecode*>resources.code.bytecode
    cdef int groups = (invocations.vectors + GROUP_VECTORS - 1) // GROUP_VECTORS
    cdef Machine machine
    machine.invocations, machine.resources, machine.bytecode = invocations, resources, bytecode
    machine.scalars, machine.depth = <uint32_t*>resources.scalars, 0
    if bytecode.scalar_register != NO_REGISTER:
        machine.scalars = <uint32_t*>&invocations.registers[bytecode.scalar_register]
        memcpy(machine.scalars, resources.scalars, 4 * resources.code.scalar_count)
    set_span(&machine, Span(0, groups * GROUP_VECTORS))
    if bytecode.uses_masks:
        start_running_mask(&machine)
    run(&machine, bytecode.words + bytecode.main)

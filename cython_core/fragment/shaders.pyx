"""Fragment shaders (OpenGL 3.3, section 3.9).

The rasterizer and the framebuffer work in blocks, and a shader in 2x2 quads, which give it
derivatives. Only the quads that cover something take up lanes.
"""

from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from formats.storage cimport TILE
from formats.words cimport pack_color
from fragment.batch cimport BATCH_BLOCKS, Block, FragmentBatch, output_colors
from fragment.quads cimport (
    SHADER_QUADS, ShaderQueue, load_block_from_quads, quads_of, store_quad, swap_quad_order,
)
from fragment.shader_inputs cimport load_shader_inputs
from pipeline.counters cimport LOOPS_CUT_OFF
from pipeline.fragment_state cimport shader_stores_bytes
from pipeline.shaders cimport SLOT_DRAW_BUFFERS, Port, ShaderCode
from runtime.lanes cimport *
from runtime.machine cimport count_bits, lowest_bit, lowest_bit64
from runtime.vectors cimport *
from shader.interpreter cimport SHADER_LANES, SHADER_VECTORS, Invocations, Register, run_shader


cdef inline uint64_t live_quads(const vint* coverage, int count) noexcept nogil:
    """A bit for each quad of up to 16 blocks. See live_blocks."""
    cdef uint64_t live = 0
    cdef int lanes, quad, i
    for i in range(count - 1, -1, -1):
        lanes = sign_bits(nonzero(coverage[i]))
        lanes |= lanes >> 4
        for quad in range(QUADS - 1, -1, -1):
            live = 2 * live + ((lanes >> 2 * (quad & 1) + 4 * (quad & 2)) & 3 != 0)
    return live


cdef inline vint in_quad_order(vint block) noexcept nogil:
    return bits_of(swap_quad_order(from_bits(block)))


cdef inline uint32_t starts_from(int quad) noexcept nogil:
    """The four bytes of `starts` for a block whose quads follow each other."""
    return 0x0C080400U + 0x04040404U * quad


cdef inline vint move_block(
    const FragmentBatch* batch, int number, FragmentBatch* queued, int place
) noexcept nogil:
    """Returns its coverage in the order of its quads."""
    cdef vint coverage = batch.coverage[number]
    memcpy(&queued.blocks[place], &batch.blocks[number], sizeof(Block))
    queued.coverage[place], queued.smooth_coverage[place] = coverage, batch.smooth_coverage[number]
    return in_quad_order(coverage)


cdef inline bint is_dense(const FragmentBatch* batch, int first, int stop) noexcept nogil:
    """Whether so many pixels are covered that picking out the live quads would not pay."""
    cdef int64_t cost = batch.state.shader.code.cost
    cdef vint empty = isplat(0)
    cdef int total = (stop - first) * LANES, i
    for i in range(first, stop):
        empty -= iequal(batch.coverage[i], isplat(0))
    for i in range(LANES):
        total -= lane(empty, i)
    return total * (100 + cost) >= (stop - first) * LANES * (70 + cost)


cdef inline int queue_all_quads(
    ShaderQueue* queue, const FragmentBatch* batch, int first, int stop
) noexcept nogil:
    """Returns the first block that found no room, as do the next two."""
    cdef int count = queue.batch.count, quads = queue.count, i
    stop = min(stop, first + BATCH_BLOCKS - count, first + (SHADER_QUADS - quads) // QUADS)
    for i in range(first, stop):
        store_lanes(&queue.quads[quads], quads_of(&batch.blocks[i]))
        store_lanes(&queue.coverage[4 * quads], move_block(batch, i, queue.batch, count))
        (<uint32_t*>queue.starts)[count] = starts_from(quads)
        count, quads = count + 1, quads + QUADS
    queue.batch.count, queue.count = count, quads
    return stop


cdef inline int queue_live_quads(
    ShaderQueue* queue, const FragmentBatch* batch, int first, int stop
) noexcept nogil:
    cdef FragmentBatch* queued = queue.batch
    cdef uint64_t live = live_quads(&batch.coverage[first], stop - first)
    cdef int count = queued.count, quads = queue.count, bits, number, i
    cdef vint coverage, places
    while live:
        number = lowest_bit64(live) // QUADS
        bits = (live >> number * QUADS) & ((1 << QUADS) - 1)
        if count == BATCH_BLOCKS or quads + count_bits(bits) > SHADER_QUADS:
            stop = first + number
            break
        live ^= <uint64_t>bits << number * QUADS
        places = quads_of(&batch.blocks[first + number])
        coverage = move_block(batch, first + number, queued, count)
        for i in range(QUADS):
            store_quad(&queue.quads[quads], places, i)
            store_quad(&queue.coverage[4 * quads], coverage, i)
            queue.starts[count][i] = 4 * quads & (SHADER_LANES - 1)
            quads += bits >> i & 1
        count += 1
    queued.count, queue.count = count, quads
    return stop


cdef inline int find_quad(const ShaderQueue* queue, const Block* block, int x) noexcept nogil:
    """The one that the other row of the block's primitive began, or -1."""
    cdef int number = queue.latest[x % TILE // 2]
    cdef const Block* quad = &queue.quads[number]
    cdef bint found = quad.primitive == block.primitive and quad.x == x and quad.y == block.y & ~1
    return number if found and number < queue.count else -1


cdef inline bint add_half_quads(
    ShaderQueue* queue, const Block* block, vint coverage, uint8_t* starts
) noexcept nogil:
    """For a block of one row, which holds half of each of two quads. False if there is no room."""
    cdef int live = sign_bits(nonzero(coverage)), new = 0, half, x
    cdef int numbers[2]
    for half in range(2):
        numbers[half] = find_quad(queue, block, block.x + 2 * half) if live >> 2 * half & 3 else 0
        new += numbers[half] < 0
    if queue.count + new > SHADER_QUADS:
        return False
    for half in range(2):
        x = block.x + 2 * half
        if numbers[half] < 0:
            numbers[half] = queue.latest[x % TILE // 2] = queue.count
            queue.quads[queue.count] = Block(block.primitive, x, block.y & ~1)
            memset(&queue.coverage[4 * queue.count], 0, 4 * sizeof(int))
            queue.count += 1
        starts[half] = 4 * numbers[half] + 2 * (block.y & 1)
        queue.coverage[starts[half]] |= lane(coverage, 2 * half)
        queue.coverage[starts[half] + 1] |= lane(coverage, 2 * half + 1)
    return True


cdef inline int queue_half_quads(
    ShaderQueue* queue, const FragmentBatch* batch, int first
) noexcept nogil:
    cdef FragmentBatch* queued = queue.batch
    cdef int count = queued.count, i = first
    while i < batch.count and count < BATCH_BLOCKS:
        if any_lane(nonzero(batch.coverage[i])):
            if not add_half_quads(queue, &batch.blocks[i], batch.coverage[i], queue.starts[count]):
                break
            queued.blocks[count], queued.coverage[count] = batch.blocks[i], batch.coverage[i]
            queued.smooth_coverage[count] = batch.smooth_coverage[i]
            count += 1
        i += 1
    queued.count = count
    return i


cdef extern int queue_blocks(
    ShaderQueue* queue, const FragmentBatch* batch, int first
) noexcept nogil:
    cdef int stop = first
    queue.batch = &queue.waiting
    queue.batch.state, queue.batch.counts = batch.state, batch.counts
    if BLOCK_ROWS == 1:
        return queue_half_quads(queue, batch, first)
    while first == stop < batch.count:
        stop = min(first + 16, batch.count)
        if is_dense(batch, first, stop):
            first = queue_all_quads(queue, batch, first, stop)
        else:
            first = queue_live_quads(queue, batch, first, stop)
    return first


cdef extern bint fills_lanes(const FragmentBatch* batch) noexcept nogil:
    cdef bint fits = 7 * SHADER_VECTORS <= 8 * batch.count <= 8 * SHADER_VECTORS
    return BLOCK_ROWS > 1 and fits and not batch.state.general and is_dense(batch, 0, batch.count)


cdef extern void adopt_blocks(ShaderQueue* queue, FragmentBatch* batch) noexcept nogil:
    cdef ptrdiff_t count = batch.count, i
    for i in range(count):
        store_lanes(&queue.quads[i * QUADS], quads_of(&batch.blocks[i]))
        store_lanes(&queue.coverage[i * LANES], in_quad_order(batch.coverage[i]))
    for i in range(BATCH_BLOCKS):
        (<uint32_t*>queue.starts)[i] = starts_from(i * QUADS)
    queue.batch, queue.count = batch, count * QUADS


cdef inline vfloat block_of(const ShaderQueue* queue, const void* lanes, int number) noexcept nogil:
    return load_block_from_quads(<const float*>lanes, queue.starts[number])


cdef inline void store_channels(
    const ShaderQueue* queue, const Register** sources, bint clamps, Vec4* colors
) noexcept nogil:
    cdef const Register* red = sources[0]
    cdef const Register* green = sources[1]
    cdef const Register* blue = sources[2]
    cdef const Register* alpha = sources[3]
    cdef int count = queue.batch.count, i
    cdef Vec4 color
    for i in range(count):
        color = vec4(
            block_of(queue, red, i), block_of(queue, green, i), block_of(queue, blue, i),
            block_of(queue, alpha, i),
        )
        colors[i] = clamp4(color, 0, 1) if clamps else color


cdef inline void store_bytes(
    const ShaderQueue* queue, const Register** sources, Vec4* colors
) noexcept nogil:
    """Packing comes first, which leaves one vector to put in the order of a block, and not four."""
    cdef const vfloat* red = sources[0].vectors
    cdef const vfloat* green = sources[1].vectors
    cdef const vfloat* blue = sources[2].vectors
    cdef const vfloat* alpha = sources[3].vectors
    cdef ptrdiff_t count = queue.batch.count, i
    cdef vint words[SHADER_VECTORS]
    for i in range((queue.count + QUADS - 1) // QUADS):
        words[i] = pack_color(clamp4(vec4(red[i], green[i], blue[i], alpha[i]), 0, 1))
    for i in range(count):
        colors[i].x = block_of(queue, words, i)


cdef void store_color(const ShaderQueue* queue, int slot, bint clamps, Vec4* colors) noexcept nogil:
    """What the shader leaves unwritten is that of opaque black."""
    cdef const ShaderCode* code = queue.batch.state.shader.code
    cdef const Register* sources[4]
    cdef Register defaults[4]
    cdef int channel, i
    sources[0] = sources[1] = sources[2] = sources[3] = NULL
    for i in range(code.output_count):
        if slot <= code.outputs[i].slot < slot + 4:
            sources[code.outputs[i].slot - slot] = &queue.registers[code.outputs[i].register_number]
    for channel in range(4):
        if sources[channel] == NULL:
            sources[channel] = &defaults[channel]
            for i in range(SHADER_VECTORS):
                defaults[channel].vectors[i] = splat(channel == 3)
    if shader_stores_bytes(queue.batch.state):
        store_bytes(queue, sources, colors)
    elif clamps:
        store_channels(queue, sources, True, colors)
    else:
        store_channels(queue, sources, False, colors)


cdef void clear_stopped_outputs(const Invocations* invocations) noexcept nogil:
    cdef const ShaderCode* code = invocations.resources.code
    cdef vfloat* column
    cdef int port, i
    for port in range(code.output_count):
        column = invocations.registers[code.outputs[port].register_number].vectors
        for i in range(invocations.vectors):
            column[i] = from_bits(bits_of(column[i]) & invocations.live[i])


cdef void store_results(ShaderQueue* queue) noexcept nogil:
    cdef FragmentBatch* batch = queue.batch
    cdef const ShaderCode* code = batch.state.shader.code
    cdef const Port* last = code.outputs + code.output_count - 1
    cdef int outputs = batch.state.output.used_outputs, output, i
    while outputs:
        output, outputs = lowest_bit(outputs), outputs & (outputs - 1)
        store_color(
            queue, SLOT_DRAW_BUFFERS + 4 * output, batch.state.output.clamped_outputs >> output & 1,
            output_colors(batch, output),
        )
    for i in range(batch.count if batch.state.shader_writes_depth else 0):
        batch.depth[i] = block_of(queue, &queue.registers[last.register_number], i)


cdef extern void prepare_invocations(ShaderQueue* queue, Invocations* invocations) noexcept nogil:
    cdef int i
    invocations.resources, invocations.registers = queue.batch.state.shader, queue.registers
    invocations.vectors, invocations.stopped_early = (queue.count + QUADS - 1) // QUADS, False
    for i in range(queue.count, invocations.vectors * QUADS):
        queue.quads[i] = queue.quads[i - 1]
        memset(&queue.coverage[4 * i], 0, 4 * sizeof(int))
    for i in range(invocations.vectors):
        invocations.live[i] = nonzero(load_lanes(&queue.coverage[i * LANES]))
    load_shader_inputs(queue, invocations.vectors)


cdef extern void run_fragment_shader(ShaderQueue* queue) noexcept nogil:
    cdef FragmentBatch* batch = queue.batch
    cdef Invocations invocations
    cdef int i
    prepare_invocations(queue, &invocations)
    run_shader(&invocations)
    if invocations.stopped_early:
        clear_stopped_outputs(&invocations)
    store_results(queue)
    for i in range(batch.count if batch.state.shader.code.discards else 0):
        batch.coverage[i] &= bits_of(block_of(queue, invocations.live, i))
    batch.counts[LOOPS_CUT_OFF] += invocations.stopped_early
    queue.count = 0

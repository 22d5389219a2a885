"""Fragment shaders (OpenGL 3.3, section 3.9).

The rasterizer and the framebuffer work in blocks, and a shader in 2x2 quads, which give it
derivatives. Only the quads that cover something take up lanes.
"""

from libc.stdint cimport uint8_t
from libc.string cimport memcpy, memset

from formats.storage cimport TILE
from fragment.batch cimport BATCH_BLOCKS, Block, FragmentBatch, output_colors
from fragment.quads cimport SHADER_QUADS, Quad, ShaderQueue, load_block_from_quads, swap_quad_order
from fragment.shader_inputs cimport load_shader_inputs
from pipeline.counters cimport LOOPS_CUT_OFF
from pipeline.shaders cimport SLOT_DRAW_BUFFERS, Port, ShaderCode
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit
from runtime.vectors cimport *
from shader.interpreter cimport SHADER_LANES, Invocations, Register, run_shader


cdef inline bint add_quads(
    ShaderQueue* queue, const Block* block, vint coverage, uint8_t* starts
) noexcept nogil:
    """For a block of whole quads. False if there is no room."""
    cdef int in_quad_order[LANES]
    cdef int count = queue.count, i
    coverage = bits_of(swap_quad_order(from_bits(coverage)))
    store_lanes(in_quad_order, coverage)
    cdef int live = sign_bits(nonzero(coverage))
    for i in range(QUADS):
        queue.quads[count] = Quad(block.x + 2 * (i & 1), block.y + (i & 2), block.primitive)
        memcpy(&queue.coverage[4 * count], &in_quad_order[4 * i], 4 * sizeof(int))
        starts[i] = 4 * count % SHADER_LANES
        count += (live >> 4 * i) & 15 != 0
    if count > SHADER_QUADS:
        return False
    queue.count = count
    return True


cdef inline int find_quad(const ShaderQueue* queue, const Block* block, int x) noexcept nogil:
    """The one that the other row of the block's primitive began, or -1."""
    cdef int number = queue.latest[x % TILE // 2]
    cdef const Quad* quad = &queue.quads[number]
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
            queue.quads[queue.count] = Quad(x, block.y & ~1, block.primitive)
            memset(&queue.coverage[4 * queue.count], 0, 4 * sizeof(int))
            queue.count += 1
        starts[half] = 4 * numbers[half] + 2 * (block.y & 1)
        queue.coverage[starts[half]] |= lane(coverage, 2 * half)
        queue.coverage[starts[half] + 1] |= lane(coverage, 2 * half + 1)
    return True


cdef extern int queue_blocks(
    ShaderQueue* queue, const FragmentBatch* batch, int first
) noexcept nogil:
    cdef FragmentBatch* queued = &queue.batch
    cdef bint smooth = batch.state.has_smooth_primitives, fits
    cdef vint coverage
    cdef int count = queued.count, i = first
    queued.state, queued.counts = batch.state, batch.counts
    while i < batch.count and count < BATCH_BLOCKS:
        coverage = batch.coverage[i]
        if BLOCK_ROWS == 1:
            fits = add_half_quads(queue, &batch.blocks[i], coverage, queue.starts[count])
        else:
            fits = add_quads(queue, &batch.blocks[i], coverage, queue.starts[count])
        if not fits:
            break
        queued.blocks[count], queued.coverage[count] = batch.blocks[i], coverage
        if smooth:
            queued.smooth_coverage[count] = batch.smooth_coverage[i]
        count += any_lane(nonzero(coverage))
        i += 1
    queued.count = count
    return i


cdef inline void store_column(
    const ShaderQueue* queue, const void* lanes, bint clamps, vfloat* out, ptrdiff_t step
) noexcept nogil:
    cdef int count = queue.batch.count, i
    cdef vfloat values
    for i in range(count):
        values = load_block_from_quads(<const float*>lanes, queue.starts[i])
        out[i * step] = clamp(values, 0, 1) if clamps else values


cdef void store_color(const ShaderQueue* queue, int slot, bint clamps, Vec4* colors) noexcept nogil:
    """What the shader leaves unwritten is that of opaque black."""
    cdef const ShaderCode* code = queue.batch.state.shader.code
    cdef const Register* sources[4]
    cdef vfloat* out = &colors.x
    cdef int channel, i
    sources[0] = sources[1] = sources[2] = sources[3] = NULL
    for i in range(code.output_count):
        if slot <= code.outputs[i].slot < slot + 4:
            sources[code.outputs[i].slot - slot] = &queue.registers[code.outputs[i].register_number]
    for channel in range(4):
        if sources[channel] != NULL and clamps:
            store_column(queue, sources[channel], True, out + channel, 4)
        elif sources[channel] != NULL:
            store_column(queue, sources[channel], False, out + channel, 4)
        else:
            for i in range(queue.batch.count):
                out[4 * i + channel] = splat(channel == 3)


cdef void store_results(ShaderQueue* queue) noexcept nogil:
    cdef FragmentBatch* batch = &queue.batch
    cdef const ShaderCode* code = batch.state.shader.code
    cdef const Port* last = code.outputs + code.output_count - 1
    cdef int outputs = batch.state.output.used_outputs, output
    while outputs:
        output, outputs = lowest_bit(outputs), outputs & (outputs - 1)
        store_color(
            queue, SLOT_DRAW_BUFFERS + 4 * output, batch.state.output.clamped_outputs >> output & 1,
            output_colors(batch, output),
        )
    if batch.state.shader_writes_depth:
        store_column(queue, &queue.registers[last.register_number], False, batch.depth, 1)


cdef extern void prepare_invocations(ShaderQueue* queue, Invocations* invocations) noexcept nogil:
    cdef int i
    invocations.resources, invocations.registers = queue.batch.state.shader, queue.registers
    invocations.vectors, invocations.stopped_early = (queue.count + QUADS - 1) // QUADS, False
    for i in range(queue.count, invocations.vectors * QUADS):
        queue.quads[i] = queue.quads[0]
        memset(&queue.coverage[4 * i], 0, 4 * sizeof(int))
    for i in range(invocations.vectors):
        invocations.live[i] = nonzero(load_lanes(&queue.coverage[i * LANES]))
    load_shader_inputs(queue, invocations.vectors)


cdef extern void run_fragment_shader(ShaderQueue* queue) noexcept nogil:
    cdef FragmentBatch* batch = &queue.batch
    cdef Invocations invocations
    cdef int i
    prepare_invocations(queue, &invocations)
    run_shader(&invocations)
    store_results(queue)
    if batch.state.shader.code.discards or invocations.stopped_early:
        for i in range(batch.count):
            batch.coverage[i] &= bits_of(
                load_block_from_quads(<const float*>invocations.live, queue.starts[i])
            )
    batch.counts[LOOPS_CUT_OFF] += invocations.stopped_early
    queue.count = 0

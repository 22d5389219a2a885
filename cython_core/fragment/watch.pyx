"""Following the fragments of one pixel, for a debugger.

They are taken out of their blocks, and sent through the ordinary stages one at a time. The counter
that a fragment raises then tells how far it got.
"""

from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memcpy, memset

from fragment.batch cimport BATCH_BLOCKS, Block, FragmentBatch, block_columns, block_rows
from fragment.quads cimport ShaderQueue
from fragment.shaders cimport prepare_invocations, queue_blocks
from fragment.stages cimport finish_fragments, shade_blocks
from pipeline.counters cimport (
    COUNTERS, FRAGMENTS, FRAGMENTS_DISCARDED, FRAGMENTS_FAILED_ALPHA, FRAGMENTS_FAILED_DEPTH,
    FRAGMENTS_FAILED_SCISSOR, FRAGMENTS_FAILED_STENCIL, FRAGMENTS_MASKED, FRAGMENTS_WRITTEN,
)
from pipeline.fragment_state cimport FragmentState, needs_shading
from pipeline.pixel_watch cimport (
    FAILED_ALPHA, LOST_ITS_SAMPLES, STIPPLED, WRITTEN, Fate, FragmentTrace, PixelWatch, SlotValues,
)
from pipeline.primitives cimport BITMAP, SHAPE_BITS, Primitive
from pipeline.shaders cimport SLOT_DEPTH, Port, ShaderCode
from pipeline.vertex_layout cimport PRIMITIVE_ID
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit
from runtime.numbers cimport Number
from runtime.scalars cimport limit, saturate
from runtime.vectors cimport *
from shader.interpreter cimport Invocations, Register
from shader.trace cimport Origin, trace_shader


cdef struct LoneFragment:
    # A block in which only the watched pixel is covered.
    Block block
    int lane
    vint coverage
    vfloat smooth_coverage


cdef int take_watched(FragmentBatch* batch, LoneFragment* taken) noexcept nogil:
    cdef const PixelWatch* watch = batch.state.watch
    cdef const Block* block
    cdef vint watched
    cdef int count = 0, i
    for i in range(batch.count):
        block = &batch.blocks[i]
        watched = batch.coverage[i] & iequal(isplat(block.x) + block_columns(), isplat(watch.x))
        watched &= iequal(isplat(block.y) + block_rows(), isplat(watch.y))
        if any_lane(nonzero(watched)):
            taken[count].block, taken[count].coverage = block[0], watched
            taken[count].lane = lowest_bit(sign_bits(nonzero(watched)))
            taken[count].smooth_coverage = batch.smooth_coverage[i]
            batch.coverage[i] ^= watched
            count += 1
    return count


cdef void put_alone(FragmentBatch* batch, const LoneFragment* fragment) noexcept nogil:
    batch.count, batch.blocks[0] = 1, fragment.block
    batch.coverage[0], batch.smooth_coverage[0] = fragment.coverage, fragment.smooth_coverage


cdef void copy_ports(
    const Port* ports, int count, const Register* registers, int lane_number, SlotValues* values
) noexcept nogil:
    cdef int i
    for i in range(count):
        values.is_present[ports[i].slot] = True
        values.words[ports[i].slot] = (
            <const uint32_t*>&registers[ports[i].register_number]
        )[lane_number]


cdef void trace_invocation(FragmentBatch* batch, FragmentTrace* trace) noexcept nogil:
    """A run of its own, whose results go no further. So even a hidden fragment has them."""
    cdef ShaderQueue* queue = <ShaderQueue*>batch.shader_queue
    cdef const ShaderCode* code = batch.state.shader.code
    cdef Invocations invocations
    cdef int lane_number = 0
    queue_blocks(queue, batch, 0)
    prepare_invocations(queue, &invocations)
    trace.is_shaded = True
    while queue.coverage[lane_number] == 0:
        lane_number += 1
    copy_ports(code.inputs, code.input_count, queue.registers, lane_number, &trace.inputs)
    cdef Origin origin = trace_shader(&invocations, lane_number)
    if not origin.failed and (<const int*>invocations.live)[lane_number]:
        copy_ports(code.outputs, code.output_count, queue.registers, lane_number, &trace.outputs)
    trace.non_finite_line, trace.is_nan = origin.line, origin.is_nan
    queue.count = queue.waiting.count = 0


cdef Fate fate_of(const uint64_t* before, const uint64_t* after) noexcept nogil:
    cdef int counters[6]  # for each fate before WRITTEN
    cdef int fate
    counters[:] = [
        FRAGMENTS_FAILED_SCISSOR, FRAGMENTS_DISCARDED, FRAGMENTS_FAILED_ALPHA,
        FRAGMENTS_FAILED_STENCIL, FRAGMENTS_FAILED_DEPTH, FRAGMENTS_MASKED,
    ]
    for fate in range(<int>WRITTEN):
        if after[counters[fate]] != before[counters[fate]]:
            return <Fate>fate
    if after[FRAGMENTS_WRITTEN] != before[FRAGMENTS_WRITTEN]:
        return WRITTEN
    return STIPPLED if after[FRAGMENTS] == before[FRAGMENTS] else LOST_ITS_SAMPLES


cdef float depth_of(const Primitive* primitive, const SlotValues* outputs) noexcept nogil:
    cdef const FragmentState* state = primitive.state
    cdef Number depth
    depth.float32 = primitive.z + (
        (state.watch.x - primitive.origin_x) * primitive.z_by_x
        + (state.watch.y - primitive.origin_y) * primitive.z_by_y
    )
    if outputs.is_present[SLOT_DEPTH]:
        depth.uint32 = outputs.words[SLOT_DEPTH]
    if state.clamps_depth:
        return limit(depth.float32, state.depth_range[0], state.depth_range[1])
    return saturate(depth.float32)


cdef int primitive_id_of(const FragmentState* state, const Primitive* primitive) noexcept nogil:
    if not state.watch.has_primitive_ids or state.rectangle != NULL or (
        primitive.flags & SHAPE_BITS == BITMAP
    ):
        return -1
    return (<const int*>primitive.vertices[2])[state.layout.extras + PRIMITIVE_ID]


cdef void follow_fragment(FragmentBatch* batch, const LoneFragment* fragment) noexcept nogil:
    cdef const FragmentState* state = batch.state
    cdef const Primitive* primitive = fragment.block.primitive
    cdef uint64_t counts[COUNTERS]
    cdef FragmentTrace trace
    cdef int i
    memset(&trace, 0, sizeof(trace))
    memcpy(counts, batch.counts, sizeof(counts))
    put_alone(batch, fragment)
    if state.shader != NULL and needs_shading(state):
        trace_invocation(batch, &trace)
    shade_blocks(batch)
    finish_fragments(batch)

    trace.flags, trace.is_image = primitive.flags, state.rectangle != NULL
    trace.primitive_id = primitive_id_of(state, primitive)
    trace.fate, trace.depth = fate_of(counts, batch.counts), depth_of(primitive, &trace.outputs)
    trace.samples = lane(fragment.coverage, fragment.lane)
    trace.has_color = state.shader == NULL and trace.fate in (WRITTEN, FAILED_ALPHA)
    for i in range(4 if trace.has_color else 0):
        trace.color[i] = float_lane((&batch.color[0].x)[i], fragment.lane)
    state.watch.on_fragment(state.watch, &trace)


cdef extern void shade_watched_blocks(FragmentBatch* batch) noexcept nogil:
    cdef LoneFragment taken[BATCH_BLOCKS]
    cdef int count = take_watched(batch, taken), i
    shade_blocks(batch)
    if count:
        finish_fragments(batch)
    for i in range(count):
        follow_fragment(batch, &taken[i])

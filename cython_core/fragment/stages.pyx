"""The order of the fragment stages (OpenGL 3.3, sections 3.8 to 4.1)."""

from fragment.batch cimport BATCH_BLOCKS, FragmentBatch, output_colors
from fragment.colors cimport (
    add_secondary_color, apply_fog, apply_smooth_coverage, find_barycentrics, interpolate_colors,
)
from fragment.combiners cimport combine_textures
from fragment.coverage cimport (
    apply_sample_coverage, apply_stipples, count_fragments, count_samples, drop_empty_blocks,
    test_alpha, test_scissor,
)
from fragment.deferred cimport (
    DEFERRED_BLOCKS, DeferredBlocks, defer_blocks, end_of_state, remove_overwritten,
    take_visible_blocks,
)
from fragment.depth_stencil cimport drop_hidden_fragments, test_depth_and_stencil
from fragment.output cimport write_colors
from fragment.quads cimport ShaderQueue
from fragment.runs cimport find_runs
from fragment.shaders cimport adopt_blocks, fills_lanes, queue_blocks, run_fragment_shader
from fragment.texturing cimport sample_texture
from fragment.watch cimport shade_watched_blocks
from pipeline.blending cimport SECOND_SOURCE
from pipeline.counters cimport (
    FRAGMENTS, FRAGMENTS_DISCARDED, FRAGMENTS_MASKED, FRAGMENTS_WRITTEN, SAMPLES_PASSED,
)
from pipeline.fragment_state cimport (
    ALWAYS, NO_FOG, FragmentState, needs_shading, shading_cost, tests_after_shading,
)
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef void compute_colors(FragmentBatch* batch) noexcept nogil:
    cdef const FragmentState* state = batch.state
    cdef int stage, i
    cdef bint has_barycentrics = state.stage_count or state.secondary or state.fog.mode != NO_FOG
    if batch.count == 0:
        return
    find_runs(batch)
    if has_barycentrics:
        find_barycentrics(batch)
    for stage in range(state.stage_count):
        sample_texture(batch, &state.stages[stage])
    if state.stage_count:
        combine_textures(batch)
    else:
        interpolate_colors(batch, has_barycentrics, NULL)
    if state.secondary:
        add_secondary_color(batch)
    if state.fog.mode != NO_FOG:
        apply_fog(batch)
    for i in range(batch.count if state.output.used_outputs >> <int>SECOND_SOURCE else 0):
        # Opaque black, as from a shader that leaves it unwritten.
        output_colors(batch, SECOND_SOURCE)[i] = vec4(splat(0), splat(0), splat(0), splat(1))


cdef inline bint run_tests(FragmentBatch* batch) noexcept nogil:
    """Sections 4.1.3 to 4.1.6. True if that may have left blocks empty."""
    cdef const FragmentState* state = batch.state
    if state.alpha_to_coverage or state.sample_mask != -1:
        apply_sample_coverage(batch)
    if state.alpha_test != ALWAYS:
        test_alpha(batch)
    return (state.depth_enabled or state.stencil_enabled) and test_depth_and_stencil(batch)


cdef inline void count_results(FragmentBatch* batch) noexcept nogil:
    cdef const FragmentState* state = batch.state
    if state.counts_samples:
        batch.counts[SAMPLES_PASSED] += count_samples(batch)
    if state.counting:
        batch.counts[<int>(FRAGMENTS_WRITTEN if state.writes_color else FRAGMENTS_MASKED)] += (
            count_fragments(batch)
        )


cdef void write_shaded(FragmentBatch* batch) noexcept nogil:
    cdef const FragmentState* state = batch.state
    if state.has_smooth_primitives:
        apply_smooth_coverage(batch)
    if tests_after_shading(state):
        run_tests(batch)
        count_results(batch)
    if state.writes_color:
        write_colors(batch)
    batch.count = 0


cdef void drain_shader_queue(ShaderQueue* queue) noexcept nogil:
    cdef FragmentBatch* batch = queue.batch
    cdef int entered = count_fragments(batch) if batch.state.counting else 0
    run_fragment_shader(queue)
    if entered:
        batch.counts[FRAGMENTS_DISCARDED] += entered - count_fragments(batch)
    write_shaded(batch)


cdef inline void finish_shader(const FragmentBatch* batch) noexcept nogil:
    if batch.state.shader != NULL and (<ShaderQueue*>batch.shader_queue).waiting.count:
        drain_shader_queue(<ShaderQueue*>batch.shader_queue)


cdef inline void send_to_shader(FragmentBatch* batch) noexcept nogil:
    cdef ShaderQueue* queue = <ShaderQueue*>batch.shader_queue
    if fills_lanes(batch):
        finish_shader(batch)
        adopt_blocks(queue, batch)
        drain_shader_queue(queue)
        return
    cdef int taken = queue_blocks(queue, batch, 0)
    while taken < batch.count:
        drain_shader_queue(queue)
        taken = queue_blocks(queue, batch, taken)


cdef inline void shade_and_write(FragmentBatch* batch) noexcept nogil:
    if batch.state.shader != NULL:
        send_to_shader(batch)
    else:
        compute_colors(batch)
        write_shaded(batch)


cdef extern void shade_deferred(FragmentBatch* batch) noexcept nogil:
    cdef DeferredBlocks* deferred = <DeferredBlocks*>batch.deferred
    cdef const FragmentState* state = batch.state
    cdef int first = 0, stop
    if deferred.count:
        remove_overwritten(deferred)
    batch.count = 0
    while first < deferred.count:
        batch.state, stop = deferred.blocks[first].primitive.state, end_of_state(deferred, first)
        while first < stop:
            first = take_visible_blocks(deferred, first, stop, batch)
            if batch.count == BATCH_BLOCKS or batch.count and first == stop:
                deferred.gain -= batch.count * shading_cost(batch.state)
                shade_and_write(batch)
                batch.count = 0
        finish_shader(batch)
    batch.state, deferred.count = state, 0


cdef inline void defer(FragmentBatch* batch) noexcept nogil:
    cdef DeferredBlocks* deferred = <DeferredBlocks*>batch.deferred
    defer_blocks(deferred, batch)
    if deferred.count > DEFERRED_BLOCKS - BATCH_BLOCKS:
        shade_deferred(batch)


cdef extern void shade_blocks(FragmentBatch* batch) noexcept nogil:
    cdef const FragmentState* state = batch.state
    if state.polygon_stipple != NULL or state.line_stipple:
        apply_stipples(batch)
    if state.counting:
        batch.counts[FRAGMENTS] += count_fragments(batch)
        test_scissor(batch)

    # Hidden fragments are dropped before they are shaded, even if the tests must come after.
    cdef bint emptied
    if tests_after_shading(state):
        emptied = drop_hidden_fragments(batch)
    else:
        emptied = run_tests(batch)
        count_results(batch)
    if batch.defers:
        defer(batch)
    elif needs_shading(state):
        if emptied and state.shader == NULL:
            drop_empty_blocks(batch)
        shade_and_write(batch)
    batch.count = 0


cdef extern void shade_batch(FragmentBatch* batch) noexcept nogil:
    if batch.state.watch != NULL:
        shade_watched_blocks(batch)
    else:
        shade_blocks(batch)


cdef extern void finish_fragments(FragmentBatch* batch) noexcept nogil:
    if batch.count:
        shade_batch(batch)
    finish_shader(batch)

"""The order of the fragment stages (OpenGL 1.5, sections 3.8 to 4.1)."""

from fragment.batch cimport FragmentBatch
from fragment.colors cimport (
    add_secondary_color, apply_fog, apply_smooth_coverage, find_barycentrics, interpolate_colors,
)
from fragment.combiners cimport combine_textures
from fragment.coverage cimport (
    apply_sample_coverage, apply_stipples, count_fragments, count_samples, drop_empty_blocks,
    test_alpha, test_scissor,
)
from fragment.depth_stencil cimport drop_hidden_fragments, test_depth_and_stencil
from fragment.output cimport write_colors
from fragment.texturing cimport sample_texture
from pipeline.counters cimport FRAGMENTS, FRAGMENTS_MASKED, FRAGMENTS_WRITTEN, SAMPLES_PASSED
from pipeline.fragment_state cimport ALWAYS, NO_FOG, FragmentState


cdef void compute_colors(FragmentBatch* batch) noexcept nogil:
    cdef const FragmentState* state = batch.state
    cdef int stage
    cdef bint has_barycentrics = state.stage_count or state.secondary or state.fog.mode != NO_FOG
    if has_barycentrics:
        find_barycentrics(batch)
    interpolate_colors(batch, has_barycentrics)
    if state.stage_count:
        for stage in range(state.stage_count):
            sample_texture(batch, &state.stages[stage])
        combine_textures(batch)
    if state.secondary:
        add_secondary_color(batch)
    if state.fog.mode != NO_FOG:
        apply_fog(batch)
    if state.has_smooth_primitives:
        apply_smooth_coverage(batch)


cdef extern void shade_batch(FragmentBatch* batch) noexcept nogil:
    cdef const FragmentState* state = batch.state
    cdef bint writes_color = state.write_mask != 0
    cdef bint alpha_decides = state.alpha_test != ALWAYS or state.alpha_to_coverage
    if state.polygon_stipple != NULL or state.line_stipple:
        apply_stipples(batch)
    if state.counting:
        batch.counts[FRAGMENTS] += count_fragments(batch)
        test_scissor(batch)

    # Hidden fragments are dropped before they are coloured, even if alpha decides who is tested.
    if alpha_decides:
        if drop_hidden_fragments(batch):
            drop_empty_blocks(batch)
        compute_colors(batch)
    if state.alpha_to_coverage or state.sample_mask != -1:
        apply_sample_coverage(batch)
    if state.alpha_test != ALWAYS:
        test_alpha(batch)
    if state.depth_enabled or state.stencil.enabled:
        if test_depth_and_stencil(batch) and writes_color and not alpha_decides:
            drop_empty_blocks(batch)
    if writes_color:
        if not alpha_decides:
            compute_colors(batch)
        write_colors(batch)

    if state.counts_samples:
        batch.counts[SAMPLES_PASSED] += count_samples(batch)
    if state.counting:
        batch.counts[<int>(FRAGMENTS_WRITTEN if writes_color else FRAGMENTS_MASKED)] += (
            count_fragments(batch)
        )
    batch.count = 0

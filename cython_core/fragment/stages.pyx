"""The order of the fragment stages (OpenGL 1.5, sections 3.8 to 4.1)."""

from fragment.batch cimport *
from fragment.colors cimport (
    add_secondary_color, apply_area, apply_fog, find_weights, interpolate_colors,
)
from fragment.combiners cimport combine_textures
from fragment.coverage cimport (
    apply_sample_coverage, apply_stipples, count_fragments, count_samples, drop_empty_blocks,
    test_alpha, test_scissor,
)
from fragment.depth_stencil cimport drop_hidden_fragments, test_depth_and_stencil
from fragment.output cimport write_colors
from fragment.shading cimport *
from fragment.texturing cimport sample_texture


cdef void compute_colors(Batch* batch) noexcept nogil:
    cdef const Shading* shading = batch.shading
    cdef int stage
    cdef bint has_weights = shading.stage_count or shading.secondary or shading.fog.mode != NO_FOG
    if has_weights:
        find_weights(batch)
    interpolate_colors(batch, has_weights)
    if shading.stage_count:
        for stage in range(shading.stage_count):
            sample_texture(batch, &shading.stages[stage])
        combine_textures(batch)
    if shading.secondary:
        add_secondary_color(batch)
    if shading.fog.mode != NO_FOG:
        apply_fog(batch)
    if shading.has_smooth_primitives:
        apply_area(batch)


cdef extern void shade_batch(Batch* batch) noexcept nogil:
    cdef const Shading* shading = batch.shading
    cdef bint writes_color = shading.write_mask != 0
    cdef bint alpha_decides = shading.alpha_test != ALWAYS or shading.alpha_to_coverage
    if shading.polygon_stipple != NULL or shading.line_stipple:
        apply_stipples(batch)
    if shading.counting:
        batch.counts[<int>FRAGMENTS] += count_fragments(batch)
        test_scissor(batch)

    # Hidden fragments are dropped before they are coloured, even if alpha decides who is tested.
    if alpha_decides:
        if drop_hidden_fragments(batch):
            drop_empty_blocks(batch)
        compute_colors(batch)
    if shading.alpha_to_coverage or shading.sample_mask != -1:
        apply_sample_coverage(batch)
    if shading.alpha_test != ALWAYS:
        test_alpha(batch)
    if shading.depth_enabled or shading.stencil.enabled:
        if test_depth_and_stencil(batch) and writes_color and not alpha_decides:
            drop_empty_blocks(batch)
    if writes_color:
        if not alpha_decides:
            compute_colors(batch)
        write_colors(batch)

    if shading.counts_samples:
        batch.counts[<int>SAMPLES_PASSED] += count_samples(batch)
    if shading.counting:
        batch.counts[<int>(FRAGMENTS_WRITTEN if writes_color else FRAGMENTS_MASKED)] += (
            count_fragments(batch)
        )
    batch.count = 0

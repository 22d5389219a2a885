"""The stages that take fragments away without looking at the framebuffer."""

from libc.stdint cimport uint32_t

from formats.fields cimport stored_float
from formats.storage cimport SAMPLES
from fragment.batch cimport (
    Block, FragmentBatch, block_columns, block_rows, live_blocks, sample_covered, two_to_the,
)
from fragment.interpolation cimport screen_barycentrics
from pipeline.comparison cimport Comparison, comparison_of, passes
from pipeline.counters cimport FRAGMENTS_FAILED_ALPHA, FRAGMENTS_FAILED_SCISSOR
from pipeline.fragment_state cimport FragmentState
from pipeline.primitives cimport LINE_STIPPLED, POLYGON_STIPPLED
from runtime.box cimport Box
from runtime.lanes cimport *
from runtime.machine cimport count_bits, lowest_bit
from runtime.vectors cimport *


cdef inline vint polygon_stipple_mask(const Block* block, const uint32_t* rows) noexcept nogil:
    cdef vint row_bits = gather(rows, (isplat(block.y) + block_rows()) & 31)
    return nonzero(shift_right(row_bits, block.x & 31) & two_to_the(block_columns()))


cdef inline vint line_stipple_mask(const Block* block, int pattern) noexcept nogil:
    cdef vfloat position = splat(block.primitive.stipple_start) + (
        screen_barycentrics(block).second * splat(block.primitive.stipple_length)
    )
    return nonzero(isplat(pattern) & two_to_the(truncated(clamp(position, 0, 1e9)) & 15))


cdef extern void apply_stipples(FragmentBatch* batch) noexcept nogil:
    """Sections 3.4.2 and 3.5.2."""
    cdef const Block* block
    cdef int i
    for i in range(batch.count):
        block = &batch.blocks[i]
        if block.primitive.flags & POLYGON_STIPPLED:
            batch.coverage[i] &= polygon_stipple_mask(block, batch.state.polygon_stipple)
        elif block.primitive.flags & LINE_STIPPLED:
            batch.coverage[i] &= line_stipple_mask(block, batch.state.line_pattern)


cdef extern void test_scissor(FragmentBatch* batch) noexcept nogil:
    """Section 4.1.2, for when its victims are counted."""
    cdef Box box = batch.state.scissor
    cdef int before = count_fragments(batch), i
    cdef vint x, y
    for i in range(batch.count):
        x = isplat(batch.blocks[i].x) + block_columns()
        y = isplat(batch.blocks[i].y) + block_rows()
        batch.coverage[i] &= (
            ~iless(x, isplat(box.x0)) & iless(x, isplat(box.x1))
            & ~iless(y, isplat(box.y0)) & iless(y, isplat(box.y1))
        )
    batch.counts[FRAGMENTS_FAILED_SCISSOR] += before - count_fragments(batch)


cdef extern void apply_sample_coverage(FragmentBatch* batch) noexcept nogil:
    """Section 4.1.3."""
    cdef int i
    for i in range(batch.count):
        batch.coverage[i] &= isplat(batch.state.sample_mask)
        if batch.state.alpha_to_coverage:
            batch.coverage[i] &= two_to_the(
                rounded(clamp(batch.color[i].w, 0, 1) * splat(SAMPLES))
            ) - 1


cdef inline vint alpha_word(vfloat alpha, float scale) noexcept nogil:
    """Rounded as the colour buffer would store it. These words order as the alphas do."""
    if scale:
        return rounded(clamp(alpha, 0, 1) * splat(scale))
    cdef vint bits = stored_float(alpha + splat(0))  # adding 0 clears -0
    return bits ^ shift_right(bits >> 31, 1)


cdef extern void test_alpha(FragmentBatch* batch) noexcept nogil:
    """Section 4.1.4."""
    cdef const FragmentState* state = batch.state
    cdef float scale = state.alpha_scale
    cdef vint reference = alpha_word(splat(state.alpha_reference), scale)
    cdef int before = count_fragments(batch) if state.counting else 0, i
    cdef Comparison comparison = comparison_of(state.alpha_test)
    cdef vfloat alpha
    for i in range(batch.count):
        alpha = splat(1) if state.alpha_to_one else batch.color[i].w
        batch.coverage[i] &= passes(comparison, alpha_word(alpha, scale), reference)
    if state.counting:
        batch.counts[FRAGMENTS_FAILED_ALPHA] += before - count_fragments(batch)


cdef extern void drop_empty_blocks(FragmentBatch* batch) noexcept nogil:
    """Only before colours are computed, as it does not move them."""
    cdef bint smooth = batch.state.has_smooth_primitives
    cdef uint32_t live = live_blocks(batch.coverage, batch.count)
    cdef int kept = 0, i
    if count_bits(live) == batch.count:
        return
    while live:
        i, live = lowest_bit(live), live & (live - 1)
        batch.blocks[kept], batch.coverage[kept] = batch.blocks[i], batch.coverage[i]
        if smooth:
            batch.smooth_coverage[kept] = batch.smooth_coverage[i]
        kept += 1
    batch.count = kept


cdef extern int count_fragments(const FragmentBatch* batch) noexcept nogil:
    cdef int total = 0, i
    for i in range(batch.count):
        total += count_bits(sign_bits(nonzero(batch.coverage[i])))
    return total


cdef extern int count_samples(const FragmentBatch* batch) noexcept nogil:
    cdef int total = 0, i, sample
    for i in range(batch.count):
        for sample in range(batch.state.target.samples):
            total += count_bits(sign_bits(sample_covered(batch.coverage[i], sample)))
    return total

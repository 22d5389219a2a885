"""The stencil and depth tests (OpenGL 1.5, sections 4.1.5 and 4.1.6)."""

from libc.stdint cimport uint32_t

from fragment.batch cimport *
from fragment.comparison cimport Comparison, comparison_of, passes
from fragment.picture cimport picture_words
from fragment.planes cimport SAMPLES, Planes, word_at
from fragment.shading cimport *
from runtime.lanes cimport *
from runtime.machine cimport count_bits
from runtime.vectors cimport nonzero


cdef inline vfloat depth_at_centres(const Block* block) noexcept nogil:
    cdef const Primitive* primitive = block.primitive
    return splat(primitive.z) + (
        from_origin_x(block) * splat(primitive.z_by_x)
        + from_origin_y(block) * splat(primitive.z_by_y)
    )


cdef inline vfloat step_to_sample(const Primitive* primitive, int sample) noexcept nogil:
    cdef float x = <float>(sample_x(sample) - SUBPIXELS // 2) / SUBPIXELS
    cdef float y = <float>(sample_y(primitive.shading, sample) - SUBPIXELS // 2) / SUBPIXELS
    return splat(primitive.z_by_x * x + primitive.z_by_y * y)


cdef inline vint test_depth(
    const Planes* planes, int sample, const Block* block, vint depth, vint live, Comparison test,
    bint writes,
) noexcept nogil:
    cdef uint32_t* words = word_at(planes, sample, block.x, block.y)
    cdef vint stored = load_block(words, planes.stride)
    live &= passes(test, depth, stored)
    if writes:
        store_block(words, planes.stride, ichoose(live, depth, stored))
    return live


cdef inline bint test_depth_alone(Batch* batch, int samples) noexcept nogil:
    cdef const Shading* shading = batch.shading
    cdef Planes planes = shading.target.depth
    cdef float scale = shading.target.depth_scale
    cdef Comparison test = comparison_of(shading.depth_test)
    cdef int i, sample
    cdef bint writes = shading.depth_writes, emptied = False
    cdef Block block
    cdef vfloat z
    cdef vint passed
    for i in range(batch.count):
        block = batch.blocks[i]
        z = depth_at_centres(&block)
        if samples == 1:
            passed = test_depth(
                &planes, 0, &block, depth_words(z, scale), batch.coverage[i], test, writes
            )
            emptied |= not any_lane(passed)
        else:
            passed = isplat(0)
            for sample in range(SAMPLES):
                passed |= isplat(1 << sample) & test_depth(
                    &planes, sample, &block,
                    depth_words(z + step_to_sample(block.primitive, sample), scale),
                    sample_covered(batch.coverage[i], sample), test, writes,
                )
            emptied |= not any_lane(nonzero(passed))
        batch.coverage[i] = passed
    return emptied


cdef inline vint after_action(
    StencilAction action, vint stored, vint reference, int largest
) noexcept nogil:
    if action == SET_ZERO:
        return isplat(0)
    if action == SET_REFERENCE:
        return reference
    if action == INCREMENT:
        return imin(stored + 1, isplat(largest))
    if action == DECREMENT:
        return imax(stored - 1, isplat(0))
    if action == INVERT:
        return ~stored
    if action == INCREMENT_WRAP:
        return stored + 1
    return stored - 1 if action == DECREMENT_WRAP else stored


cdef inline vint update_stencil(
    const Stencil* stencil, vint stored, vint reference, vint live, vint tested, vint passed
) noexcept nogil:
    cdef vint changed = ichoose(
        passed,
        after_action(stencil.on_pass, stored, reference, 255),
        ichoose(
            tested,
            after_action(stencil.on_depth_fail, stored, reference, 255),
            after_action(stencil.on_fail, stored, reference, 255),
        ),
    )
    return stored ^ (stored ^ changed) & live & isplat(stencil.write_mask)


cdef inline void test_block(
    Batch* batch, int i, Comparison stencil_test, Comparison depth_test
) noexcept nogil:
    cdef const Shading* shading = batch.shading
    cdef const Target* target = shading.target
    cdef const Picture* picture = shading.picture
    cdef const Stencil* stencil = &shading.stencil
    cdef const Block* block = &batch.blocks[i]
    cdef vfloat z = depth_at_centres(block), sample_z
    cdef vint reference = isplat(stencil.reference), mask = isplat(stencil.test_mask)
    if picture != NULL and picture.depth.words != NULL:
        z = from_bits(picture_words(picture, &picture.depth, 0, block))
    if picture != NULL and picture.stencil.words != NULL:
        reference = picture_words(picture, &picture.stencil, 0, block)

    cdef vint live, tested, passed, stored = isplat(0)
    cdef vint any_tested = isplat(0), survivors = isplat(0)
    cdef uint32_t* words = NULL
    cdef int sample
    for sample in range(target.samples):
        live = tested = sample_covered(batch.coverage[i], sample)
        if stencil.enabled:
            words = word_at(&target.stencil, sample, block.x, block.y)
            stored = load_block(words, target.stencil.stride)
            tested &= passes(stencil_test, reference & mask, stored & mask)
        passed = tested
        if shading.depth_enabled and any_lane(tested):
            sample_z = z + step_to_sample(block.primitive, sample) if (
                shading.sample_positions
            ) else z
            passed = test_depth(
                &target.depth, sample, block, depth_words(sample_z, target.depth_scale), tested,
                depth_test, shading.depth_writes,
            )
        if stencil.write_mask:
            stored = update_stencil(stencil, stored, reference, live, tested, passed)
            store_block(words, target.stencil.stride, stored)
        any_tested |= tested
        survivors |= passed & isplat(1 << sample if target.samples > 1 else -1)

    if shading.counting:
        batch.counts[<int>FRAGMENTS_FAILED_STENCIL] += count_bits(
            sign_bits(nonzero(batch.coverage[i]) & ~any_tested)
        )
        batch.counts[<int>FRAGMENTS_FAILED_DEPTH] += count_bits(
            sign_bits(any_tested & ~nonzero(survivors))
        )
    batch.coverage[i] = survivors


cdef extern bint test_depth_and_stencil(Batch* batch) noexcept nogil:
    cdef const Shading* shading = batch.shading
    if not (shading.general or shading.stencil.enabled or shading.picture != NULL):
        if shading.target.samples == 1:
            return test_depth_alone(batch, 1)
        if shading.sample_positions:
            return test_depth_alone(batch, SAMPLES)
    cdef Comparison stencil_test = comparison_of(shading.stencil.test)
    cdef Comparison depth_test = comparison_of(shading.depth_test)
    cdef int i
    for i in range(batch.count):
        test_block(batch, i, stencil_test, depth_test)
    return True

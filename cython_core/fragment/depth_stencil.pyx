"""The stencil and depth tests (OpenGL 1.5, sections 4.1.5 and 4.1.6)."""

from libc.stdint cimport uint32_t

from formats.storage cimport SAMPLES, Storage, word_at
from formats.words cimport depth_words
from fragment.batch cimport (
    Block, FragmentBatch, block_after, from_origin_x, from_origin_y, sample_covered,
)
from fragment.pixel_rectangles cimport rectangle_words
from fragment.stencil cimport (
    SingleUpdate, StencilUpdate, passes_stencil, prepare_single_update, update_for, updated_stencil,
)
from pipeline.comparison cimport Comparison, comparison_of, passes
from pipeline.counters cimport FRAGMENTS_FAILED_DEPTH, FRAGMENTS_FAILED_STENCIL
from pipeline.fragment_state cimport (
    ALWAYS, IF_EQUAL, KEEP, FragmentState, PixelRectangle, Stencil, has_special_depths,
    reads_centroids, sample_x, sample_y, writes_stencil,
)
from pipeline.limits cimport SUBPIXELS
from pipeline.primitives cimport BACK_FACING, Primitive
from pipeline.render_target cimport RenderTarget
from runtime.lanes cimport *
from runtime.machine cimport count_bits
from runtime.vectors cimport *


cdef struct FaceTests:
    # One face's stencil test, ready for vectors.
    Comparison comparison
    StencilUpdate on_fail, on_depth_fail, on_pass
    Stencil stencil

cdef struct Tests:
    # Both tests, ready for a batch.
    FaceTests faces[2]
    Comparison depth_test
    bint has_stencil
    Storage stencils, depths
    float depth_scale


cdef inline vfloat depth_at_centres(const Block* block) noexcept nogil:
    cdef const Primitive* primitive = block.primitive
    return splat(primitive.z) + (
        from_origin_x(block) * splat(primitive.z_by_x)
        + from_origin_y(block) * splat(primitive.z_by_y)
    )


cdef inline vfloat step_to_sample(const Primitive* primitive, int sample) noexcept nogil:
    cdef float x = <float>(sample_x(sample) - SUBPIXELS // 2) / SUBPIXELS
    cdef float y = <float>(sample_y(primitive.state, sample) - SUBPIXELS // 2) / SUBPIXELS
    return splat(primitive.z_by_x * x + primitive.z_by_y * y)


cdef inline vint test_depth(
    const Storage* storage, int sample, const Block* block, vint depth, vint live, Comparison test,
    bint writes,
) noexcept nogil:
    cdef uint32_t* words = word_at(storage, sample, block.x, block.y)
    cdef vint stored = load_block(words, storage.stride)
    live &= passes(test, depth, stored)
    if writes:
        store_block(words, storage.stride, ichoose(live, depth, stored))
    return live


cdef inline bint test_depth_alone(
    FragmentBatch* batch, int samples, bint writes, float scale
) noexcept nogil:
    cdef Storage storage = batch.state.target.depth
    cdef Comparison test = comparison_of(batch.state.depth_test)
    cdef ptrdiff_t count = batch.count, i
    cdef int sample
    cdef unsigned least_passed = -1
    cdef Block block, following = batch.blocks[0]
    cdef const Primitive* stepped = NULL
    cdef vfloat steps[SAMPLES]
    cdef vfloat z
    cdef vint coverage, passed
    for i in range(count):
        block, following, coverage = following, block_after(batch, i), batch.coverage[i]
        if samples > 1 and block.primitive != stepped:
            stepped = block.primitive
            for sample in range(SAMPLES):
                steps[sample] = step_to_sample(stepped, sample)
        z = depth_at_centres(&batch.blocks[i])
        if samples == 1:
            passed = test_depth(&storage, 0, &block, depth_words(z, scale), coverage, test, writes)
        else:
            passed = isplat(0)
            for sample in range(SAMPLES):
                passed |= isplat(1 << sample) & test_depth(
                    &storage, sample, &block, depth_words(z + steps[sample], scale),
                    sample_covered(coverage, sample), test, writes,
                )
        least_passed = min(least_passed, sign_bits(passed if samples == 1 else nonzero(passed)))
        batch.coverage[i] = passed
    return least_passed == 0


cdef inline bint test_by_format(FragmentBatch* batch, int samples, bint writes) noexcept nogil:
    cdef float scale = batch.state.target.depth_scale
    if scale == 0:
        return test_depth_alone(batch, samples, writes, 0)
    return test_depth_alone(batch, samples, writes, scale)


cdef bint test_plainly(FragmentBatch* batch, bint writes) noexcept nogil:
    """True if that left a block empty."""
    if batch.state.target.samples == 1:
        return test_by_format(batch, 1, True) if writes else test_by_format(batch, 1, False)
    return test_by_format(batch, SAMPLES, True) if writes else test_by_format(batch, SAMPLES, False)


cdef void test_written_depths(FragmentBatch* batch) noexcept nogil:
    """Those from a shader, for one sample."""
    cdef const FragmentState* state = batch.state
    cdef Storage storage = state.target.depth
    cdef Comparison test = comparison_of(state.depth_test)
    cdef float scale = state.target.depth_scale
    cdef bint writes = state.depth_writes
    cdef Block block, following = batch.blocks[0]
    cdef ptrdiff_t count = batch.count, i
    for i in range(count):
        block, following = following, block_after(batch, i)
        batch.coverage[i] = test_depth(
            &storage, 0, &block, depth_words(batch.depth[i], scale), batch.coverage[i], test, writes
        )


cdef inline bint has_plain_depths(const FragmentState* state) noexcept nogil:
    return not (state.general or has_special_depths(state)) and (
        state.target.samples == 1 or state.sample_positions
    )


cdef inline vint changed(
    const StencilUpdate* change, vint lanes, vint stored, vint reference
) noexcept nogil:
    """The bits that the action flips in `lanes`."""
    if change.keeps:
        return isplat(0)
    cdef vint new = (stored & change.kept ^ change.flipped) + (
        reference if change.takes_reference else change.added & ~iequal(stored, change.last)
    )
    return lanes & (new ^ stored)


cdef inline void test_block(FragmentBatch* batch, int i, const Tests* tests) noexcept nogil:
    cdef const FragmentState* state = batch.state
    cdef const PixelRectangle* rectangle = state.rectangle
    cdef const Block* block = &batch.blocks[i]
    cdef const FaceTests* face = &tests.faces[1 if block.primitive.flags & BACK_FACING else 0]
    cdef bint from_shader = state.shader_writes_depth
    cdef vfloat z = batch.depth[i] if from_shader else depth_at_centres(block), sample_z
    cdef vint reference = isplat(face.stencil.reference), mask = isplat(face.stencil.test_mask)
    if rectangle != NULL and rectangle.depth.words != NULL and not from_shader:
        z = from_bits(rectangle_words(rectangle, &rectangle.depth, block))
    if rectangle != NULL and rectangle.stencil.words != NULL:
        reference = rectangle_words(rectangle, &rectangle.stencil, block)

    cdef vint live, tested, passed, stored = isplat(0)
    cdef vint any_tested = isplat(0), survivors = isplat(0)
    cdef uint32_t* words = NULL
    cdef int samples = state.target.samples, sample
    for sample in range(samples):
        live = batch.coverage[i] if samples == 1 else sample_covered(batch.coverage[i], sample)
        tested = live
        if tests.has_stencil:
            words = word_at(&tests.stencils, sample, block.x, block.y)
            stored = load_block(words, tests.stencils.stride)
            tested &= passes(face.comparison, reference & mask, stored & mask)
        passed = tested
        if state.depth_enabled and any_lane(tested):
            sample_z = z + step_to_sample(block.primitive, sample) if (
                samples > 1 and state.sample_positions and not from_shader
            ) else z
            if state.clamps_depth:
                sample_z = clamp(sample_z, state.depth_range[0], state.depth_range[1])
            passed = test_depth(
                &tests.depths, sample, block, depth_words(sample_z, tests.depth_scale), tested,
                tests.depth_test, state.depth_writes,
            )
        if face.stencil.write_mask:
            store_block(words, tests.stencils.stride, stored ^ isplat(face.stencil.write_mask) & (
                changed(&face.on_fail, live ^ tested, stored, reference)
                | changed(&face.on_depth_fail, tested ^ passed, stored, reference)
                | changed(&face.on_pass, passed, stored, reference)
            ))
        any_tested |= tested
        survivors |= passed & isplat(1 << sample if samples > 1 else -1)

    if state.counting:
        batch.counts[FRAGMENTS_FAILED_STENCIL] += count_bits(
            sign_bits(nonzero(batch.coverage[i]) & ~any_tested)
        )
        batch.counts[FRAGMENTS_FAILED_DEPTH] += count_bits(
            sign_bits(any_tested & ~nonzero(survivors))
        )
    batch.coverage[i] = survivors


cdef inline void test_with_single_updates(
    FragmentBatch* batch, const SingleUpdate* faces, int samples, bint has_depth
) noexcept nogil:
    cdef const FragmentState* state = batch.state
    cdef Storage stencils = state.target.stencil, depths = state.target.depth
    cdef float scale = state.target.depth_scale
    cdef bint writes_depth = state.depth_writes, updates = writes_stencil(state)
    cdef Comparison depth_test = comparison_of(state.depth_test)
    cdef const SingleUpdate* face
    cdef vint coverage, live, stored, tested, passed, survivors
    cdef vfloat z = splat(0), sample_z
    cdef uint32_t* words
    cdef Block block, following = batch.blocks[0]
    cdef ptrdiff_t count = batch.count, i
    cdef int sample
    for i in range(count):
        block, following, coverage = following, block_after(batch, i), batch.coverage[i]
        face, survivors = &faces[1 if block.primitive.flags & BACK_FACING else 0], isplat(0)
        if has_depth:
            z = depth_at_centres(&batch.blocks[i])
        for sample in range(samples):
            live = coverage if samples == 1 else sample_covered(coverage, sample)
            words = word_at(&stencils, sample, block.x, block.y)
            stored = load_block(words, stencils.stride)
            passed = tested = live & passes_stencil(face, stored)
            if has_depth:
                sample_z = z if samples == 1 else z + step_to_sample(block.primitive, sample)
                passed = test_depth(
                    &depths, sample, &block, depth_words(sample_z, scale), tested, depth_test,
                    writes_depth,
                )
            if updates:
                stored = updated_stencil(face, stored, live, tested, passed)
                store_block(words, stencils.stride, stored)
            survivors |= passed if samples == 1 else passed & isplat(1 << sample)
        batch.coverage[i] = survivors


cdef bint test_usual_stencil(FragmentBatch* batch, bint has_depth) noexcept nogil:
    """False, with nothing done, if the state is not that usual."""
    cdef const FragmentState* state = batch.state
    cdef SingleUpdate faces[2]
    if not (
        prepare_single_update(&state.stencil[0], &faces[0])
        and prepare_single_update(&state.stencil[1], &faces[1])
    ):
        return False
    if state.target.samples > 1:
        test_with_single_updates(batch, faces, SAMPLES, has_depth)
    elif has_depth:
        test_with_single_updates(batch, faces, 1, True)
    else:
        test_with_single_updates(batch, faces, 1, False)
    return True


cdef inline bint ignores_failures(const Stencil* face) noexcept nogil:
    return face.write_mask == 0 or face.on_fail == face.on_depth_fail == KEEP


cdef extern bint drop_hidden_fragments(FragmentBatch* batch) noexcept nogil:
    """Writes only make a depth test stricter, unless it passes both less and greater."""
    cdef const FragmentState* state = batch.state
    cdef bint only_tightens = state.depth_test | IF_EQUAL != ALWAYS, emptied = False
    # A centroid follows the coverage, and what is hidden so far depends on the batches' sizes.
    if not has_plain_depths(state) or reads_centroids(state):
        return False
    if state.stencil_enabled and not writes_stencil(state):
        emptied = test_usual_stencil(batch, False)
    if state.depth_enabled and only_tightens and (
        ignores_failures(&state.stencil[0]) and ignores_failures(&state.stencil[1])
    ):
        emptied |= test_plainly(batch, False)
    return emptied


cdef inline void prepare_face(const Stencil* stencil, FaceTests* face) noexcept nogil:
    face.stencil, face.comparison = stencil[0], comparison_of(stencil.test)
    face.on_fail, face.on_pass = update_for(stencil.on_fail), update_for(stencil.on_pass)
    face.on_depth_fail = update_for(stencil.on_depth_fail)


cdef extern bint test_depth_and_stencil(FragmentBatch* batch) noexcept nogil:
    cdef const FragmentState* state = batch.state
    cdef const RenderTarget* target = state.target
    if has_plain_depths(state) and not state.stencil_enabled:
        return test_plainly(batch, state.depth_writes)
    if has_plain_depths(state) and test_usual_stencil(batch, state.depth_enabled):
        return True
    if state.shader_writes_depth and target.samples == 1 and not (
        state.general or state.stencil_enabled or state.clamps_depth
    ):
        test_written_depths(batch)
        return True
    cdef Tests tests
    cdef int i
    tests.has_stencil, tests.stencils = state.stencil_enabled, target.stencil
    tests.depths, tests.depth_scale = target.depth, target.depth_scale
    tests.depth_test = comparison_of(state.depth_test)
    for i in range(2):
        prepare_face(&state.stencil[i], &tests.faces[i])
    for i in range(batch.count):
        test_block(batch, i, &tests)
    return True

from fragment.batch cimport FragmentBatch
from pipeline.fragment_state cimport (
    IF_EQUAL, IF_GREATER, IF_LESS, FragmentState, has_special_depths, needs_shading,
    stores_plain_colors,
)
from pipeline.primitives cimport Primitive
from runtime.box cimport Box


cdef inline bint only_writes_depth(const FragmentState* state) noexcept nogil:
    """By keeping the least depth of each pixel, or the greatest."""
    cdef bint keeps_an_extreme = (state.depth_test & ~IF_EQUAL) in (IF_LESS, IF_GREATER)
    return state.depth_enabled and state.depth_writes and keeps_an_extreme and not (
        state.general or needs_shading(state) or state.stencil_enabled
        or state.counts_samples or state.clamps_depth or state.target.samples > 1
    )


cdef inline bint only_tests_stencil(const FragmentState* state) noexcept nogil:
    """And perhaps depth."""
    return state.stencil_enabled and not (
        state.general or needs_shading(state) or state.counts_samples or has_special_depths(state)
        or state.target.samples > 1
    )


cdef inline bint may_use_strips(const FragmentState* state) noexcept nogil:
    return only_writes_depth(state) or only_tests_stencil(state) or (
        stores_plain_colors(state) and state.target.color_count == 1
    )


# Under such a state, draws what a plain triangle covers of `box`, which lies in one tile. False if
# it cannot.
cdef extern bint draw_in_strips(
    FragmentBatch* batch, const Primitive* triangle, Box box
) noexcept nogil

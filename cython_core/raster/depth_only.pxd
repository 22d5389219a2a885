from fragment.shading cimport *
from runtime.box cimport Box


cdef inline bint only_writes_depth(const Shading* shading) noexcept nogil:
    """By keeping the least depth of each pixel, or the greatest."""
    cdef bint keeps_an_extreme = (shading.depth_test & ~IF_EQUAL) in (IF_LESS, IF_GREATER)
    return shading.depth_enabled and shading.depth_writes and keeps_an_extreme and not (
        shading.general or uses_color(shading) or shading.stencil.enabled
        or shading.counts_samples or shading.target.samples > 1
    )


# Draws what a plain triangle covers of `box`, which lies in one tile. False if it cannot.
cdef extern bint draw_depths(const Primitive* triangle, Box box) noexcept nogil

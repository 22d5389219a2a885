# Once a polygon has covered a whole tile, no depth there is greater than that polygon's greatest.
# Later triangles that lie wholly behind it are skipped without a look at their pixels.

from libc.math cimport fabsf

from formats.storage cimport TILE, Storage
from pipeline.fragment_state cimport (
    IF_EQUAL, IF_LESS, FragmentState, has_special_depths, tests_after_shading,
)
from pipeline.primitives cimport Primitive
from pipeline.render_target cimport RenderTarget
from raster.edges cimport covers
from runtime.box cimport Box, area_of


cdef struct DepthBound:
    # What is known of a tile's depths, and what the present state lets a triangle do with that.
    const RenderTarget* target
    float farthest  # 1 if nothing is known
    bint hides, tightens

cdef struct DepthSpan:
    float nearest, farthest


cdef inline void forget_depths(DepthBound* bound) noexcept nogil:
    bound.farthest = 1


cdef inline void adapt_bound(DepthBound* bound, const FragmentState* state) noexcept nogil:
    cdef bint keeps_nearest = state.depth_enabled and state.depth_test | IF_EQUAL == (
        IF_LESS | IF_EQUAL
    )
    if state.target != bound.target or state.depth_writes and not keeps_nearest:
        forget_depths(bound)
    bound.target = state.target
    bound.hides = keeps_nearest and state.depth_test & IF_LESS and not (
        state.general or state.stencil_enabled or has_special_depths(state)
    )
    bound.tightens = bound.hides and state.depth_writes and state.sample_mask == -1 and (
        not tests_after_shading(state)
    )


cdef inline DepthSpan depths_within(const Primitive* triangle, Box box) noexcept nogil:
    """Widened by more than the rounding of a fragment's depth, and of a 16-bit buffer."""
    cdef float across = (box.x0 + box.x1 - 1) * <float>0.5 - triangle.origin_x
    cdef float up = (box.y0 + box.y1 - 1) * <float>0.5 - triangle.origin_y
    cdef float rounding = 1.0 / (1 << 19)
    cdef float middle = triangle.z + across * triangle.z_by_x + up * triangle.z_by_y
    cdef float reach = (
        fabsf(triangle.z_by_x) * ((box.x1 - box.x0 + 1) * <float>0.5 + fabsf(across) * rounding)
        + fabsf(triangle.z_by_y) * ((box.y1 - box.y0 + 1) * <float>0.5 + fabsf(up) * rounding)
        + fabsf(triangle.z) * rounding + <float>(1.0 / (1 << 15))
    )
    return DepthSpan(middle - reach, middle + reach)


cdef inline bint is_hidden(
    const DepthBound* bound, const Primitive* triangle, Box box
) noexcept nogil:
    return bound.hides and bound.farthest < <float>0.9999 and (
        depths_within(triangle, box).nearest > bound.farthest
    )


cdef inline void tighten_bound(
    DepthBound* bound, const Primitive* triangle, Box box
) noexcept nogil:
    """For a plain triangle, and the part of its own box that lies in the tile."""
    cdef const Storage* depths = &bound.target.depth
    cdef int width = min(depths.width - (box.x0 & -TILE), TILE)
    cdef int height = min(depths.height - (box.y0 & -TILE), TILE)
    cdef float farthest
    if bound.tightens and area_of(box) == width * height and covers(triangle, box):
        farthest = depths_within(triangle, box).farthest
        if 0 < farthest < bound.farthest:
            bound.farthest = farthest

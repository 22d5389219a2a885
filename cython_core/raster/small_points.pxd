# Small square points that are at most depth-tested, as in a point cloud. All about such a point is
# known at set-up, and a vector of its fragments would be almost empty.

from libc.stdint cimport uint32_t

from formats.storage cimport word_at
from pipeline.comparison cimport outcome_of
from pipeline.fragment_state cimport FragmentState, stores_plain_colors
from pipeline.rasterizer_state cimport RasterizerState, draws_nothing
from pipeline.render_target cimport RenderTarget
from raster.bins cimport Binner
from runtime.box cimport Box


cdef enum:
    LARGEST_SMALL_POINT = 4

cdef struct SmallPoint:
    # Begins as a Primitive does.
    Box box
    uint32_t color, depth, unused
    int flags
    const FragmentState* state


cdef inline bint makes_small_points(const RasterizerState* raster) noexcept nogil:
    cdef const RenderTarget* target = raster.fragment.target
    return stores_plain_colors(raster.fragment) and target.color_count == 1 and not (
        draws_nothing(raster) or raster.sprites
        or raster.smooth_points or raster.sizes_per_vertex
        or max(raster.point_size, raster.smallest_point) > LARGEST_SMALL_POINT
    )


# `vertices` has a vector of them, of which the first `count` are wanted.
cdef extern void add_small_points(Binner* binner, const float** vertices, int count) noexcept nogil


cdef inline void draw_small_point(const SmallPoint* point, Box box) noexcept nogil:
    cdef const FragmentState* state = point.state
    cdef uint32_t* depth
    cdef int x, y
    for y in range(box.y0, box.y1):
        for x in range(box.x0, box.x1):
            if state.depth_enabled:
                depth = word_at(&state.target.depth, 0, x, y)
                if not state.depth_test & outcome_of(point.depth, depth[0]):
                    continue
                if state.depth_writes:
                    depth[0] = point.depth
            word_at(state.target.color, 0, x, y)[0] = point.color

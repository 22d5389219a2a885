# Small square points that are at most depth-tested, as in a point cloud. All about such a point is
# known at set-up, and a vector of its fragments would be almost empty.

from libc.stdint cimport uint32_t

from fragment.comparison cimport outcome_of
from fragment.planes cimport word_at
from fragment.shading cimport *
from raster.bins cimport Binner
from raster.rules cimport RasterRules
from runtime.box cimport Box


cdef enum:
    LARGEST_DOT = 4

cdef struct Dot:
    # Begins as a Primitive does.
    Box box
    uint32_t color, depth, unused
    int traits
    const Shading* shading


cdef inline bint makes_dots(const RasterRules* rules) noexcept nogil:
    cdef const Target* target = rules.shading.target
    return stores_plain_colors(rules.shading) and target.color_count == 1 and not (
        target.color[0].wide or target.red_copies or rules.listener != NULL or rules.sprites
        or rules.smooth_points or rules.attenuates_points
        or max(rules.point_size, rules.smallest_point) > LARGEST_DOT
    )


# `vertices` has a vector of them, of which the first `count` are wanted.
cdef extern void add_dots(Binner* binner, const float** vertices, int count) noexcept nogil


cdef inline void draw_dot(const Dot* dot, Box box) noexcept nogil:
    cdef const Shading* shading = dot.shading
    cdef uint32_t* depth
    cdef int x, y
    for y in range(box.y0, box.y1):
        for x in range(box.x0, box.x1):
            if shading.depth_enabled:
                depth = word_at(&shading.target.depth, 0, x, y)
                if not shading.depth_test & outcome_of(dot.depth, depth[0]):
                    continue
                if shading.depth_writes:
                    depth[0] = dot.depth
            word_at(shading.target.color, 0, x, y)[0] = dot.color

"""Triangles that leave nothing but depths, as in a shadow map.

They need no batch. A strip as wide as a vector is walked from where the triangle enters it to where
it leaves, so that most vectors are full and each is one load and one store.
"""

from libc.stdint cimport uint32_t

from fragment.batch cimport depth_words
from fragment.comparison cimport Comparison, comparison_of, passes
from fragment.planes cimport TILE, Planes, word_at
from raster.edges cimport Edge, edge_at, edge_of, narrow_span
from runtime.lanes cimport *
from runtime.machine cimport prefetch_far


cdef extern bint draw_depths(const Primitive* triangle, Box box) noexcept nogil:
    cdef Planes planes = triangle.shading.target.depth
    if box.x1 + LANES - 1 & -LANES > planes.width + 3 & ~3:
        return False
    cdef Comparison comparison = comparison_of(triangle.shading.depth_test)
    cdef float scale = triangle.shading.target.depth_scale, origin_y = triangle.origin_y
    cdef vfloat z = splat(triangle.z), z_by_y = splat(triangle.z_by_y), across, row
    cdef int x = box.x0 & -LANES, low, high, i, _
    cdef Edge edges[3]
    cdef int starts[3]
    cdef vint values[3]
    cdef vint columns, outside_box, depth, stored, live
    cdef uint32_t* words
    for i in range(3):
        edges[i] = edge_of(triangle, i, 3)
        starts[i] = edge_at(
            edges[i], x * SUBPIXELS + SUBPIXELS // 2, box.y0 * SUBPIXELS + SUBPIXELS // 2
        )
    while x < box.x1:
        low, high = 0, box.y1 - box.y0
        for i in range(3 if high > 8 else 0):
            narrow_span(starts[i] + max(edges[i].by_x, 0) * (LANES - 1), edges[i].by_y, &low, &high)
        for i in range(3):
            values[i] = lane_numbers() * isplat(edges[i].by_x) + isplat(
                starts[i] + low * edges[i].by_y
            )
            starts[i] += LANES * edges[i].by_x
        columns = isplat(x) + lane_numbers()
        outside_box = columns - isplat(box.x0) | isplat(box.x1 - 1) - columns
        across = (to_float(columns) - splat(triangle.origin_x)) * splat(triangle.z_by_x)
        words, row = word_at(&planes, 0, x, box.y0 + low), splat(box.y0 + low)
        for _ in range(low, high):
            depth = depth_words(z + (across + (row - splat(origin_y)) * z_by_y), scale)
            stored = load_lanes(words)
            prefetch_far(words + TILE)  # the next tile arrives while this one is drawn
            live = passes(comparison, depth, stored) & ~(
                (values[0] | values[1] | values[2] | outside_box) >> 31
            )
            store_lanes(words, ichoose(live, depth, stored))
            words, row = words + planes.stride, row + splat(1)
            for i in range(3):
                values[i] += isplat(edges[i].by_y)
        x += LANES
    return True

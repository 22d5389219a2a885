"""Triangles that leave nothing but depths, as in a shadow map.

They need no batch. A strip as wide as a vector is walked from where the triangle enters it to where
it leaves, so that most vectors are full and each is one load and one store.
"""

from libc.stdint cimport uint32_t

from formats.storage cimport TILE, Storage, word_at
from formats.words cimport depth_words
from pipeline.fragment_state cimport IF_GREATER, IF_LESS
from pipeline.limits cimport SUBPIXELS
from pipeline.primitives cimport Primitive
from raster.edges cimport FAR_FROM_EDGE, Edge, edge_at, edge_of, narrow_span
from runtime.box cimport Box
from runtime.lanes cimport *
from runtime.machine cimport prefetch_far


cdef inline vint survivors(vint depth, vint stored, vint outside, int test) noexcept nogil:
    """Lanes outside get a depth that always loses. Who wins a tie makes no difference."""
    if test == IF_LESS:
        return imin(stored, depth | shift_right(outside, 1))
    return imax(stored, depth | outside)


cdef inline void draw_strips(const Primitive* triangle, Box box, int test) noexcept nogil:
    cdef Storage storage = triangle.state.target.depth
    cdef float scale = triangle.state.target.depth_scale
    cdef vfloat z = splat(triangle.z), across, rows
    cdef int x = box.x0 & -LANES, height = box.y1 - box.y0, low, high, row = 0, i
    cdef float rises[TILE]
    cdef Edge edges[3]
    cdef int starts[3]
    cdef vint values[3]
    cdef vint columns, outside_box
    cdef uint32_t* words
    while row < height:
        rows = to_float(isplat(box.y0 + row) + lane_numbers()) - splat(triangle.origin_y)
        store_lanes(&rises[row], bits_of(rows * splat(triangle.z_by_y)))
        row += LANES
    for i in range(3):
        edges[i] = edge_of(triangle, i, 3)
        starts[i] = edge_at(
            edges[i], x * SUBPIXELS + SUBPIXELS // 2, box.y0 * SUBPIXELS + SUBPIXELS // 2
        )
    while x < box.x1:
        low, high = 0, height
        for i in range(3 if high > 8 else 0):
            narrow_span(starts[i] + max(edges[i].by_x, 0) * (LANES - 1), edges[i].by_y, &low, &high)
        for i in range(3):
            values[i] = lane_numbers() * isplat(edges[i].by_x) + isplat(
                starts[i] + low * edges[i].by_y
            )
            starts[i] += LANES * edges[i].by_x
        columns = isplat(x) + lane_numbers()
        outside_box = (columns - isplat(box.x0) | isplat(box.x1 - 1) - columns) >> 31
        values[0] = ichoose(outside_box, isplat(-FAR_FROM_EDGE), values[0])
        across = (to_float(columns) - splat(triangle.origin_x)) * splat(triangle.z_by_x)
        words = word_at(&storage, 0, x, box.y0 + low)
        for row in range(low, high):
            prefetch_far(words + TILE)  # the next tile arrives while this one is drawn
            store_lanes(words, survivors(
                depth_words(z + (across + splat(rises[row])), scale), load_lanes(words),
                (values[0] | values[1] | values[2]) >> 31, test,
            ))
            words += storage.stride
            for i in range(3):
                values[i] += isplat(edges[i].by_y)
        x += LANES


cdef extern bint draw_depths(const Primitive* triangle, Box box) noexcept nogil:
    if box.x1 + LANES - 1 & -LANES > triangle.state.target.depth.width + 3 & ~3:
        return False
    if triangle.state.depth_test & IF_LESS:
        draw_strips(triangle, box, IF_LESS)
    else:
        draw_strips(triangle, box, IF_GREATER)
    return True

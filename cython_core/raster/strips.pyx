"""Triangles that need no shading: of one opaque colour, in a shadow map, or in the stencil buffer.

They need no batch. A strip as wide as a vector is walked from where the triangle enters it to where
it leaves, so that most vectors are full and each is one load and one store.
"""

from libc.stdint cimport uint32_t

from formats.storage cimport TILE, Storage, word_at
from formats.words cimport depth_words, pack_color, padding_of
from fragment.batch cimport FragmentBatch
from fragment.colors cimport has_one_color, on_its_side
from fragment.stages cimport shade_batch
from fragment.stencil cimport SingleUpdate, passes_stencil, prepare_single_update, updated_stencil
from pipeline.comparison cimport Comparison, comparison_of, passes
from pipeline.fragment_state cimport IF_LESS, FragmentState, Stencil
from pipeline.limits cimport MAX_SIZE, SUBPIXELS
from pipeline.primitives cimport BACK_FACING, Primitive
from pipeline.render_target cimport RenderTarget
from pipeline.vertex_layout cimport VERTEX_COLOR
from raster.edges cimport FAR_FROM_EDGE, Edge, edge_at, edge_of, narrow_span
from runtime.box cimport Box
from runtime.lanes cimport *
from runtime.machine cimport prefetch_far
from runtime.vectors cimport *


cdef enum Work:
    LEAST_DEPTHS
    GREATEST_DEPTHS
    ONE_COLOR
    STENCIL_VALUES

cdef struct Fill:
    # What the walk does to each vector of pixels. Callers set constants to specialise.
    Work work
    bint has_depth, writes_depth
    Comparison depth_test
    vint color
    SingleUpdate stencil


cdef inline void fill_pixels(
    const Fill* fill, uint32_t* words, uint32_t* depths, vint depth, vint outside
) noexcept nogil:
    """`words` are the colours or stencil values. `outside` is a mask."""
    cdef vint stored, live = ~outside, tested = live, passed, old_depth
    if fill.work == LEAST_DEPTHS:  # lanes outside get a depth that always loses
        store_lanes(depths, imin(load_lanes(depths), depth | shift_right(outside, 1)))
        return
    if fill.work == GREATEST_DEPTHS:
        store_lanes(depths, imax(load_lanes(depths), depth | outside))
        return
    stored = load_lanes(words)
    if fill.work == STENCIL_VALUES:
        tested &= passes_stencil(&fill.stencil, stored)
    passed = tested
    if fill.has_depth:
        old_depth = load_lanes(depths)
        passed &= passes(fill.depth_test, depth, old_depth)
        if fill.writes_depth:
            store_lanes(depths, ichoose(passed, depth, old_depth))
    if fill.work == ONE_COLOR:
        store_lanes(words, ichoose(passed, fill.color, stored))
    else:
        store_lanes(words, updated_stencil(&fill.stencil, stored, live, tested, passed))


cdef inline void walk_strips(
    const Primitive* triangle, Box box, const Storage* other, Fill fill, Work work, bint has_depth
) noexcept nogil:
    cdef const Storage* storage = &triangle.state.target.depth if has_depth else other
    cdef ptrdiff_t depth_stride = storage.stride, stride = other.stride
    cdef float scale = triangle.state.target.depth_scale
    cdef vfloat z = splat(triangle.z), across, rows
    cdef int x = box.x0 & -LANES, height = box.y1 - box.y0, low, high, row = 0, i
    cdef float rises[TILE]
    cdef Edge edges[3]
    cdef int starts[3]
    cdef vint values[3]
    cdef vint columns, outside_box
    cdef uint32_t* depths
    cdef uint32_t* words
    fill.work, fill.has_depth = work, has_depth
    while has_depth and row < height:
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
        depths, words = word_at(storage, 0, x, box.y0 + low), word_at(other, 0, x, box.y0 + low)
        for row in range(low, high):
            prefetch_far(depths + TILE)  # the next tile arrives while this one is drawn
            fill_pixels(
                &fill, words, depths, depth_words(z + (across + splat(rises[row])), scale),
                (values[0] | values[1] | values[2]) >> 31,
            )
            depths, words = depths + depth_stride, words + stride
            for i in range(3):
                values[i] += isplat(edges[i].by_y)
        x += LANES


cdef inline void walk_with_tests(
    const Primitive* triangle, Box box, const Storage* storage, Fill fill, Work work
) noexcept nogil:
    if triangle.state.depth_enabled:
        walk_strips(triangle, box, storage, fill, work, True)
    else:
        walk_strips(triangle, box, storage, fill, work, False)


cdef inline bint find_one_color(const Primitive* triangle, vint* words) noexcept nogil:
    cdef const FragmentState* state = triangle.state
    cdef int place = on_its_side(triangle, VERTEX_COLOR)
    if not (state.flat or has_one_color(triangle, place)):
        return False
    words[0] = pack_color(clamp4(splat4(triangle.vertices[2] + place), 0, 1))
    words[0] |= padding_of(&state.target.color[0].encoding)
    return True


cdef extern bint draw_in_strips(
    FragmentBatch* batch, const Primitive* triangle, Box box
) noexcept nogil:
    cdef const FragmentState* state = triangle.state
    cdef const RenderTarget* target = state.target
    cdef const Storage* storage = &target.color[0] if state.writes_color else (
        &target.stencil if state.stencil_enabled else &target.depth
    )
    cdef int width = min(storage.width, target.depth.width if state.depth_enabled else MAX_SIZE)
    cdef const Stencil* face = &state.stencil[1 if triangle.flags & BACK_FACING else 0]
    cdef Fill fill
    if (box.x1 + LANES - 1) & -LANES > (width + 3) & ~3:
        return False
    if state.writes_color and not find_one_color(triangle, &fill.color):
        return False
    if state.stencil_enabled and not prepare_single_update(face, &fill.stencil):
        return False
    if batch.count:  # what waits there comes first
        shade_batch(batch)
    fill.writes_depth, fill.depth_test = state.depth_writes, comparison_of(state.depth_test)
    if state.writes_color:
        walk_with_tests(triangle, box, storage, fill, ONE_COLOR)
    elif state.stencil_enabled:
        walk_with_tests(triangle, box, storage, fill, STENCIL_VALUES)
    elif state.depth_test & IF_LESS:
        walk_strips(triangle, box, storage, fill, LEAST_DEPTHS, True)
    else:
        walk_strips(triangle, box, storage, fill, GREATEST_DEPTHS, True)
    return True

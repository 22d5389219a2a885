"""Triangles that need no shading: of one opaque colour, in a shadow map, or in the stencil buffer.

They need no batch. A strip as wide as a vector is walked from where the triangle enters it to where
it leaves, so that most vectors are full and each is one load and one store.
"""

from libc.stdint cimport uint32_t

from formats.storage cimport TILE, Storage, word_at
from formats.words cimport depth_words, depth_words_in_range, pack_color, padding_of
from fragment.batch cimport FragmentBatch
from fragment.colors cimport color_varies, on_its_side
from fragment.stages cimport shade_batch
from fragment.stencil cimport SingleUpdate, passes_stencil, prepare_single_update, updated_stencil
from pipeline.comparison cimport Comparison, comparison_of, passes
from pipeline.fragment_state cimport IF_LESS, FragmentState, Stencil
from pipeline.limits cimport MAX_SIZE, SUBPIXELS
from pipeline.primitives cimport BACK_FACING, Primitive
from pipeline.render_target cimport RenderTarget
from pipeline.vertex_layout cimport VERTEX_COLOR
from raster.depth_bounds cimport DepthSpan, depths_within
from raster.edges cimport FAR_FROM_EDGE, Edge, covers, edge_at, edge_of, narrow_spans
from runtime.box cimport Box, area_of
from runtime.lanes cimport *
from runtime.machine cimport prefetch_far
from runtime.vectors cimport *


cdef enum:
    STRIPS = TILE // LANES


cdef enum Work:
    LEAST_DEPTHS
    GREATEST_DEPTHS
    ONE_COLOR
    STENCIL_VALUES

cdef struct Strips:
    # A triangle's edges, and for each strip the rows in which it may cover something.
    int by_x[3]
    int by_y[3]
    int lows[STRIPS + LANES]
    int highs[STRIPS + LANES]
    int starts[3][STRIPS + LANES]  # each edge's value, at the left end of the lowest row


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


cdef inline void find_strips(const Primitive* triangle, Box box, Strips* strips) noexcept nogil:
    cdef int left = box.x0 & -LANES, first = 0, i
    cdef vint values[3]
    cdef vint low, high, steps
    cdef Edge edges[3]
    for i in range(3):
        edges[i] = edge_of(triangle, i, 3)
        strips.by_x[i], strips.by_y[i] = edges[i].by_x, edges[i].by_y
    while left + first * LANES < box.x1:
        low, high = isplat(0), isplat(box.y1 - box.y0)
        steps = imin(isplat(first) + lane_numbers(), isplat(STRIPS)) * <int>LANES
        for i in range(3):
            values[i] = steps * isplat(edges[i].by_x) + isplat(edge_at(
                edges[i], left * SUBPIXELS + SUBPIXELS // 2, box.y0 * SUBPIXELS + SUBPIXELS // 2
            ))
            narrow_spans(
                values[i] + isplat(max(edges[i].by_x, 0) * (LANES - 1)), edges[i].by_y, &low, &high
            )
        store_lanes(&strips.lows[first], low)
        store_lanes(&strips.highs[first], high)
        for i in range(3):
            store_lanes(&strips.starts[i][first], values[i] + low * isplat(edges[i].by_y))
        first += LANES


cdef inline vfloat steps_across(const Primitive* triangle, int x) noexcept nogil:
    """What a vector of columns adds to the triangle's depth."""
    cdef vfloat columns = to_float(isplat(x) + lane_numbers()) - splat(triangle.origin_x)
    return columns * splat(triangle.z_by_x)


cdef inline void find_rises(const Primitive* triangle, Box box, float* rises) noexcept nogil:
    """What each row adds."""
    cdef vfloat rows
    cdef int row = 0
    while row < box.y1 - box.y0:
        rows = to_float(isplat(box.y0 + row) + lane_numbers()) - splat(triangle.origin_y)
        store_lanes(&rises[row], bits_of(rows * splat(triangle.z_by_y)))
        row += LANES


cdef inline void walk_strips(
    const Primitive* triangle, Box box, const Storage* other, Fill fill, Work work, bint has_depth
) noexcept nogil:
    cdef const Storage* storage = &triangle.state.target.depth if has_depth else other
    cdef ptrdiff_t depth_stride = storage.stride, stride = other.stride, row
    cdef float scale = triangle.state.target.depth_scale
    cdef vfloat z = splat(triangle.z), across
    cdef int x = box.x0 & -LANES, strip = 0, i
    cdef uint32_t* first_depths = word_at(storage, 0, 0, box.y0)
    cdef uint32_t* first_words = word_at(other, 0, 0, box.y0)
    cdef float rises[TILE]
    cdef Strips strips
    cdef vint offsets[3]
    cdef vint rising[3]
    cdef vint values[3]
    cdef vint columns, outside_box
    fill.work, fill.has_depth = work, has_depth
    if has_depth:
        find_rises(triangle, box, rises)
    find_strips(triangle, box, &strips)
    for i in range(3):
        offsets[i], rising[i] = lane_numbers() * isplat(strips.by_x[i]), isplat(strips.by_y[i])
    while x < box.x1:
        for i in range(3):
            values[i] = offsets[i] + isplat(strips.starts[i][strip])
        columns = isplat(x) + lane_numbers()
        outside_box = (columns - isplat(box.x0) | isplat(box.x1 - 1) - columns) >> 31
        values[0] = ichoose(outside_box, isplat(-FAR_FROM_EDGE), values[0])
        across = steps_across(triangle, x)
        for row in range(strips.lows[strip], strips.highs[strip]):
            # The next tile arrives while this one is drawn.
            prefetch_far(first_depths + x + row * depth_stride + TILE)
            fill_pixels(
                &fill, first_words + x + row * stride, first_depths + x + row * depth_stride,
                depth_words(z + (across + splat(rises[row])), scale),
                (values[0] | values[1] | values[2]) >> 31,
            )
            for i in range(3):
                values[i] += rising[i]
        x, strip = x + LANES, strip + 1


cdef inline void fill_tile_with_depths(
    const Primitive* triangle, Box tile, Work work
) noexcept nogil:
    """For a triangle that covers all of it, with depths that need no clamping."""
    cdef const Storage* storage = &triangle.state.target.depth
    cdef uint32_t* depths = word_at(storage, 0, tile.x0, tile.y0)
    cdef float scale = triangle.state.target.depth_scale
    cdef vfloat z = splat(triangle.z), rise
    cdef ptrdiff_t stride = storage.stride, row, strip
    cdef vfloat across[STRIPS]
    cdef float rises[TILE]
    cdef Fill fill
    fill.work = work
    find_rises(triangle, tile, rises)
    for strip in range(STRIPS):
        across[strip] = steps_across(triangle, tile.x0 + strip * LANES)
    for row in range(TILE):
        rise = splat(rises[row])
        for strip in range(STRIPS):
            if strip * LANES % 16 == 0:
                prefetch_far(depths + strip * LANES + TILE)
            fill_pixels(
                &fill, NULL, depths + strip * LANES,
                depth_words_in_range(z + (across[strip] + rise), scale), isplat(0),
            )
        depths += stride


cdef inline bint fills_tile(const Primitive* triangle, Box box) noexcept nogil:
    if area_of(box) < TILE * TILE:
        return False
    cdef DepthSpan depths = depths_within(triangle, box)
    return 0 < depths.nearest and depths.farthest < 1 and covers(triangle, box)


cdef inline void keep_extreme_depths(
    const Primitive* triangle, Box box, Fill fill, Work work
) noexcept nogil:
    if fills_tile(triangle, box):
        fill_tile_with_depths(triangle, box, work)
    else:
        walk_strips(triangle, box, &triangle.state.target.depth, fill, work, True)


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
    if color_varies(state, triangle):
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
        keep_extreme_depths(triangle, box, fill, LEAST_DEPTHS)
    else:
        keep_extreme_depths(triangle, box, fill, GREATEST_DEPTHS)
    return True

"""Drawing a tile's primitives and clears, in the order of submission."""

from formats.storage cimport forget_clear_value
from fragment.batch cimport FragmentBatch
from fragment.deferred cimport DeferredBlocks, can_defer, judge_deferral
from fragment.stages cimport finish_fragments, shade_deferred
from pipeline.fragment_state cimport FragmentState, writes_stencil
from pipeline.primitives cimport (
    BACK_FACING, BITMAP, CLEAR, SHAPE_BITS, SIDE_SHIFT, SMALL_POINT, SMALL_TRIANGLE, TRIANGLE,
    Bitmap, Clear, Primitive,
)
from pipeline.shaders cimport ShaderResources
from raster.bins cimport Chunk
from raster.bitmaps cimport draw_plain_bitmap
from raster.clears cimport clear_tile
from raster.depth_bounds cimport DepthBound, adapt_bound, forget_depths, is_hidden, tighten_bound
from raster.scan cimport scan_primitive
from raster.small_points cimport SmallPoint, draw_small_point
from raster.small_triangles cimport scan_small_triangle
from raster.strips cimport draw_in_strips, may_use_strips
from runtime.box cimport Box, overlap
from runtime.lanes cimport *
from runtime.machine cimport prefetch
from shader.bytecode cimport Bytecode


cdef enum:
    COLUMN_WIDTH = 16


cdef void change_state(FragmentBatch* batch, const FragmentState* state, Box tile) noexcept nogil:
    """A clear has no state."""
    cdef const DeferredBlocks* deferred = <const DeferredBlocks*>batch.deferred
    if batch.state != NULL:
        finish_fragments(batch)
    batch.state, batch.defers = state, state != NULL and not deferred.paused and can_defer(state)
    if deferred.count and (
        state == NULL or state.target != deferred.target or state.writes_color and not batch.defers
    ):
        shade_deferred(batch)
    if state == NULL:
        return
    batch.uses_strips = may_use_strips(state)
    cdef int i
    for i in range(state.target.color_count if state.writes_color else 0):
        forget_clear_value(&state.target.color[i], tile.x0, tile.y0)
    if state.depth_enabled and state.depth_writes:
        forget_clear_value(&state.target.depth, tile.x0, tile.y0)
    if writes_stencil(state):
        forget_clear_value(&state.target.stencil, tile.x0, tile.y0)


cdef inline void scan_in_columns(
    FragmentBatch* batch, const Primitive* primitive, Box box
) noexcept nogil:
    """Fragments that lie close together leave a shader's loops at much the same time."""
    cdef const ShaderResources* shader = batch.state.shader
    cdef int right = box.x1
    if shader != NULL and (<const Bytecode*>shader.code.bytecode).has_divergent_loops:
        while (box.x0 | COLUMN_WIDTH - 1) + 1 < right:
            box.x1 = (box.x0 | COLUMN_WIDTH - 1) + 1
            scan_primitive(batch, primitive, box)
            box.x0, box.x1 = box.x1, right
    scan_primitive(batch, primitive, box)


cdef inline void draw_triangle(
    FragmentBatch* batch, DepthBound* bound, const Primitive* triangle, Box box
) noexcept nogil:
    if is_hidden(bound, triangle, box):
        return
    cdef bint is_plain = triangle.flags & ~BACK_FACING & ((1 << SIDE_SHIFT) - 1) == TRIANGLE
    if is_plain:
        tighten_bound(bound, triangle, box)
    if not (batch.uses_strips and is_plain and draw_in_strips(batch, triangle, box)):
        scan_in_columns(batch, triangle, box)


cdef inline void draw_chunk(
    FragmentBatch* batch, DepthBound* bound, const Chunk* chunk, Box tile
) noexcept nogil:
    cdef const Primitive* primitive
    cdef Box box
    cdef int shape, i
    for i in range(chunk.count):
        prefetch(chunk.primitives[i])
        prefetch(&chunk.primitives[i].weight2_by_y)
    for i in range(chunk.count):
        primitive = chunk.primitives[i]
        if primitive.box.y1 <= tile.y0 or primitive.box.y0 >= tile.y1:  # in another band
            continue
        if primitive.state != batch.state:
            change_state(batch, primitive.state, tile)
            if primitive.state != NULL:
                adapt_bound(bound, primitive.state)
        box, shape = overlap(primitive.box, tile), primitive.flags & SHAPE_BITS
        if shape == SMALL_TRIANGLE:
            if not is_hidden(bound, primitive, box):
                scan_small_triangle(batch, primitive, box)
        elif shape == SMALL_POINT:
            if batch.count or (<const DeferredBlocks*>batch.deferred).count:
                finish_fragments(batch)
                shade_deferred(batch)
            draw_small_point(<const SmallPoint*>primitive, box)
        elif shape == TRIANGLE:
            draw_triangle(batch, bound, primitive, box)
        elif shape == CLEAR:
            forget_depths(bound)
            clear_tile(<const Clear*>primitive, tile)
        elif not (
            shape == BITMAP and batch.uses_strips
            and draw_plain_bitmap(batch, <const Bitmap*>primitive, box)
        ):
            scan_primitive(batch, primitive, box)


cdef extern void draw_tile(
    FragmentBatch* batch, Chunk** chunks, int count, Box tile
) noexcept nogil:
    cdef DepthBound bound = DepthBound(NULL, 1, False, False)
    cdef int earliest, i
    while count:
        earliest = 0
        for i in range(1, count):
            if chunks[i].job < chunks[earliest].job:
                earliest = i
        prefetch(chunks[earliest].next)
        draw_chunk(batch, &bound, chunks[earliest], tile)
        chunks[earliest] = chunks[earliest].next
        if chunks[earliest] == NULL:
            count -= 1
            chunks[earliest] = chunks[count]
    change_state(batch, NULL, tile)
    judge_deferral(<DeferredBlocks*>batch.deferred)

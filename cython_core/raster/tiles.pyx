"""Drawing a tile's primitives and clears, in the order of submission."""

from formats.storage cimport NOT_CLEARED, TILE, Storage, clear_value_of
from fragment.batch cimport FragmentBatch
from fragment.stages cimport finish_fragments, shade_batch
from pipeline.fragment_state cimport FragmentState
from pipeline.primitives cimport (
    BACK_FACING, CLEAR, SHAPE_BITS, SMALL_POINT, SMALL_TRIANGLE, TRIANGLE, Clear, Primitive,
)
from raster.bins cimport Chunk
from raster.clears cimport clear_tile
from raster.depth_only cimport draw_depths, only_writes_depth
from raster.scan cimport scan_primitive
from raster.small_points cimport SmallPoint, draw_small_point
from raster.small_triangles cimport scan_small_triangle
from runtime.box cimport Box, box_at, overlap
from runtime.lanes cimport *
from runtime.machine cimport prefetch


cdef inline void forget_clear_value(const Storage* storage, Box tile) noexcept nogil:
    if storage.clear_values != NULL and clear_value_of(storage, tile.x0, tile.y0)[0] != NOT_CLEARED:
        clear_value_of(storage, tile.x0, tile.y0)[0] = NOT_CLEARED


cdef void change_state(FragmentBatch* batch, const FragmentState* state, Box tile) noexcept nogil:
    """A clear has no shading."""
    if batch.state != NULL:
        finish_fragments(batch)
    batch.state = state
    if state == NULL:
        return
    batch.only_depth = only_writes_depth(state)
    cdef int i
    for i in range(state.target.color_count if state.writes_color else 0):
        forget_clear_value(&state.target.color[i], tile)
    if state.depth_enabled and state.depth_writes:
        forget_clear_value(&state.target.depth, tile)
    if state.stencil[0].write_mask | state.stencil[1].write_mask:
        forget_clear_value(&state.target.stencil, tile)


cdef inline void draw_chunk(FragmentBatch* batch, const Chunk* chunk, Box tile) noexcept nogil:
    cdef const Primitive* primitive
    cdef Box box
    cdef int i
    for i in range(chunk.count):
        prefetch(chunk.primitives[i])
        prefetch(&chunk.primitives[i].weight2_by_y)
    for i in range(chunk.count):
        primitive = chunk.primitives[i]
        if primitive.state != batch.state:
            change_state(batch, primitive.state, tile)
        box = overlap(primitive.box, tile)
        if primitive.flags & SHAPE_BITS == SMALL_TRIANGLE:
            scan_small_triangle(batch, primitive, box)
        elif primitive.flags == SMALL_POINT:
            if batch.count:
                shade_batch(batch)
            draw_small_point(<const SmallPoint*>primitive, box)
        elif primitive.flags & SHAPE_BITS == CLEAR:
            clear_tile(<const Clear*>primitive, tile)
        elif not (  # what waits in the batch comes first
            batch.only_depth and batch.count == 0 and primitive.flags & ~BACK_FACING == TRIANGLE
            and draw_depths(primitive, box)
        ):
            scan_primitive(batch, primitive, box)


cdef extern void draw_tile(
    FragmentBatch* batch, Chunk** chunks, int count, int column, int row
) noexcept nogil:
    cdef Box tile = box_at(column * TILE, row * TILE, TILE, TILE)
    cdef int earliest, i
    while count:
        earliest = 0
        for i in range(1, count):
            if chunks[i].job < chunks[earliest].job:
                earliest = i
        prefetch(chunks[earliest].next)
        draw_chunk(batch, chunks[earliest], tile)
        chunks[earliest] = chunks[earliest].next
        if chunks[earliest] == NULL:
            count -= 1
            chunks[earliest] = chunks[count]
    change_state(batch, NULL, tile)

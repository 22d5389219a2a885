"""Drawing a tile's primitives and clears, in the order of submission."""

from libc.stdint cimport uint32_t

from fragment.batch cimport Batch
from fragment.planes cimport *
from fragment.shading cimport CLEAR, DOT, SHAPE_BITS, SMALL_TRIANGLE, TRIANGLE, Primitive, Shading
from fragment.stages cimport shade_batch
from raster.bins cimport Chunk
from raster.depth_only cimport draw_depths, only_writes_depth
from raster.dots cimport Dot, draw_dot
from raster.rules cimport Wipe
from raster.scan cimport scan_primitive
from raster.small_triangles cimport scan_small_triangle
from runtime.box cimport Box, area_of, box_at, overlap
from runtime.lanes cimport *
from runtime.machine cimport prefetch, prefetch_far


cdef void fill_plane(
    const Planes* planes, int plane, Box box, uint32_t word, uint32_t mask
) noexcept nogil:
    cdef int width = box.x1 - box.x0, whole = width & -LANES if ~mask == 0 else 0, x, y
    cdef uint32_t* row
    for y in range(box.y0, box.y1):
        row = word_at(planes, plane, box.x0, y)
        x = 0
        while x < whole:
            prefetch_far(row + x + TILE)  # rows of a tile are too short for the CPU to guess
            store_lanes(row + x, isplat(word))
            x += LANES
        for x in range(whole, width):
            row[x] ^= (row[x] ^ word) & mask


cdef void wipe_tile(const Wipe* wipe, Box tile) noexcept nogil:
    """Section 4.2.3."""
    cdef const Planes* planes = &wipe.planes
    cdef Box box = overlap(tile, wipe.primitive.box)
    cdef int channels = 4 if planes.wide else 1, plane
    cdef uint32_t fill = wipe.words[0] if wipe.unmasked and not planes.wide else <uint32_t>MIXED
    if planes.fills != NULL:
        if fill != MIXED and fill_of(planes, box.x0, box.y0)[0] == fill:
            return
        if area_of(box) < area_of(overlap(tile, box_at(0, 0, planes.width, planes.height))):
            fill = MIXED
        fill_of(planes, box.x0, box.y0)[0] = fill
    for plane in range(channels * wipe.samples):
        fill_plane(planes, plane, box, wipe.words[plane % channels], wipe.masks[plane % channels])


cdef inline void forget_fill(const Planes* planes, Box tile) noexcept nogil:
    if planes.fills != NULL and fill_of(planes, tile.x0, tile.y0)[0] != MIXED:
        fill_of(planes, tile.x0, tile.y0)[0] = MIXED


cdef void change_shading(Batch* batch, const Shading* shading, Box tile) noexcept nogil:
    """A clear has no shading."""
    if batch.count:
        shade_batch(batch)
    batch.shading = shading
    if shading == NULL:
        return
    batch.only_depth = only_writes_depth(shading)
    cdef int i
    for i in range(shading.target.color_count if shading.write_mask else 0):
        forget_fill(&shading.target.color[i], tile)
    if shading.depth_enabled and shading.depth_writes:
        forget_fill(&shading.target.depth, tile)
    if shading.stencil.write_mask:
        forget_fill(&shading.target.stencil, tile)


cdef inline void draw_chunk(Batch* batch, const Chunk* chunk, Box tile) noexcept nogil:
    cdef const Primitive* primitive
    cdef Box box
    cdef int i
    for i in range(chunk.count):
        prefetch(chunk.primitives[i])
        prefetch(&chunk.primitives[i].weight2_by_y)
    for i in range(chunk.count):
        primitive = chunk.primitives[i]
        if primitive.shading != batch.shading:
            change_shading(batch, primitive.shading, tile)
        box = overlap(primitive.box, tile)
        if primitive.traits & SHAPE_BITS == SMALL_TRIANGLE:
            scan_small_triangle(batch, primitive, box)
        elif primitive.traits == DOT:
            if batch.count:
                shade_batch(batch)
            draw_dot(<const Dot*>primitive, box)
        elif primitive.traits & SHAPE_BITS == CLEAR:
            wipe_tile(<const Wipe*>primitive, tile)
        elif not (  # what waits in the batch comes first
            batch.only_depth and batch.count == 0 and primitive.traits == TRIANGLE
            and draw_depths(primitive, box)
        ):
            scan_primitive(batch, primitive, box)


cdef extern void draw_tile(
    Batch* batch, Chunk** chunks, int count, int column, int row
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
    change_shading(batch, NULL, tile)

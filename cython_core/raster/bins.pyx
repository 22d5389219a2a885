"""Sorting primitives into tiles."""

from formats.storage cimport TILE, TILE_SHIFT
from pipeline.limits cimport SUBPIXELS
from pipeline.primitives cimport Primitive
from raster.edges cimport Edge, edge_at, edge_count, edge_of
from runtime.box cimport box_at, hull
from runtime.memory cimport take


cdef extern bint add_chunk(Binner* binner, int column, int row) noexcept nogil:
    cdef Bin* bin = &binner.bins[row * binner.tiles_across + column]
    cdef Chunk* chunk = <Chunk*>take(&binner.arena, sizeof(Chunk))
    if chunk == NULL:
        return False
    chunk.next, chunk.job, chunk.count = NULL, binner.job, 0
    if bin.last == NULL:
        bin.first = chunk
        binner.used = hull(binner.used, box_at(column, row, 1, 1))
    else:
        bin.last.next = chunk
    bin.last = chunk
    return True


cdef bint may_touch(const Primitive* primitive, int column, int row) noexcept nogil:
    """False if even the tile's innermost corner is outside one of the edges."""
    cdef Edge edge
    cdef int i
    for i in range(edge_count(primitive)):
        edge = edge_of(primitive, i, edge_count(primitive))
        if edge_at(
            edge, (column + (edge.by_x > 0)) * TILE * SUBPIXELS,
            (row + (edge.by_y > 0)) * TILE * SUBPIXELS,
        ) < 0:
            return False
    return True


cdef extern void bin_across_tiles(Binner* binner, const Primitive* primitive) noexcept nogil:
    cdef int left = primitive.box.x0 >> TILE_SHIFT, right = primitive.box.x1 - 1 >> TILE_SHIFT
    cdef int bottom = primitive.box.y0 >> TILE_SHIFT, top = primitive.box.y1 - 1 >> TILE_SHIFT
    cdef int column, row
    for row in range(bottom, top + 1):
        for column in range(left, right + 1):
            if left == right or bottom == top or may_touch(primitive, column, row):
                add_to_bin(binner, column, row, primitive)

# Each worker sorts the primitives that it sets up into its own bins, one a tile.
#
# A bin is a list of chunks, each stamped with the job that filled it. Jobs are numbered in the
# order of submission, so merging the workers' chunks by number restores that order.

from libc.stdint cimport int64_t, uint64_t

from formats.storage cimport TILE_SHIFT
from pipeline.counters cimport COUNTERS
from pipeline.primitives cimport Primitive
from pipeline.rasterizer_state cimport RasterizerState
from runtime.box cimport Box
from runtime.memory cimport Arena, take


cdef enum:
    CHUNK = 30
    WIDEST_VECTOR = 16

cdef struct Chunk:
    Chunk* next
    int job, count
    const Primitive* primitives[CHUNK]

cdef struct Bin:
    Chunk* first
    Chunk* last

cdef struct Binner:
    Arena arena
    Bin* bins
    int tiles_across
    Box used  # the tiles whose bins may hold something
    int64_t pixels  # a guess at the work in the bins
    int job
    const RasterizerState* raster
    double stipple_position
    uint64_t counts[COUNTERS]
    # Triangles wait here until there is a vector of them to set up.
    int waiting
    const float* corners[3][WIDEST_VECTOR]


cdef extern bint add_chunk(Binner* binner, int column, int row) noexcept nogil
cdef extern void bin_across_tiles(Binner* binner, const Primitive* primitive) noexcept nogil


cdef inline void add_to_bin(
    Binner* binner, int column, int row, const Primitive* primitive
) noexcept nogil:
    cdef Bin* bin = &binner.bins[row * binner.tiles_across + column]
    if bin.last == NULL or bin.last.count == CHUNK or bin.last.job != binner.job:
        if not add_chunk(binner, column, row):
            return
    bin.last.primitives[bin.last.count] = primitive
    bin.last.count += 1


cdef inline void bin_primitive(Binner* binner, const Primitive* primitive) noexcept nogil:
    """Its box is not empty, and lies within the framebuffer."""
    cdef Box box = primitive.box
    binner.pixels += (box.x1 - box.x0 + 4) * (box.y1 - box.y0 + 4)
    if (box.x0 ^ box.x1 - 1 | box.y0 ^ box.y1 - 1) >> TILE_SHIFT:
        bin_across_tiles(binner, primitive)
    else:
        add_to_bin(binner, box.x0 >> TILE_SHIFT, box.y0 >> TILE_SHIFT, primitive)


cdef inline float* new_vertex(Binner* binner) noexcept nogil:
    return <float*>take(&binner.arena, binner.raster.layout.size * sizeof(float))

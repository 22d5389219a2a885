"""One instruction set's copy of the pipeline."""

from libc.stdint cimport uint64_t

from fragment.batch cimport Batch
from raster.bins cimport Binner, Chunk, bin_primitive
from raster.tiles cimport draw_tile
from vertex.draw cimport Draw, Ready
from vertex.geometry cimport draw_piece, shade_constant_vertex
from vertex.piece cimport PIECE, Piece


cdef struct Scratch:
    Batch batch
    Piece piece


cdef void run_piece(
    void* scratch, Binner* binner, const Draw* draw, int first, int count
) noexcept nogil:
    cdef const Ready* ready = draw.ready
    if ready == NULL:
        draw_piece(binner, &(<Scratch*>scratch).piece, draw, first, count)
    while ready != NULL:
        bin_primitive(binner, ready.primitive)
        ready = ready.next


cdef void run_tile(
    void* scratch, uint64_t* counts, Chunk** chunks, int count, int column, int row
) noexcept nogil:
    cdef Batch* batch = &(<Scratch*>scratch).batch
    batch.counts = counts
    draw_tile(batch, chunks, count, column, row)


cdef void run_vertex(void* scratch, const Draw* draw, float* record) noexcept nogil:
    shade_constant_vertex(&(<Scratch*>scratch).piece, draw, record)


cdef extern void describe_pipeline(Pipeline* pipeline) noexcept nogil:
    pipeline.scratch_size = sizeof(Scratch)
    pipeline.largest_piece = PIECE - 1  # one more may come along, to keep a quad whole
    pipeline.draw_piece, pipeline.draw_tile = run_piece, run_tile
    pipeline.shade_vertex = run_vertex

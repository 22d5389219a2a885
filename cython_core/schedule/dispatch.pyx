"""One instruction set's copy of the pipeline."""

from libc.stdint cimport uint64_t

from fragment.batch cimport FragmentBatch
from pipeline.draw cimport Draw, Prebuilt
from raster.bins cimport Binner, Chunk, bin_primitive
from raster.tiles cimport draw_tile
from vertex.batch cimport BATCH_PRIMITIVES, VertexBatch
from vertex.geometry cimport bin_primitives, shade_constant_vertex


cdef struct Scratch:
    FragmentBatch fragments
    VertexBatch vertices


cdef void run_geometry(
    void* scratch, Binner* binner, const Draw* draw, int first, int count
) noexcept nogil:
    cdef const Prebuilt* prebuilt = draw.prebuilt
    if prebuilt == NULL:
        bin_primitives(binner, &(<Scratch*>scratch).vertices, draw, first, count)
    while prebuilt != NULL:
        bin_primitive(binner, prebuilt.primitive)
        prebuilt = prebuilt.next


cdef void run_tile(
    void* scratch, uint64_t* counts, Chunk** chunks, int count, int column, int row
) noexcept nogil:
    cdef FragmentBatch* batch = &(<Scratch*>scratch).fragments
    batch.counts = counts
    draw_tile(batch, chunks, count, column, row)


cdef void run_vertex(void* scratch, const Draw* draw, float* record) noexcept nogil:
    shade_constant_vertex(&(<Scratch*>scratch).vertices, draw, record)


cdef extern void describe_pipeline(Pipeline* pipeline) noexcept nogil:
    pipeline.scratch_size = sizeof(Scratch)
    pipeline.largest_batch = BATCH_PRIMITIVES - 1  # one more may come along, to keep a quad whole
    pipeline.bin_primitives, pipeline.draw_tile = run_geometry, run_tile
    pipeline.shade_vertex = run_vertex

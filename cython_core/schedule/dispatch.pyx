"""One instruction set's copy of the pipeline."""

from libc.stdint cimport uint32_t, uint64_t

from fragment.batch cimport FragmentBatch
from fragment.deferred cimport DeferredBlocks
from fragment.quads cimport ShaderQueue
from pipeline.draw cimport Draw, Prebuilt
from pipeline.shaders cimport ShaderResources
from raster.bins cimport Binner, Chunk, bin_primitive
from raster.tiles cimport draw_tile
from runtime.box cimport Box
from runtime.memory cimport free_arena
from shader.interpreter cimport Register, compute_scalars
from vertex.batch cimport BATCH_PRIMITIVES
from vertex.stages cimport VertexScratch, bin_primitives, shade_constant_vertex


cdef struct Scratch:
    # All that a worker keeps from one job to the next.
    FragmentBatch fragments
    ShaderQueue shader_queue
    VertexScratch vertices
    DeferredBlocks deferred


cdef void finalize_scratch(void* scratch) noexcept nogil:
    free_arena(&(<Scratch*>scratch).vertices.temporary)


cdef void use_registers(void* block, void* registers) noexcept nogil:
    cdef Scratch* scratch = <Scratch*>block
    scratch.shader_queue.registers = scratch.vertices.registers = <Register*>registers
    scratch.fragments.shader_queue = &scratch.shader_queue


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
    void* scratch, uint64_t* counts, Chunk** chunks, int count, Box tile
) noexcept nogil:
    cdef FragmentBatch* batch = &(<Scratch*>scratch).fragments
    batch.counts, batch.deferred = counts, &(<Scratch*>scratch).deferred
    draw_tile(batch, chunks, count, tile)


cdef bint run_vertex(void* scratch, const Draw* draw, float* record) noexcept nogil:
    return shade_constant_vertex(&(<Scratch*>scratch).vertices, draw, record)


cdef void run_scalars(const ShaderResources* resources, uint32_t* scalars) noexcept nogil:
    compute_scalars(resources, NULL, scalars)


cdef extern void describe_pipeline(Pipeline* pipeline) noexcept nogil:
    pipeline.scratch_size, pipeline.register_size = sizeof(Scratch), sizeof(Register)
    pipeline.finalize_scratch, pipeline.use_registers = finalize_scratch, use_registers
    pipeline.largest_batch = BATCH_PRIMITIVES - 1  # one more may come along, to keep a quad whole
    pipeline.bin_primitives, pipeline.draw_tile = run_geometry, run_tile
    pipeline.shade_vertex, pipeline.compute_scalars = run_vertex, run_scalars

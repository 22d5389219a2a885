# The door to the code that is compiled once for each instruction set. No vector passes through.

from libc.stdint cimport uint32_t, uint64_t

from pipeline.draw cimport Draw
from pipeline.shaders cimport ShaderResources
from raster.bins cimport Binner, Chunk
from runtime.box cimport Box
from runtime.memory cimport Finalizer


cdef struct Pipeline:
    # One instruction set's entry points.
    size_t scratch_size  # each worker brings this much zeroed, aligned memory
    size_t register_size  # and this much, aligned too, for each register of a shader
    int largest_batch
    Finalizer finalize_scratch
    void (*use_registers)(void* scratch, void* registers) noexcept nogil
    void (*bin_primitives)(
        void* scratch, Binner* binner, const Draw* draw, int first, int count
    ) noexcept nogil
    void (*draw_tile)(
        void* scratch, uint64_t* counts, Chunk** chunks, int count, Box tile
    ) noexcept nogil
    bint (*shade_vertex)(void* scratch, const Draw* draw, float* record) noexcept nogil
    void (*compute_scalars)(const ShaderResources* resources, uint32_t* scalars) noexcept nogil

# The door to the code that is compiled once for each instruction set. No vector passes through.

from libc.stdint cimport uint64_t

from pipeline.draw cimport Draw
from raster.bins cimport Binner, Chunk


cdef struct Pipeline:
    size_t scratch_size  # each worker brings this much zeroed, aligned memory
    int largest_batch
    void (*bin_primitives)(
        void* scratch, Binner* binner, const Draw* draw, int first, int count
    ) noexcept nogil
    void (*draw_tile)(
        void* scratch, uint64_t* counts, Chunk** chunks, int count, int column, int row
    ) noexcept nogil
    void (*shade_vertex)(void* scratch, const Draw* draw, float* record) noexcept nogil

from pipeline.draw cimport Draw
from raster.bins cimport Binner
from runtime.memory cimport Arena
from shader.interpreter cimport Register
from vertex.batch cimport VertexBatch


cdef struct VertexScratch:
    # One worker's memory for the vertex stages.
    VertexBatch batch
    VertexBatch emitted  # by a geometry shader
    Register* registers
    Arena temporary


# Takes up to BATCH_PRIMITIVES of a draw's primitives from their vertices to the bins.
cdef extern void bin_primitives(
    Binner* binner, VertexScratch* scratch, const Draw* draw, int first, int count
) noexcept nogil

# Shades the one vertex that a draw's constants describe. With a vertex shader the record begins
# with clip coordinates, and the result says whether the user's planes keep the vertex.
cdef extern bint shade_constant_vertex(
    VertexScratch* scratch, const Draw* draw, float* record
) noexcept nogil

from pipeline.draw cimport Draw
from raster.bins cimport Binner
from vertex.batch cimport VertexBatch


# Takes up to BATCH_PRIMITIVES of a draw's primitives from their vertices to the bins.
cdef extern void bin_primitives(
    Binner* binner, VertexBatch* batch, const Draw* draw, int first, int count
) noexcept nogil

# Shades the one vertex that a draw's constants describe. Its place in the window is left out.
cdef extern void shade_constant_vertex(
    VertexBatch* batch, const Draw* draw, float* record
) noexcept nogil

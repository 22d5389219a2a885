from raster.bins cimport Binner
from runtime.memory cimport Arena
from shader.interpreter cimport Register
from vertex.batch cimport VertexBatch


# Runs the vertex and the geometry shader on `input`, and draws the results through `output`.
# `temporary` is used up, and fails if memory runs out.
cdef extern void run_geometry_stage(
    Binner* binner, VertexBatch* input, VertexBatch* output, Register* registers, Arena* temporary
) noexcept nogil

from runtime.vectors cimport *
from vertex.batch cimport VertexBatch


# Lights one side (0 front, 1 back) of a vector of vertices: `colors` gets primary and secondary.
cdef extern void light_vertices(
    const VertexBatch* batch, int slot, int side, const Vec4* eye, const Vec4* normal, Vec4* colors
) noexcept nogil

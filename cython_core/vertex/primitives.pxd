from raster.bins cimport Binner
from vertex.batch cimport VertexBatch


# Each takes one of the piece's primitives, by number, whose vertices are shaded.
cdef extern void emit_point(Binner* binner, const VertexBatch* batch, int number) noexcept nogil
cdef extern void emit_line(Binner* binner, const VertexBatch* batch, int number) noexcept nogil
cdef extern void emit_polygon(Binner* binner, const VertexBatch* batch, int number) noexcept nogil

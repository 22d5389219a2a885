from vertex.batch cimport VertexBatch


# Gives every slot its place in the window and its outcode.
cdef extern void project_vertices(VertexBatch* batch) noexcept nogil
# Fills in the rest of the records of the vector that starts at `slot`.
cdef extern void shade_vertices(const VertexBatch* batch, int slot) noexcept nogil

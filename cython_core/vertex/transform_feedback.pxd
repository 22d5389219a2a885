from libc.stdint cimport int64_t, uint32_t

from vertex.batch cimport VertexBatch
from vertex.shaders cimport OutputRecords


# `numbers` gives each slot's record, or is NULL if they are the same. `first` is the number of the
# batch's first primitive among all that the draw records.
cdef extern void capture_primitives(
    const VertexBatch* batch, const OutputRecords* records, const uint32_t* numbers, int64_t first
) noexcept nogil

from libc.stdint cimport uint32_t

from raster.bins cimport Binner
from vertex.batch cimport BEYOND_SIDES, VertexBatch


cdef inline bint needs_clipping(const VertexBatch* batch, const uint32_t* slots) noexcept nogil:
    return (
        batch.outcodes[slots[0]] | batch.outcodes[slots[1]] | batch.outcodes[slots[2]]
    ) > BEYOND_SIDES


# Lists the projected batch's primitives that may show in `survivors`, and returns their number.
cdef extern int cull_primitives(Binner* binner, VertexBatch* batch) noexcept nogil

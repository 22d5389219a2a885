from raster.bins cimport Binner
from runtime.lanes cimport *
from runtime.memory cimport take
from vertex.batch cimport VertexBatch, vector_count


cdef inline bint allocate_records(Binner* binner, VertexBatch* batch) noexcept nogil:
    """They last until the bins are drawn. False if there is no memory."""
    batch.record_size, batch.any_outcode = batch.draw.raster.layout.size, 0
    batch.records = <float*>take(
        &binner.arena, vector_count(batch) * LANES * batch.record_size * sizeof(float)
    )
    return batch.records != NULL


# Takes the first `count` of the batch's survivors, whose vertices are shaded, to the bins.
cdef extern void set_up_primitives(Binner* binner, VertexBatch* batch, int count) noexcept nogil

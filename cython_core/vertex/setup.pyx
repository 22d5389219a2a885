"""Handing each surviving primitive to the set-up of its kind, in its layer."""

from libc.stdint cimport uint16_t, uint32_t

from pipeline.rasterizer_state cimport RasterizerState, only_fills
from pipeline.vertex_layout cimport LAYER
from raster.bins cimport Binner
from raster.small_points cimport add_small_points, makes_small_points
from raster.triangles cimport add_triangle, finish_triangles
from runtime.lanes cimport *
from runtime.memory cimport give_back
from vertex.batch cimport BATCH_PRIMITIVES, BEYOND_SIDES, VertexBatch, record_of
from vertex.culling cimport needs_clipping
from vertex.primitives cimport emit_line, emit_point, emit_polygon


cdef void draw_small_points(
    Binner* binner, const VertexBatch* batch, const uint16_t* numbers, int count
) noexcept nogil:
    cdef const float* vertices[LANES]
    cdef int first = 0, number, i
    while first < count:
        for i in range(LANES):
            number = numbers[min(first + i, count - 1)]
            vertices[i] = record_of(batch, batch.corners[number])
        add_small_points(binner, vertices, min(count - first, LANES))
        first += LANES


cdef void draw_triangles(
    Binner* binner, const VertexBatch* batch, const uint16_t* numbers, int count
) noexcept nogil:
    cdef bint fills = only_fills(binner.raster), clips_any = batch.any_outcode > BEYOND_SIDES
    cdef const uint32_t* slots
    cdef int i
    for i in range(count):
        slots = &batch.corners[3 * numbers[i]]
        if not fills or clips_any and needs_clipping(batch, slots):
            emit_polygon(binner, batch, numbers[i])
        else:
            add_triangle(
                binner, record_of(batch, slots[0]), record_of(batch, slots[1]),
                record_of(batch, slots[2]),
            )
    finish_triangles(binner)


cdef void draw_primitives(
    Binner* binner, const VertexBatch* batch, const uint16_t* numbers, int count
) noexcept nogil:
    cdef int i
    if batch.corner_count == 3:
        draw_triangles(binner, batch, numbers, count)
    elif batch.corner_count == 2:
        for i in range(count):
            emit_line(binner, batch, numbers[i])
    elif makes_small_points(binner.raster):
        draw_small_points(binner, batch, numbers, count)
    else:
        for i in range(count):
            emit_point(binner, batch, numbers[i])


cdef inline uint32_t layer_of(const VertexBatch* batch, int number) noexcept nogil:
    """A layer that the framebuffer lacks stands for its last."""
    cdef const RasterizerState* raster = batch.draw.raster
    cdef uint32_t slot = batch.corners[(number + 1) * batch.corner_count - 1]
    cdef const uint32_t* extras = <const uint32_t*>record_of(batch, slot) + raster.layout.extras
    return min(extras[LAYER], <uint32_t>raster.layer_count - 1)


cdef void draw_layer_by_layer(Binner* binner, VertexBatch* batch, int count) noexcept nogil:
    """Order matters only within a layer, and each change of layer is a change of state."""
    cdef uint16_t chosen[BATCH_PRIMITIVES]
    cdef uint32_t layer
    cdef int taken, left, i
    while count:
        layer, taken, left = layer_of(batch, batch.survivors[0]), 0, 0
        for i in range(count):
            if layer_of(batch, batch.survivors[i]) == layer:
                chosen[taken] = batch.survivors[i]
                taken += 1
            else:
                batch.survivors[left] = batch.survivors[i]
                left += 1
        binner.raster = &batch.draw.raster.layers[layer]
        draw_primitives(binner, batch, chosen, taken)
        count = left
    binner.raster = batch.draw.raster


cdef extern void set_up_primitives(Binner* binner, VertexBatch* batch, int count) noexcept nogil:
    if count == 0:
        give_back(&binner.arena, batch.records)
    elif binner.raster.layers != NULL:
        draw_layer_by_layer(binner, batch, count)
    else:
        draw_primitives(binner, batch, batch.survivors, count)

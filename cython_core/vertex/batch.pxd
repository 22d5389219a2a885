# A worker takes a draw a batch of primitives at a time, and gives each vertex that they use a slot.

from libc.stdint cimport uint8_t, uint16_t, uint32_t

from pipeline.attributes cimport ATTRIBUTES
from pipeline.draw cimport Draw
from pipeline.limits cimport CLIP_PLANES
from pipeline.mesh cimport Stream
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef enum:
    BATCH_PRIMITIVES = 1024
    BATCH_SLOTS = 3 * BATCH_PRIMITIVES + 16
    HASH_BITS = 11

    # A vertex's outcode: the planes that it is outside of.
    BEYOND_SIDES = 0xF  # left, right, bottom, top
    BEYOND_DEPTH = 0x30  # near, far
    USER_PLANE_SHIFT = 6
    VIEW_AND_USER_PLANES = (1 << (USER_PLANE_SHIFT + CLIP_PLANES)) - 1
    BEYOND_GUARD_BAND = VIEW_AND_USER_PLANES + 1  # or with no place in the window at all

cdef struct VertexBatch:
    # Consecutive primitives of one draw, and their vertices.
    const Draw* draw
    const Stream* streams[ATTRIBUTES]  # for the attributes that have one
    int first, count  # among the draw's primitives
    int corner_count  # of each primitive
    int slot_count
    uint32_t highest_vertex
    float* records  # the shaded vertices, by slot
    int record_size
    int any_outcode
    bint mostly_culled  # the batch before this one was

    # By primitive.
    uint32_t corners[BATCH_SLOTS]  # slots
    uint8_t marks[BATCH_PRIMITIVES]
    uint16_t survivors[BATCH_PRIMITIVES]

    # By slot.
    uint32_t vertices[BATCH_SLOTS]
    uint32_t instances[BATCH_SLOTS]
    int outcodes[BATCH_SLOTS]
    float clip[4][BATCH_SLOTS]
    # What the user's planes clip by: eye coordinates, or a shader's distance to each enabled one.
    float clip_inputs[CLIP_PLANES][BATCH_SLOTS]

    uint8_t needed[BATCH_SLOTS >> 2]  # by vector of slots
    uint16_t recent_slots[1 << HASH_BITS]


cdef inline const float* record_of(const VertexBatch* batch, uint32_t slot) noexcept nogil:
    return batch.records + slot * batch.record_size


cdef inline void store_row(const VertexBatch* batch, int slot, int place, Vec4 row) noexcept nogil:
    """Into the records of the vector that starts at `slot`."""
    cdef int size = batch.record_size
    store4(batch.records + slot * size + place, size * sizeof(float), row)


cdef inline int vector_count(const VertexBatch* batch) noexcept nogil:
    return (batch.slot_count + LANES - 1) // LANES


cdef extern void start_batch(
    VertexBatch* batch, const Draw* draw, int first, int count
) noexcept nogil
# Turns each triangle so that the corner that provokes by the first-vertex convention is at `place`.
cdef extern void move_provoking_corners(VertexBatch* batch, int place) noexcept nogil
cdef extern int primitive_id(const VertexBatch* batch, int number) noexcept nogil

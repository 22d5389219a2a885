# A worker takes a draw a piece at a time, and gives each vertex that the piece uses a slot.

from libc.stdint cimport uint16_t, uint32_t, uint8_t

from pipeline.attributes cimport ATTRIBUTES
from pipeline.draw cimport Draw
from pipeline.mesh cimport Stream


cdef enum:
    BATCH_PRIMITIVES = 1024  # primitives
    BATCH_SLOTS = 3 * BATCH_PRIMITIVES + 16
    HASH_BITS = 11

    # A vertex's outcode: the planes that it is outside of.
    BEYOND_SIDES = 0xF  # left, right, bottom, top
    BEYOND_DEPTH = 0x30  # near, far
    USER_PLANE_SHIFT = 6
    VIEW_AND_USER_PLANES = 0x3FFF
    BEYOND_GUARD_BAND = 0x4000  # or with no place in the window at all

cdef struct VertexBatch:
    const Draw* draw
    const Stream* streams[ATTRIBUTES]  # for the attributes that vary
    int count, slot_count
    uint32_t highest_vertex
    float* records  # the shaded vertices, by slot
    int record_size
    int any_outcode

    uint32_t corners[BATCH_SLOTS]  # slots, primitive by primitive
    uint8_t marks[BATCH_PRIMITIVES]
    uint16_t survivors[BATCH_PRIMITIVES]
    uint32_t vertices[BATCH_SLOTS]  # by slot, as are the next two
    int outcodes[BATCH_SLOTS]
    uint8_t needed[BATCH_SLOTS >> 2]  # by vector
    uint16_t recent_slots[1 << HASH_BITS]


cdef inline const float* record_of(const VertexBatch* batch, uint32_t slot) noexcept nogil:
    return batch.records + slot * batch.record_size


cdef extern void find_streams(VertexBatch* batch, const Draw* draw) noexcept nogil
cdef extern void start_batch(
    VertexBatch* batch, const Draw* draw, int first, int count
) noexcept nogil

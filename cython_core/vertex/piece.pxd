# A worker takes a draw a piece at a time, and gives each vertex that the piece uses a slot.

from libc.stdint cimport uint8_t, uint16_t, uint32_t

from vertex.draw cimport Draw
from vertex.mesh cimport ATTRIBUTES, Stream


cdef enum:
    PIECE = 1024  # primitives
    SLOTS = 3 * PIECE + 16
    HASH_BITS = 11

    # A vertex's outcode: the planes that it is outside of.
    BEYOND_SIDES = 0xF  # left, right, bottom, top
    BEYOND_DEPTH = 0x30  # near, far
    USER_PLANE_SHIFT = 6
    VIEW_AND_USER_PLANES = 0xFFF
    BEYOND_GUARD_BAND = 0x1000  # or with no place in the window at all

cdef struct Piece:
    const Draw* draw
    const Stream* streams[ATTRIBUTES]  # for the attributes that vary
    int count, slot_count
    uint32_t highest_vertex
    float* records  # the shaded vertices, by slot
    int record_size
    int any_outcode

    uint32_t corners[SLOTS]  # slots, primitive by primitive
    uint8_t marks[PIECE]
    uint16_t survivors[PIECE]
    uint32_t vertices[SLOTS]  # by slot, as are the next two
    int outcodes[SLOTS]
    uint8_t needed[SLOTS >> 2]  # by vector
    uint16_t recent_slots[1 << HASH_BITS]


cdef inline const float* record_of(const Piece* piece, uint32_t slot) noexcept nogil:
    return piece.records + slot * piece.record_size


cdef extern void find_streams(Piece* piece, const Draw* draw) noexcept nogil
cdef extern void start_piece(Piece* piece, const Draw* draw, int first, int count) noexcept nogil

from libc.stdint cimport uint32_t

from raster.bins cimport Binner
from vertex.batch cimport VertexBatch


cdef enum:
    MOST_CORNERS = 18  # three, and one for each plane

cdef struct Outline:
    # A segment or a convex polygon.
    int count
    const float* vertices[MOST_CORNERS]
    bint boundaries[MOST_CORNERS]  # whether the edge that leaves each vertex is one


# Cuts down the outline of the vertices in `slots`. Unless `exactly`, it may reach the guard band.
cdef extern void clip_outline(
    Binner* binner, const VertexBatch* batch, const uint32_t* slots, bint exactly, Outline* outline
) noexcept nogil

# The edges that the sweep line cuts, from the bottom up: a linked list, and a treap to search it.

from glu.tess.grid cimport Point
from glu.tess.regions cimport Region


cdef struct Edge:
    Point left, right  # in the order of the sweep
    int left_vertex, right_vertex
    int winding  # what passing upwards over the edge adds to the winding number
    Edge* next_starting  # at the same vertex

    # While the sweep line cuts it:
    Edge* below
    Edge* above
    Edge* parent
    Edge* children[2]
    unsigned priority
    int winding_above
    Region region_above
    int segment  # of the boundary that runs along it, or NONE
    int crossed_at  # the last vertex that was found to lie on it


# `floor` stands for all that is below the lowest edge. It starts zeroed, and is the treap's root.
cdef extern void insert_above(Edge* below, Edge* edge) noexcept nogil
cdef extern void withdraw(Edge* edge) noexcept nogil
cdef extern Edge* highest_below(Edge* floor, Point point) noexcept nogil

from glu.tess.grid cimport Point, turn


cdef inline int place_of(const Edge* edge) noexcept nogil:
    return edge.parent.children[1] == edge


cdef inline void adopt(Edge* parent, int place, Edge* child) noexcept nogil:
    parent.children[place] = child
    if child:
        child.parent = parent


cdef void rotate_up(Edge* edge) noexcept nogil:
    cdef Edge* parent = edge.parent
    cdef int place = place_of(edge)
    adopt(parent.parent, place_of(parent), edge)
    adopt(parent, place, edge.children[1 - place])
    adopt(edge, 1 - place, parent)


cdef extern void insert_above(Edge* below, Edge* edge) noexcept nogil:
    edge.below, edge.above = below, below.above
    edge.children[0] = edge.children[1] = NULL
    if below.children[1]:
        adopt(below.above, 0, edge)
    else:
        adopt(below, 1, edge)
    if below.above:
        below.above.below = edge
    below.above = edge
    while edge.parent.parent and edge.priority > edge.parent.priority:
        rotate_up(edge)


cdef extern void withdraw(Edge* edge) noexcept nogil:
    while edge.children[0] and edge.children[1]:
        rotate_up(edge.children[edge.children[1].priority > edge.children[0].priority])
    adopt(edge.parent, place_of(edge), edge.children[edge.children[0] == NULL])
    edge.below.above = edge.above
    if edge.above:
        edge.above.below = edge.below
    edge.above = edge.below = NULL


cdef extern Edge* highest_below(Edge* floor, Point point) noexcept nogil:
    cdef Edge* found = floor
    cdef Edge* edge = floor.children[1]
    while edge:
        if turn(edge.left, edge.right, point) > 0:
            found, edge = edge, edge.children[1]
        else:
            edge = edge.children[0]
    return found

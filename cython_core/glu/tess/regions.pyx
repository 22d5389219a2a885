from libc.math cimport fabs

from glu.tess.grid cimport Position, turn
from glu.tess.mesh cimport NONE, Mesh, Triangle, extend, position_of


cdef struct Link:
    int vertex, previous
    Side side


cdef inline Link link_at(const Cutter* cutter, int index) noexcept nogil:
    return (<Link*>cutter.links.items)[index]


cdef int add_link(Cutter* cutter, int vertex, int previous, Side side) noexcept nogil:
    (<Link*>extend(cutter.mesh, &cutter.links, sizeof(Link)))[0] = Link(vertex, previous, side)
    return cutter.links.count - 1


cdef inline Region region_of(int lower, int upper) noexcept nogil:
    cdef Region region
    region.chains = [lower, upper]
    return region


cdef bint is_counter_clockwise(const Mesh* mesh, int i, int j, int k) noexcept nogil:
    if max(i, j, k) < mesh.point_count:
        return turn(mesh.points[i], mesh.points[j], mesh.points[k]) > 0
    # Crossings are rounded: a turn that rounding could explain counts as straight.
    cdef Position a = position_of(mesh, i), b = position_of(mesh, j), c = position_of(mesh, k)
    b, c = Position(b.x - a.x, b.y - a.y), Position(c.x - a.x, c.y - a.y)
    return b.x * c.y - b.y * c.x > (fabs(b.x) + fabs(b.y) + fabs(c.x) + fabs(c.y)) / 1024


cdef int cut(Cutter* cutter, int chain, int vertex, bint ears_only) noexcept nogil:
    """Cut triangles between `vertex` and the chain, newest first. Returns what is left of it."""
    cdef Link link = link_at(cutter, chain)
    cdef Side side = link.side
    cdef Triangle* triangle
    cdef int a, b
    while link.previous != NONE:
        a, b = link_at(cutter, link.previous).vertex, link.vertex
        if side == UPPER:
            a, b = b, a
        if ears_only and not is_counter_clockwise(cutter.mesh, a, b, vertex):
            break
        triangle = <Triangle*>extend(cutter.mesh, &cutter.mesh.triangles, sizeof(Triangle))
        triangle.corners = [a, b, vertex]
        chain = link.previous
        link = link_at(cutter, chain)
    return chain


cdef Region continue_chain(Cutter* cutter, int chain, int vertex, Side side) noexcept nogil:
    cdef Link newest = link_at(cutter, chain)
    chain = cut(cutter, chain, vertex, newest.side == side)
    if newest.side != side:
        chain = add_link(cutter, newest.vertex, NONE, side)
    chain = add_link(cutter, vertex, chain, side)
    return region_of(chain, chain)


cdef extern Region open_region(Cutter* cutter, int vertex) noexcept nogil:
    cdef int chain = add_link(cutter, vertex, NONE, LOWER)
    return region_of(chain, chain)


cdef extern Region continue_region(
    Cutter* cutter, Region region, int vertex, Side side
) noexcept nogil:
    if region.chains[0] != region.chains[1]:
        cut(cutter, region.chains[<int>side], vertex, False)
    return continue_chain(cutter, region.chains[1 - side], vertex, side)


cdef extern void close_region(Cutter* cutter, Region region, int vertex) noexcept nogil:
    cut(cutter, region.chains[0], vertex, False)
    if region.chains[0] != region.chains[1]:
        cut(cutter, region.chains[1], vertex, False)


cdef extern Region split_region(Cutter* cutter, Region* region, int vertex) noexcept nogil:
    cdef Region parts = region[0]
    cdef Link newest = link_at(cutter, parts.chains[0])
    if parts.chains[0] == parts.chains[1]:
        parts.chains[<int>newest.side] = add_link(cutter, newest.vertex, NONE, newest.side)
    region[0] = continue_chain(cutter, parts.chains[0], vertex, UPPER)
    return continue_chain(cutter, parts.chains[1], vertex, LOWER)

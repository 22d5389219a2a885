# What the sweep makes of a set of edges. Vertices are numbered: the given points, then crossings.

from libc.setjmp cimport jmp_buf, longjmp

from glu.lists cimport List, append
from glu.tess.grid cimport Point, Position


cdef enum:
    NONE = -1


cdef struct Crossing:
    Position at  # on the grid, rounded
    int[4] ends  # of two edges that pass through it


cdef struct Triangle:  # counter-clockwise
    int[3] corners


cdef struct Segment:  # of the boundary, with the interior on its left
    int start, end
    int next  # segment of its loop


cdef struct Mesh:
    const Point* points
    int point_count
    int* originals  # for each point, the first that coincides with it; only these are vertices
    List crossings, triangles, boundary
    int lowest_winding, highest_winding
    bint contours_cross
    jmp_buf out_of_memory


cdef inline void* extend(Mesh* mesh, List* list, size_t item_size) noexcept nogil:
    """Like `append`, but leaves the sweep if there is no memory."""
    cdef void* item = append(list, item_size)
    if not item:
        longjmp(mesh.out_of_memory, 1)
    return item


cdef inline Position position_of(const Mesh* mesh, int vertex) noexcept nogil:
    if vertex < mesh.point_count:
        return Position(mesh.points[vertex].x, mesh.points[vertex].y)
    return (<Crossing*>mesh.crossings.items)[vertex - mesh.point_count].at

# From contours in space to the plane of the sweep, and from its mesh to the callbacks.

from libc.math cimport fabs
from libc.stdlib cimport bsearch, calloc, free, qsort

from GL.gl cimport *
from glu.callbacks cimport Callback, call, call_with_enum, call_with_pointer, is_set
from glu.interface cimport *
from glu.lists cimport List, append
from glu.tess.grid cimport Point, Position, snap, turn, wide
from glu.tess.mesh cimport NONE, Crossing, Mesh, Segment, Triangle, position_of
from glu.tess.sweep cimport Line, build_mesh, free_mesh
from glu.vectors cimport Vector, cross, difference, plus_scaled


ctypedef void (*Combine)(double*, void**, float*, void**) noexcept nogil
ctypedef void (*CombineWithData)(double*, void**, float*, void**, void*) noexcept nogil


cdef enum:
    NEAR = 256  # grid steps within which a crossing is the end of an edge, displaced by rounding


cdef inline Corner* corner_at(const Polygon* polygon, int index) noexcept nogil:
    return <Corner*>polygon.corners.items + index


cdef inline double largest(Vector v) noexcept nogil:
    return max(fabs(v.x), fabs(v.y), fabs(v.z))


cdef Vector find_normal(const Polygon* polygon) noexcept nogil:
    """Of a large triangle of corners. Its sign means nothing."""
    cdef Vector origin = corner_at(polygon, 0).at, base = Vector(0, 0, 0), normal = base, trial
    cdef int i
    for i in range(polygon.corners.count):
        trial = difference(corner_at(polygon, i).at, origin)
        if largest(trial) > largest(base):
            base = trial
    cdef double size = largest(base) or 1
    base = Vector(base.x / size, base.y / size, base.z / size)
    for i in range(polygon.corners.count):
        trial = cross(base, difference(corner_at(polygon, i).at, origin))
        if largest(trial) > largest(normal):
            normal = trial
    return normal


cdef void flatten(const Polygon* polygon, Position* positions, Point* points) noexcept nogil:
    """Look along the normal's largest axis. With no normal given, make the total area positive."""
    cdef bint given = largest(polygon.normal) > 0
    cdef Vector normal = polygon.normal if given else find_normal(polygon)
    cdef double* along = &normal.x
    cdef double* at
    cdef int count = polygon.corners.count, axis = 2, i
    for i in range(2):
        if fabs(along[i]) > fabs(along[axis]):
            axis = i
    for i in range(count):
        at = &corner_at(polygon, i).at.x
        positions[i] = Position(at[(axis + 1) % 3], at[(axis + 2) % 3])
    snap(positions, count, points)
    cdef wide area = 0
    cdef long long top = 0
    for i in range(count):
        area += turn(points[0], points[i], points[corner_at(polygon, i).next])
        top = max(top, points[i].y)
    if along[axis] < 0 if given else area < 0:
        for i in range(count):
            points[i].y = top - points[i].y


cdef bint is_fan(const Polygon* polygon, const Point* points) noexcept nogil:
    """Is it one contour, all of which its first corner sees counter-clockwise?"""
    cdef int count = polygon.corners.count, i
    cdef bint past_half_turn = False
    if corner_at(polygon, count - 1).next != 0:
        return False
    for i in range(2, count):
        if turn(points[0], points[i - 1], points[i]) <= 0:
            return False
        if turn(points[0], points[1], points[i]) <= 0:
            past_half_turn = True
        elif past_half_turn:
            return False
    return not past_half_turn or turn(points[0], points[1], points[count - 1]) != 0


cdef void* combine(
    const Polygon* polygon, Vector at, void** sources, float* weights
) noexcept nogil:
    cdef Callback callback = polygon.callbacks[<int>ON_COMBINE]
    cdef void* made = NULL
    if callback.with_data:
        (<CombineWithData>callback.with_data)(&at.x, sources, weights, &made, polygon.data)
    elif callback.plain:
        (<Combine>callback.plain)(&at.x, sources, weights, &made)
    return made


cdef void merge_corners(const Polygon* polygon, Corner* kept, const Corner* other) noexcept nogil:
    cdef (void*)[4] sources = [kept.data, other.data, NULL, NULL]
    cdef float[4] weights = [0.5, 0.5, 0, 0]
    cdef void* made = combine(polygon, kept.at, sources, weights)
    if made:
        kept.data = made


cdef inline double separation(Position a, Position b) noexcept nogil:
    return fabs(a.x - b.x) + fabs(a.y - b.y)


cdef GLenum add_crossing(Polygon* polygon, const Mesh* mesh, Crossing crossing) noexcept nogil:
    cdef Corner* made = <Corner*>append(&polygon.corners, sizeof(Corner))
    if not made:
        return GLU_OUT_OF_MEMORY
    cdef (void*)[4] sources
    cdef float[4] weights
    cdef double[4] distances
    cdef Vector[2] on_edges
    cdef Vector start, end
    cdef double along
    cdef int i
    for i in range(4):
        sources[i] = corner_at(polygon, crossing.ends[i]).data
        distances[i] = separation(crossing.at, position_of(mesh, crossing.ends[i]))
        if distances[i] < NEAR:
            made.data = sources[i]
            return 0
    for i in range(0, 4, 2):
        along = distances[i] / (distances[i] + distances[i + 1])
        weights[i], weights[i + 1] = (1 - along) / 2, along / 2
        start = corner_at(polygon, crossing.ends[i]).at
        end = corner_at(polygon, crossing.ends[i + 1]).at
        on_edges[i // 2] = plus_scaled(start, difference(end, start), along)
    made.at = plus_scaled(on_edges[0], difference(on_edges[1], on_edges[0]), 0.5)
    made.data = combine(polygon, made.at, sources, weights)
    return 0 if made.data else GLU_TESS_NEED_COMBINE_CALLBACK


cdef GLenum make_vertices(Polygon* polygon, const Mesh* mesh) noexcept nogil:
    """Give every vertex of the mesh a corner, with the program's data for it."""
    cdef GLenum error = 0
    cdef int i
    for i in range(mesh.point_count):
        if mesh.originals[i] != i:
            merge_corners(polygon, corner_at(polygon, mesh.originals[i]), corner_at(polygon, i))
    for i in range(mesh.crossings.count):
        error = error or add_crossing(polygon, mesh, (<Crossing*>mesh.crossings.items)[i])
    return error


cdef inline void send_begin(const Polygon* polygon, GLenum mode) noexcept nogil:
    call_with_enum(polygon.callbacks[<int>ON_BEGIN], mode, polygon.data)


cdef inline void send_vertex(const Polygon* polygon, int vertex) noexcept nogil:
    cdef void* data = corner_at(polygon, vertex).data
    call_with_pointer(polygon.callbacks[<int>ON_VERTEX], data, polygon.data)


cdef inline void send_end(const Polygon* polygon) noexcept nogil:
    call(polygon.callbacks[<int>ON_END], polygon.data)


cdef void send_fan(const Polygon* polygon) noexcept nogil:
    cdef int count = polygon.corners.count, i
    if polygon.boundary_only:
        send_begin(polygon, GL_LINE_LOOP)
    else:
        send_begin(polygon, GL_TRIANGLE_FAN if count > 3 else GL_TRIANGLES)
    for i in range(count):
        send_vertex(polygon, i)
    send_end(polygon)


cdef void send_boundary(const Polygon* polygon, Mesh* mesh) noexcept nogil:
    cdef Segment* segments = <Segment*>mesh.boundary.items
    cdef Segment* segment
    cdef int first, next
    for first in range(mesh.boundary.count):
        segment = &segments[first]
        if segment.next == NONE:
            continue
        send_begin(polygon, GL_LINE_LOOP)
        while segment.next != NONE:
            send_vertex(polygon, segment.start)
            next, segment.next = segment.next, NONE
            segment = &segments[next]
        send_end(polygon)


cdef int compare_segments(const void* first, const void* second) noexcept nogil:
    cdef const Segment* a = <Segment*>first
    cdef const Segment* b = <Segment*>second
    return a.start - b.start or a.end - b.end


cdef void send_triangles(const Polygon* polygon, Mesh* mesh) noexcept nogil:
    cdef Callback on_flag = polygon.callbacks[<int>ON_EDGE_FLAG]
    cdef List boundary = mesh.boundary
    cdef Segment side
    cdef int* corners
    cdef int flag, last_flag = NONE, i, k
    if is_set(on_flag):
        qsort(boundary.items, boundary.count, sizeof(Segment), compare_segments)
    send_begin(polygon, GL_TRIANGLES)
    for i in range(mesh.triangles.count):
        corners = (<Triangle*>mesh.triangles.items)[i].corners
        for k in range(3):
            if is_set(on_flag):
                side = Segment(corners[k], corners[(k + 1) % 3], NONE)
                flag = NULL != bsearch(
                    &side, boundary.items, boundary.count, sizeof(Segment), compare_segments
                )
                if flag != last_flag:
                    call_with_enum(on_flag, flag, polygon.data)
                last_flag = flag
            send_vertex(polygon, corners[k])
    send_end(polygon)


cdef GLenum sweep_and_send(Polygon* polygon, const Point* points, Line* lines) noexcept nogil:
    cdef int count = polygon.corners.count, i
    cdef GLenum error = GLU_OUT_OF_MEMORY
    cdef Mesh mesh
    for i in range(count):
        lines[i] = Line(i, corner_at(polygon, i).next, True)
    if build_mesh(&mesh, points, count, lines, count, polygon.rule):
        error = make_vertices(polygon, &mesh)
    if not error and polygon.boundary_only:
        send_boundary(polygon, &mesh)
    elif not error and mesh.triangles.count:
        send_triangles(polygon, &mesh)
    free_mesh(&mesh)
    return error


cdef extern GLenum tessellate(Polygon* polygon) noexcept nogil:
    cdef int count = polygon.corners.count
    if not count:
        return 0
    cdef Position* positions = <Position*>calloc(count, sizeof(Position))
    cdef Point* points = <Point*>calloc(count, sizeof(Point))
    cdef Line* lines = <Line*>calloc(count, sizeof(Line))
    cdef GLenum error = 0 if positions and points and lines else GLU_OUT_OF_MEMORY
    if not error:
        flatten(polygon, positions, points)
        if is_set(polygon.callbacks[<int>ON_EDGE_FLAG]) or not is_fan(polygon, points):
            error = sweep_and_send(polygon, points, lines)
        elif polygon.rule <= GLU_TESS_WINDING_POSITIVE:  # the rules that take a winding of 1
            send_fan(polygon)
    free(positions)
    free(points)
    free(lines)
    return error

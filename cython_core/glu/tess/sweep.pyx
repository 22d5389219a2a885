# One plane sweep (Bentley and Ottmann's) finds the crossings, the winding numbers, the triangles
# and the boundary, in O((n + crossings) log n).
#
# Edges always keep two given points as their ends, and crossings are compared as exact fractions.
# So the order of the edges is never in doubt, however degenerate the input.

from libc.setjmp cimport setjmp
from libc.stdlib cimport calloc, free, qsort
from libc.string cimport memset

from GL.gl cimport *
from glu.interface cimport *
from glu.lists cimport List, clear
from glu.tess.edges cimport Edge, highest_below, insert_above, withdraw
from glu.tess.grid cimport (
    ExactPoint, Fraction, Point, Position, compare_exact, compare_points, intersect, turn, wide,
)
from glu.tess.mesh cimport NONE, Crossing, Mesh, Segment, extend
from glu.tess.regions cimport (
    LOWER, UPPER, Cutter, Region, close_region, continue_region, open_region, split_region,
)


cdef struct Stop:  # a given point
    Point at
    int vertex


cdef struct Meeting:  # of two edges, if they are still neighbours by then
    ExactPoint at
    Edge* lower
    Edge* upper


cdef struct Sweep:
    Mesh* mesh
    GLenum rule
    Cutter cutter
    Stop* stops
    Edge* edges
    Edge** starting  # for each vertex, a list through next_starting
    Edge floor
    List meetings  # a binary heap
    List leaving  # the edges that go on from the current vertex
    List around  # the boundary's segments at the current vertex, clockwise


cdef inline bint is_inside(const Sweep* sweep, int winding) noexcept nogil:
    if sweep.rule == GLU_TESS_WINDING_ODD:
        return winding & 1
    if sweep.rule == GLU_TESS_WINDING_NONZERO:
        return winding != 0
    if sweep.rule == GLU_TESS_WINDING_POSITIVE:
        return winding > 0
    if sweep.rule == GLU_TESS_WINDING_NEGATIVE:
        return winding < 0
    return winding >= 2 or winding <= -2


cdef void expect_meeting(Sweep* sweep, Edge* lower) noexcept nogil:
    """Queue the crossing of an edge with the one above it, if there is one ahead."""
    cdef Edge* upper = lower.above
    if lower == &sweep.floor or not upper:
        return
    if turn(upper.left, upper.right, lower.right) <= 0:
        return
    if turn(lower.left, lower.right, upper.right) >= 0:
        return
    cdef ExactPoint at = intersect(lower.left, lower.right, upper.left, upper.right)
    extend(sweep.mesh, &sweep.meetings, sizeof(Meeting))
    cdef Meeting* heap = <Meeting*>sweep.meetings.items
    cdef int slot = sweep.meetings.count - 1
    while slot and compare_exact(&at, &heap[(slot - 1) // 2].at) < 0:
        heap[slot] = heap[(slot - 1) // 2]
        slot = (slot - 1) // 2
    heap[slot] = Meeting(at, lower, upper)


cdef Meeting take_meeting(Sweep* sweep) noexcept nogil:
    cdef Meeting* heap = <Meeting*>sweep.meetings.items
    cdef int count = sweep.meetings.count - 1, slot = 0, child = 1
    cdef Meeting first = heap[0], last = heap[count]
    sweep.meetings.count = count
    while child < count:
        child += child + 1 < count and compare_exact(&heap[child + 1].at, &heap[child].at) < 0
        if compare_exact(&last.at, &heap[child].at) <= 0:
            break
        heap[slot] = heap[child]
        slot, child = child, 2 * child + 1
    heap[slot] = last
    return first


cdef inline bint meeting_is_due(const Sweep* sweep, const ExactPoint* at) noexcept nogil:
    return sweep.meetings.count and compare_exact(&(<Meeting*>sweep.meetings.items).at, at) <= 0


cdef inline void start_later(Sweep* sweep, Edge* edge, int vertex) noexcept nogil:
    edge.left_vertex, edge.left = vertex, sweep.mesh.points[vertex]
    edge.next_starting = sweep.starting[vertex]
    sweep.starting[vertex] = edge


cdef inline void add_leaving(Sweep* sweep, Edge* edge) noexcept nogil:
    (<Edge**>extend(sweep.mesh, &sweep.leaving, sizeof(Edge*)))[0] = edge


cdef inline wide divergence(const Edge* a, const Edge* b) noexcept nogil:
    """Positive if b climbs more steeply than a."""
    cdef Point shifted = Point(a.left.x + b.right.x - b.left.x, a.left.y + b.right.y - b.left.y)
    return turn(a.left, a.right, shifted)


cdef int compare_leaving(const void* first, const void* second) noexcept nogil:
    cdef const Edge* a = (<Edge**>first)[0]
    cdef const Edge* b = (<Edge**>second)[0]
    cdef wide angle = divergence(a, b)
    return (angle < 0) - (angle > 0) or compare_points(b.right, a.right) or (a > b) - (a < b)


cdef void order_leaving(Sweep* sweep) noexcept nogil:
    """Sort bottom up. Of edges that overlap, each waits for the next shorter one to end."""
    cdef Edge** edges = <Edge**>sweep.leaving.items
    cdef int count = sweep.leaving.count, i
    if count < 2:
        return
    qsort(edges, count, sizeof(Edge*), compare_leaving)
    sweep.leaving.count = 0
    for i in range(count):
        if i + 1 < count and divergence(edges[i], edges[i + 1]) == 0:
            edges[i + 1].winding += edges[i].winding
            if edges[i].right_vertex != edges[i + 1].right_vertex:
                start_later(sweep, edges[i], edges[i + 1].right_vertex)
        else:
            edges[sweep.leaving.count] = edges[i]
            sweep.leaving.count += 1


cdef void note_segment(Sweep* sweep, const Edge* edge, int vertex) noexcept nogil:
    """Put the vertex at this end of the edge's segment, if it has one."""
    if edge.segment == NONE:
        return
    cdef Segment* segment = <Segment*>sweep.mesh.boundary.items + edge.segment
    cdef bint is_new = segment.start == NONE and segment.end == NONE
    if is_new == is_inside(sweep, edge.winding_above):
        segment.start = vertex
    else:
        segment.end = vertex
    (<int*>extend(sweep.mesh, &sweep.around, sizeof(int)))[0] = edge.segment


cdef void link_boundary(Sweep* sweep, int vertex) noexcept nogil:
    """A segment that arrives goes on with the next one clockwise, across the interior."""
    cdef Segment* segments = <Segment*>sweep.mesh.boundary.items
    cdef int* around = <int*>sweep.around.items
    cdef int i
    for i in range(sweep.around.count):
        if segments[around[i]].end == vertex:
            segments[around[i]].next = around[(i + 1) % sweep.around.count]
    sweep.around.count = 0


cdef Region end_edges(Sweep* sweep, int vertex, Edge* below, int count) noexcept nogil:
    """Withdraw the edges that reach a vertex. Returns the region above them."""
    cdef Region upper = below.region_above
    cdef Edge* edge
    cdef int i
    if is_inside(sweep, below.winding_above):
        if count:
            below.region_above = continue_region(&sweep.cutter, upper, vertex, UPPER)
        else:
            upper = split_region(&sweep.cutter, &below.region_above, vertex)
    for i in range(count):
        edge = below.above
        if is_inside(sweep, edge.winding_above):
            if i + 1 < count:
                close_region(&sweep.cutter, edge.region_above, vertex)
            else:
                upper = continue_region(&sweep.cutter, edge.region_above, vertex, LOWER)
        note_segment(sweep, edge, vertex)
        withdraw(edge)
    return upper


cdef void begin_edge(Sweep* sweep, Edge* below, Edge* edge) noexcept nogil:
    cdef Mesh* mesh = sweep.mesh
    insert_above(below, edge)
    edge.winding_above, edge.segment = below.winding_above + edge.winding, NONE
    mesh.lowest_winding = min(mesh.lowest_winding, edge.winding_above)
    mesh.highest_winding = max(mesh.highest_winding, edge.winding_above)
    if is_inside(sweep, edge.winding_above) != is_inside(sweep, below.winding_above):
        edge.segment = mesh.boundary.count
        (<Segment*>extend(mesh, &mesh.boundary, sizeof(Segment)))[0] = Segment(NONE, NONE, NONE)


cdef void pass_vertex(Sweep* sweep, int vertex, Edge* below, int arriving) noexcept nogil:
    """Replace the `arriving` edges just above `below` by those in sweep.leaving."""
    if not (arriving or sweep.leaving.count):
        return
    cdef Region upper = end_edges(sweep, vertex, below, arriving)
    order_leaving(sweep)
    cdef Edge** edges = <Edge**>sweep.leaving.items
    cdef int count = sweep.leaving.count, i
    for i in range(count):
        begin_edge(sweep, edges[i - 1] if i else below, edges[i])
        if i + 1 < count and is_inside(sweep, edges[i].winding_above):
            edges[i].region_above = open_region(&sweep.cutter, vertex)
    for i in range(count - 1, -1, -1):
        note_segment(sweep, edges[i], vertex)
    link_boundary(sweep, vertex)
    if count:
        edges[count - 1].region_above = upper
        expect_meeting(sweep, edges[count - 1])
    else:
        below.region_above.chains[1] = upper.chains[1]
    expect_meeting(sweep, below)
    sweep.leaving.count = 0


cdef void pass_stop(Sweep* sweep, Stop stop) noexcept nogil:
    cdef Edge* below = highest_below(&sweep.floor, stop.at)
    cdef Edge* edge = below.above
    cdef int arriving = 0
    while edge and turn(edge.left, edge.right, stop.at) == 0:
        if edge.right_vertex != stop.vertex:
            add_leaving(sweep, edge)
        arriving += 1
        edge = edge.above
    edge = sweep.starting[stop.vertex]
    while edge:
        add_leaving(sweep, edge)
        edge = edge.next_starting
    pass_vertex(sweep, stop.vertex, below, arriving)


cdef void pass_crossing(Sweep* sweep, ExactPoint at) noexcept nogil:
    cdef Mesh* mesh = sweep.mesh
    cdef int vertex = mesh.point_count + mesh.crossings.count, contours = 0
    cdef Edge* lowest = NULL
    cdef Meeting meeting
    while meeting_is_due(sweep, &at):
        meeting = take_meeting(sweep)
        if meeting.lower.above == meeting.upper:
            meeting.lower.crossed_at = meeting.upper.crossed_at = vertex
            lowest = meeting.lower
    while lowest.below.crossed_at == vertex:
        lowest = lowest.below
    cdef Edge* edge = lowest
    while edge and edge.crossed_at == vertex:
        add_leaving(sweep, edge)
        contours += edge.winding != 0
        edge = edge.above
    mesh.contours_cross |= contours > 1

    cdef Crossing* crossing = <Crossing*>extend(mesh, &mesh.crossings, sizeof(Crossing))
    cdef double unit = at.denominator
    crossing.at = Position(at.x.whole + at.x.rest / unit, at.y.whole + at.y.rest / unit)
    edge = lowest.above
    crossing.ends = [lowest.left_vertex, lowest.right_vertex, edge.left_vertex, edge.right_vertex]
    pass_vertex(sweep, vertex, lowest.below, sweep.leaving.count)


cdef int compare_stops(const void* first, const void* second) noexcept nogil:
    cdef const Stop* a = <Stop*>first
    cdef const Stop* b = <Stop*>second
    return compare_points(a.at, b.at) or a.vertex - b.vertex


cdef void sort_points(Sweep* sweep) noexcept nogil:
    cdef Mesh* mesh = sweep.mesh
    cdef int i, first = 0
    for i in range(mesh.point_count):
        sweep.stops[i] = Stop(mesh.points[i], i)
    qsort(sweep.stops, mesh.point_count, sizeof(Stop), compare_stops)
    for i in range(mesh.point_count):
        if compare_points(sweep.stops[i].at, sweep.stops[first].at):
            first = i
        mesh.originals[sweep.stops[i].vertex] = sweep.stops[first].vertex


cdef void make_edges(Sweep* sweep, const Line* lines, int count) noexcept nogil:
    cdef const Point* points = sweep.mesh.points
    cdef unsigned long long random = 0
    cdef Edge* edge
    cdef int i, start, end
    for i in range(count):
        start, end = sweep.mesh.originals[lines[i].start], sweep.mesh.originals[lines[i].end]
        if start == end:
            continue
        edge = &sweep.edges[i]
        edge.winding = lines[i].is_contour
        if compare_points(points[start], points[end]) > 0:
            start, end, edge.winding = end, start, -edge.winding
        random = random * 6364136223846793005ULL + 1442695040888963407ULL  # Knuth's generator
        edge.right_vertex, edge.right, edge.priority = end, points[end], random >> 32
        start_later(sweep, edge, start)


cdef bint run(Sweep* sweep) noexcept nogil:
    cdef ExactPoint at
    cdef Meeting* next
    cdef Stop stop
    cdef int i
    if setjmp(sweep.mesh.out_of_memory):
        return False
    for i in range(sweep.mesh.point_count):
        stop = sweep.stops[i]
        if sweep.mesh.originals[stop.vertex] != stop.vertex:
            continue
        at = ExactPoint(Fraction(stop.at.x, 0), Fraction(stop.at.y, 0), 1)
        while meeting_is_due(sweep, &at):
            next = <Meeting*>sweep.meetings.items
            if next.lower.above == next.upper and compare_exact(&next.at, &at) < 0:
                pass_crossing(sweep, next.at)
            else:
                take_meeting(sweep)
        pass_stop(sweep, stop)
    return True


cdef extern bint build_mesh(
    Mesh* mesh, const Point* points, int point_count, const Line* lines, int line_count, GLenum rule
) noexcept nogil:
    cdef Sweep sweep
    memset(mesh, 0, sizeof(Mesh))
    memset(&sweep, 0, sizeof(Sweep))
    mesh.points, mesh.point_count = points, point_count
    mesh.originals = <int*>calloc(point_count, sizeof(int))
    sweep.mesh, sweep.cutter.mesh, sweep.rule = mesh, mesh, rule
    sweep.stops = <Stop*>calloc(point_count, sizeof(Stop))
    sweep.starting = <Edge**>calloc(point_count, sizeof(Edge*))
    sweep.edges = <Edge*>calloc(line_count, sizeof(Edge))
    cdef bint succeeded = mesh.originals and sweep.stops and sweep.starting and sweep.edges
    if succeeded:
        sort_points(&sweep)
        make_edges(&sweep, lines, line_count)
        succeeded = run(&sweep)
    free(sweep.stops)
    free(sweep.starting)
    free(sweep.edges)
    clear(&sweep.cutter.links)
    clear(&sweep.meetings)
    clear(&sweep.leaving)
    clear(&sweep.around)
    return succeeded


cdef extern void free_mesh(Mesh* mesh) noexcept nogil:
    free(mesh.originals)
    clear(&mesh.crossings)
    clear(&mesh.triangles)
    clear(&mesh.boundary)

# From a run of vertices to points, segments and triangles (OpenGL 1.5, section 2.6.1).
# The vertex that gives a flat-shaded primitive its colour (table 2.12) always comes last.

from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memset

from pipeline.mesh cimport (
    LINE_LOOP, LINE_STRIP_ADJACENCY, LINES, LINES_ADJACENCY, POINTS, POLYGON, QUAD_STRIP,
    SEPARATE_QUADS, TRIANGLE_FAN, TRIANGLE_STRIP, TRIANGLE_STRIP_ADJACENCY, TRIANGLES,
    TRIANGLES_ADJACENCY, Mesh, Topology,
)


cdef enum:
    # A primitive's marks. Bits 0 to 2 hide the edge that leaves each corner.
    IGNORES_EDGE_FLAGS = 8
    CONTINUES_STIPPLE = 16
    STARTS_QUAD = 32
    FIRST_CONVENTION_SHIFT = 6  # to the corner that provokes under the first-vertex convention


cdef inline int corners_of(Topology topology) noexcept nogil:
    if topology > POLYGON:
        return 4 if topology < TRIANGLES_ADJACENCY else 6
    return 1 if topology == POINTS else 2 if topology < TRIANGLES else 3


cdef inline int drawn_corners_of(Topology topology) noexcept nogil:
    """Without the adjacent vertices, which only a geometry shader sees."""
    return corners_of(topology) // (2 if topology > POLYGON else 1)


cdef inline Topology separate_topology(int corners) noexcept nogil:
    if corners > 3:
        return LINES_ADJACENCY if corners == 4 else TRIANGLES_ADJACENCY
    return POINTS if corners == 1 else LINES if corners == 2 else TRIANGLES


cdef inline int primitives_in(Topology topology, int vertices) noexcept nogil:
    cdef int corners = corners_of(topology)
    if vertices < corners:
        return 0
    if topology == separate_topology(corners):
        return vertices // corners
    if topology == LINE_LOOP:
        return vertices
    if topology == SEPARATE_QUADS:
        return vertices // 4 * 2
    if topology == QUAD_STRIP:
        return (vertices - 2) & ~1
    if topology == TRIANGLE_STRIP_ADJACENCY:
        return (vertices - 4) // 2
    return vertices - corners + 1


cdef inline int id_of(Topology topology, int n) noexcept nogil:
    """Both triangles of a quad, and all those of a polygon, share one gl_PrimitiveID."""
    return 0 if topology == POLYGON else n // 2 if topology in (SEPARATE_QUADS, QUAD_STRIP) else n


cdef inline uint8_t first_convention(int corner) noexcept nogil:
    return corner << FIRST_CONVENTION_SHIFT


cdef inline uint8_t assemble_triangle(
    Topology topology, uint32_t vertices, uint32_t n, uint32_t* out
) noexcept nogil:
    cdef uint32_t odd = n & 1
    if topology == TRIANGLE_STRIP:
        out[0], out[1], out[2] = n + odd, n + 1 - odd, n + 2
        return IGNORES_EDGE_FLAGS | first_convention(odd)
    if topology == QUAD_STRIP:
        out[0], out[1], out[2] = n - 1 if odd else n + 2, n, n + 3 - odd
        return IGNORES_EDGE_FLAGS | (4 | CONTINUES_STIPPLE if odd else 2) | first_convention(2)
    if topology == SEPARATE_QUADS:
        out[0], out[1], out[2] = 2 * n - odd, 2 * n - odd + 1, 2 * (n - odd) + 3
        return (4 | CONTINUES_STIPPLE if odd else 2 | STARTS_QUAD) | first_convention(2)
    if topology == TRIANGLE_FAN:
        out[0], out[1], out[2] = 0, n + 1, n + 2
        return IGNORES_EDGE_FLAGS | first_convention(1)
    out[0], out[1], out[2] = n + 1, n + 2, 0
    cdef uint8_t inner_edges = (2 if n + 3 < vertices else 0) | (4 if n else 0)
    return inner_edges | (CONTINUES_STIPPLE if n else 0) | first_convention(2)


cdef inline uint8_t assemble_with_adjacency(
    Topology topology, uint32_t vertices, uint32_t n, uint32_t* out
) noexcept nogil:
    """One primitive of a strip (OpenGL 3.3, table 2.4)."""
    if topology == LINE_STRIP_ADJACENCY:
        out[0], out[1], out[2], out[3] = n, n + 1, n + 2, n + 3
        return CONTINUES_STIPPLE if n else 0
    cdef uint32_t start = 2 * n, odd = n & 1
    cdef uint32_t before = start - 2 if n else 1, beside = start + 3
    cdef uint32_t after = start + 6 if start + 7 < vertices else start + 5
    out[0], out[2], out[4] = start + 2 * odd, start + 2 - 2 * odd, start + 4
    out[1], out[3], out[5] = before, beside if odd else after, after if odd else beside
    return IGNORES_EDGE_FLAGS | first_convention(odd)


cdef inline void assemble(
    Topology topology, uint32_t vertices, uint32_t first, int count, uint32_t* out, uint8_t* marks
) noexcept nogil:
    """For `count` primitives from number `first` on, the places of their corners in the run."""
    cdef int corners = corners_of(topology), i
    if topology == separate_topology(corners):
        for i in range(count * corners):
            out[i] = first * corners + i
        memset(marks, 0, count)
    elif corners == 2:
        for i in range(count):
            out[2 * i], out[2 * i + 1] = first + i, first + i + 1 if first + i + 1 < vertices else 0
            marks[i] = CONTINUES_STIPPLE if first + i else 0
    elif corners == 3:
        for i in range(count):
            marks[i] = assemble_triangle(topology, vertices, first + i, out + 3 * i)
    else:
        for i in range(count):
            marks[i] = assemble_with_adjacency(topology, vertices, first + i, out + corners * i)


cdef inline bint is_inside_quad(const Mesh* mesh, int n) noexcept nogil:
    """Whether a separate quad's two triangles lie before and at primitive `n`."""
    if mesh.marks != NULL and n > 0:
        return mesh.marks[n - 1] & STARTS_QUAD != 0
    return mesh.topology == SEPARATE_QUADS and n & 1

# From a run of vertices to points, segments and triangles (OpenGL 1.5, section 2.6.1).
# The vertex that gives a flat-shaded primitive its colour (table 2.12) always comes last.

from libc.stdint cimport uint32_t, uint8_t
from libc.string cimport memset

from pipeline.mesh cimport (
    LINE_LOOP, LINES, POINTS, QUAD_STRIP, SEPARATE_QUADS, TRIANGLE_FAN, TRIANGLE_STRIP, TRIANGLES,
    Mesh, Topology,
)


cdef enum:
    # A primitive's marks. Bits 0 to 2 hide the edge that leaves each corner.
    IGNORES_EDGE_FLAGS = 8
    CONTINUES_STIPPLE = 16
    STARTS_QUAD = 32


cdef inline int corners_of(Topology topology) noexcept nogil:
    return 1 if topology == POINTS else 2 if topology < TRIANGLES else 3


cdef inline Topology separate_topology(int corners) noexcept nogil:
    return POINTS if corners == 1 else LINES if corners == 2 else TRIANGLES


cdef inline int primitives_in(Topology topology, int vertices) noexcept nogil:
    if vertices < corners_of(topology):
        return 0
    if topology == POINTS or topology == LINE_LOOP:
        return vertices
    if topology == LINES:
        return vertices // 2
    if topology == TRIANGLES:
        return vertices // 3
    if topology == SEPARATE_QUADS:
        return vertices // 4 * 2
    if topology == QUAD_STRIP:
        return vertices - 2 & ~1
    return vertices - corners_of(topology) + 1


cdef inline uint8_t assemble_triangle(
    Topology topology, uint32_t vertices, uint32_t n, uint32_t* out
) noexcept nogil:
    cdef uint32_t odd = n & 1
    if topology == TRIANGLE_STRIP:
        out[0], out[1], out[2] = n + odd, n + 1 - odd, n + 2
        return IGNORES_EDGE_FLAGS
    if topology == QUAD_STRIP:
        out[0], out[1], out[2] = n - 1 if odd else n + 2, n, n + 3 - odd
        return IGNORES_EDGE_FLAGS | (4 | CONTINUES_STIPPLE if odd else 2)
    if topology == SEPARATE_QUADS:
        out[0], out[1], out[2] = 2 * n - odd, 2 * n - odd + 1, 2 * (n - odd) + 3
        return 4 | CONTINUES_STIPPLE if odd else 2 | STARTS_QUAD
    if topology == TRIANGLE_FAN:
        out[0], out[1], out[2] = 0, n + 1, n + 2
        return IGNORES_EDGE_FLAGS
    out[0], out[1], out[2] = n + 1, n + 2, 0
    return (2 if n + 3 < vertices else 0) | (4 | CONTINUES_STIPPLE if n else 0)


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
    else:
        for i in range(count):
            marks[i] = assemble_triangle(topology, vertices, first + i, out + 3 * i)


cdef inline bint is_inside_quad(const Mesh* mesh, int n) noexcept nogil:
    """Whether a separate quad's two triangles lie before and at primitive `n`."""
    if mesh.marks != NULL:
        return mesh.marks[n - 1] & STARTS_QUAD != 0
    return mesh.topology == SEPARATE_QUADS and n & 1

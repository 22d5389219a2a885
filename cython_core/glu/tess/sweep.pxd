from GL.gl cimport *
from glu.tess.grid cimport Point
from glu.tess.mesh cimport Mesh


cdef struct Line:
    int start, end  # points
    bint is_contour  # other lines only cut the interior, and need not form loops


# Triangulate what `rule`, a GLU_TESS_WINDING_* value, takes to be inside the contours, and trace
# its boundary. False if memory ran out. The mesh must be freed either way.
cdef extern bint build_mesh(
    Mesh* mesh, const Point* points, int point_count, const Line* lines, int line_count, GLenum rule
) noexcept nogil
cdef extern void free_mesh(Mesh* mesh) noexcept nogil

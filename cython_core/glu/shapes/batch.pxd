# GLUT's shapes are drawn from vertex arrays, so the current normal stays as the program left it.

from GL.gl cimport *
from glu.circle cimport MAX_DIVISIONS
from glu.vectors cimport Vector


cdef struct Vertex:  # GL_T2F_N3F_V3F
    float s, t, normal_x, normal_y, normal_z, x, y, z


cdef struct Batch:
    int count
    Vertex[2 * MAX_DIVISIONS + 2] vertices


# Between these two, GL's arrays are the batch and nothing else.
# False, with a GL error, if the program's arrays cannot be saved.
cdef extern bint open_batch(Batch* batch, bint textured) noexcept nogil
cdef extern void close_batch() noexcept nogil

# Draw the vertices added so far, and forget them.
cdef extern void draw_batch(Batch* batch, GLenum mode) noexcept nogil


cdef inline Vertex* add_vertex(Batch* batch, Vector at, Vector normal) noexcept nogil:
    cdef Vertex* vertex = &batch.vertices[batch.count]
    vertex[0] = Vertex(0, 0, normal.x, normal.y, normal.z, at.x, at.y, at.z)
    batch.count += 1
    return vertex

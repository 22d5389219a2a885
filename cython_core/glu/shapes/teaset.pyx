# GLUT's teapot, teacup and teaspoon: bicubic Bezier patches.

from GL.gl cimport *
from glu.calls cimport gl
from glu.shapes.batch cimport Batch, Vertex, add_vertex, close_batch, open_batch
from glu.vectors cimport Vector, cross, difference, length, normalized, plus_scaled, scaled


cimport glu.interface


cdef extern from "glu/teaset_patches.h":
    const double* TEAPOT
    const double* TEACUP
    const double* TEASPOON
    enum: TEAPOT_PATCHES, TEACUP_PATCHES, TEASPOON_PATCHES


cdef enum:
    SOLID_SIDE = 8  # vertices along the side of a patch
    WIRE_SIDE = 10
    MOST_PATCHES = 32  # the teapot's, which just fit in a batch when solid


cdef struct Sample:
    Vector at, tangent


cdef inline Vector between(Vector a, Vector b, double t) noexcept nogil:
    return plus_scaled(scaled(a, 1 - t), b, t)


cdef Sample on_cubic(const Vector* points, int stride, double t) noexcept nogil:
    cdef Vector middle = between(points[stride], points[2 * stride], t)
    cdef Vector left = between(between(points[0], points[stride], t), middle, t)
    cdef Vector right = between(middle, between(points[2 * stride], points[3 * stride], t), t)
    return Sample(between(left, right, t), difference(right, left))


cdef struct Row:  # the cubic across a patch at one u, and its derivative by u
    Vector[4] points, tangents


cdef void find_row(const Vector* patch, double u, Row* row) noexcept nogil:
    cdef Sample sample
    cdef int i
    for i in range(4):
        sample = on_cubic(patch + i, 4, u)
        row.points[i], row.tangents[i] = sample.at, sample.tangent


cdef Vector normal_at(const Row* row, double v) noexcept nogil:
    return normalized(cross(on_cubic(row.points, 1, v).tangent, on_cubic(row.tangents, 1, v).at))


cdef void add_patch(Batch* batch, const Vector* patch, int side, double size) noexcept nogil:
    cdef Row row
    cdef Vector normal
    cdef Vertex* vertex
    cdef double u, v
    cdef int i, j
    # Some patches start from a point, or nearly. The surface is level there.
    cdef bint pinched = length(difference(patch[0], patch[3])) < 0.002
    find_row(patch, 0.1, &row)
    cdef Vector at_pinch = Vector(0, 1 if normal_at(&row, 0.5).y > 0 else -1, 0)
    for i in range(side):
        u = i / (side - 1.0)
        find_row(patch, u, &row)
        for j in range(side):
            v = j / (side - 1.0)
            normal = at_pinch if pinched and i == 0 else normal_at(&row, v)
            vertex = add_vertex(batch, scaled(on_cubic(row.points, 1, v).at, size), normal)
            vertex.s, vertex.t = u, v


cdef void draw_triangles(int patches) noexcept nogil:
    cdef GLushort[6 * SOLID_SIDE * SOLID_SIDE * MOST_PATCHES] indices
    cdef int[6] corners = [0, SOLID_SIDE, SOLID_SIDE + 1, 0, SOLID_SIDE + 1, 1]
    cdef int count = 0, row, column, k
    for row in range(patches * SOLID_SIDE):
        for column in range(SOLID_SIDE - 1 if (row + 1) % SOLID_SIDE else 0):
            for k in range(6):
                indices[count] = row * SOLID_SIDE + column + corners[k]
                count += 1
    gl.DrawElements(GL_TRIANGLES, count, GL_UNSIGNED_SHORT, indices)


cdef void draw_lines() noexcept nogil:
    cdef GLubyte[WIRE_SIDE] indices
    cdef int i, j
    for i in range(WIRE_SIDE):
        for j in range(WIRE_SIDE):
            indices[j] = j * WIRE_SIDE + i
        gl.DrawElements(GL_LINE_STRIP, WIRE_SIDE, GL_UNSIGNED_BYTE, indices)
        gl.DrawArrays(GL_LINE_STRIP, i * WIRE_SIDE, WIRE_SIDE)


cdef void draw(const double* points, int patches, bint solid, double size) noexcept nogil:
    cdef Batch batch
    cdef int i
    if not open_batch(&batch, solid):
        return
    for i in range(patches):
        add_patch(&batch, <const Vector*>points + 16 * i, SOLID_SIDE if solid else WIRE_SIDE, size)
        if not solid:
            draw_lines()
            batch.count = 0
    if solid:
        draw_triangles(patches)
    close_batch()


cdef extern void draw_teapot(bint solid, double size) noexcept nogil:
    draw(TEAPOT, TEAPOT_PATCHES, solid, size)


cdef extern void draw_teacup(bint solid, double size) noexcept nogil:
    draw(TEACUP, TEACUP_PATCHES, solid, size)


cdef extern void draw_teaspoon(bint solid, double size) noexcept nogil:
    draw(TEASPOON, TEASPOON_PATCHES, solid, size)

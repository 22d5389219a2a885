# GLUT's polyhedra. A face names its corners by letter, counter-clockwise: `a` is the first corner.

from libc.math cimport M_SQRT1_2, M_SQRT2, sqrt
from libc.string cimport strcspn

from GL.gl cimport *
from glu.shapes.batch cimport Batch, add_vertex, close_batch, draw_batch, open_batch
from glu.vectors cimport Vector, cross, difference, normalized, plus_scaled


cimport glu.interface


cdef enum:
    MAX_SPONGE_LEVELS = 9  # a million triangles; deeper sponges are drawn as this one


cdef enum Normals:  # as long as freeglut's, so that lighting without GL_NORMALIZE agrees
    UNIT, EDGE_PRODUCT, UNIT_IF_UPRIGHT


cdef struct Polyhedron:
    const Vector* corners
    const char* faces
    Normals normals


cdef void add_faces(
    Batch* batch, Polyhedron shape, bint solid, Vector center, double size
) noexcept nogil:
    """Lines are drawn at once; triangles stay in the batch."""
    cdef const char* face = shape.faces
    cdef int sides = strcspn(face, " "), i
    cdef const char* triangles = "012" if sides == 3 else "012023" if sides == 4 else "012024423"
    cdef Vector[5] corners
    cdef Vector normal, corner
    while face[0]:
        for i in range(sides):
            corners[i] = shape.corners[face[i] - c"a"]
        normal = cross(difference(corners[1], corners[0]), difference(corners[2], corners[0]))
        if shape.normals == UNIT or (shape.normals == UNIT_IF_UPRIGHT and normal.z == 0):
            normal = normalized(normal)
        for i in range(3 * (sides - 2) if solid else sides):
            corner = corners[triangles[i] - c"0" if solid else i]
            add_vertex(batch, plus_scaled(center, corner, size), normal)
        if not solid:
            draw_batch(batch, GL_LINE_LOOP)
        face += sides + (face[sides] != 0)


cdef void add_sponge(
    Batch* batch, Polyhedron shape, bint solid, Vector center, double size, int levels
) noexcept nogil:
    cdef int i
    if levels == 0:
        add_faces(batch, shape, solid, center, size)
        return
    for i in range(4):
        add_sponge(
            batch, shape, solid, plus_scaled(center, shape.corners[i], size / 2), size / 2,
            levels - 1,
        )
    if levels == 3:
        draw_batch(batch, GL_TRIANGLES)


cdef void draw(
    Polyhedron shape, bint solid, double size=1, Vector* center=NULL, int levels=0
) noexcept nogil:
    cdef Batch batch
    if not open_batch(&batch, False):
        return
    add_sponge(&batch, shape, solid, center[0] if center else Vector(0, 0, 0), size, levels)
    draw_batch(&batch, GL_TRIANGLES)
    close_batch()


cdef extern void draw_cube(bint solid, double size) noexcept nogil:
    cdef double[24] corners = [
        1, 1, 1, 1, 1, -1, 1, -1, 1, 1, -1, -1, -1, 1, 1, -1, 1, -1, -1, -1, 1, -1, -1, -1,
    ]
    draw(Polyhedron(<Vector*>corners, "aegc acdb abfe efhg hdcg dhfb", UNIT), solid, size / 2)


cdef extern void draw_sierpinski_sponge(
    bint solid, int levels, const double* center, double size
) noexcept nogil:
    cdef double x = -1.0 / 3, y = M_SQRT2 / 3, z = sqrt(2.0 / 3)
    cdef double[12] corners = [1, 0, 0, x, 2 * y, 0, x, -y, z, x, -y, -z]
    if levels >= 0:
        draw(
            Polyhedron(<Vector*>corners, "bdc acd adb abc", UNIT),
            solid, size, <Vector*>center, min(levels, <int>MAX_SPONGE_LEVELS),
        )


cdef extern void draw_tetrahedron(bint solid) noexcept nogil:
    draw_sierpinski_sponge(solid, 0, NULL, 1)


cdef extern void draw_octahedron(bint solid) noexcept nogil:
    cdef double[18] corners = [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, -1, 0, -1, 0, -1, 0, 0]
    draw(Polyhedron(<Vector*>corners, "abc adb ace aed fcb fbd fec fde", UNIT), solid)


cdef extern void draw_dodecahedron(bint solid) noexcept nogil:
    cdef double g = (sqrt(5) + 1) / 2, h = g - 1  # the golden ratio and its inverse
    cdef double[60] corners = [
        g, h, 0, g, -h, 0, 1, 1, 1, 1, 1, -1, 1, -1, 1, 1, -1, -1, h, 0, g, h, 0, -g,
        0, g, h, 0, g, -h, 0, -g, h, 0, -g, -h,
        -h, 0, g, -h, 0, -g, -1, 1, 1, -1, 1, -1, -1, -1, 1, -1, -1, -1, -g, h, 0, -g, -h, 0,
    ]
    cdef const char* faces = (
        "iomgc jdhnp kegmq lrnhf gebac mostq hdabf nrtsp adjic beklf soijp trlkq"
    )
    draw(Polyhedron(<Vector*>corners, faces, UNIT), solid)


cdef extern void draw_icosahedron(bint solid) noexcept nogil:
    # Two pentagons of radius 2x stand between the poles on the x axis.
    cdef double x = sqrt(0.2), p = (1 - x) / 2, q = (1 + x) / 2, r = sqrt(q), s = sqrt(p)
    cdef double[36] corners = [
        1, 0, 0, x, 2 * x, 0, x, p, r, x, p, -r, x, -q, s, x, -q, -s,
        -x, q, s, -x, q, -s, -x, -p, r, -x, -p, -r, -x, -2 * x, 0, -1, 0, 0,
    ]
    cdef const char* faces = (
        "abc ace aef afd adb bgc cie ekf fjd dhb bhg cgi eik fkj djh lhj lgh lig lki ljk"
    )
    draw(Polyhedron(<Vector*>corners, faces, EDGE_PRODUCT), solid)


cdef extern void draw_rhombic_dodecahedron(bint solid) noexcept nogil:
    cdef double r = M_SQRT1_2, h = 0.5
    cdef double[42] corners = [
        r, r, 0, r, 0, h, r, 0, -h, r, -r, 0, 0, r, h, 0, r, -h, 0, 0, 1,
        0, 0, -1, 0, -r, h, 0, -r, -h, -r, r, 0, -r, 0, h, -r, 0, -h, -r, -r, 0,
    ]
    cdef const char* faces = "gbae gekl glni gidb afke kmnl njdi dcab achf kfhm nmhj djhc"
    draw(Polyhedron(<Vector*>corners, faces, UNIT_IF_UPRIGHT), solid)

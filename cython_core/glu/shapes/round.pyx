# GLUT's sphere, cone, cylinder and torus: a profile of rings, turned about z.

from GL.gl cimport *
from glu.circle cimport MAX_DIVISIONS, Direction, direction, divide_arc
from glu.shapes.batch cimport Batch, add_vertex, close_batch, draw_batch, open_batch
from glu.vectors cimport Vector, normalized


cimport glu.interface


cdef enum Kind:
    SPHERE, CONE, CYLINDER, TORUS


cdef struct Shape:
    Kind kind
    double radius, extent  # the height, or the radius of a torus's tube
    int slices, stacks
    Direction[MAX_DIVISIONS + 1] edges
    Batch batch


cdef struct Ring:
    double radius, z, normal_radius, normal_z


cdef Ring ring_at(const Shape* shape, int stack) noexcept nogil:
    cdef double along = <double>stack / shape.stacks, radius = shape.radius, extent = shape.extent
    cdef Direction turn
    cdef Vector normal
    if shape.kind == SPHERE:
        turn = direction(180 * along)
        return Ring(radius * turn.sine, radius * turn.cosine, turn.sine, turn.cosine)
    if shape.kind == TORUS:
        turn = direction(-360 * along)
        return Ring(radius + extent * turn.cosine, extent * turn.sine, turn.cosine, turn.sine)
    if shape.kind == CONE:
        normal = normalized(Vector(extent, 0, radius))
        return Ring(radius * (1 - along), extent * along, normal.x, normal.z)
    return Ring(radius, extent * along, 1, 0)


cdef void add(Shape* shape, int slice, Ring ring) noexcept nogil:
    cdef Direction edge = shape.edges[slice]
    add_vertex(
        &shape.batch,
        Vector(ring.radius * edge.cosine, ring.radius * edge.sine, ring.z),
        Vector(ring.normal_radius * edge.cosine, ring.normal_radius * edge.sine, ring.normal_z),
    )


cdef void draw_band(Shape* shape, Ring first, Ring second) noexcept nogil:
    cdef int i
    for i in range(shape.slices + 1):
        add(shape, i, first)
        add(shape, i, second)
    draw_batch(&shape.batch, GL_TRIANGLE_STRIP)


cdef void draw_solid(Shape* shape) noexcept nogil:
    cdef int stack
    cdef bint downwards = shape.kind == SPHERE
    if shape.kind == CONE or shape.kind == CYLINDER:
        draw_band(shape, Ring(0, 0, 0, -1), Ring(shape.radius, 0, 0, -1))
    for stack in range(shape.stacks):
        draw_band(shape, ring_at(shape, stack + downwards), ring_at(shape, stack + 1 - downwards))
    if shape.kind == CYLINDER:
        draw_band(shape, Ring(shape.radius, shape.extent, 0, 1), Ring(0, shape.extent, 0, 1))


cdef void draw_wire(Shape* shape) noexcept nogil:
    cdef Ring[MAX_DIVISIONS + 1] rings
    cdef int stack, i
    for stack in range(shape.stacks + 1):
        rings[stack] = ring_at(shape, stack)
    for i in range(shape.slices):
        if shape.kind == CONE or shape.kind == CYLINDER:
            add(shape, i, rings[0])
            add(shape, i, rings[shape.stacks])
        else:
            for stack in range(shape.stacks + (shape.kind == SPHERE)):
                add(shape, i, rings[stack])
        draw_batch(&shape.batch, GL_LINE_LOOP if shape.kind == TORUS else GL_LINE_STRIP)
    for stack in range(shape.kind == SPHERE, shape.stacks + (shape.kind == CYLINDER)):
        for i in range(shape.slices):
            add(shape, i, rings[stack])
        draw_batch(&shape.batch, GL_LINE_LOOP)


cdef void draw(
    Kind kind, bint solid, double radius, double extent, int slices, int stacks
) noexcept nogil:
    if slices < 1 + (kind == TORUS) or stacks < 1 + (kind == SPHERE or kind == TORUS):
        return
    cdef Shape shape
    shape.kind, shape.radius, shape.extent = kind, radius, extent
    shape.slices, shape.stacks = min(slices, <int>MAX_DIVISIONS), min(stacks, <int>MAX_DIVISIONS)
    divide_arc(shape.edges, shape.slices, 0, 360 if kind == TORUS else -360)
    if not open_batch(&shape.batch, False):
        return
    if solid:
        draw_solid(&shape)
    else:
        draw_wire(&shape)
    close_batch()


cdef extern void draw_sphere(bint solid, double radius, int slices, int stacks) noexcept nogil:
    draw(SPHERE, solid, radius, 0, slices, stacks)


cdef extern void draw_cone(
    bint solid, double base, double height, int slices, int stacks
) noexcept nogil:
    draw(CONE, solid, base, height, slices, stacks)


cdef extern void draw_cylinder(
    bint solid, double base, double height, int slices, int stacks
) noexcept nogil:
    draw(CYLINDER, solid, base, height, slices, stacks)


cdef extern void draw_torus(
    bint solid, double inner, double outer, int sides, int rings
) noexcept nogil:
    draw(TORUS, solid, outer, inner, rings, sides)

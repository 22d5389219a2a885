# Quadrics (GLU 1.3, chapter 6). Each is a profile of rings, turned about z from +y towards +x.

from libc.math cimport sqrt
from libc.stdlib cimport free, malloc

from GL.gl cimport *
from glu.callbacks cimport TakesEnum
from glu.calls cimport gl
from glu.circle cimport MAX_DIVISIONS, Direction, direction, divide_arc
from glu.interface cimport *


cdef struct Quadric "GLUquadric":
    GLenum normals, orientation, style
    bint textured
    TakesEnum on_error


cdef enum Kind:
    SPHERE, CYLINDER, DISK


cdef struct Shape:
    Quadric quadric
    Kind kind
    int slices, bands
    double first_radius, last_radius, height
    bint closed
    Direction[MAX_DIVISIONS + 1] edges, faces  # face i ends at edge i


cdef struct Ring:
    float radius, z, normal_radius, normal_z, t


cdef void report(Quadric* quadric, GLenum error) noexcept nogil:
    if quadric.on_error:
        quadric.on_error(error)


cdef extern Quadric* new_quadric() noexcept nogil:
    cdef Quadric* quadric = <Quadric*>malloc(sizeof(Quadric))
    if quadric:
        quadric[0] = Quadric(GLU_SMOOTH, GLU_OUTSIDE, GLU_FILL, False, NULL)
    return quadric


cdef extern void delete_quadric(Quadric* quadric) noexcept nogil:
    free(quadric)


cdef extern void quadric_callback(
    Quadric* quadric, GLenum which, _GLUfuncptr callback
) noexcept nogil:
    if which == GLU_ERROR:
        quadric.on_error = <TakesEnum>callback
    else:
        report(quadric, GLU_INVALID_ENUM)


cdef void choose(
    Quadric* quadric, GLenum* setting, GLenum value, GLenum first, GLenum last
) noexcept nogil:
    if first <= value <= last:
        setting[0] = value
    else:
        report(quadric, GLU_INVALID_ENUM)


cdef extern void quadric_normals(Quadric* quadric, GLenum normals) noexcept nogil:
    choose(quadric, &quadric.normals, normals, GLU_SMOOTH, GLU_NONE)


cdef extern void quadric_orientation(Quadric* quadric, GLenum orientation) noexcept nogil:
    choose(quadric, &quadric.orientation, orientation, GLU_OUTSIDE, GLU_INSIDE)


cdef extern void quadric_draw_style(Quadric* quadric, GLenum style) noexcept nogil:
    choose(quadric, &quadric.style, style, GLU_POINT, GLU_SILHOUETTE)


cdef extern void quadric_texture(Quadric* quadric, GLboolean texture) noexcept nogil:
    quadric.textured = texture != 0


cdef Ring ring_at(const Shape* shape, double band) noexcept nogil:
    """Rings count from a sphere's top, a cylinder's base and a disk's rim."""
    cdef double along = band / shape.bands, taper = shape.first_radius - shape.last_radius
    cdef double radius = shape.first_radius * (1 - along) + shape.last_radius * along
    cdef double slant
    cdef Direction polar
    cdef Ring ring
    if shape.kind == SPHERE:
        polar = direction(180 * along)
        radius = shape.first_radius
        ring = Ring(radius * polar.sine, radius * polar.cosine, polar.sine, polar.cosine, 1 - along)
    elif shape.kind == CYLINDER:
        slant = sqrt(taper * taper + shape.height * shape.height)
        ring = Ring(radius, shape.height * along, shape.height / slant, taper / slant, along)
    else:
        ring = Ring(radius, 0, 0, 1, radius / shape.first_radius / 2)
    if shape.quadric.orientation == GLU_INSIDE:
        ring.normal_radius, ring.normal_z = -ring.normal_radius, -ring.normal_z
    return ring


cdef void send_normal(Direction towards, Ring ring) noexcept nogil:
    gl.Normal3f(
        ring.normal_radius * towards.sine, ring.normal_radius * towards.cosine, ring.normal_z
    )


cdef void send_face_normal(const Shape* shape, int slice, Ring middle) noexcept nogil:
    if shape.quadric.normals == GLU_FLAT:
        send_normal(shape.faces[slice], middle)


cdef void send_vertex(const Shape* shape, int slice, Ring ring) noexcept nogil:
    cdef Direction edge = shape.edges[slice]
    if shape.quadric.normals == GLU_SMOOTH:
        send_normal(edge, ring)
    if shape.quadric.textured and shape.kind == DISK:
        gl.TexCoord2f(0.5 + ring.t * edge.sine, 0.5 + ring.t * edge.cosine)
    elif shape.quadric.textured:
        gl.TexCoord2f(1 - <float>slice / shape.slices, ring.t)
    gl.Vertex3f(ring.radius * edge.sine, ring.radius * edge.cosine, ring.z)


cdef void draw_band(const Shape* shape, int band) noexcept nogil:
    cdef Ring first = ring_at(shape, band), second = ring_at(shape, band + 1)
    cdef Ring middle = ring_at(shape, band + 0.5)
    cdef int i
    if (shape.kind == SPHERE) == (shape.quadric.orientation == GLU_OUTSIDE):
        first, second = second, first
    gl.Begin(GL_QUAD_STRIP)
    for i in range(shape.slices + 1):
        # A sphere's face normal starts at the vertex that flat shading reads, as in libGLU.
        if shape.kind != SPHERE or i == 0:
            send_face_normal(shape, i, middle)
        send_vertex(shape, i, first)
        if shape.kind == SPHERE:
            send_face_normal(shape, i, middle)
        send_vertex(shape, i, second)
    gl.End()


cdef void draw_cap(const Shape* shape, int pole, int rim, bint faces_up) noexcept nogil:
    """The band between two rings, of which one is a point, as a fan."""
    cdef Ring ring = ring_at(shape, rim), middle = ring_at(shape, (pole + rim) / 2.0)
    cdef bint backwards = faces_up == (shape.quadric.orientation == GLU_OUTSIDE)
    cdef int step, i
    gl.Begin(GL_TRIANGLE_FAN)
    send_face_normal(shape, 0, ring_at(shape, pole))
    send_vertex(shape, 0, ring_at(shape, pole))
    for step in range(shape.slices + 1):
        i = shape.slices - step if backwards else step
        send_face_normal(shape, min(i + backwards, shape.slices), middle)
        send_vertex(shape, i, ring)
    gl.End()


cdef void draw_filled(const Shape* shape) noexcept nogil:
    cdef int first = 0, last = shape.bands, band
    # A textured sphere has no fans, as its poles need a coordinate for each slice.
    if shape.kind == SPHERE and not shape.quadric.textured:
        draw_cap(shape, 0, 1, True)
        draw_cap(shape, last, last - 1, False)
        first, last = 1, last - 1
    elif shape.kind == DISK and shape.last_radius == 0:
        draw_cap(shape, last, last - 1, True)
        last -= 1
    for band in range(first, last):
        draw_band(shape, band)


cdef void draw_ring(const Shape* shape, GLenum mode, int band, int count) noexcept nogil:
    cdef Ring ring = ring_at(shape, band)
    cdef int i
    gl.Begin(mode)
    for i in range(count):
        send_face_normal(shape, i, ring)
        send_vertex(shape, i, ring)
    gl.End()


cdef void draw_profile(const Shape* shape, int slice) noexcept nogil:
    cdef Ring ring
    cdef int band
    gl.Begin(GL_LINE_STRIP)
    for band in range(shape.bands + 1):
        ring = ring_at(shape, band)
        if shape.kind == CYLINDER:
            ring.normal_z = 0  # libGLU lights these lines so, even on a cone
        if shape.quadric.normals == GLU_FLAT:
            send_normal(shape.edges[slice], ring)
        send_vertex(shape, slice, ring)
    gl.End()


cdef void draw_lines(const Shape* shape) noexcept nogil:
    """A silhouette leaves out the edges between faces that lie in one plane."""
    cdef bint outline = shape.quadric.style == GLU_SILHOUETTE, is_end
    cdef int band, i
    for band in range(shape.bands + 1):
        is_end = band == 0 or band == shape.bands
        if not is_end if shape.kind == SPHERE else is_end or not outline:
            draw_ring(shape, GL_LINE_STRIP, band, shape.slices + 1)
    for i in range(shape.slices + (not shape.closed)):
        is_end = not shape.closed and (i == 0 or i == shape.slices)
        if is_end or not (outline and shape.kind == DISK):
            draw_profile(shape, i)


cdef void draw(
    Quadric* quadric, Kind kind, double first_radius, double last_radius, double height,
    int slices, int bands, double start, double sweep,
) noexcept nogil:
    if slices < 2 or bands < 1 or not (first_radius >= 0 and last_radius >= 0 and height >= 0):
        report(quadric, GLU_INVALID_VALUE)
        return
    cdef Shape shape
    cdef int band
    shape.quadric, shape.kind, shape.closed = quadric[0], kind, sweep == 360
    shape.first_radius, shape.last_radius, shape.height = first_radius, last_radius, height
    shape.slices, shape.bands = min(slices, <int>MAX_DIVISIONS), min(bands, <int>MAX_DIVISIONS)
    divide_arc(shape.edges, shape.slices, start, sweep)
    if quadric.normals == GLU_FLAT:
        divide_arc(shape.faces, shape.slices, start - sweep / shape.slices / 2, sweep)
    if quadric.style == GLU_FILL:
        draw_filled(&shape)
    elif quadric.style == GLU_POINT:
        for band in range(shape.bands + 1):
            draw_ring(&shape, GL_POINTS, band, shape.slices + (not shape.closed))
    else:
        draw_lines(&shape)


cdef extern void sphere(Quadric* quadric, double radius, int slices, int stacks) noexcept nogil:
    draw(quadric, SPHERE, radius, radius, 0, slices, stacks, 0, 360)


cdef extern void cylinder(
    Quadric* quadric, double base, double top, double height, int slices, int stacks
) noexcept nogil:
    if base == top and height == 0:
        report(quadric, GLU_INVALID_VALUE)
    else:
        draw(quadric, CYLINDER, base, top, height, slices, stacks, 0, 360)


cdef extern void partial_disk(
    Quadric* quadric, double inner, double outer, int slices, int loops, double start, double sweep
) noexcept nogil:
    if outer <= 0 or inner > outer:
        report(quadric, GLU_INVALID_VALUE)
        return
    if sweep < -360 or sweep > 360:
        sweep = 360
    elif sweep < 0:
        start, sweep = start + sweep, -sweep
    draw(quadric, DISK, outer, inner, 0, slices, loops, start, sweep)


cdef extern void disk(
    Quadric* quadric, double inner, double outer, int slices, int loops
) noexcept nogil:
    partial_disk(quadric, inner, outer, slices, loops, 0, 360)

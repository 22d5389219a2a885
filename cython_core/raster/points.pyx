"""Point set-up (OpenGL 1.5, section 3.3, and ARB_point_sprite)."""

from libc.string cimport memcpy

from fragment.planes cimport TEXTURE_UNITS
from fragment.shading cimport *
from raster.bins cimport Binner, bin_primitive, new_vertex
from raster.edges cimport *
from raster.rules cimport POINT_SIZE, Facet, RasterRules
from runtime.box cimport is_empty, overlap
from runtime.memory cimport take
from runtime.scalars cimport limit, set4


cdef void rewrite_vertices(Binner* binner, Primitive* primitive, float fade) noexcept nogil:
    """Give a point vertices of its own: faded, and with a sprite's coordinates."""
    cdef const RasterRules* rules = binner.rules
    cdef float* vertex
    cdef int corner, unit
    for corner in range(3):
        vertex = new_vertex(binner)
        if vertex == NULL:
            return
        memcpy(vertex, primitive.vertices[corner], rules.layout.size * sizeof(float))
        if rules.layout.size > VERTEX_COLOR:
            vertex[VERTEX_COLOR + 3 + (primitive.traits >> SIDE_SHIFT)] *= fade
        vertex[INVERSE_W] = 1
        for unit in range(TEXTURE_UNITS):
            if rules.sprite_units >> unit & 1:
                set4(
                    vertex + rules.layout.coordinates[unit],
                    1.5 if corner == 1 else 0.5, -0.5 if corner == 2 else 0.5, 0, 1,
                )
        primitive.vertices[corner] = vertex


cdef inline void shape_square(Primitive* primitive, int x, int y, int reach) noexcept nogil:
    primitive.box.x0, primitive.box.x1 = first_centre_from(x - reach), first_centre_from(x + reach)
    primitive.box.y0, primitive.box.y1 = first_centre_from(y - reach), first_centre_from(y + reach)


cdef void shape_exactly(
    const RasterRules* rules, Primitive* primitive, int x, int y, float size
) noexcept nogil:
    """Sprites, and smooth and multisampled points, whose size is not rounded."""
    cdef int reach = snapped(size / 2), i
    for i in range(4):
        primitive.x[i] = x + (reach if i in (1, 2) else -reach)
        primitive.y[i] = y + (reach if i >= 2 else -reach)
    bound_corners(primitive, 4)
    if not rules.sprites:
        primitive.traits |= DISC if rules.multisampled else DISC | SMOOTH
        primitive.x[0], primitive.y[0], primitive.x[1] = x, y, reach
        return
    set_origin(primitive, x, y)
    primitive.weight1_by_x = primitive.weight2_by_y = 1 / size
    if rules.multisampled:
        primitive.traits |= QUADRILATERAL
    else:
        primitive.traits |= RECTANGLE
        shape_square(primitive, x, y, reach)


cdef extern void add_point(Binner* binner, const float* vertex, const Facet* facet) noexcept nogil:
    cdef const RasterRules* rules = binner.rules
    cdef Primitive* primitive = <Primitive*>take(&binner.arena, sizeof(Primitive))
    if primitive == NULL:
        return
    start_primitive(primitive, rules.shading, vertex, facet.side << SIDE_SHIFT)
    primitive.vertices[2] = facet.provoking
    primitive.z += facet.depth_offset

    cdef float size = rules.point_size, fade = 1
    if rules.attenuates_points:
        size = vertex[rules.layout.extras + POINT_SIZE]
    size = limit(size, rules.smallest_point, rules.largest_point)
    if size < rules.fade_threshold:
        size, fade = rules.fade_threshold, size / rules.fade_threshold
    cdef int x = snapped(vertex[0]), y = snapped(vertex[1])
    if rules.sprites or rules.smooth_points or rules.multisampled:
        shape_exactly(rules, primitive, x, y, size)
        if rules.sprite_units or fade != 1:
            rewrite_vertices(binner, primitive, fade * fade)
    else:
        # A point on the border of two pixels belongs to the upper or right one.
        primitive.traits |= RECTANGLE
        shape_square(primitive, x + 1, y + 1, reach_of_square(size))

    primitive.box = overlap(primitive.box, rules.bounds)
    if not is_empty(primitive.box):
        bin_primitive(binner, primitive)

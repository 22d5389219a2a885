"""Point set-up (OpenGL 1.5, section 3.3, and ARB_point_sprite)."""

from libc.string cimport memcpy

from pipeline.limits cimport TEXTURE_UNITS
from pipeline.primitives cimport DISC, QUADRILATERAL, RECTANGLE, SIDE_SHIFT, SMOOTH, Primitive
from pipeline.rasterizer_state cimport Facet, RasterizerState
from pipeline.vertex_layout cimport INVERSE_W, POINT_SIZE, VERTEX_COLOR
from raster.bins cimport Binner, bin_primitive, new_vertex
from raster.edges cimport bound_corners, first_centre_from, set_origin, snapped, start_primitive
from runtime.box cimport is_empty, overlap
from runtime.memory cimport take
from runtime.scalars cimport limit, set4


cdef void rewrite_vertices(Binner* binner, Primitive* primitive, float fade) noexcept nogil:
    """Give a point vertices of its own: faded, and with a sprite's coordinates."""
    cdef const RasterizerState* raster = binner.raster
    cdef float t_above = -0.5 if raster.sprite_origin_on_top else 1.5
    cdef float* vertex
    cdef int corner, unit
    for corner in range(3):
        vertex = new_vertex(binner)
        if vertex == NULL:
            return
        memcpy(vertex, primitive.vertices[corner], raster.layout.size * sizeof(float))
        if raster.layout.color:
            vertex[VERTEX_COLOR + 3 + (primitive.flags >> SIDE_SHIFT)] *= fade
        vertex[INVERSE_W] = 1
        for unit in range(TEXTURE_UNITS):
            if raster.sprite_units >> unit & 1:
                set4(
                    vertex + raster.layout.coordinates[unit],
                    1.5 if corner == 1 else 0.5, t_above if corner == 2 else 0.5, 0, 1,
                )
        primitive.vertices[corner] = vertex


cdef inline void shape_square(Primitive* primitive, int x, int y, int reach) noexcept nogil:
    primitive.box.x0, primitive.box.x1 = first_centre_from(x - reach), first_centre_from(x + reach)
    primitive.box.y0, primitive.box.y1 = first_centre_from(y - reach), first_centre_from(y + reach)


cdef void shape_exactly(
    const RasterizerState* raster, Primitive* primitive, int x, int y, float size
) noexcept nogil:
    """Sprites, and smooth and multisampled points, whose size is not rounded."""
    cdef int reach = snapped(size / 2), i
    for i in range(4):
        primitive.x[i] = x + (reach if i in (1, 2) else -reach)
        primitive.y[i] = y + (reach if i >= 2 else -reach)
    bound_corners(primitive, 4)
    if not raster.sprites:
        primitive.flags |= DISC if raster.multisampled else DISC | SMOOTH
        primitive.x[0], primitive.y[0], primitive.x[1] = x, y, reach
        return
    if raster.multisampled:
        primitive.flags |= QUADRILATERAL
    else:
        primitive.flags |= RECTANGLE
        shape_square(primitive, x, y, reach)


cdef extern void add_point(Binner* binner, const float* vertex, const Facet* facet) noexcept nogil:
    cdef const RasterizerState* raster = binner.raster
    cdef Primitive* primitive = <Primitive*>take(&binner.arena, sizeof(Primitive))
    if primitive == NULL:
        return
    start_primitive(primitive, raster.fragment, vertex, facet.flags)
    primitive.vertices[2] = facet.provoking
    primitive.z += facet.depth_offset

    cdef float size = raster.point_size, fade = 1
    if raster.sizes_per_vertex:
        size = vertex[raster.layout.extras + POINT_SIZE]
    size = limit(size, raster.smallest_point, raster.largest_point)
    if size < raster.fade_threshold:
        size, fade = raster.fade_threshold, size / raster.fade_threshold
    cdef int x = snapped(vertex[0]), y = snapped(vertex[1])
    if raster.sprites or raster.fragment.shader != NULL:  # the weights are the point's coordinates
        set_origin(primitive, x, y)
        primitive.weight1_by_x = primitive.weight2_by_y = 1 / size
    if raster.sprites or raster.smooth_points or raster.multisampled:
        shape_exactly(raster, primitive, x, y, size)
        if raster.sprite_units or fade != 1:
            rewrite_vertices(binner, primitive, fade * fade)
    else:
        # A point on the border of two pixels belongs to the upper or right one.
        primitive.flags |= RECTANGLE
        shape_square(primitive, x + 1, y + 1, reach_of_square(size))

    primitive.box = overlap(primitive.box, raster.bounds)
    if not is_empty(primitive.box):
        bin_primitive(binner, primitive)

# The snapshot of state that points, lines and polygons are rasterized by.

from pipeline.feedback cimport Feedback, Hit
from pipeline.fragment_state cimport FragmentState
from pipeline.primitives cimport BACK_FACING, SIDE_SHIFT
from pipeline.vertex_layout cimport VertexLayout
from runtime.box cimport Box


cdef enum:
    # Polygons may reach this far from the viewport's centre, in pixels, before they are clipped.
    GUARD_BAND = 16384

cdef enum PolygonMode:
    AS_POINTS
    AS_LINES
    FILLED

cdef struct Facet:
    # What a point or a line inherits from the polygon that it outlines.
    const float* provoking
    int flags  # BACK_FACING, and the side of its colours
    float depth_offset

cdef struct RasterizerState:
    # How primitives become fragments.
    const FragmentState* fragment
    VertexLayout layout
    Box bounds
    Box polygon_bounds  # also within the viewport, which wide points and lines may leave
    bint multisampled
    bint discards  # every primitive
    bint has_flat_values, first_vertex_provokes, needs_primitive_id

    bint clockwise_front
    bint culls[2]  # front, back
    PolygonMode modes[2]
    bint offsets[3]  # by mode
    float offset_factor, offset_units
    int polygon_flags

    float line_width
    int line_flags, stipple_factor

    float point_size, smallest_point, largest_point, fade_threshold
    bint sizes_per_vertex, smooth_points, sprites
    bint sprite_origin_on_top
    int sprite_units  # a bit for each whose coordinates are replaced

    # In place of drawing, at most one of these takes the clipped primitives.
    Feedback* feedback
    Hit* hit

    # Where a geometry shader chooses the layer: a copy of this state for each.
    const RasterizerState* layers
    int layer_count


cdef inline bint draws_nothing(const RasterizerState* raster) noexcept nogil:
    return raster.feedback != NULL or raster.hit != NULL


cdef inline bint only_fills(const RasterizerState* raster) noexcept nogil:
    """Whether all that happens to a polygon is that it is culled or filled."""
    cdef bint fills_front = raster.culls[0] or raster.modes[0] == FILLED
    cdef bint fills_back = raster.culls[1] or raster.modes[1] == FILLED
    return fills_front and fills_back and not draws_nothing(raster)


cdef inline int back_face_flags(const RasterizerState* raster) noexcept nogil:
    return BACK_FACING | (raster.layout.back_side << SIDE_SHIFT)

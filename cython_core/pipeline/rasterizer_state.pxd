# The snapshot of state that points, lines and polygons are rasterized by.

from pipeline.fragment_state cimport FragmentState
from pipeline.limits cimport TEXTURE_UNITS
from runtime.box cimport Box


cdef enum:
    # Polygons may reach this far from the viewport's centre, in pixels, before they are clipped.
    GUARD_BAND = 16384

    # The row of a vertex that holds what is neither colour nor texture coordinate.
    FOG_DISTANCE = 0
    POINT_SIZE = 1
    LARGEST_VERTEX = 4 * (6 + TEXTURE_UNITS)

cdef struct VertexLayout:
    # Where each row of four floats lies in a vertex; 0 for one that it lacks.
    int size
    int secondary, extras
    int coordinates[TEXTURE_UNITS]
    int back_side  # from the front colours to the back ones

cdef enum PolygonMode:
    AS_POINTS
    AS_LINES
    FILLED

cdef struct Facet:
    # What a point or a line inherits from the polygon that it outlines.
    const float* provoking
    int side
    float depth_offset

cdef struct RasterizerState:
    const FragmentState* fragment
    VertexLayout layout
    Box bounds
    Box polygon_bounds  # also within the viewport, which wide points and lines may leave
    bint multisampled

    bint clockwise_front
    bint culls[2]  # front, back
    PolygonMode modes[2]
    bint offsets[3]  # by mode
    float offset_factor, offset_units
    int polygon_flags

    float line_width
    int line_flags, stipple_factor

    float point_size, smallest_point, largest_point, fade_threshold
    bint attenuates_points, smooth_points, sprites
    int sprite_units  # a bit for each whose coordinates are replaced

    # In place of drawing, a listener can hear of each clipped point, line and polygon.
    void (*callback)(
        const RasterizerState*, const float** vertices, int count, const Facet*, bint continues
    ) noexcept nogil
    void* user_data


cdef inline int add_row(VertexLayout* layout) noexcept nogil:
    layout.size += 4
    return layout.size - 4


cdef inline bint only_fills(const RasterizerState* raster) noexcept nogil:
    """Whether all that happens to a polygon is that it is culled or filled."""
    return (
        raster.callback == NULL and (raster.culls[0] or raster.modes[0] == FILLED)
        and (raster.culls[1] or raster.modes[1] == FILLED)
    )

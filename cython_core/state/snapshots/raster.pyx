"""GL state as the rasterizer takes it."""

from libc.math cimport floor
from libc.string cimport memcpy, memset

from GL.gl cimport *
from pipeline.fragment_state cimport NO_FOG, FragmentState, uses_color
from pipeline.limits cimport MAX_LINE_WIDTH, MAX_POINT_SIZE, SUBPIXELS
from pipeline.primitives cimport (
    ALIASED_LINE, LINE_STIPPLED, POLYGON_STIPPLED, QUADRILATERAL, SMOOTH, VERTEX_COLOR,
)
from pipeline.rasterizer_state cimport (
    FOG_DISTANCE, PolygonMode, RasterizerState, VertexLayout, add_row,
)
from runtime.box cimport box_at, overlap
from runtime.scalars cimport limit
from state.context.context cimport Context
from state.context.groups cimport (
    LineState, PointState, PolygonState, State, adds_secondary_color, attenuates,
)
from state.fixed_function.feedback cimport feed_back_primitive, select_primitive


cdef void lay_out_vertex(
    Context* gl, FragmentState* fragment, RasterizerState* raster
) noexcept nogil:
    cdef const State* state = &gl.state
    cdef VertexLayout* layout = &raster.layout
    cdef bint feeds_back = gl.render_mode == GL_FEEDBACK
    cdef int i
    layout.size = VERTEX_COLOR
    if uses_color(fragment) or feeds_back or raster.attenuates_points:
        add_row(layout)
        if adds_secondary_color(state) and not gl.indexed:
            fragment.secondary = layout.secondary = add_row(layout)
        if state.lighting.enabled and state.lighting.two_sided:
            layout.back_side = layout.size - VERTEX_COLOR
            layout.size += layout.back_side
    if fragment.fog.mode != NO_FOG or raster.attenuates_points:
        layout.extras = add_row(layout)
        fragment.fog.coordinate = layout.extras + FOG_DISTANCE
    for i in range(fragment.stage_count):
        fragment.stages[i].coordinates = layout.coordinates[fragment.stages[i].unit] = add_row(
            layout
        )
        if raster.sprites and state.point.replaces_coordinates[fragment.stages[i].unit]:
            raster.sprite_units |= 1 << fragment.stages[i].unit
    if feeds_back and not layout.coordinates[0]:
        layout.coordinates[0] = add_row(layout)


cdef void describe_points(const PointState* point, RasterizerState* raster) noexcept nogil:
    raster.point_size, raster.attenuates_points = point.size, attenuates(point.attenuation)
    raster.smooth_points, raster.sprites = point.smooth and not raster.multisampled, point.sprite
    raster.smallest_point = limit(point.smallest, 1.0 / SUBPIXELS, MAX_POINT_SIZE)
    raster.largest_point = limit(point.largest, raster.smallest_point, MAX_POINT_SIZE)
    if raster.multisampled:
        raster.fade_threshold = min(point.fade_threshold, MAX_POINT_SIZE)


cdef void describe_lines(const LineState* line, RasterizerState* raster) noexcept nogil:
    raster.line_width, raster.stipple_factor = (
        limit(line.width, 1, MAX_LINE_WIDTH), line.stipple_repeat
    )
    if raster.multisampled:
        raster.line_flags = QUADRILATERAL
    elif line.smooth:
        raster.line_flags = QUADRILATERAL | SMOOTH
    else:
        raster.line_flags, raster.line_width = ALIASED_LINE, floor(raster.line_width + 0.5)
    if line.stipple:
        raster.line_flags |= LINE_STIPPLED


cdef void describe_polygons(const State* state, RasterizerState* raster) noexcept nogil:
    cdef const PolygonState* polygon = &state.polygon
    cdef int side
    raster.clockwise_front = (
        (polygon.front_face == GL_CW) != (state.transform.clip_origin == GL_UPPER_LEFT)
    )
    for side in range(2):
        raster.culls[side] = polygon.cull and polygon.cull_face != (GL_FRONT if side else GL_BACK)
        raster.modes[side] = <PolygonMode>(polygon.modes[side] - GL_POINT)
    memcpy(raster.offsets, polygon.offsets, sizeof(raster.offsets))
    raster.offset_factor, raster.offset_units = polygon.offset_factor, polygon.offset_units
    if polygon.smooth and not raster.multisampled:
        raster.polygon_flags |= SMOOTH
    if polygon.stipple:
        raster.polygon_flags |= POLYGON_STIPPLED


cdef extern void describe_raster(
    Context* gl, FragmentState* fragment, RasterizerState* raster
) noexcept nogil:
    cdef const int* viewport = gl.state.viewport.box
    memset(raster, 0, sizeof(RasterizerState))
    raster.multisampled = fragment.sample_positions
    raster.bounds = box_at(0, 0, gl.draw_view.width, gl.draw_view.height)
    if not fragment.counting:
        raster.bounds = overlap(raster.bounds, fragment.scissor)
    raster.polygon_bounds = overlap(
        raster.bounds, box_at(viewport[0], viewport[1], viewport[2], viewport[3])
    )
    describe_points(&gl.state.point, raster)
    describe_lines(&gl.state.line, raster)
    describe_polygons(&gl.state, raster)
    fragment.has_smooth_primitives = (
        raster.smooth_points or (raster.line_flags | raster.polygon_flags) & SMOOTH
    )
    lay_out_vertex(gl, fragment, raster)
    if gl.render_mode != GL_RENDER:
        raster.callback = feed_back_primitive if gl.render_mode == GL_FEEDBACK else select_primitive
        raster.user_data = gl

"""GL state as the rasterizer takes it."""

from libc.math cimport floor

from fragment.shading cimport *
from raster.rules cimport *
from runtime.box cimport box_at, overlap
from state.feedback cimport hear_feedback, hear_selection


cdef void lay_out_vertex(Context* gl, Shading* shading, RasterRules* rules) noexcept nogil:
    cdef const State* state = &gl.state
    cdef VertexLayout* layout = &rules.layout
    cdef bint feeds_back = gl.render_mode == GL_FEEDBACK
    cdef int i
    layout.size = VERTEX_COLOR
    if uses_color(shading) or feeds_back or rules.attenuates_points:
        add_row(layout)
        if adds_secondary_color(state) and not gl.indexed:
            shading.secondary = layout.secondary = add_row(layout)
        if state.lighting.enabled and state.lighting.two_sided:
            layout.back_side = layout.size - VERTEX_COLOR
            layout.size += layout.back_side
    if shading.fog.mode != NO_FOG or rules.attenuates_points:
        layout.extras = add_row(layout)
        shading.fog.coordinate = layout.extras + FOG_DISTANCE
    for i in range(shading.stage_count):
        shading.stages[i].coordinates = layout.coordinates[shading.stages[i].unit] = add_row(layout)
        if rules.sprites and state.point.replaces_coordinates[shading.stages[i].unit]:
            rules.sprite_units |= 1 << shading.stages[i].unit
    if feeds_back and not layout.coordinates[0]:
        layout.coordinates[0] = add_row(layout)


cdef void describe_points(const PointState* point, RasterRules* rules) noexcept nogil:
    rules.point_size, rules.attenuates_points = point.size, attenuates(point.attenuation)
    rules.smooth_points, rules.sprites = point.smooth and not rules.multisampled, point.sprite
    rules.smallest_point = limit(point.smallest, 1.0 / SUBPIXELS, MAX_POINT_SIZE)
    rules.largest_point = limit(point.largest, rules.smallest_point, MAX_POINT_SIZE)
    if rules.multisampled:
        rules.fade_threshold = min(point.fade_threshold, MAX_POINT_SIZE)


cdef void describe_lines(const LineState* line, RasterRules* rules) noexcept nogil:
    rules.line_width, rules.stipple_factor = (
        limit(line.width, 1, MAX_LINE_WIDTH), line.stipple_repeat
    )
    if rules.multisampled:
        rules.line_traits = QUADRILATERAL
    elif line.smooth:
        rules.line_traits = QUADRILATERAL | SMOOTH
    else:
        rules.line_traits, rules.line_width = BAND, floor(rules.line_width + 0.5)
    if line.stipple:
        rules.line_traits |= LINE_STIPPLED


cdef void describe_polygons(const State* state, RasterRules* rules) noexcept nogil:
    cdef const PolygonState* polygon = &state.polygon
    cdef int side
    rules.clockwise_front = (
        (polygon.front_face == GL_CW) != (state.transform.clip_origin == GL_UPPER_LEFT)
    )
    for side in range(2):
        rules.culls[side] = polygon.cull and polygon.cull_face != (GL_FRONT if side else GL_BACK)
        rules.modes[side] = <PolygonMode>(polygon.modes[side] - GL_POINT)
    memcpy(rules.offsets, polygon.offsets, sizeof(rules.offsets))
    rules.offset_factor, rules.offset_units = polygon.offset_factor, polygon.offset_units
    if polygon.smooth and not rules.multisampled:
        rules.polygon_traits |= SMOOTH
    if polygon.stipple:
        rules.polygon_traits |= POLYGON_STIPPLED


cdef extern void describe_raster(Context* gl, Shading* shading, RasterRules* rules) noexcept nogil:
    cdef const int* viewport = gl.state.viewport.box
    memset(rules, 0, sizeof(RasterRules))
    rules.multisampled = shading.sample_positions
    rules.bounds = box_at(0, 0, gl.draw_view.width, gl.draw_view.height)
    if not shading.counting:
        rules.bounds = overlap(rules.bounds, shading.scissor)
    rules.polygon_bounds = overlap(
        rules.bounds, box_at(viewport[0], viewport[1], viewport[2], viewport[3])
    )
    describe_points(&gl.state.point, rules)
    describe_lines(&gl.state.line, rules)
    describe_polygons(&gl.state, rules)
    shading.has_smooth_primitives = (
        rules.smooth_points or (rules.line_traits | rules.polygon_traits) & SMOOTH
    )
    lay_out_vertex(gl, shading, rules)
    if gl.render_mode != GL_RENDER:
        rules.listener = hear_feedback if gl.render_mode == GL_FEEDBACK else hear_selection
        rules.audience = gl

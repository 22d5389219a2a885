"""GL state as the rasterizer takes it."""

from libc.math cimport floor
from libc.string cimport memcpy, memset

from GL.gl cimport *
from pipeline.fragment_state cimport NO_FOG, FragmentState, is_flat, needs_shading
from pipeline.limits cimport CLIP_PLANES, MAX_LINE_WIDTH, MAX_POINT_SIZE, SUBPIXELS, TEXTURE_UNITS
from pipeline.primitives cimport (
    ALIASED_LINE, LINE_STIPPLED, POLYGON_STIPPLED, QUADRILATERAL, SMOOTH,
)
from pipeline.rasterizer_state cimport PolygonMode, RasterizerState
from pipeline.shaders cimport (
    GEOMETRY_STAGE, SLOT_BACK_SECONDARY_COLOR, SLOT_CLIP_DISTANCES, SLOT_COLOR, SLOT_FOG_COORDINATE,
    SLOT_LAYER, SLOT_POINT_SIZE, SLOT_PRIMITIVE_ID, SLOT_SECONDARY_COLOR, SLOT_TEXTURE_COORDINATES,
    SLOT_VARYINGS, VERTEX_SLOTS, ShaderCode, reads_slots, writes_slots,
)
from pipeline.vertex_layout cimport FOG_DISTANCE, VERTEX_COLOR, VertexLayout, add_rows
from runtime.box cimport box_at, overlap
from runtime.scalars cimport limit
from state.context.context cimport Context
from state.context.groups cimport (
    LineState, PointState, PolygonState, State, adds_secondary_color, attenuates,
)
from state.snapshots.shaders cimport last_vertex_shader, shader_of


cdef struct Needs:
    # What the stages after the rasterizer read of a vertex.
    bint color, secondary, extras, clip_distances
    int coordinates  # a bit for each set
    int varying_rows


cdef void add_fixed_needs(Context* gl, const FragmentState* fragment, Needs* needs) noexcept nogil:
    cdef const ShaderCode* source = last_vertex_shader(gl)
    cdef int i
    needs.color, needs.extras = True, fragment.fog.mode != NO_FOG
    if source == NULL:
        needs.secondary = adds_secondary_color(&gl.state) and not gl.indexed
    else:
        needs.secondary = writes_slots(source, SLOT_SECONDARY_COLOR, 4) or writes_slots(
            source, SLOT_BACK_SECONDARY_COLOR, 4
        )
    for i in range(fragment.stage_count):
        needs.coordinates |= 1 << fragment.stages[i].unit


cdef void add_shader_needs(const ShaderCode* code, Needs* needs) noexcept nogil:
    cdef int slot, i
    for i in range(code.input_count):
        slot = code.inputs[i].slot
        if slot >= VERTEX_SLOTS or slot < SLOT_COLOR:
            continue
        if slot >= SLOT_VARYINGS:
            needs.varying_rows = (slot - SLOT_VARYINGS) // 4 + 1
        elif slot >= SLOT_TEXTURE_COORDINATES:
            needs.coordinates |= 1 << (slot - SLOT_TEXTURE_COORDINATES) // 4
        elif slot >= SLOT_CLIP_DISTANCES:
            needs.clip_distances = True
        elif slot >= SLOT_FOG_COORDINATE:
            needs.extras = True
        else:
            needs.color, needs.secondary = True, slot >= SLOT_SECONDARY_COLOR


cdef Needs find_needs(
    Context* gl, const FragmentState* fragment, const RasterizerState* raster
) noexcept nogil:
    cdef Needs needs
    memset(&needs, 0, sizeof(needs))
    if needs_shading(fragment) and fragment.shader != NULL:
        add_shader_needs(fragment.shader.code, &needs)
    elif needs_shading(fragment):
        add_fixed_needs(gl, fragment, &needs)
    if gl.render_mode == GL_FEEDBACK:
        needs.color, needs.coordinates = True, needs.coordinates | 1
    needs.extras |= raster.sizes_per_vertex or raster.layer_count > 1 or fragment.watch != NULL
    if last_vertex_shader(gl) == NULL:  # the fixed stages make a colour or nothing
        needs.color |= needs.extras or needs.coordinates != 0
        needs.clip_distances, needs.varying_rows = False, 0
    return needs


cdef void lay_out_vertex(Context* gl, Needs needs, VertexLayout* layout) noexcept nogil:
    cdef const State* state = &gl.state
    cdef bint two_sided = state.lighting.enabled and state.lighting.two_sided
    cdef int unit
    layout.size = VERTEX_COLOR
    if needs.color:
        layout.color = add_rows(layout, 1)
        layout.secondary = add_rows(layout, 1) if needs.secondary else 0
        if two_sided if last_vertex_shader(gl) == NULL else state.shader_two_sided:
            layout.back_side = layout.size - VERTEX_COLOR
            layout.size += layout.back_side
    if needs.extras:
        layout.extras = add_rows(layout, 1)
    for unit in range(TEXTURE_UNITS if needs.coordinates else 0):
        if needs.coordinates >> unit & 1:
            layout.coordinates[unit] = add_rows(layout, 1)
    if needs.clip_distances:
        layout.clip_distances = add_rows(layout, CLIP_PLANES // 4)
    if needs.varying_rows:
        layout.varyings = add_rows(layout, needs.varying_rows)


cdef void connect_to_layout(
    Context* gl, FragmentState* fragment, RasterizerState* raster
) noexcept nogil:
    cdef const VertexLayout* layout = &raster.layout
    cdef const ShaderCode* code
    cdef int i
    raster.has_flat_values = fragment.flat or raster.layer_count > 1
    raster.needs_primitive_id = fragment.watch != NULL and fragment.watch.has_primitive_ids
    for i in range(TEXTURE_UNITS if raster.sprites else 0):
        if layout.coordinates[i] and gl.state.point.replaces_coordinates[i]:
            raster.sprite_units |= 1 << i
    if fragment.shader == NULL:
        fragment.secondary, fragment.fog.coordinate = layout.secondary, layout.extras + FOG_DISTANCE
        for i in range(fragment.stage_count):
            fragment.stages[i].coordinates = layout.coordinates[fragment.stages[i].unit]
        return
    code = fragment.shader.code
    for i in range(code.input_count):
        raster.has_flat_values |= is_flat(fragment, &code.inputs[i])
    if layout.extras and reads_slots(code, SLOT_PRIMITIVE_ID, 1):
        raster.needs_primitive_id = shader_of(gl, GEOMETRY_STAGE) == NULL


cdef void describe_points(Context* gl, RasterizerState* raster) noexcept nogil:
    cdef const PointState* point = &gl.state.point
    cdef const ShaderCode* source = last_vertex_shader(gl)
    raster.point_size, raster.sprites = point.size, point.sprite or gl.core
    raster.smooth_points = point.smooth and not raster.multisampled
    raster.sprite_origin_on_top = point.sprite_origin == GL_UPPER_LEFT
    raster.smallest_point = limit(point.smallest, 1.0 / SUBPIXELS, MAX_POINT_SIZE)
    if source == NULL:
        raster.sizes_per_vertex = attenuates(point.attenuation)
    else:
        raster.sizes_per_vertex = gl.state.shader_point_size and writes_slots(
            source, SLOT_POINT_SIZE, 1
        )
        if not (raster.multisampled or raster.smooth_points):
            raster.smallest_point = max(raster.smallest_point, 1)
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
    raster.multisampled, raster.discards = fragment.sample_positions, gl.state.discards_primitives
    raster.first_vertex_provokes = gl.state.lighting.provoking_vertex == GL_FIRST_VERTEX_CONVENTION
    raster.bounds = box_at(0, 0, gl.draw_view.width, gl.draw_view.height)
    if not fragment.counting:
        raster.bounds = overlap(raster.bounds, fragment.scissor)
    raster.polygon_bounds = overlap(
        raster.bounds, box_at(viewport[0], viewport[1], viewport[2], viewport[3])
    )
    if writes_slots(shader_of(gl, GEOMETRY_STAGE), SLOT_LAYER, 1):
        raster.layer_count = gl.draw_view.layers
    describe_points(gl, raster)
    describe_lines(&gl.state.line, raster)
    describe_polygons(&gl.state, raster)
    fragment.has_smooth_primitives = (
        raster.smooth_points or (raster.line_flags | raster.polygon_flags) & SMOOTH
    )
    lay_out_vertex(gl, find_needs(gl, fragment, raster), &raster.layout)
    connect_to_layout(gl, fragment, raster)
    if gl.render_mode == GL_FEEDBACK:
        raster.feedback = &gl.feedback
    elif gl.render_mode == GL_SELECT:
        raster.hit = &gl.selection.hit

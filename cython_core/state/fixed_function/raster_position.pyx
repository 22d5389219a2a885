"""The current raster position (OpenGL 1.5, section 2.13)."""

from libc.math cimport fabs, floor, sqrt
from libc.string cimport memcpy, memset

from GL.gl cimport *
from pipeline.attributes cimport (
    ATTRIBUTES, COLOR, COLOR_INDEX, FOG_COORDINATE, POSITION, SECONDARY_COLOR, TEXTURE_COORDINATES,
)
from pipeline.counters cimport INVALID_RASTER_POSITION
from pipeline.draw cimport Draw, VertexProgram
from pipeline.feedback cimport add_hit
from pipeline.limits cimport CLIP_PLANES, SUBPIXELS, TEXTURE_UNITS
from pipeline.primitives cimport Primitive
from pipeline.rasterizer_state cimport RasterizerState
from pipeline.shaders cimport VERTEX_STAGE
from pipeline.vertex_layout cimport (
    FOG_DISTANCE, LARGEST_VERTEX, VERTEX_COLOR, VertexLayout, add_rows,
)
from pipeline.vertex_state cimport Lighting, Transform, VertexState, Viewport
from raster.edges cimport start_primitive
from runtime.memory cimport take
from runtime.scalars cimport copy4, limit, saturate, set4
from schedule.rounds cimport prepare_worker
from state.context.context cimport MODELVIEW, PROJECTION, Context, flush_pending_vertices, top_of
from state.context.groups cimport RasterPosition
from state.context.guards cimport require_memory
from state.context.values cimport clamp_color
from state.fixed_function.algebra cimport apply_matrix
from state.fixed_function.feedback cimport feed_back_raster_position
from state.framebuffers.clamping cimport clamps_vertex_colors
from state.snapshots.drawing cimport finish, prepare_to_draw
from state.snapshots.shaders cimport shader_of, snapshot_shaders
from state.snapshots.vertex cimport (
    describe_lighting, describe_transform, describe_vertices, describe_viewport,
)


cdef inline double rounding_of(double magnitude) noexcept nogil:
    """How far a client's single-precision arithmetic may have missed what it meant."""
    return magnitude / (1 << 21)


cdef double without_rounding(double coordinate, double magnitude) noexcept nogil:
    """So that text set at whole pixels lands on them."""
    cdef double nearest = floor(coordinate * SUBPIXELS + 0.5) / SUBPIXELS
    return nearest if fabs(nearest - coordinate) <= rounding_of(magnitude) else coordinate


cdef bint is_within_planes(Context* gl, const double* eye) noexcept nogil:
    cdef const double* p
    cdef int i
    for i in range(CLIP_PLANES):
        p = gl.state.transform.planes[i]
        if gl.state.transform.plane_enabled[i] and not (
            p[0] * eye[0] + p[1] * eye[1] + p[2] * eye[2] + p[3] * eye[3] >= 0
        ):
            return False
    return True


cdef bint place_in_window(Context* gl, const double* clip) noexcept nogil:
    """False if it is out of view."""
    cdef double* window = gl.state.raster.window
    cdef double reach = clip[3] + rounding_of(clip[3])
    cdef Viewport viewport
    cdef int i
    describe_viewport(gl, &viewport)
    if not (0 < reach < 1e300 and fabs(clip[0]) <= reach and fabs(clip[1]) <= reach) or not (
        viewport.clamps_depth or viewport.near * reach <= clip[2] <= reach
    ):
        return False
    for i in range(3):
        window[i] = limit(clip[i] / clip[3], viewport.near if i == 2 else -1, 1)
        window[i] = window[i] * viewport.scale[i] + viewport.centre[i]
    for i in range(2):
        window[i] = without_rounding(window[i], gl.state.viewport.box[2 + i])
    window[3] = clip[3]
    return True


cdef void lay_out_record(VertexLayout* layout) noexcept nogil:
    cdef int i
    layout.size = VERTEX_COLOR
    layout.color = add_rows(layout, 1)
    layout.secondary = add_rows(layout, 1)
    layout.extras = add_rows(layout, 1)
    for i in range(TEXTURE_UNITS):
        layout.coordinates[i] = add_rows(layout, 1)


cdef bint shade_position(
    Context* gl, const double* position, const VertexProgram* program, RasterizerState* rasterizer,
    float* record,
) noexcept nogil:
    """With the same code as any vertex. False if the user's planes clip a shader's result."""
    cdef float constants[ATTRIBUTES][4]
    cdef VertexState vertex
    cdef Transform transform
    cdef Lighting lighting
    cdef Draw draw
    memset(rasterizer, 0, sizeof(RasterizerState))
    lay_out_record(&rasterizer.layout)
    describe_vertices(gl, rasterizer, &vertex)
    describe_transform(gl, &transform)
    describe_lighting(gl, &lighting)
    memcpy(constants, gl.state.current, sizeof(constants))
    set4(constants[POSITION], position[0], position[1], position[2], position[3])
    draw.mesh.attributes, draw.constants, draw.transform = 0, constants[0], &transform
    draw.vertex, draw.raster, draw.program = &vertex, rasterizer, program
    draw.lighting = &lighting if gl.state.lighting.enabled else NULL
    return gl.queue.pipeline.shade_vertex(gl.queue.workers[0].scratch, &draw, record)


cdef void latch_attributes(
    Context* gl, const VertexLayout* layout, const float* record
) noexcept nogil:
    cdef RasterPosition* raster = &gl.state.raster
    cdef int i
    if gl.indexed:
        raster.index = record[VERTEX_COLOR]
    else:
        copy4(raster.color, record + VERTEX_COLOR)
        memcpy(raster.secondary_color, record + layout.secondary, 3 * sizeof(float))
    for i in range(TEXTURE_UNITS):
        copy4(raster.coordinates[i], record + layout.coordinates[i])


cdef void finish_moving(Context* gl, double eye_distance) noexcept nogil:
    cdef RasterPosition* raster = &gl.state.raster
    raster.valid, raster.distance, gl.snapshot.raster_vertex = True, eye_distance, NULL
    if gl.state.fog.source == GL_FOG_COORD:
        raster.distance = gl.state.current[FOG_COORDINATE][0]
    if gl.render_mode == GL_SELECT:
        add_hit(&gl.selection.hit, raster.window[2])


cdef void move_by_fixed_stages(Context* gl, const double* position) noexcept nogil:
    cdef RasterizerState rasterizer
    cdef float record[LARGEST_VERTEX]
    cdef double eye[4]
    cdef double clip[4]
    apply_matrix(top_of(gl, MODELVIEW), position, eye)
    apply_matrix(top_of(gl, PROJECTION), eye, clip)
    if is_within_planes(gl, eye) and place_in_window(gl, clip):
        shade_position(gl, position, NULL, &rasterizer, record)
        latch_attributes(gl, &rasterizer.layout, record)
        finish_moving(gl, sqrt(eye[0] * eye[0] + eye[1] * eye[1] + eye[2] * eye[2]))


cdef void move_by_shader(Context* gl, const double* position) noexcept nogil:
    cdef RasterizerState rasterizer
    cdef float record[LARGEST_VERTEX]
    cdef double clip[4]
    finish(gl)
    snapshot_shaders(gl)
    if not require_memory(gl, not gl.queue.arena.failed and prepare_worker(&gl.queue, 0)):
        return
    cdef bint is_kept = shade_position(gl, position, gl.snapshot.program, &rasterizer, record)
    clip[0], clip[1], clip[2], clip[3] = record[0], record[1], record[2], record[3]
    if is_kept and place_in_window(gl, clip):
        latch_attributes(gl, &rasterizer.layout, record)
        finish_moving(gl, 0)
        gl.state.raster.distance = record[rasterizer.layout.extras + FOG_DISTANCE]


cdef extern void raster_position(
    Context* gl, double x, double y, double z, double w
) noexcept nogil:
    """glRasterPos*."""
    cdef double position[4]
    position[0], position[1], position[2], position[3] = x, y, z, w
    gl.state.raster.valid = False
    if shader_of(gl, VERTEX_STAGE) == NULL:
        move_by_fixed_stages(gl, position)
    else:
        move_by_shader(gl, position)


cdef extern void window_position(Context* gl, float x, float y, float z) noexcept nogil:
    """glWindowPos*."""
    cdef RasterPosition* raster = &gl.state.raster
    cdef const double* depths = gl.state.viewport.depth_range
    raster.window[0], raster.window[1], raster.window[3] = x, y, 1
    raster.window[2] = depths[0] + saturate(z) * (depths[1] - depths[0])
    if gl.indexed:
        raster.index = gl.state.current[COLOR_INDEX][0]
    else:
        copy4(raster.color, gl.state.current[COLOR])
        copy4(raster.secondary_color, gl.state.current[SECONDARY_COLOR])
        if clamps_vertex_colors(gl):
            clamp_color(raster.color)
            clamp_color(raster.secondary_color)
    memcpy(raster.coordinates, gl.state.current[TEXTURE_COORDINATES], sizeof(raster.coordinates))
    finish_moving(gl, 0)


cdef extern bint draws_at_raster_position(Context* gl, GLenum token) noexcept nogil:
    if not gl.state.raster.valid:
        gl.queue.counts[INVALID_RASTER_POSITION] += gl.queue.counting
        return False
    if gl.render_mode == GL_FEEDBACK:
        feed_back_raster_position(gl, token)
    flush_pending_vertices(gl)
    return gl.render_mode == GL_RENDER and not gl.state.discards_primitives and prepare_to_draw(gl)


cdef const float* make_raster_vertex(Context* gl) noexcept nogil:
    cdef const RasterPosition* raster = &gl.state.raster
    cdef const VertexLayout* layout = &gl.snapshot.raster.layout
    cdef float* vertex = <float*>take(&gl.queue.arena, layout.size * sizeof(float))
    cdef int i
    if vertex == NULL:
        return NULL
    memset(vertex, 0, layout.size * sizeof(float))
    set4(vertex, 0, 0, raster.window[2], 1)
    if layout.color:
        copy4(vertex + VERTEX_COLOR, raster.color)
    if layout.color and gl.indexed:
        vertex[VERTEX_COLOR] = raster.index
    if layout.secondary:
        copy4(vertex + layout.secondary, raster.secondary_color)
        vertex[layout.secondary + 3] = 0
    if layout.extras:
        vertex[layout.extras + FOG_DISTANCE] = raster.distance
    for i in range(TEXTURE_UNITS):
        if layout.coordinates[i]:
            copy4(vertex + layout.coordinates[i], raster.coordinates[i])
    return vertex


cdef extern Primitive* new_raster_primitive(Context* gl, size_t size, int shape) noexcept nogil:
    if gl.snapshot.raster_vertex == NULL:
        gl.snapshot.raster_vertex = make_raster_vertex(gl)
    cdef Primitive* primitive = <Primitive*>take(&gl.queue.arena, size)
    if gl.queue.arena.failed:
        return NULL
    start_primitive(primitive, gl.snapshot.raster.fragment, gl.snapshot.raster_vertex, shape)
    return primitive

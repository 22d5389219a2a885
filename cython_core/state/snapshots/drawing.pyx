"""Handing work to the queue, with a snapshot of the state that it needs."""

from libc.stdint cimport int64_t, uint32_t

from GL.gl cimport *
from glsl.linked_program cimport LinkedProgram
from pipeline.counters cimport (
    DRAWING_CALLS, LOOPS_CUT_OFF, PRIMITIVES, PRIMITIVES_INCOMPLETE_TEXTURE,
    PRIMITIVES_WITHOUT_LIGHT,
)
from pipeline.draw cimport Draw, TransformFeedback, VertexProgram
from pipeline.fragment_state cimport FragmentState, used_size
from pipeline.mesh cimport POLYGON, SEPARATE_QUADS, Mesh, Topology
from pipeline.rasterizer_state cimport RasterizerState, draws_nothing
from pipeline.render_target cimport RenderTarget, move_target_to_layer
from pipeline.shaders cimport FRAGMENT_STAGE, GEOMETRY_STAGE
from pipeline.vertex_state cimport Lighting, Transform, VertexState
from runtime.memory cimport take
from schedule.queue cimport drain_queue, enqueue_draw
from state.context.context cimport (
    ALL_STATE, CURRENT_STATE, DRAW_STATE, LIGHT_STATE, MATRIX_STATE, TARGET_STATE, UNIFORM_STATE,
    Context, Snapshot, View, flush_pending_vertices,
)
from state.context.guards cimport require, require_memory
from state.context.surface cimport update_client_pixels
from state.debug.messages cimport debug_message
from state.framebuffers.views cimport require_complete, update_views
from state.objects.queries cimport passes_condition
from state.programs.programs cimport Executable, current_executable, samplers_conflict
from state.snapshots.fragment cimport describe_fragments
from state.snapshots.output cimport describe_target, require_writable_colors
from state.snapshots.raster cimport describe_raster
from state.snapshots.shaders cimport (
    add_position_shader, shader_of, snapshot_shaders, snapshot_uniforms,
)
from state.snapshots.vertex cimport describe_lighting, describe_transform, describe_vertices
from state.vertices.transform_feedback cimport finish_recording, snapshot_transform_feedback
from vertex.assembly cimport corners_of, drawn_corners_of, primitives_in


cdef enum:
    FULL_QUEUE = 1536 * 1024
    MOST_ORPHANED_BYTES = 32 * 1024 * 1024
    MOST_PRIMITIVES = 1 << 30  # of the instances that share one entry of the queue
    FEWEST_FOR_POSITION_SHADER = 256  # primitives


cdef extern void drain(Context* gl) noexcept nogil:
    require_memory(gl, drain_queue(&gl.queue))
    if gl.queue.counts[LOOPS_CUT_OFF]:
        gl.queue.counts[LOOPS_CUT_OFF] = 0
        debug_message(
            gl, GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR, GL_DEBUG_SEVERITY_HIGH,
            "a shader was stopped, because a loop in it did not end",
        )
    gl.dirty |= ALL_STATE & ~TARGET_STATE
    gl.snapshot.target, gl.orphaned_bytes = NULL, 0


cdef extern void finish(Context* gl) noexcept nogil:
    flush_pending_vertices(gl)
    drain(gl)


cdef extern void present(Context* gl) noexcept nogil:
    """glFinish, glFlush (section 5.5)."""
    finish(gl)
    update_client_pixels(gl.surface)


cdef extern bint can_draw(Context* gl) noexcept nogil:
    if gl.dirty & TARGET_STATE:
        update_views(gl)
    if not require_complete(gl, &gl.draw_view):
        return False
    if gl.draw_framebuffer == gl.default_framebuffer and gl.render_mode == GL_RENDER:
        gl.queue.counts[DRAWING_CALLS] += 1
    return True


cdef extern bint can_draw_fragments(Context* gl) noexcept nogil:
    cdef const View* view = &gl.draw_view
    return can_draw(gl) and (
        not (view.has_integers or view.color_count > 1 or view.draw_buffer_of[0])
        or require_writable_colors(gl)
    )


cdef bint suits_geometry_shader(const LinkedProgram* linked, Topology topology) noexcept nogil:
    if SEPARATE_QUADS <= topology <= POLYGON:
        return False
    return corners_of(topology) == corners_of(<Topology>linked.input_primitive)


cdef extern bint can_draw_primitives(Context* gl, Topology topology) noexcept nogil:
    cdef const Executable* executable = current_executable(gl)
    if executable == NULL:
        return can_draw_fragments(gl)
    cdef const LinkedProgram* linked = executable.linked
    cdef bint has_geometry_shader = shader_of(gl, GEOMETRY_STAGE) != NULL
    cdef Topology recorded = <Topology>gl.transform_feedback.primitive_mode
    cdef Topology drawn = <Topology>linked.output_primitive if has_geometry_shader else topology
    return require(
        gl, not has_geometry_shader or suits_geometry_shader(linked, topology),
        "the geometry shader takes another kind of primitive",
    ) and require(
        gl, not gl.transform_feedback.active or drawn_corners_of(drawn) == corners_of(recorded),
        "transform feedback was begun for another kind of primitive",
    ) and require(
        gl, not gl.dirty & DRAW_STATE or not samplers_conflict(executable),
        "samplers of different types use the same texture unit: set them with glUniform1i",
    ) and can_draw_fragments(gl)


cdef extern bint prepare_to_queue(Context* gl) noexcept nogil:
    cdef RenderTarget target
    if (
        gl.queue.arena.size > FULL_QUEUE or gl.queue.arena.failed
        or gl.orphaned_bytes > MOST_ORPHANED_BYTES
    ):
        drain(gl)
    note_drawing(gl)
    if gl.snapshot.target == NULL:
        describe_target(gl, &target)
        gl.snapshot.target = <RenderTarget*>copy_to_queue(gl, &target, sizeof(target))
    return require_memory(gl, gl.snapshot.target != NULL)


cdef void keep_rasterizer_state(
    Context* gl, RasterizerState* raster, const FragmentState* fragment
) noexcept nogil:
    raster.fragment = <FragmentState*>copy_to_queue(gl, fragment, used_size(fragment))
    gl.snapshot.raster = <RasterizerState*>copy_to_queue(gl, raster, sizeof(RasterizerState))
    if not gl.queue.arena.failed:
        (<FragmentState*>raster.fragment).layout = &gl.snapshot.raster.layout


cdef void snapshot_layers(Context* gl, RasterizerState* raster) noexcept nogil:
    """Gives the queue's rasterizer state a copy for each layer, with that layer as its target."""
    cdef RasterizerState* layers = <RasterizerState*>take(
        &gl.queue.arena, raster.layer_count * sizeof(RasterizerState)
    )
    cdef FragmentState* fragment
    cdef RenderTarget* target
    cdef int layer
    for layer in range(raster.layer_count):
        fragment = <FragmentState*>copy_to_queue(gl, raster.fragment, used_size(raster.fragment))
        target = <RenderTarget*>copy_to_queue(gl, gl.snapshot.target, sizeof(RenderTarget))
        if gl.queue.arena.failed:
            return
        move_target_to_layer(target, layer)
        layers[layer] = raster[0]
        layers[layer].fragment, fragment.target = fragment, target
    raster.layers = layers


cdef void snapshot_draw_state(Context* gl) noexcept nogil:
    cdef FragmentState fragment
    cdef RasterizerState raster
    cdef VertexState vertex
    gl.snapshot.has_incomplete_texture = False
    snapshot_shaders(gl)
    describe_fragments(gl, &fragment)
    describe_raster(gl, &fragment, &raster)
    describe_vertices(gl, &raster, &vertex)
    keep_rasterizer_state(gl, &raster, &fragment)
    if raster.layer_count > 1 and not gl.queue.arena.failed:
        snapshot_layers(gl, <RasterizerState*>gl.snapshot.raster)
    gl.snapshot.vertex = <VertexState*>copy_to_queue(
        gl, &vertex, <char*>&vertex.units[vertex.unit_count] - <char*>&vertex
    )
    gl.snapshot.raster_vertex = NULL
    gl.queue.in_order |= draws_nothing(&raster) or fragment.line_stipple


cdef extern void update_uniforms(Context* gl) noexcept nogil:
    """Draws that differ only in the uniforms of their vertices go on sharing fragment batches."""
    cdef RasterizerState raster
    cdef const FragmentState* fragment = gl.snapshot.raster.fragment
    snapshot_uniforms(gl)
    if gl.snapshot.shaders[<int>FRAGMENT_STAGE] != fragment.shader:
        raster = gl.snapshot.raster[0]
        keep_rasterizer_state(gl, &raster, fragment)
        if raster.fragment != NULL:
            (<FragmentState*>raster.fragment).shader = gl.snapshot.shaders[<int>FRAGMENT_STAGE]


cdef inline bint has_dirty_uniforms(const Context* gl) noexcept nogil:
    cdef const Executable* executable = current_executable(gl)
    if executable == NULL:
        return False
    return gl.dirty & (~TARGET_STATE if executable.linked.state_uniform_count else UNIFORM_STATE)


cdef void snapshot_lighting(Context* gl) noexcept nogil:
    cdef Lighting lighting
    gl.snapshot.lighting = NULL
    if gl.state.lighting.enabled:
        describe_lighting(gl, &lighting)
        gl.snapshot.lighting = <Lighting*>copy_to_queue(
            gl, &lighting, <char*>&lighting.lights[lighting.count] - <char*>&lighting
        )


cdef extern bint prepare_to_draw(Context* gl) noexcept nogil:
    cdef Snapshot* snapshot = &gl.snapshot
    cdef Transform transform
    if not passes_condition(gl) or not prepare_to_queue(gl):
        return False
    if gl.dirty & DRAW_STATE or gl.dirty & ~TARGET_STATE and snapshot.raster.layers != NULL:
        snapshot_draw_state(gl)
    elif has_dirty_uniforms(gl):
        update_uniforms(gl)
    if gl.dirty & LIGHT_STATE:
        snapshot_lighting(gl)
    if gl.dirty & MATRIX_STATE:
        describe_transform(gl, &transform)
        snapshot.transform = <Transform*>copy_to_queue(gl, &transform, sizeof(transform))
    if gl.dirty & CURRENT_STATE:
        snapshot.constants = <float*>copy_to_queue(gl, gl.state.current, sizeof(gl.state.current))
    gl.dirty &= TARGET_STATE
    return require_memory(gl, not gl.queue.arena.failed)


cdef int weight_of(const VertexProgram* program, Topology topology) noexcept nogil:
    """A batch has room for three corners a primitive, and a job's output must stay bounded."""
    cdef int weight = 2 if topology > POLYGON else 1
    if program != NULL and program.geometry != NULL:
        return weight + program.max_vertices // 4
    return weight


cdef void count_primitives(Context* gl, const Draw* draw) noexcept nogil:
    gl.queue.counts[PRIMITIVES] += draw.primitives
    if gl.snapshot.has_incomplete_texture:
        gl.queue.counts[PRIMITIVES_INCOMPLETE_TEXTURE] += draw.primitives
    if draw.program == NULL and draw.lighting != NULL and draw.lighting.count == 0:
        gl.queue.counts[PRIMITIVES_WITHOUT_LIGHT] += draw.primitives


cdef extern void draw_mesh(Context* gl, const Mesh* mesh, int instances) noexcept nogil:
    cdef const Snapshot* snapshot = &gl.snapshot
    cdef TransformFeedback* recording = NULL
    cdef Draw draw
    draw.instance_primitives = primitives_in(mesh.topology, mesh.count)
    cdef int64_t total = <int64_t>draw.instance_primitives * instances
    if total == 0 or gl.queue.arena.failed:
        return
    if snapshot.program != NULL and total >= FEWEST_FOR_POSITION_SHADER:
        add_position_shader(gl)
    if gl.transform_feedback.active:
        recording = snapshot_transform_feedback(gl)
        gl.queue.in_order |= shader_of(gl, GEOMETRY_STAGE) != NULL
    draw.mesh, draw.constants, draw.transform = mesh[0], snapshot.constants, snapshot.transform
    draw.lighting, draw.vertex, draw.raster = snapshot.lighting, snapshot.vertex, snapshot.raster
    draw.program, draw.weight = snapshot.program, weight_of(snapshot.program, mesh.topology)
    draw.transform_feedback, draw.first_instance = recording, 0

    cdef int at_once = instances
    if total > MOST_PRIMITIVES:
        at_once = max(MOST_PRIMITIVES // draw.instance_primitives, 1)
    while draw.first_instance < <uint32_t>instances:
        at_once = min(at_once, <int>(instances - draw.first_instance))
        draw.primitives = at_once * draw.instance_primitives
        enqueue_draw(&gl.queue, &draw)
        if gl.queue.counting:
            count_primitives(gl, &draw)
        draw.first_instance += at_once
    if recording != NULL:
        finish_recording(gl, recording)

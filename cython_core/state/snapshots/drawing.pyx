"""Handing work to the queue, with a snapshot of the state that it needs."""

from GL.gl cimport *
from pipeline.counters cimport (
    DRAWING_CALLS, PRIMITIVES, PRIMITIVES_INCOMPLETE_TEXTURE, PRIMITIVES_WITHOUT_LIGHT,
)
from pipeline.draw cimport Draw
from pipeline.fragment_state cimport FragmentState
from pipeline.mesh cimport Mesh
from pipeline.rasterizer_state cimport RasterizerState
from pipeline.render_target cimport RenderTarget
from pipeline.vertex_state cimport Lighting, Transform, VertexState
from schedule.queue cimport drain_queue, enqueue_draw
from state.context.context cimport (
    ALL_STATE, CURRENT_STATE, DRAW_STATE, LIGHT_STATE, MATRIX_STATE, TARGET_STATE, Context,
    Snapshot, flush_pending_vertices,
)
from state.context.guards cimport require_memory
from state.context.surface cimport update_client_pixels
from state.framebuffers.views cimport require_complete, update_views
from state.snapshots.fragment cimport describe_fragments, describe_target
from state.snapshots.raster cimport describe_raster
from state.snapshots.vertex cimport describe_lighting, describe_transform, describe_vertices
from vertex.assembly cimport primitives_in


cdef enum:
    FULL_QUEUE = 1536 * 1024
    MOST_ORPHANED_BYTES = 32 * 1024 * 1024


cdef extern void drain(Context* gl) noexcept nogil:
    require_memory(gl, drain_queue(&gl.queue))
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


cdef void snapshot_draw_state(Context* gl) noexcept nogil:
    cdef FragmentState fragment
    cdef RasterizerState raster
    cdef VertexState vertex
    describe_fragments(gl, &fragment)
    describe_raster(gl, &fragment, &raster)
    describe_vertices(gl, &raster, &vertex)
    raster.fragment = <FragmentState*>copy_to_queue(
        gl, &fragment, <char*>&fragment.stages[fragment.stage_count] - <char*>&fragment
    )
    gl.snapshot.raster = <RasterizerState*>copy_to_queue(gl, &raster, sizeof(raster))
    gl.snapshot.vertex = <VertexState*>copy_to_queue(
        gl, &vertex, <char*>&vertex.units[vertex.unit_count] - <char*>&vertex
    )
    gl.snapshot.raster_vertex = NULL
    gl.queue.in_order |= raster.callback != NULL or fragment.line_stipple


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
    if not prepare_to_queue(gl):
        return False
    if gl.dirty & DRAW_STATE:
        snapshot_draw_state(gl)
    if gl.dirty & LIGHT_STATE:
        snapshot_lighting(gl)
    if gl.dirty & MATRIX_STATE:
        describe_transform(gl, &transform)
        snapshot.transform = <Transform*>copy_to_queue(gl, &transform, sizeof(transform))
    if gl.dirty & CURRENT_STATE:
        snapshot.constants = <float*>copy_to_queue(gl, gl.state.current, sizeof(gl.state.current))
    gl.dirty &= TARGET_STATE
    return require_memory(gl, not gl.queue.arena.failed)


cdef extern void draw_mesh(Context* gl, const Mesh* mesh) noexcept nogil:
    cdef const Snapshot* snapshot = &gl.snapshot
    cdef Draw draw
    draw.primitives = primitives_in(mesh.topology, mesh.count)
    if draw.primitives == 0:
        return
    draw.mesh, draw.constants, draw.transform = mesh[0], snapshot.constants, snapshot.transform
    draw.lighting, draw.vertex, draw.raster = snapshot.lighting, snapshot.vertex, snapshot.raster
    enqueue_draw(&gl.queue, &draw)
    if gl.queue.counting:
        gl.queue.counts[PRIMITIVES] += draw.primitives
        if snapshot.has_incomplete_texture:
            gl.queue.counts[PRIMITIVES_INCOMPLETE_TEXTURE] += draw.primitives
        if draw.lighting != NULL and draw.lighting.count == 0:
            gl.queue.counts[PRIMITIVES_WITHOUT_LIGHT] += draw.primitives

"""Handing work to the queue, with a snapshot of the state that it needs."""

from fragment.shading cimport *
from raster.rules cimport RasterRules
from schedule.queue cimport drain_queue, enqueue_draw
from state.fragment_snapshot cimport describe_shading, describe_target
from state.raster_snapshot cimport describe_raster
from state.surface cimport update_client_pixels
from state.vertex_snapshot cimport *
from state.views cimport require_complete, update_views
from vertex.assembly cimport primitives_in
from vertex.draw cimport Draw


cdef enum:
    FULL_QUEUE = 1536 * 1024
    MOST_ORPHANED_BYTES = 32 * 1024 * 1024


cdef extern void drain(Context* gl) noexcept nogil:
    require_memory(gl, drain_queue(&gl.queue))
    gl.stale |= ALL_STATE & ~TARGET_STATE
    gl.snapshot.target, gl.orphaned_bytes = NULL, 0


cdef extern void finish(Context* gl) noexcept nogil:
    touch(gl, 0)
    drain(gl)


cdef extern void present(Context* gl) noexcept nogil:
    """glFinish, glFlush (section 5.5)."""
    finish(gl)
    update_client_pixels(gl.surface)


cdef extern bint can_draw(Context* gl) noexcept nogil:
    if gl.stale & TARGET_STATE:
        update_views(gl)
    if not require_complete(gl, &gl.draw_view):
        return False
    if gl.draw_framebuffer == gl.default_framebuffer and gl.render_mode == GL_RENDER:
        gl.queue.counts[<int>DRAWING_CALLS] += 1
    return True


cdef extern bint prepare_to_queue(Context* gl) noexcept nogil:
    cdef Target target
    if (
        gl.queue.arena.size > FULL_QUEUE or gl.queue.arena.failed
        or gl.orphaned_bytes > MOST_ORPHANED_BYTES
    ):
        drain(gl)
    note_drawing(gl)
    if gl.snapshot.target == NULL:
        describe_target(gl, &target)
        gl.snapshot.target = <Target*>copy_to_queue(gl, &target, sizeof(target))
    return require_memory(gl, gl.snapshot.target != NULL)


cdef void snapshot_rules(Context* gl) noexcept nogil:
    cdef Shading shading
    cdef RasterRules raster
    cdef VertexRules vertex
    describe_shading(gl, &shading)
    describe_raster(gl, &shading, &raster)
    describe_vertices(gl, &raster, &vertex)
    raster.shading = <Shading*>copy_to_queue(
        gl, &shading, <char*>&shading.stages[shading.stage_count] - <char*>&shading
    )
    gl.snapshot.raster = <RasterRules*>copy_to_queue(gl, &raster, sizeof(raster))
    gl.snapshot.vertex = <VertexRules*>copy_to_queue(
        gl, &vertex, <char*>&vertex.units[vertex.unit_count] - <char*>&vertex
    )
    gl.snapshot.raster_vertex = NULL
    gl.queue.in_order |= raster.listener != NULL or shading.line_stipple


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
    if gl.stale & DRAW_STATE:
        snapshot_rules(gl)
    if gl.stale & LIGHT_STATE:
        snapshot_lighting(gl)
    if gl.stale & MATRIX_STATE:
        describe_transform(gl, &transform)
        snapshot.transform = <Transform*>copy_to_queue(gl, &transform, sizeof(transform))
    if gl.stale & CURRENT_STATE:
        snapshot.constants = <float*>copy_to_queue(gl, gl.state.current, sizeof(gl.state.current))
    gl.stale &= TARGET_STATE
    return require_memory(gl, not gl.queue.arena.failed)


cdef extern void draw_mesh(Context* gl, const Mesh* mesh) noexcept nogil:
    cdef const Snapshot* snapshot = &gl.snapshot
    cdef Draw draw
    draw.primitives = primitives_in(mesh.topology, mesh.count)
    if draw.primitives == 0:
        return
    draw.mesh, draw.constants, draw.transform = mesh[0], snapshot.constants, snapshot.transform
    draw.lighting, draw.rules, draw.raster = snapshot.lighting, snapshot.vertex, snapshot.raster
    enqueue_draw(&gl.queue, &draw)
    if gl.queue.counting:
        gl.queue.counts[<int>PRIMITIVES] += draw.primitives
        if snapshot.has_incomplete_texture:
            gl.queue.counts[<int>PRIMITIVES_INCOMPLETE_TEXTURE] += draw.primitives
        if draw.lighting != NULL and draw.lighting.count == 0:
            gl.queue.counts[<int>PRIMITIVES_WITHOUT_LIGHT] += draw.primitives

"""Transform feedback (OpenGL 3.3, section 2.16).

A draw that records is run at once, so no other command needs to know of writes that are pending.
"""

from libc.stdint cimport INT64_MAX, int64_t

from GL.gl cimport *
from glsl.linked_program cimport FeedbackLayout
from pipeline.counters cimport PRIMITIVES_GENERATED, PRIMITIVES_WRITTEN
from pipeline.draw cimport TransformFeedback
from pipeline.mesh cimport Topology
from state.context.context cimport Context, TransformFeedbackState, flush_pending_vertices
from state.context.guards cimport require, require_enum
from state.objects.objects cimport BufferRange, bytes_in_range
from state.programs.programs cimport Executable, current_executable
from state.snapshots.drawing cimport copy_to_queue, drain, finish
from vertex.assembly cimport corners_of


cdef bint has_its_buffers(Context* gl, const FeedbackLayout* layout) noexcept nogil:
    cdef int i
    for i in range(layout.buffer_count):
        if gl.transform_feedback.buffers[i].buffer == NULL:
            return False
    return True


cdef extern void begin_transform_feedback(Context* gl, GLenum mode) noexcept nogil:
    """glBeginTransformFeedback."""
    cdef TransformFeedbackState* state = &gl.transform_feedback
    cdef const Executable* executable = current_executable(gl)
    if (
        require_enum(gl, mode in (GL_POINTS, GL_LINES, GL_TRIANGLES), "mode", mode)
        and require(gl, not state.active, "transform feedback is active already")
        and require(
            gl, executable != NULL and executable.linked.feedback.capture_count > 0,
            "no program with varyings to record is in use",
        )
        and require(
            gl, has_its_buffers(gl, &executable.linked.feedback),
            "a binding point that the program records to has no buffer",
        )
    ):
        finish(gl)
        state.active, state.primitive_mode = True, mode
        state.program, state.vertices = gl.program, 0


cdef extern void end_transform_feedback(Context* gl) noexcept nogil:
    """glEndTransformFeedback."""
    if require(gl, gl.transform_feedback.active, "transform feedback is not active"):
        flush_pending_vertices(gl)
        gl.transform_feedback.active = False


cdef extern TransformFeedback* snapshot_transform_feedback(Context* gl) noexcept nogil:
    cdef const TransformFeedbackState* state = &gl.transform_feedback
    cdef const FeedbackLayout* layout = &current_executable(gl).linked.feedback
    cdef const BufferRange* bound
    cdef TransformFeedback recording
    cdef int64_t vertices = INT64_MAX
    cdef int i
    for i in range(layout.buffer_count):
        bound, recording.strides[i] = &state.buffers[i], layout.strides[i]
        vertices = min(vertices, bytes_in_range(bound) // layout.strides[i] - state.vertices)
        if vertices > 0:
            recording.buffers[i] = (
                bound.buffer.storage + bound.offset + state.vertices * layout.strides[i]
            )
    recording.captures, recording.capture_count = layout.captures, layout.capture_count
    recording.capacity = max(vertices, 0) // corners_of(<Topology>state.primitive_mode)
    recording.generated = 0
    return <TransformFeedback*>copy_to_queue(gl, &recording, sizeof(recording))


cdef extern void finish_recording(Context* gl, const TransformFeedback* recording) noexcept nogil:
    cdef TransformFeedbackState* state = &gl.transform_feedback
    cdef int64_t generated = gl.queue.counts[PRIMITIVES_GENERATED], capacity = recording.capacity
    drain(gl)
    cdef int64_t written = min(<int64_t>gl.queue.counts[PRIMITIVES_GENERATED] - generated, capacity)
    state.vertices += written * corners_of(<Topology>state.primitive_mode)
    gl.queue.counts[PRIMITIVES_WRITTEN] += written

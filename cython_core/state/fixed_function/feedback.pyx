"""Selection and feedback (OpenGL 1.5, sections 5.2 and 5.3)."""

from libc.stdint cimport UINT32_MAX

from GL.gl cimport *
from pipeline.feedback cimport Feedback, ResultBuffer, feed_back, feed_back_vertex
from runtime.scalars cimport set4
from state.context.context cimport NAME_STACK_DEPTH, Context, Selection
from state.context.groups cimport RasterPosition
from state.context.guards cimport (
    require, require_enum, require_pointer, require_pushed, require_room, require_size,
)
from state.snapshots.drawing cimport finish


cdef extern void feed_back_raster_position(Context* gl, GLenum token) noexcept nogil:
    cdef const RasterPosition* raster = &gl.state.raster
    cdef float window[4]
    finish(gl)
    set4(window, raster.window[0], raster.window[1], raster.window[2], raster.window[3])
    feed_back(&gl.feedback, token)
    feed_back_vertex(
        &gl.feedback, window, &raster.index if gl.indexed else raster.color, raster.coordinates[0]
    )


cdef extern void pass_through(Context* gl, float token) noexcept nogil:
    """glPassThrough."""
    if gl.render_mode == GL_FEEDBACK:
        finish(gl)
        feed_back(&gl.feedback, GL_PASS_THROUGH_TOKEN)
        feed_back(&gl.feedback, token)


cdef void report(ResultBuffer* out, GLuint value) noexcept nogil:
    if out.written < out.size:
        (<GLuint*>out.buffer)[out.written] = value
    out.written += 1


cdef bint report_hit(Context* gl) noexcept nogil:
    """Call before the name stack changes. False outside selection mode, where it does not."""
    cdef Selection* selection = &gl.selection
    cdef int i
    if gl.render_mode != GL_SELECT:
        return False
    finish(gl)
    if selection.hit.found:
        report(&selection.report, selection.depth)
        report(&selection.report, <GLuint>(selection.hit.nearest * <double>UINT32_MAX + 0.5))
        report(&selection.report, <GLuint>(selection.hit.farthest * <double>UINT32_MAX + 0.5))
        for i in range(selection.depth):
            report(&selection.report, selection.names[i])
        selection.hits, selection.hit.found = selection.hits + 1, False
    return True


cdef extern void init_names(Context* gl) noexcept nogil:
    """glInitNames."""
    if report_hit(gl):
        gl.selection.depth = 0


cdef extern void load_name(Context* gl, GLuint name) noexcept nogil:
    """glLoadName."""
    if gl.render_mode == GL_SELECT and require(gl, gl.selection.depth, "the name stack is empty"):
        report_hit(gl)
        gl.selection.names[gl.selection.depth - 1] = name


cdef extern void push_name(Context* gl, GLuint name) noexcept nogil:
    """glPushName."""
    if gl.render_mode == GL_SELECT and require_room(gl, gl.selection.depth, NAME_STACK_DEPTH):
        report_hit(gl)
        gl.selection.names[gl.selection.depth] = name
        gl.selection.depth += 1


cdef extern void pop_name(Context* gl) noexcept nogil:
    """glPopName."""
    if gl.render_mode == GL_SELECT and require_pushed(gl, gl.selection.depth):
        report_hit(gl)
        gl.selection.depth -= 1


cdef bint set_buffer(
    Context* gl, GLenum mode, ResultBuffer* out, int size, void* buffer
) noexcept nogil:
    if not (
        require(gl, gl.render_mode != mode, "the buffer is in use") and require_size(gl, size)
        and (size == 0 or require_pointer(gl, buffer))
    ):
        return False
    out.buffer, out.size, out.is_set = buffer, size, True
    return True


cdef extern void select_buffer(Context* gl, int size, void* buffer) noexcept nogil:
    """glSelectBuffer."""
    set_buffer(gl, GL_SELECT, &gl.selection.report, size, buffer)


cdef void describe_feedback(const Context* gl, Feedback* feedback) noexcept nogil:
    """Table 5.2."""
    cdef GLenum type = gl.feedback_type
    feedback.position_size = 2 if type == GL_2D else 4 if type == GL_4D_COLOR_TEXTURE else 3
    feedback.color_size = 0 if type < GL_3D_COLOR else 1 if gl.indexed else 4
    feedback.coordinate_size = 4 if type >= GL_3D_COLOR_TEXTURE else 0
    feedback.point_token, feedback.polygon_token = GL_POINT_TOKEN, GL_POLYGON_TOKEN
    feedback.line_token, feedback.line_reset_token = GL_LINE_TOKEN, GL_LINE_RESET_TOKEN


cdef extern void feedback_buffer(Context* gl, int size, GLenum type, void* buffer) noexcept nogil:
    """glFeedbackBuffer."""
    if require_enum(gl, GL_2D <= type <= GL_4D_COLOR_TEXTURE, "type", type) and set_buffer(
        gl, GL_FEEDBACK, &gl.feedback.out, size, buffer
    ):
        gl.feedback_type = type
        describe_feedback(gl, &gl.feedback)


cdef extern int render_mode(Context* gl, GLenum mode) noexcept nogil:
    """glRenderMode."""
    cdef ResultBuffer* selected = &gl.selection.report
    cdef ResultBuffer* fed_back = &gl.feedback.out
    if not require_enum(gl, GL_RENDER <= mode <= GL_SELECT, "mode", mode) or not require(
        gl, mode == GL_RENDER or (selected.is_set if mode == GL_SELECT else fed_back.is_set),
        "the mode has been given no buffer",
    ):
        return 0
    finish(gl)
    cdef int result = gl.selection.hits if report_hit(gl) else fed_back.written
    if selected.written > selected.size or fed_back.written > fed_back.size:
        result = -1
    selected.written = fed_back.written = gl.selection.hits = gl.selection.depth = 0
    gl.render_mode = mode
    return result

"""Selection and feedback (OpenGL 1.5, sections 5.2 and 5.3)."""

from libc.stdint cimport UINT32_MAX

from GL.gl cimport *
from pipeline.primitives cimport INVERSE_W, VERTEX_COLOR
from pipeline.rasterizer_state cimport Facet, RasterizerState
from runtime.scalars cimport saturate, set4
from state.context.context cimport NAME_STACK_DEPTH, Context, ResultBuffer, Selection
from state.context.groups cimport RasterPosition
from state.context.guards cimport (
    require, require_enum, require_pointer, require_pushed, require_room, require_size,
)
from state.snapshots.drawing cimport finish


cdef void feed_back(Context* gl, float value) noexcept nogil:
    if gl.feedback.written < gl.feedback.size:
        (<float*>gl.feedback.buffer)[gl.feedback.written] = value
    gl.feedback.written += 1


cdef void feed_back_vertex(
    Context* gl, const float* window, const float* color, const float* coordinates
) noexcept nogil:
    """Table 5.2."""
    cdef GLenum type = gl.feedback_type
    cdef int i
    for i in range(2 if type == GL_2D else 4 if type == GL_4D_COLOR_TEXTURE else 3):
        feed_back(gl, window[i])
    for i in range(0 if type < GL_3D_COLOR else 1 if gl.indexed else 4):
        feed_back(gl, color[i])
    for i in range(4 if type >= GL_3D_COLOR_TEXTURE else 0):
        feed_back(gl, coordinates[i])


cdef extern void feed_back_primitive(
    const RasterizerState* raster, const float** vertices, int count, const Facet* facet,
    bint continues,
) noexcept nogil:
    cdef Context* gl = <Context*>raster.user_data
    cdef const float* vertex
    cdef float window[4]
    cdef int i
    if count == 2:
        feed_back(gl, GL_LINE_TOKEN if continues else GL_LINE_RESET_TOKEN)
    else:
        feed_back(gl, GL_POINT_TOKEN if count == 1 else GL_POLYGON_TOKEN)
    if count > 2:
        feed_back(gl, count)
    for i in range(count):
        vertex = vertices[i]
        set4(window, vertex[0], vertex[1], vertex[2], 1 / vertex[INVERSE_W])
        feed_back_vertex(
            gl, window,
            (facet.provoking if raster.fragment.flat else vertex) + VERTEX_COLOR + facet.side,
            vertex + raster.layout.coordinates[0],
        )


cdef extern void feed_back_raster_position(Context* gl, GLenum token) noexcept nogil:
    cdef const RasterPosition* raster = &gl.state.raster
    cdef float window[4]
    finish(gl)
    set4(window, raster.window[0], raster.window[1], raster.window[2], raster.window[3])
    feed_back(gl, token)
    feed_back_vertex(
        gl, window, &raster.index if gl.indexed else raster.color, raster.coordinates[0]
    )


cdef extern void pass_through(Context* gl, float token) noexcept nogil:
    """glPassThrough."""
    if gl.render_mode == GL_FEEDBACK:
        finish(gl)
        feed_back(gl, GL_PASS_THROUGH_TOKEN)
        feed_back(gl, token)


cdef extern void select_depth(Context* gl, float depth) noexcept nogil:
    cdef Selection* selection = &gl.selection
    depth = saturate(depth)
    selection.nearest = min(selection.nearest, depth) if selection.has_hit else depth
    selection.farthest = max(selection.farthest, depth) if selection.has_hit else depth
    selection.has_hit = True


cdef extern void select_primitive(
    const RasterizerState* raster, const float** vertices, int count, const Facet* facet,
    bint continues,
) noexcept nogil:
    cdef int i
    for i in range(count):
        select_depth(<Context*>raster.user_data, vertices[i][2])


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
    if selection.has_hit:
        report(&selection.report, selection.depth)
        report(&selection.report, <GLuint>(selection.nearest * <double>UINT32_MAX + 0.5))
        report(&selection.report, <GLuint>(selection.farthest * <double>UINT32_MAX + 0.5))
        for i in range(selection.depth):
            report(&selection.report, selection.names[i])
        selection.hits, selection.has_hit = selection.hits + 1, False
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


cdef extern void feedback_buffer(Context* gl, int size, GLenum type, void* buffer) noexcept nogil:
    """glFeedbackBuffer."""
    if require_enum(gl, GL_2D <= type <= GL_4D_COLOR_TEXTURE, "type", type) and set_buffer(
        gl, GL_FEEDBACK, &gl.feedback, size, buffer
    ):
        gl.feedback_type = type


cdef extern int render_mode(Context* gl, GLenum mode) noexcept nogil:
    """glRenderMode."""
    cdef ResultBuffer* selected = &gl.selection.report
    if not require_enum(gl, GL_RENDER <= mode <= GL_SELECT, "mode", mode) or not require(
        gl, mode == GL_RENDER or (selected.is_set if mode == GL_SELECT else gl.feedback.is_set),
        "the mode has been given no buffer",
    ):
        return 0
    finish(gl)
    cdef int result = gl.selection.hits if report_hit(gl) else gl.feedback.written
    if selected.written > selected.size or gl.feedback.written > gl.feedback.size:
        result = -1
    selected.written = gl.feedback.written = gl.selection.hits = gl.selection.depth = 0
    gl.render_mode = mode
    return result

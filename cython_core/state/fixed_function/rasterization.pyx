"""The state of points, lines, polygons and fog (OpenGL 1.5, chapter 3)."""

from GL.gl cimport *
from state.context.context cimport DRAW_STATE, Context, flush_and_mark_dirty
from state.context.groups cimport FogState, PointState
from state.context.guards cimport require_enum, require_face, require_value
from state.context.values cimport Values, as_enum, take_color, take_numbers


cdef extern void point_size(Context* gl, float size) noexcept nogil:
    """glPointSize (section 3.3)."""
    if require_value(gl, size > 0, "size %g is not positive", size):
        flush_and_mark_dirty(gl, DRAW_STATE)
        gl.state.point.size = size


cdef extern void point_parameter(Context* gl, GLenum name, Values values) noexcept nogil:
    """glPointParameter*."""
    cdef PointState* point = &gl.state.point
    cdef bint is_legacy = GL_POINT_SIZE_MIN <= name <= GL_POINT_DISTANCE_ATTENUATION
    cdef bint is_in_core = name in (GL_POINT_FADE_THRESHOLD_SIZE, GL_POINT_SPRITE_COORD_ORIGIN)
    if not require_enum(gl, is_in_core or is_legacy and not gl.core, "parameter", name):
        return
    flush_and_mark_dirty(gl, DRAW_STATE)
    cdef GLenum origin = as_enum(values)
    if name == GL_POINT_SPRITE_COORD_ORIGIN:
        if require_value(gl, origin in (GL_LOWER_LEFT, GL_UPPER_LEFT), "%g is no origin", origin):
            point.sprite_origin = origin
    elif name == GL_POINT_DISTANCE_ATTENUATION:
        take_numbers(point.attenuation, values, 3)
    elif require_value(gl, values.v[0] >= 0, "size %g is negative", values.v[0]):
        (&point.smallest)[name - GL_POINT_SIZE_MIN] = values.v[0]


cdef extern void line_width(Context* gl, float width) noexcept nogil:
    """glLineWidth (section 3.4)."""
    if require_value(gl, width > 0, "width %g is not positive", width) and require_value(
        gl, width <= 1 or not gl.forward_compatible,
        "a forward-compatible context has no lines of width %g", width,
    ):
        flush_and_mark_dirty(gl, DRAW_STATE)
        gl.state.line.width = width


cdef extern void line_stipple(Context* gl, int factor, GLushort pattern) noexcept nogil:
    """glLineStipple."""
    flush_and_mark_dirty(gl, DRAW_STATE)
    gl.state.line.stipple_repeat, gl.state.line.stipple_pattern = min(max(factor, 1), 256), pattern


cdef extern void cull_face(Context* gl, GLenum face) noexcept nogil:
    """glCullFace (section 3.5.1)."""
    if require_face(gl, face):
        flush_and_mark_dirty(gl, DRAW_STATE)
        gl.state.polygon.cull_face = face


cdef extern void front_face(Context* gl, GLenum direction) noexcept nogil:
    """glFrontFace."""
    if require_enum(gl, direction in (GL_CW, GL_CCW), "direction", direction):
        flush_and_mark_dirty(gl, DRAW_STATE)
        gl.state.polygon.front_face = direction


cdef extern void polygon_mode(Context* gl, GLenum face, GLenum mode) noexcept nogil:
    """glPolygonMode (section 3.5.4)."""
    if not (
        require_face(gl, face) and require_enum(gl, GL_POINT <= mode <= GL_FILL, "mode", mode)
        and require_enum(gl, face == GL_FRONT_AND_BACK or not gl.core, "core profile face", face)
    ):
        return
    flush_and_mark_dirty(gl, DRAW_STATE)
    if face != GL_BACK:
        gl.state.polygon.modes[0] = mode
    if face != GL_FRONT:
        gl.state.polygon.modes[1] = mode


cdef extern void polygon_offset(Context* gl, float factor, float units) noexcept nogil:
    """glPolygonOffset (section 3.5.5)."""
    flush_and_mark_dirty(gl, DRAW_STATE)
    gl.state.polygon.offset_factor, gl.state.polygon.offset_units = factor, units


cdef extern void set_fog(Context* gl, GLenum name, Values values) noexcept nogil:
    """glFog* (section 3.10)."""
    cdef FogState* fog = &gl.state.fog
    cdef GLenum choice = as_enum(values)
    flush_and_mark_dirty(gl, DRAW_STATE)
    if name == GL_FOG_COLOR:
        take_color(fog.color, values)
    elif name == GL_FOG_MODE:
        if require_enum(gl, choice in (GL_LINEAR, GL_EXP, GL_EXP2), "mode", choice):
            fog.mode = choice
    elif name == GL_FOG_COORD_SRC:
        if require_enum(gl, choice in (GL_FOG_COORD, GL_FRAGMENT_DEPTH), "source", choice):
            fog.source = choice
    elif require_enum(gl, GL_FOG_INDEX <= name <= GL_FOG_END, "parameter", name) and require_value(
        gl, name != GL_FOG_DENSITY or values.v[0] >= 0, "density %g is negative", values.v[0]
    ):
        (&fog.index)[name - GL_FOG_INDEX] = values.v[0]

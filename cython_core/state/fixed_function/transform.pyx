"""The viewport, clipping and generated coordinates (OpenGL 1.5, sections 2.11 and 2.12)."""

from GL.gl cimport *
from pipeline.limits cimport CLIP_PLANES, MAX_SIZE
from runtime.scalars cimport saturate
from state.context.context cimport DRAW_STATE, Context, flush_and_mark_dirty
from state.context.groups cimport Generator
from state.context.guards cimport require_coordinate_set, require_enum, require_size
from state.context.values cimport Answer, Values, as_enum, give, give_numbers, take_numbers
from state.fixed_function.matrices cimport plane_to_eye


cdef extern void set_viewport(Context* gl, int x, int y, int width, int height) noexcept nogil:
    """glViewport."""
    cdef int* box = gl.state.viewport.box
    if require_size(gl, min(width, height)):
        if gl.surface.on_viewport and (width != gl.surface.width or height != gl.surface.height):
            gl.surface.on_viewport(gl.surface)
        flush_and_mark_dirty(gl, DRAW_STATE)
        box[0], box[1], box[2], box[3] = x, y, min(width, MAX_SIZE), min(height, MAX_SIZE)


cdef extern void depth_range(Context* gl, double near, double far) noexcept nogil:
    """glDepthRange."""
    flush_and_mark_dirty(gl, DRAW_STATE)
    gl.state.viewport.depth_range[0] = saturate(near)
    gl.state.viewport.depth_range[1] = saturate(far)


cdef extern void clip_control(Context* gl, GLenum origin, GLenum depth) noexcept nogil:
    """glClipControl (ARB_clip_control)."""
    if require_enum(gl, origin in (GL_LOWER_LEFT, GL_UPPER_LEFT), "origin", origin) and (
        require_enum(gl, depth in (GL_NEGATIVE_ONE_TO_ONE, GL_ZERO_TO_ONE), "depth mode", depth)
    ):
        flush_and_mark_dirty(gl, DRAW_STATE)
        gl.state.transform.clip_origin, gl.state.transform.clip_depth = origin, depth


cdef double* find_plane(Context* gl, GLenum plane) noexcept nogil:
    if not require_enum(gl, plane - GL_CLIP_PLANE0 < CLIP_PLANES, "plane", plane):
        return NULL
    return gl.state.transform.planes[plane - GL_CLIP_PLANE0]


cdef extern void clip_plane(Context* gl, GLenum plane, Values equation) noexcept nogil:
    """glClipPlane."""
    cdef double* stored = find_plane(gl, plane)
    if stored != NULL:
        flush_and_mark_dirty(gl, DRAW_STATE)
        plane_to_eye(gl, equation.v, stored)


cdef extern void get_clip_plane(Context* gl, GLenum plane, Answer* answer) noexcept nogil:
    """glGetClipPlane."""
    cdef const double* stored = find_plane(gl, plane)
    cdef int i
    for i in range(4 if stored != NULL else 0):
        give(answer, stored[i])


cdef Generator* find_generator(Context* gl, GLenum coordinate) noexcept nogil:
    if not require_enum(gl, GL_S <= coordinate <= GL_Q, "coordinate", coordinate):
        return NULL
    if not require_coordinate_set(gl):
        return NULL
    return &gl.state.texture.generators[gl.state.texture.active][coordinate - GL_S]


cdef bint can_generate(GLenum coordinate, GLenum mode) noexcept nogil:
    return (
        mode in (GL_OBJECT_LINEAR, GL_EYE_LINEAR) or mode == GL_SPHERE_MAP and coordinate <= GL_T
        or mode in (GL_REFLECTION_MAP, GL_NORMAL_MAP) and coordinate <= GL_R
    )


cdef extern void tex_gen(Context* gl, GLenum coordinate, GLenum name, Values values) noexcept nogil:
    """glTexGen*."""
    cdef Generator* generator = find_generator(gl, coordinate)
    if generator == NULL or not require_enum(
        gl, GL_TEXTURE_GEN_MODE <= name <= GL_EYE_PLANE, "parameter", name
    ):
        return
    flush_and_mark_dirty(gl, DRAW_STATE)
    if name == GL_OBJECT_PLANE:
        take_numbers(generator.object_plane, values, 4)
    elif name == GL_EYE_PLANE:
        plane_to_eye(gl, values.v, values.v)
        take_numbers(generator.eye_plane, values, 4)
    elif require_enum(gl, can_generate(coordinate, as_enum(values)), "mode", as_enum(values)):
        generator.mode = as_enum(values)


cdef extern void get_tex_gen(
    Context* gl, GLenum coordinate, GLenum name, Answer* answer
) noexcept nogil:
    """glGetTexGen*."""
    cdef const Generator* generator = find_generator(gl, coordinate)
    if generator == NULL:
        return
    if name == GL_OBJECT_PLANE:
        give_numbers(answer, generator.object_plane, 4)
    elif name == GL_EYE_PLANE:
        give_numbers(answer, generator.eye_plane, 4)
    elif require_enum(gl, name == GL_TEXTURE_GEN_MODE, "parameter", name):
        give(answer, generator.mode)

# Whether colours are clamped to [0, 1] (OpenGL 3.3, sections 2.13.6, 3.8 and 4.3.2).

from GL.gl cimport *
from runtime.scalars cimport copy4, saturate
from state.context.context cimport TARGET_STATE, Context, View
from state.context.values cimport Answer, clamp_color, give_fraction
from state.framebuffers.views cimport update_views


cdef inline bint clamps_in(Context* gl, GLenum mode, const View* view) noexcept nogil:
    if mode != GL_FIXED_ONLY:
        return mode == GL_TRUE
    if gl.dirty & TARGET_STATE:
        update_views(gl)
    return view.is_fixed_point


cdef inline float surface_color_limit(Context* gl) noexcept nogil:
    """Or 0. OSMesaColorClamp rules a surface of floats, unless shaders or glClampColor do."""
    cdef bint is_ruled = (
        gl.draw_framebuffer == gl.default_framebuffer and gl.program == NULL and not gl.core
        and gl.state.color.clamp_fragments == GL_FIXED_ONLY
    )
    return gl.max_color if is_ruled else 0


cdef inline bint clamps_vertex_colors(Context* gl) noexcept nogil:
    return not gl.core and clamps_in(gl, gl.state.lighting.clamp_colors, &gl.draw_view)


cdef inline bint clamps_fragment_colors(Context* gl) noexcept nogil:
    return not gl.core and (
        surface_color_limit(gl) or clamps_in(gl, gl.state.color.clamp_fragments, &gl.draw_view)
    )


cdef inline bint clamps_read_colors(Context* gl) noexcept nogil:
    return clamps_in(gl, gl.state.color.clamp_reads, &gl.read_view)


cdef inline void copy_clampable_color(Context* gl, float* copy, const float* color) noexcept nogil:
    """A colour of the fragment stages' state is clamped just when fragments are."""
    copy4(copy, color)
    if clamps_fragment_colors(gl):
        clamp_color(copy)


cdef inline void give_clampable(Context* gl, Answer* answer, float value) noexcept nogil:
    give_fraction(answer, saturate(value) if clamps_fragment_colors(gl) else value)


cdef inline void give_clampable_color(
    Context* gl, Answer* answer, const float* color
) noexcept nogil:
    cdef int i
    for i in range(4):
        give_clampable(gl, answer, color[i])

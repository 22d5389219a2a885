"""Blending, logical operations, masks and clamping (OpenGL 3.3, sections 4.1.8 to 4.2.2)."""

from formats.encoding cimport stored_channels
from GL.gl cimport *
from pipeline.blending cimport ALL_CHANNELS
from pipeline.limits cimport DRAW_BUFFERS
from runtime.scalars cimport set4
from state.context.context cimport (
    CURRENT_STATE, DRAW_STATE, LIGHT_STATE, Context, flush_and_mark_dirty,
)
from state.context.groups cimport ColorState
from state.context.guards cimport require_enum, require_value


cdef bint require_draw_buffer(Context* gl, GLuint index) noexcept nogil:
    return require_value(gl, index < DRAW_BUFFERS, "there is no draw buffer %g", index)


cdef bint require_indexed_flag(Context* gl, GLenum name, GLuint index) noexcept nogil:
    return require_enum(gl, name == GL_BLEND, "indexed capability", name) and (
        require_draw_buffer(gl, index)
    )


cdef extern void set_blending(Context* gl, int first, int stop, bint enabled) noexcept nogil:
    cdef int i
    for i in range(first, stop):
        if gl.state.color.blend[i] != enabled:
            flush_and_mark_dirty(gl, DRAW_STATE)
            gl.state.color.blend[i] = enabled


cdef extern void enable_indexed(Context* gl, GLenum name, GLuint index) noexcept nogil:
    """glEnablei."""
    if require_indexed_flag(gl, name, index):
        set_blending(gl, index, index + 1, True)


cdef extern void disable_indexed(Context* gl, GLenum name, GLuint index) noexcept nogil:
    """glDisablei."""
    if require_indexed_flag(gl, name, index):
        set_blending(gl, index, index + 1, False)


cdef extern bint is_enabled_indexed(Context* gl, GLenum name, GLuint index) noexcept nogil:
    """glIsEnabledi."""
    return require_indexed_flag(gl, name, index) and gl.state.color.blend[index]


cdef bint require_factor(Context* gl, GLenum factor) noexcept nogil:
    return require_enum(
        gl, factor <= GL_ONE or GL_SRC_COLOR <= factor <= GL_SRC_ALPHA_SATURATE
        or GL_CONSTANT_COLOR <= factor <= GL_ONE_MINUS_CONSTANT_ALPHA
        or GL_SRC1_COLOR <= factor <= GL_ONE_MINUS_SRC1_ALPHA or factor == GL_SRC1_ALPHA,
        "factor", factor,
    )


cdef extern void blend_func_separate(
    Context* gl, GLenum source, GLenum destination, GLenum alpha_source, GLenum alpha_destination
) noexcept nogil:
    """glBlendFuncSeparate."""
    cdef ColorState* color = &gl.state.color
    if (
        require_factor(gl, source) and require_factor(gl, destination)
        and require_factor(gl, alpha_source) and require_factor(gl, alpha_destination)
    ):
        flush_and_mark_dirty(gl, DRAW_STATE)
        color.blend_source[0], color.blend_destination[0] = source, destination
        color.blend_source[1], color.blend_destination[1] = alpha_source, alpha_destination


cdef extern void blend_func(Context* gl, GLenum source, GLenum destination) noexcept nogil:
    """glBlendFunc."""
    blend_func_separate(gl, source, destination, source, destination)


cdef bint require_equation(Context* gl, GLenum mode) noexcept nogil:
    return require_enum(
        gl, mode in (GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX),
        "equation", mode,
    )


cdef extern void blend_equation_separate(Context* gl, GLenum color, GLenum alpha) noexcept nogil:
    """glBlendEquationSeparate."""
    if require_equation(gl, color) and require_equation(gl, alpha):
        flush_and_mark_dirty(gl, DRAW_STATE)
        gl.state.color.blend_equation[0], gl.state.color.blend_equation[1] = color, alpha


cdef extern void blend_equation(Context* gl, GLenum mode) noexcept nogil:
    """glBlendEquation."""
    blend_equation_separate(gl, mode, mode)


cdef extern void blend_color(Context* gl, float r, float g, float b, float a) noexcept nogil:
    """glBlendColor."""
    flush_and_mark_dirty(gl, DRAW_STATE)
    set4(gl.state.color.blend_color, r, g, b, a)


cdef extern void logic_op(Context* gl, GLenum operation) noexcept nogil:
    """glLogicOp."""
    if require_enum(gl, GL_CLEAR <= operation <= GL_SET, "operation", operation):
        flush_and_mark_dirty(gl, DRAW_STATE)
        gl.state.color.logic_op = operation


cdef extern void color_mask_indexed(
    Context* gl, GLuint index, int r, int g, int b, int a
) noexcept nogil:
    """glColorMaski."""
    cdef bint* mask
    if require_draw_buffer(gl, index):
        flush_and_mark_dirty(gl, DRAW_STATE)
        mask = gl.state.color.write_mask[index]
        mask[0], mask[1], mask[2], mask[3] = r != 0, g != 0, b != 0, a != 0


cdef extern void color_mask(Context* gl, int r, int g, int b, int a) noexcept nogil:
    """glColorMask."""
    cdef int i
    for i in range(DRAW_BUFFERS):
        color_mask_indexed(gl, i, r, g, b, a)


cdef extern void index_mask(Context* gl, int mask) noexcept nogil:
    """glIndexMask."""
    flush_and_mark_dirty(gl, DRAW_STATE)
    gl.state.color.index_mask = mask


cdef extern int writable_channels(Context* gl, int buffer) noexcept nogil:
    """If all the stored channels may change, so may the others, which lets writes go unmasked."""
    if gl.indexed:
        return gl.state.color.index_mask & 255 != 0
    cdef const bint* mask = gl.state.color.write_mask[gl.draw_view.draw_buffer_of[buffer]]
    cdef int channels = mask[0] | mask[1] << 1 | mask[2] << 2 | mask[3] << 3
    if channels == ALL_CHANNELS:
        return channels
    cdef int stored = stored_channels(&gl.draw_view.color[buffer].storage.encoding)
    return <int>ALL_CHANNELS if channels & stored == stored else channels & stored


cdef extern void set_color_clamp(Context* gl, GLenum target, GLenum mode) noexcept nogil:
    """glClampColor."""
    cdef bint is_legacy = target in (GL_CLAMP_VERTEX_COLOR, GL_CLAMP_FRAGMENT_COLOR)
    if not require_enum(
        gl, target == GL_CLAMP_READ_COLOR or (is_legacy and not gl.core), "target", target
    ) or not require_enum(gl, mode in (GL_TRUE, GL_FALSE, GL_FIXED_ONLY), "mode", mode):
        return
    flush_and_mark_dirty(gl, DRAW_STATE | LIGHT_STATE | CURRENT_STATE)
    if target == GL_CLAMP_VERTEX_COLOR:
        gl.state.lighting.clamp_colors = mode
    elif target == GL_CLAMP_FRAGMENT_COLOR:
        gl.state.color.clamp_fragments = mode
    else:
        gl.state.color.clamp_reads = mode

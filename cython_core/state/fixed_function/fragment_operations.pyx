"""The state of the per-fragment operations, masks and clear values (OpenGL 1.5, chapter 4)."""

from GL.gl cimport *
from pipeline.fragment_state cimport sample_height, sample_x
from pipeline.limits cimport SUBPIXELS
from runtime.scalars cimport limit, saturate, set4
from state.context.context cimport DRAW_STATE, Context, flush_and_mark_dirty
from state.context.groups cimport ColorState
from state.context.guards cimport require_comparison, require_enum, require_size, require_value
from state.context.values cimport Answer, clamp_color, give
from state.framebuffers.views cimport framebuffer_samples
from state.objects.objects cimport name_of


cdef extern void set_scissor(Context* gl, int x, int y, int width, int height) noexcept nogil:
    """glScissor (section 4.1.2)."""
    cdef int* box = gl.state.scissor.box
    if require_size(gl, min(width, height)):
        flush_and_mark_dirty(gl, DRAW_STATE)
        box[0], box[1], box[2], box[3] = x, y, width, height


cdef extern void sample_coverage(Context* gl, float value, GLboolean invert) noexcept nogil:
    """glSampleCoverage (section 4.1.3)."""
    flush_and_mark_dirty(gl, DRAW_STATE)
    gl.state.multisample.coverage_value = saturate(value)
    gl.state.multisample.coverage_invert = invert != 0


cdef extern void sample_mask(Context* gl, GLuint word, GLbitfield mask) noexcept nogil:
    """glSampleMaski."""
    if require_value(gl, word == 0, "the sample mask has no word %g", word):
        flush_and_mark_dirty(gl, DRAW_STATE)
        gl.state.multisample.mask_value = mask


cdef extern void get_multisample(
    Context* gl, GLenum name, GLuint sample, Answer* answer
) noexcept nogil:
    """glGetMultisamplefv (OpenGL 3.3, section 3.3.1)."""
    if require_enum(gl, name == GL_SAMPLE_POSITION, "parameter", name) and require_value(
        gl, sample < <GLuint>framebuffer_samples(gl), "the framebuffer has no sample %g", sample
    ):
        give(answer, <double>sample_x(sample) / SUBPIXELS)
        give(answer, <double>sample_height(sample, name_of(gl.draw_framebuffer) == 0) / SUBPIXELS)


cdef extern void alpha_func(Context* gl, GLenum function, float reference) noexcept nogil:
    """glAlphaFunc (section 4.1.4)."""
    if require_comparison(gl, function):
        flush_and_mark_dirty(gl, DRAW_STATE)
        gl.state.color.alpha_function = function
        gl.state.color.alpha_reference = saturate(reference)


cdef extern void depth_func(Context* gl, GLenum function) noexcept nogil:
    """glDepthFunc (section 4.1.6)."""
    if require_comparison(gl, function):
        flush_and_mark_dirty(gl, DRAW_STATE)
        gl.state.depth.function = function


cdef bint require_factors(Context* gl, GLenum source, GLenum destination) noexcept nogil:
    return require_enum(
        gl, is_factor(source) or source == GL_SRC_ALPHA_SATURATE, "source factor", source
    ) and require_enum(gl, is_factor(destination), "destination factor", destination)


cdef inline bint is_factor(GLenum factor) noexcept nogil:
    return (
        factor <= GL_ONE or GL_SRC_COLOR <= factor <= GL_ONE_MINUS_DST_COLOR
        or GL_CONSTANT_COLOR <= factor <= GL_ONE_MINUS_CONSTANT_ALPHA
    )


cdef extern void blend_func_separate(
    Context* gl, GLenum source, GLenum destination, GLenum alpha_source, GLenum alpha_destination
) noexcept nogil:
    """glBlendFuncSeparate (section 4.1.8)."""
    cdef ColorState* color = &gl.state.color
    if require_factors(gl, source, destination) and (
        require_factors(gl, alpha_source, alpha_destination)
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
    clamp_color(gl.state.color.blend_color)


cdef extern void logic_op(Context* gl, GLenum operation) noexcept nogil:
    """glLogicOp (section 4.1.10)."""
    if require_enum(gl, GL_CLEAR <= operation <= GL_SET, "operation", operation):
        flush_and_mark_dirty(gl, DRAW_STATE)
        gl.state.color.logic_op = operation


cdef extern void color_mask(Context* gl, int r, int g, int b, int a) noexcept nogil:
    """glColorMask (section 4.2.2)."""
    cdef bint* mask = gl.state.color.write_mask
    flush_and_mark_dirty(gl, DRAW_STATE)
    mask[0], mask[1], mask[2], mask[3] = r != 0, g != 0, b != 0, a != 0


cdef extern void index_mask(Context* gl, int mask) noexcept nogil:
    """glIndexMask."""
    flush_and_mark_dirty(gl, DRAW_STATE)
    gl.state.color.index_mask = mask


cdef extern void depth_mask(Context* gl, GLboolean writes) noexcept nogil:
    """glDepthMask."""
    flush_and_mark_dirty(gl, DRAW_STATE)
    gl.state.depth.write_mask = writes != 0


cdef extern void clear_color(Context* gl, float r, float g, float b, float a) noexcept nogil:
    """glClearColor (section 4.2.3)."""
    set4(gl.state.color.clear, r, g, b, a)
    clamp_color(gl.state.color.clear)


cdef extern void clear_index(Context* gl, float index) noexcept nogil:
    """glClearIndex."""
    gl.state.color.clear_index = index


cdef extern void clear_depth(Context* gl, double depth) noexcept nogil:
    """glClearDepth."""
    gl.state.depth.clear = saturate(depth)


cdef extern void clear_stencil(Context* gl, int value) noexcept nogil:
    """glClearStencil."""
    gl.state.stencil.clear = value


cdef extern void clear_accum(Context* gl, float r, float g, float b, float a) noexcept nogil:
    """glClearAccum."""
    cdef float* clear = gl.state.accumulation_clear
    set4(clear, limit(r, -1, 1), limit(g, -1, 1), limit(b, -1, 1), limit(a, -1, 1))

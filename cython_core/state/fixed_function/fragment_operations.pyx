"""The state of the scissor, coverage, alpha and depth tests (OpenGL 1.5, chapter 4)."""

from GL.gl cimport *
from pipeline.fragment_state cimport sample_height, sample_x
from pipeline.limits cimport SUBPIXELS
from runtime.scalars cimport saturate
from state.context.context cimport DRAW_STATE, Context, flush_and_mark_dirty
from state.context.guards cimport require_comparison, require_enum, require_size, require_value
from state.context.values cimport Answer, give
from state.framebuffers.getters cimport framebuffer_samples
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
        gl.state.color.alpha_reference = reference


cdef extern void depth_func(Context* gl, GLenum function) noexcept nogil:
    """glDepthFunc (section 4.1.6)."""
    if require_comparison(gl, function):
        flush_and_mark_dirty(gl, DRAW_STATE)
        gl.state.depth.function = function


cdef extern void depth_mask(Context* gl, GLboolean writes) noexcept nogil:
    """glDepthMask."""
    flush_and_mark_dirty(gl, DRAW_STATE)
    gl.state.depth.write_mask = writes != 0

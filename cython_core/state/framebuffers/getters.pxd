from GL.gl cimport *
from state.context.context cimport Context


cdef enum:
    GL_FRAMEBUFFER_SRGB_CAPABLE_EXT = 0x8DBA  # ARB_framebuffer_sRGB's, which the registry omits

# What glGet tells of the draw framebuffer. Of its colour buffers, the first answers.
cdef extern int framebuffer_bits(Context* gl, GLenum channel) noexcept nogil
cdef extern int framebuffer_samples(Context* gl) noexcept nogil
cdef extern bint draws_floats(Context* gl) noexcept nogil
cdef extern bint draws_srgb(Context* gl) noexcept nogil
cdef extern bint draws_integers(Context* gl) noexcept nogil
cdef extern bint is_signed(Context* gl, int channel) noexcept nogil

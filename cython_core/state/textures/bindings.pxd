from GL.gl cimport *
from glsl.linked_program cimport SamplerUse
from pipeline.samplers cimport TextureBinding
from state.context.context cimport Context


# What one of a shader's samplers reads, for ShaderResources.textures. It is never NULL, and lasts
# until the queue is drained. A texture that is incomplete gives (0, 0, 0, 1), and sets
# `incomplete`, which is otherwise left alone.
cdef extern const void* bind_for_shader(
    Context* gl, int unit, const SamplerUse* use, bint* incomplete
) noexcept nogil
# Fills in a binding that is all zeros. Returns the base format that the texture functions go by,
# or GL_NONE if the texture cannot be used.
cdef extern GLenum bind_for_fixed_pipeline(
    Context* gl, int unit, int target, TextureBinding* binding
) noexcept nogil

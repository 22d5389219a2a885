from fragment.shading cimport Shading
from runtime.box cimport Box
from state.context cimport *


cdef extern void describe_target(Context* gl, Target* target) noexcept nogil
cdef extern void describe_shading(Context* gl, Shading* shading) noexcept nogil
# The part of the draw framebuffer that the scissor test passes.
cdef extern Box scissored_box(Context* gl) noexcept nogil
# The bits of a stored pixel that the colour or index mask lets change.
cdef extern uint32_t color_write_mask(Context* gl) noexcept nogil

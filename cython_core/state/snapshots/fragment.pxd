from libc.stdint cimport uint32_t

from pipeline.fragment_state cimport FragmentState
from pipeline.render_target cimport RenderTarget
from runtime.box cimport Box
from state.context.context cimport Context


cdef extern void describe_target(Context* gl, RenderTarget* target) noexcept nogil
cdef extern void describe_fragments(Context* gl, FragmentState* fragment) noexcept nogil
# The part of the draw framebuffer that the scissor test passes.
cdef extern Box scissored_box(Context* gl) noexcept nogil
# The bits of a stored pixel that the colour or index mask lets change.
cdef extern uint32_t color_write_mask(Context* gl) noexcept nogil

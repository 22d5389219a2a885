from pipeline.fragment_state cimport FragmentState
from runtime.box cimport Box
from state.context.context cimport Context


cdef extern void describe_fragments(Context* gl, FragmentState* fragment) noexcept nogil
# The part of the draw framebuffer that the scissor test passes.
cdef extern Box scissored_box(Context* gl) noexcept nogil

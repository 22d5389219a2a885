from pipeline.fragment_state cimport FragmentState
from state.context.context cimport Context


cdef extern void describe_textures(Context* gl, FragmentState* fragment) noexcept nogil

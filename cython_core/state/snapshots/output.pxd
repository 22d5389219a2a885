from pipeline.fragment_state cimport FragmentState
from pipeline.render_target cimport RenderTarget
from state.context.context cimport Context


# Of layer 0.
cdef extern void describe_target(Context* gl, RenderTarget* target) noexcept nogil
# Comes after the fragment state's shader and alpha test are known.
cdef extern void describe_output(Context* gl, FragmentState* fragment) noexcept nogil
# Whether the colour buffers can take what a drawing command would give them; an error if not.
cdef extern bint require_writable_colors(Context* gl) noexcept nogil

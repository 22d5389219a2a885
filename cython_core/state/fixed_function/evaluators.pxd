from GL.gl cimport *
from runtime.numbers cimport NumberType
from state.context.context cimport Context


cdef extern void start_evaluators(Context* gl) noexcept nogil
# For a display list: the control points, and all that lies between them.
cdef extern const void* capture_control_points(
    Context* gl, GLenum target, const void* points, NumberType number, int u_stride, int u_order,
    int v_stride, int v_order,
) noexcept nogil

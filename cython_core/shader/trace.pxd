# Finding where an invocation's NaNs and infinities come from.

from shader.interpreter cimport Invocations


cdef struct Origin:
    int line  # of the source, or 0 if all is finite
    bint is_nan  # or else an infinity
    bint failed  # there was no memory for tracing

# Does all that run_shader does, slowly, and follows one lane. Returns the first line of source that
# made a NaN or an infinity on which one of the lane's outputs, or a branch that it took, depends.
# One that comes from an input, a uniform or a texture counts where it is first computed with.
# resources.buffers[0] must be there, as the draw's scalars are computed again.
cdef extern Origin trace_shader(Invocations* invocations, int lane_number) noexcept nogil

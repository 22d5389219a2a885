from GL.gl cimport *
from state.context.context cimport MODELVIEW, Context, top_of
from state.context.values cimport Matrix
from state.fixed_function.algebra cimport apply_matrix, inverse_transpose


cdef inline int current_stack(Context* gl, GLenum mode) noexcept nogil:
    return mode - GL_MODELVIEW + (gl.state.texture.active if mode == GL_TEXTURE else 0)


cdef inline void plane_to_eye(Context* gl, const double* plane, double* out) noexcept nogil:
    cdef Matrix matrix = inverse_transpose(top_of(gl, MODELVIEW))
    apply_matrix(&matrix, plane, out)

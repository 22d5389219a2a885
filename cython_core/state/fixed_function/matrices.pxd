from GL.gl cimport *
from state.context.context cimport MODELVIEW, NO_MATRIX_STACK, TEXTURE_MATRICES, Context, top_of
from state.context.guards cimport require_coordinate_set
from state.context.values cimport Matrix
from state.fixed_function.algebra cimport apply_matrix, inverse_transpose


cdef inline int current_stack(Context* gl, GLenum mode) noexcept nogil:
    """NO_MATRIX_STACK after an error."""
    if mode != GL_TEXTURE:
        return mode - GL_MODELVIEW
    if not require_coordinate_set(gl):
        return NO_MATRIX_STACK
    return TEXTURE_MATRICES + gl.state.texture.active


cdef inline void plane_to_eye(Context* gl, const double* plane, double* out) noexcept nogil:
    cdef Matrix matrix = inverse_transpose(top_of(gl, MODELVIEW))
    apply_matrix(&matrix, plane, out)

"""Capabilities, hints and the general queries (OpenGL 1.5, sections 5.6 and 6.1)."""

from GL.gl cimport *
from pipeline.limits cimport DRAW_BUFFERS
from state.context.context cimport (
    DRAW_STATE, NO_MATRIX_STACK, Context, flush_and_mark_dirty, top_of,
)
from state.context.groups cimport HintState
from state.context.guards cimport require_coordinate_set, require_enum, require_pointer
from state.context.table cimport find_capability, is_legacy_state, query_indexed_state, query_state
from state.context.values cimport Answer, give
from state.fixed_function.lighting cimport settle_color_material
from state.fixed_function.matrices cimport current_stack
from state.framebuffers.color_state cimport set_blending
from state.objects.objects cimport Array
from state.textures.compressed cimport query_compressed_formats
from state.vertices.arrays cimport find_array, find_array_pointer


cdef bint require_in_profile(Context* gl, GLenum name) noexcept nogil:
    return require_enum(
        gl, not (gl.core and is_legacy_state(name)), "name in the core profile", name
    )


cdef bint* find_flag(Context* gl, GLenum name) noexcept nogil:
    """Programs from the days of EXT_vertex_array switch arrays with glEnable.

    NULL after an error.
    """
    cdef Array* array = find_array(gl, name)
    if not require_in_profile(gl, name):
        return NULL
    if name == GL_DEBUG_OUTPUT:
        return &gl.debug_output.enabled
    if name == GL_DEBUG_OUTPUT_SYNCHRONOUS:
        return &gl.debug_output.synchronous
    if GL_TEXTURE_GEN_S <= name <= GL_TEXTURE_GEN_Q and not require_coordinate_set(gl):
        return NULL
    if name == GL_PRIMITIVE_RESTART:
        return &gl.client.restarts
    cdef bint* flag = &array.enabled if array != NULL else find_capability(&gl.state, name)
    require_enum(gl, flag != NULL, "capability", name)
    return flag


cdef void set_capability(Context* gl, GLenum name, bint enabled) noexcept nogil:
    cdef bint* flag = find_flag(gl, name)
    if name == GL_BLEND:
        set_blending(gl, 0, DRAW_BUFFERS, enabled)
    if flag == NULL or flag[0] == enabled:
        return
    if name in (GL_LIGHTING, GL_COLOR_MATERIAL) or GL_LIGHT0 <= name <= GL_LIGHT7:
        settle_color_material(gl)
    flush_and_mark_dirty(gl, DRAW_STATE)
    flag[0] = enabled


cdef extern void enable(Context* gl, GLenum name) noexcept nogil:
    """glEnable."""
    set_capability(gl, name, True)


cdef extern void disable(Context* gl, GLenum name) noexcept nogil:
    """glDisable."""
    set_capability(gl, name, False)


cdef extern bint is_enabled(Context* gl, GLenum name) noexcept nogil:
    """glIsEnabled."""
    cdef const bint* flag = find_flag(gl, name)
    return flag != NULL and flag[0]


cdef GLenum* find_hint(HintState* hints, GLenum target) noexcept nogil:
    if GL_PERSPECTIVE_CORRECTION_HINT <= target <= GL_FOG_HINT:
        return &hints.perspective + (target - GL_PERSPECTIVE_CORRECTION_HINT)
    if target == GL_GENERATE_MIPMAP_HINT:
        return &hints.mipmap
    if target == GL_FRAGMENT_SHADER_DERIVATIVE_HINT:
        return &hints.derivative
    return &hints.compression if target == GL_TEXTURE_COMPRESSION_HINT else NULL


cdef extern void hint(Context* gl, GLenum target, GLenum mode) noexcept nogil:
    """glHint. swgl always does the nicest."""
    cdef GLenum* chosen = find_hint(&gl.state.hint, target)
    if (
        require_in_profile(gl, target) and require_enum(gl, chosen != NULL, "target", target)
        and require_enum(gl, GL_DONT_CARE <= mode <= GL_NICEST, "mode", mode)
    ):
        chosen[0] = mode


cdef bint query_matrix(Context* gl, GLenum name, Answer* answer) noexcept nogil:
    cdef bint transposed = GL_TRANSPOSE_MODELVIEW_MATRIX <= name <= GL_TRANSPOSE_TEXTURE_MATRIX
    if not transposed and not GL_MODELVIEW_MATRIX <= name <= GL_TEXTURE_MATRIX:
        return False
    cdef GLenum first = GL_TRANSPOSE_MODELVIEW_MATRIX if transposed else GL_MODELVIEW_MATRIX
    cdef int stack = current_stack(gl, GL_MODELVIEW + name - first), i
    cdef const double* m = top_of(gl, stack).m
    for i in range(16 if stack != NO_MATRIX_STACK else 0):
        give(answer, m[i % 4 * 4 + i // 4 if transposed else i])
    return True


cdef extern void get_state(Context* gl, GLenum name, Answer* answer) noexcept nogil:
    """glGetBooleanv, glGetIntegerv, glGetInteger64v, glGetFloatv, glGetDoublev."""
    cdef const Array* array = find_array(gl, name)
    if not require_in_profile(gl, name):
        return
    if array != NULL:
        give(answer, array.enabled)
    else:
        require_enum(
            gl, query_matrix(gl, name, answer) or query_state(gl, name, answer)
            or query_compressed_formats(gl, name, answer), "parameter", name,
        )


cdef extern void get_indexed_state(
    Context* gl, GLenum name, GLuint index, Answer* answer
) noexcept nogil:
    """glGetBooleani_v, glGetIntegeri_v, glGetInteger64i_v."""
    require_enum(gl, query_indexed_state(gl, name, index, answer), "indexed parameter", name)


cdef extern void get_pointer(Context* gl, GLenum name, void** pointer) noexcept nogil:
    """glGetPointerv."""
    cdef const Array* array = find_array_pointer(gl, name)
    if not require_in_profile(gl, name) or not require_pointer(gl, pointer):
        return
    if name == GL_DEBUG_CALLBACK_FUNCTION:
        pointer[0] = <void*>gl.debug_output.callback
    elif name == GL_DEBUG_CALLBACK_USER_PARAM:
        pointer[0] = <void*>gl.debug_output.user_data
    elif name == GL_FEEDBACK_BUFFER_POINTER:
        pointer[0] = gl.feedback.out.buffer
    elif name == GL_SELECTION_BUFFER_POINTER:
        pointer[0] = gl.selection.report.buffer
    elif require_enum(gl, array != NULL, "parameter", name):
        pointer[0] = <void*>array.pointer

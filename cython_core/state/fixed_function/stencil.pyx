"""The state of the stencil test, for each face (OpenGL 3.3, sections 4.1.5 and 4.2.2)."""

from GL.gl cimport *
from state.context.context cimport DRAW_STATE, Context, flush_and_mark_dirty
from state.context.groups cimport StencilFace
from state.context.guards cimport require_comparison, require_enum, require_face


cdef inline bint selects(GLenum face, int side) noexcept nogil:
    return face != (GL_FRONT if side else GL_BACK)


cdef extern void stencil_func_separate(
    Context* gl, GLenum face, GLenum function, int reference, int mask
) noexcept nogil:
    """glStencilFuncSeparate."""
    cdef StencilFace* stencil
    cdef int side
    if not (require_face(gl, face) and require_comparison(gl, function)):
        return
    flush_and_mark_dirty(gl, DRAW_STATE)
    for side in range(2):
        if selects(face, side):
            stencil = &gl.state.stencil.faces[side]
            stencil.function, stencil.reference, stencil.value_mask = function, reference, mask


cdef extern void stencil_func(Context* gl, GLenum function, int reference, int mask) noexcept nogil:
    """glStencilFunc."""
    stencil_func_separate(gl, GL_FRONT_AND_BACK, function, reference, mask)


cdef bint require_action(Context* gl, GLenum action) noexcept nogil:
    return require_enum(
        gl, GL_KEEP <= action <= GL_DECR or action in (0, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP),
        "stencil action", action,
    )


cdef extern void stencil_op_separate(
    Context* gl, GLenum face, GLenum on_fail, GLenum on_depth_fail, GLenum on_pass
) noexcept nogil:
    """glStencilOpSeparate."""
    cdef StencilFace* stencil
    cdef int side
    if not (
        require_face(gl, face) and require_action(gl, on_fail)
        and require_action(gl, on_depth_fail) and require_action(gl, on_pass)
    ):
        return
    flush_and_mark_dirty(gl, DRAW_STATE)
    for side in range(2):
        if selects(face, side):
            stencil = &gl.state.stencil.faces[side]
            stencil.on_fail, stencil.on_pass = on_fail, on_pass
            stencil.on_depth_fail = on_depth_fail


cdef extern void stencil_op(
    Context* gl, GLenum on_fail, GLenum on_depth_fail, GLenum on_pass
) noexcept nogil:
    """glStencilOp."""
    stencil_op_separate(gl, GL_FRONT_AND_BACK, on_fail, on_depth_fail, on_pass)


cdef extern void stencil_mask_separate(Context* gl, GLenum face, int mask) noexcept nogil:
    """glStencilMaskSeparate."""
    cdef int side
    if require_face(gl, face):
        flush_and_mark_dirty(gl, DRAW_STATE)
        for side in range(2):
            if selects(face, side):
                gl.state.stencil.faces[side].write_mask = mask


cdef extern void stencil_mask(Context* gl, int mask) noexcept nogil:
    """glStencilMask."""
    stencil_mask_separate(gl, GL_FRONT_AND_BACK, mask)

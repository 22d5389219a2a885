"""The indexed bindings of uniform buffers and transform feedback (OpenGL 3.3, section 2.9.1)."""

from GL.gl cimport *
from pipeline.limits cimport FEEDBACK_BUFFERS, UNIFORM_BUFFER_BINDINGS
from runtime.memory cimport assign_shared, hand_over
from state.context.context cimport (
    TRANSFORM_FEEDBACK_TARGET, UNIFORM_BUFFER_ALIGNMENT, UNIFORM_STATE, UNIFORM_TARGET, Context,
    flush_and_mark_dirty,
)
from state.context.guards cimport require, require_enum, require_size, require_value
from state.objects.buffers cimport find_buffer_to_bind
from state.objects.objects cimport Buffer, BufferRange


cdef enum:
    FEEDBACK_ALIGNMENT = 4


cdef BufferRange* find_indexed_binding(Context* gl, GLenum target, GLuint index) noexcept nogil:
    cdef bint is_uniform = target == GL_UNIFORM_BUFFER
    cdef GLuint count = UNIFORM_BUFFER_BINDINGS if is_uniform else FEEDBACK_BUFFERS
    if not (
        require_enum(gl, is_uniform or target == GL_TRANSFORM_FEEDBACK_BUFFER, "target", target)
        and require(
            gl, is_uniform or not gl.transform_feedback.active, "transform feedback is active"
        )
        and require_value(gl, index < count, "there is no binding point %.0f", index)
    ):
        return NULL
    return &gl.uniform_buffers[index] if is_uniform else &gl.transform_feedback.buffers[index]


cdef void bind_range(
    Context* gl, GLenum target, BufferRange* binding, GLuint name, ptrdiff_t offset, ptrdiff_t size
) noexcept nogil:
    cdef Buffer* buffer = find_buffer_to_bind(gl, name) if name else NULL
    if buffer == NULL and name:
        return
    if buffer == NULL:
        offset = size = 0
    if binding.buffer != buffer or binding.offset != offset or binding.size != size:
        flush_and_mark_dirty(gl, UNIFORM_STATE)
    assign_shared(&binding.buffer, buffer)
    binding.offset, binding.size = offset, size
    hand_over(
        &gl.buffers[UNIFORM_TARGET if target == GL_UNIFORM_BUFFER else TRANSFORM_FEEDBACK_TARGET],
        buffer,
    )


cdef bint require_aligned(Context* gl, ptrdiff_t number, int alignment) noexcept nogil:
    return require_size(gl, number) and require_value(
        gl, number % alignment == 0, "an offset or size is not a multiple of %g", alignment
    )


cdef extern void bind_buffer_base(
    Context* gl, GLenum target, GLuint index, GLuint name
) noexcept nogil:
    """glBindBufferBase."""
    cdef BufferRange* binding = find_indexed_binding(gl, target, index)
    if binding != NULL:
        bind_range(gl, target, binding, name, 0, 0)


cdef extern void bind_buffer_range(
    Context* gl, GLenum target, GLuint index, GLuint name, ptrdiff_t offset, ptrdiff_t size
) noexcept nogil:
    """glBindBufferRange. As in later versions, the range may reach past the buffer's end."""
    cdef BufferRange* binding = find_indexed_binding(gl, target, index)
    cdef bint is_uniform = target == GL_UNIFORM_BUFFER
    if binding == NULL or name and not (
        require_value(gl, size > 0, "the size %g is not positive", size)
        and require_aligned(gl, size, 1 if is_uniform else FEEDBACK_ALIGNMENT)
        and require_aligned(
            gl, offset, UNIFORM_BUFFER_ALIGNMENT if is_uniform else FEEDBACK_ALIGNMENT
        )
    ):
        return
    bind_range(gl, target, binding, name, offset, size)


cdef extern void bind_buffer_offset(
    Context* gl, GLenum target, GLuint index, GLuint name, ptrdiff_t offset
) noexcept nogil:
    """glBindBufferOffsetEXT."""
    if not require_enum(gl, target == GL_TRANSFORM_FEEDBACK_BUFFER, "target", target):
        return
    cdef BufferRange* binding = find_indexed_binding(gl, target, index)
    if binding != NULL and require_aligned(gl, offset, FEEDBACK_ALIGNMENT):
        bind_range(gl, target, binding, name, offset, 0)

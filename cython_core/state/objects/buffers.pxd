from GL.gl cimport *
from state.context.context cimport Context
from state.context.guards cimport require
from state.objects.objects cimport Buffer


# NULL, and an error, if there is no such target.
cdef extern Buffer** find_binding(Context* gl, GLenum target) noexcept nogil
cdef extern void finalize_buffer(void* buffer) noexcept nogil
# NULL after an error.
cdef extern Buffer* bound_buffer(Context* gl, GLenum target) noexcept nogil
cdef extern bint require_range(
    Context* gl, ptrdiff_t offset, ptrdiff_t size, ptrdiff_t total
) noexcept nogil
cdef extern void release_buffer_bindings(Context* gl) noexcept nogil
# A reference for the caller to release, or NULL after an error.
cdef extern Buffer* find_buffer_to_bind(Context* gl, GLuint name) noexcept nogil
# Keeps a write from changing what queued draws read. The buffer may get new storage.
cdef extern void prepare_to_write(Context* gl, Buffer* buffer) noexcept nogil


cdef inline bint require_unmapped(Context* gl, const Buffer* buffer) noexcept nogil:
    return require(gl, buffer == NULL or buffer.mapping == NULL, "the buffer object is mapped")


cdef inline bint is_address(const void* pointer) noexcept nogil:
    """No memory lies in the first page, so this is NULL or an offset into a missing buffer."""
    return <size_t>pointer >= 4096

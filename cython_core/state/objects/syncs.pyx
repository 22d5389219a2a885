"""Sync objects (OpenGL 3.3, sections 5.3 and 6.1.8).

Only a context's own thread can drain its queue. A fence therefore does that at once, and is
signaled from the start for whichever thread waits on it.
"""

from libc.stdint cimport uint64_t, uintptr_t

from GL.gl cimport *
from state.context.context cimport Context
from state.context.guards cimport require_enum, require_pointer, require_size, require_value
from state.objects.names cimport delete_range, is_in_use, reserve_names
from state.snapshots.drawing cimport finish


cdef extern GLsync fence_sync(Context* gl, GLenum condition, GLbitfield flags) noexcept nogil:
    """glFenceSync."""
    if not (
        require_enum(gl, condition == GL_SYNC_GPU_COMMANDS_COMPLETE, "condition", condition)
        and require_value(gl, flags == 0, "the flags are %.0f, not 0", flags)
    ):
        return NULL
    finish(gl)
    return <GLsync><uintptr_t>reserve_names(gl, &gl.shared.syncs, 1, True)


cdef extern bint is_sync(Context* gl, GLsync sync) noexcept nogil:
    """glIsSync."""
    return is_in_use(&gl.shared.syncs, name_of_sync(sync))


cdef bint require_sync(Context* gl, GLsync sync) noexcept nogil:
    return require_value(gl, is_sync(gl, sync), "there is no such sync object", 0)


cdef extern void delete_sync(Context* gl, GLsync sync) noexcept nogil:
    """glDeleteSync."""
    if sync != NULL and require_sync(gl, sync):
        delete_range(&gl.shared.syncs, name_of_sync(sync), 1)


cdef extern GLenum client_wait_sync(
    Context* gl, GLsync sync, GLbitfield flags, uint64_t timeout
) noexcept nogil:
    """glClientWaitSync."""
    if require_sync(gl, sync) and require_value(
        gl, not flags & ~GL_SYNC_FLUSH_COMMANDS_BIT, "flags %.0f has unknown bits", flags
    ):
        return GL_ALREADY_SIGNALED
    return GL_WAIT_FAILED


cdef extern void wait_sync(
    Context* gl, GLsync sync, GLbitfield flags, uint64_t timeout
) noexcept nogil:
    """glWaitSync."""
    if require_sync(gl, sync) and require_value(gl, flags == 0, "the flags are %.0f, not 0", flags):
        require_value(gl, ~timeout == 0, "the timeout is not GL_TIMEOUT_IGNORED", 0)


cdef int sync_parameter(GLenum name) noexcept nogil:
    if name == GL_OBJECT_TYPE:
        return GL_SYNC_FENCE
    if name == GL_SYNC_CONDITION:
        return GL_SYNC_GPU_COMMANDS_COMPLETE
    return GL_SIGNALED if name == GL_SYNC_STATUS else 0


cdef extern void get_sync(
    Context* gl, GLsync sync, GLenum name, int capacity, int* length, int* values
) noexcept nogil:
    """glGetSynciv."""
    if not (
        require_sync(gl, sync) and require_size(gl, capacity)
        and require_enum(gl, GL_OBJECT_TYPE <= name <= GL_SYNC_FLAGS, "parameter", name)
        and (capacity == 0 or require_pointer(gl, values))
    ):
        return
    if capacity:
        values[0] = sync_parameter(name)
    if length != NULL:
        length[0] = min(capacity, 1)

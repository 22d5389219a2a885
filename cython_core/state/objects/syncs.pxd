from libc.stdint cimport UINT32_MAX, uintptr_t

from GL.gl cimport *


cdef inline GLuint name_of_sync(const void* sync) noexcept nogil:
    """A GLsync is a name in disguise, so a stale or wild one is never followed."""
    return <uintptr_t>sync if <uintptr_t>sync <= UINT32_MAX else 0

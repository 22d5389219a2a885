# The names by which EGL's and GLX's clients know their objects. Every name that a client passes is
# looked up here, so a stale or made-up one gets an error and is never followed.

cdef enum HandleKind:
    X_DISPLAY_HANDLE
    EGL_DISPLAY_HANDLE
    CONTEXT_HANDLE
    SURFACE_HANDLE
    NATIVE_HANDLE  # an X window or pixmap that has an EGL surface already
    GLX_CONTEXT_HANDLE
    SYNC_HANDLE
    IMAGE_HANDLE

cdef struct Handle:
    HandleKind kind
    const void* scope  # the display in which the name is valid, or NULL for all
    size_t name


# A name that has never been given out.
cdef extern size_t new_handle_name() noexcept nogil
# The table keeps a reference to the shared block. False if there is no memory or the name is taken.
cdef extern bint add_handle(Handle handle, void* block, const void* owner) noexcept nogil
# Returns a reference, or NULL.
cdef extern void* find_handle(Handle handle) noexcept nogil
cdef extern bint remove_handle(Handle handle) noexcept nogil
cdef extern void remove_handles_of(const void* owner) noexcept nogil
# The lowest name above this handle's among those of its kind and scope, or 0.
cdef extern size_t next_handle_name(Handle handle) noexcept nogil

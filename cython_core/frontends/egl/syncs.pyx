"""Fences (EGL 1.5, section 3.8.1). Making one finishes the drawing, so it is signalled at once."""

from libc.stdint cimport intptr_t, uint64_t

from frontends.binding cimport EGL_INTERFACE
from frontends.call cimport Call, fail_call, hold, look_up
from frontends.contexts cimport current_context_of, record_of
from frontends.egl.displays cimport (
    Attributes, EglDisplay, fail_attribute, next_attribute, publish, require_display, require_out,
)
from frontends.handles cimport SYNC_HANDLE, Handle, new_handle_name, remove_handle
from GL.egl cimport *
from runtime.memory cimport new_shared
from state.context.context cimport Context, current_context
from state.snapshots.drawing cimport present


cdef bint require_current_on(Call* call, const EglDisplay* display) noexcept nogil:
    cdef const Context* gl = current_context_of(EGL_INTERFACE)
    return gl != NULL and record_of(gl).display == display or fail_call(
        call, EGL_BAD_MATCH, "This thread has no current context on the display."
    )


cdef size_t create_sync(
    Call* call, size_t display_name, int type, Attributes attributes
) noexcept nogil:
    cdef EglDisplay* display = require_display(call, display_name)
    cdef intptr_t name, value
    if display == NULL:
        return 0
    if type != EGL_SYNC_FENCE:  # the extension and EGL 1.5 name different errors
        return fail_call(
            call, EGL_BAD_PARAMETER if attributes.is_wide else EGL_BAD_ATTRIBUTE,
            "The only type of sync object is EGL_SYNC_FENCE.",
        )
    if next_attribute(&attributes, &name, &value):
        return fail_attribute(call)
    if not require_current_on(call, display):
        return 0
    present(current_context())
    return publish(call, display, SYNC_HANDLE, new_handle_name(), hold(call, new_shared(0, NULL)))


cdef extern size_t egl_create_sync(
    Call* call, size_t display, int type, const intptr_t* attributes
) noexcept nogil:
    """eglCreateSync."""
    return create_sync(call, display, type, Attributes(attributes, True))


cdef extern size_t egl_create_sync_khr(
    Call* call, size_t display, int type, const int* attributes
) noexcept nogil:
    """eglCreateSyncKHR."""
    return create_sync(call, display, type, Attributes(attributes, False))


cdef EglDisplay* require_sync(Call* call, size_t display_name, size_t name) noexcept nogil:
    """Returns its display."""
    cdef EglDisplay* display = require_display(call, display_name)
    if display != NULL and look_up(
        call, Handle(SYNC_HANDLE, display, name), EGL_BAD_PARAMETER, "There is no such sync object."
    ):
        return display
    return NULL


cdef extern bint egl_destroy_sync(Call* call, size_t display_name, size_t name) noexcept nogil:
    """eglDestroySync, eglDestroySyncKHR."""
    cdef const EglDisplay* display = require_sync(call, display_name, name)
    if display != NULL:
        remove_handle(Handle(SYNC_HANDLE, display, name))
    return display != NULL


cdef extern int egl_client_wait_sync(
    Call* call, size_t display, size_t sync, int flags, uint64_t timeout
) noexcept nogil:
    """eglClientWaitSync, eglClientWaitSyncKHR."""
    return EGL_CONDITION_SATISFIED if require_sync(call, display, sync) else EGL_FALSE


cdef extern bint egl_wait_sync(
    Call* call, size_t display_name, size_t sync, int flags
) noexcept nogil:
    """eglWaitSync, eglWaitSyncKHR."""
    cdef const EglDisplay* display = require_sync(call, display_name, sync)
    return display != NULL and require_current_on(call, display) and (
        flags == 0 or fail_call(call, EGL_BAD_PARAMETER, "The flags must be 0.")
    )


cdef extern bint egl_get_sync_attrib_khr(
    Call* call, size_t display, size_t sync, int name, int* value
) noexcept nogil:
    """eglGetSyncAttribKHR."""
    if require_sync(call, display, sync) == NULL or not require_out(call, value):
        return False
    if name == EGL_SYNC_TYPE:
        value[0] = EGL_SYNC_FENCE
    elif name == EGL_SYNC_STATUS:
        value[0] = EGL_SIGNALED
    elif name == EGL_SYNC_CONDITION:
        value[0] = EGL_SYNC_PRIOR_COMMANDS_COMPLETE
    else:
        return fail_attribute(call)
    return True


cdef extern bint egl_get_sync_attrib(
    Call* call, size_t display, size_t sync, int name, intptr_t* value
) noexcept nogil:
    """eglGetSyncAttrib."""
    cdef int narrow
    if not egl_get_sync_attrib_khr(call, display, sync, name, &narrow if value != NULL else NULL):
        return False
    value[0] = narrow
    return True

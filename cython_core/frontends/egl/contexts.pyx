"""Contexts, and what is current (EGL 1.5, sections 3.7, 3.8 and 3.12)."""

from libc.stdint cimport intptr_t

from frontends.binding cimport (
    BUSY, EGL_INTERFACE, NO_MEMORY, SUCCESS, SWGL_INTERFACE, Status, make_current,
    require_available,
)
from frontends.call cimport Call, fail_call, hold, look_up
from frontends.configs cimport Config
from frontends.contexts cimport (
    CORE_PROFILE_BIT, DEBUG_FLAG, FORWARD_COMPATIBLE_FLAG, ContextRequest, current_context_of,
    has_valid_profile, new_recorded_context, record_of,
)
from frontends.drawables cimport drawable_of, follow_window, wait_for_x
from frontends.egl.configs cimport require_config
from frontends.egl.displays cimport (
    Attributes, EglDisplay, fail_attribute, next_attribute, publish, require_display, require_out,
)
from frontends.egl.surfaces cimport require_surface
from frontends.handles cimport CONTEXT_HANDLE, Handle, remove_handle
from GL.egl cimport *
from runtime.machine cimport atomic_read, atomic_write, thread_failure
from state.context.context cimport Context, current_context
from state.context.surface cimport Surface
from state.snapshots.drawing cimport present


cdef extern from * nogil:
    """
    static __attribute__((tls_model("initial-exec"))) __thread int has_bound_opengl;
    """
    bint has_bound_opengl

cdef enum:
    FOREIGN_CONTEXT = 0xC0  # stands for a context of swgl.h's, and is no handle
    ALL_FLAGS = DEBUG_FLAG | FORWARD_COMPATIBLE_FLAG | EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR


cdef extern bint egl_bind_api(Call* call, int api) noexcept nogil:
    """eglBindAPI."""
    global has_bound_opengl  # no-cython-lint
    if api != EGL_OPENGL_API:
        return fail_call(
            call, EGL_BAD_PARAMETER, "swgl has desktop OpenGL, and no OpenGL ES or VG."
        )
    has_bound_opengl = True  # no-cython-lint
    return True


cdef extern int egl_query_api(Call* call) noexcept nogil:
    """eglQueryAPI. Without OpenGL ES, a thread starts with none."""
    return EGL_OPENGL_API if has_bound_opengl else EGL_NONE


cdef extern Context* require_context(Call* call, EglDisplay* display, size_t name) noexcept nogil:
    if display == NULL:
        return NULL
    return <Context*>look_up(
        call, Handle(CONTEXT_HANDLE, display, name), EGL_BAD_CONTEXT, "There is no such context."
    )


cdef bint fail_robustness(Call* call) noexcept nogil:
    return fail_call(call, EGL_BAD_MATCH, "swgl has no GL_ARB_robustness.")


cdef bint read_attribute(Call* call, int name, int value, ContextRequest* request) noexcept nogil:
    cdef int flag = DEBUG_FLAG if name == EGL_CONTEXT_OPENGL_DEBUG else FORWARD_COMPATIBLE_FLAG
    if name == EGL_CONTEXT_MAJOR_VERSION:
        request.major = value
    elif name == EGL_CONTEXT_MINOR_VERSION:
        request.minor = value
    elif name == EGL_CONTEXT_OPENGL_PROFILE_MASK:
        request.profile_mask = value
    elif name == EGL_CONTEXT_FLAGS_KHR and not value & ~ALL_FLAGS:
        request.flags |= value
        return not value & EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR or fail_robustness(call)
    elif name in (
        EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY,
        EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR,
    ) and value in (EGL_NO_RESET_NOTIFICATION, EGL_LOSE_CONTEXT_ON_RESET):
        return value == EGL_NO_RESET_NOTIFICATION or fail_robustness(call)
    elif value not in (EGL_FALSE, EGL_TRUE):
        return fail_attribute(call)
    elif name in (EGL_CONTEXT_OPENGL_DEBUG, EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE):
        request.flags = request.flags | flag if value else request.flags & ~flag
    elif name == EGL_CONTEXT_OPENGL_ROBUST_ACCESS:
        return not value or fail_robustness(call)
    else:
        return fail_attribute(call)
    return True


cdef extern size_t egl_create_context(
    Call* call, size_t display_name, size_t config_name, size_t share_name, const int* attributes
) noexcept nogil:
    """eglCreateContext."""
    cdef EglDisplay* display = require_display(call, display_name)
    cdef ContextRequest request = ContextRequest(1, 0, CORE_PROFILE_BIT, 0)
    cdef Attributes list = Attributes(attributes, False)
    cdef const Context* share = require_context(call, display, share_name) if share_name else NULL
    cdef intptr_t name, value
    cdef Config config
    cdef Context* gl
    if call.error or config_name and not require_config(call, config_name, &config):
        return 0
    while next_attribute(&list, &name, &value):
        if not read_attribute(call, name, value, &request):
            return 0
    if not has_bound_opengl and request.major > 1:  # OpenGL can stand in for ES 1, its subset
        return fail_call(
            call, EGL_BAD_MATCH, "swgl has no OpenGL ES: call eglBindAPI(EGL_OPENGL_API) first."
        )
    if not has_valid_profile(&request):
        return fail_call(call, EGL_BAD_MATCH, "The profile mask must name one profile.")
    cdef Status status = new_recorded_context(EGL_INTERFACE, &request, share, display, &gl)
    if status != SUCCESS:
        return fail_call(
            call, EGL_BAD_ALLOC if status == NO_MEMORY else EGL_BAD_MATCH, thread_failure
        )
    record_of(gl).config_id = config_name
    return publish(call, display, CONTEXT_HANDLE, record_of(gl).name, hold(call, gl))


cdef extern bint egl_destroy_context(Call* call, size_t display_name, size_t name) noexcept nogil:
    """eglDestroyContext. What is current lives until it is released."""
    cdef EglDisplay* display = require_display(call, display_name)
    if require_context(call, display, name) == NULL:
        return False
    remove_handle(Handle(CONTEXT_HANDLE, display, name))
    return True


cdef bint release_current() noexcept nogil:
    if current_context_of(EGL_INTERFACE) != NULL:
        make_current(NULL, NULL, NULL)
    return True


cdef bint require_fit(Call* call, const Context* gl, Surface* surface) noexcept nogil:
    if record_of(gl).config_id not in (0, drawable_of(surface).config.id):
        return fail_call(call, EGL_BAD_MATCH, "The context and the surface have different configs.")
    return follow_window(surface) or fail_call(call, EGL_BAD_NATIVE_WINDOW, "The window is gone.")


cdef extern bint egl_make_current(
    Call* call, size_t display_name, size_t draw_name, size_t read_name, size_t context_name
) noexcept nogil:
    """eglMakeCurrent."""
    cdef EglDisplay* display = require_display(call, display_name)
    if not (draw_name or read_name or context_name) and call.error != EGL_BAD_DISPLAY:
        call.error = 0  # a terminated display can still release
        return release_current()
    if display == NULL:
        return False
    if not context_name:
        return fail_call(call, EGL_BAD_MATCH, "Surfaces cannot be current without a context.")
    cdef Context* gl = require_context(call, display, context_name)
    cdef Surface* draw = require_surface(call, display, draw_name) if gl and draw_name else NULL
    cdef Surface* read = require_surface(call, display, read_name) if gl and read_name else NULL
    if call.error:
        return False
    if (draw == NULL) != (read == NULL):
        return fail_call(call, EGL_BAD_MATCH, "Give both a draw and a read surface, or neither.")
    if draw != NULL and not (
        require_fit(call, gl, draw) and (read == draw or require_fit(call, gl, read))
    ):
        return False
    if make_current(gl, draw, read) != SUCCESS:
        return fail_call(call, EGL_BAD_ACCESS, thread_failure)
    atomic_write(
        &record_of(gl).render_buffer, drawable_of(draw).render_buffer if draw else EGL_NONE
    )
    return True


cdef extern bint egl_release_thread(Call* call) noexcept nogil:
    """eglReleaseThread."""
    global has_bound_opengl  # no-cython-lint
    has_bound_opengl = False  # no-cython-lint
    return release_current()


cdef extern size_t egl_get_current_context(Call* call) noexcept nogil:
    """eglGetCurrentContext. moderngl asks it whether there is any, also in swgl's own windows."""
    if current_context_of(SWGL_INTERFACE) != NULL:
        return FOREIGN_CONTEXT
    cdef const Context* gl = current_context_of(EGL_INTERFACE)
    return record_of(gl).name if gl != NULL else 0


cdef extern size_t egl_get_current_display(Call* call) noexcept nogil:
    """eglGetCurrentDisplay."""
    cdef const Context* gl = current_context_of(EGL_INTERFACE)
    return (<EglDisplay*>record_of(gl).display).name if gl != NULL else 0


cdef extern size_t egl_get_current_surface(Call* call, int use) noexcept nogil:
    """eglGetCurrentSurface."""
    cdef const Context* gl = current_context_of(EGL_INTERFACE)
    if use not in (EGL_DRAW, EGL_READ):
        return fail_call(call, EGL_BAD_PARAMETER, "Ask for EGL_DRAW or EGL_READ.")
    if gl == NULL or drawable_of(gl.surface) == NULL:
        return 0
    return drawable_of(gl.surface if use == EGL_DRAW else gl.read_surface).name


cdef extern bint egl_query_context(
    Call* call, size_t display, size_t context_name, int name, int* value
) noexcept nogil:
    """eglQueryContext."""
    cdef const Context* gl = require_context(call, require_display(call, display), context_name)
    if gl == NULL or not require_out(call, value):
        return False
    if name == EGL_CONFIG_ID:
        value[0] = record_of(gl).config_id
    elif name == EGL_CONTEXT_CLIENT_TYPE:
        value[0] = EGL_OPENGL_API
    elif name == EGL_CONTEXT_CLIENT_VERSION:
        value[0] = gl.version // 10
    elif name == EGL_RENDER_BUFFER:
        value[0] = EGL_NONE
        if gl == current_context() or require_available(gl) == BUSY:
            value[0] = atomic_read(&record_of(gl).render_buffer)
    else:
        return fail_attribute(call)
    return True


cdef extern bint egl_wait_client(Call* call) noexcept nogil:
    """eglWaitClient, eglWaitGL."""
    if current_context_of(EGL_INTERFACE) != NULL:
        present(current_context())
    return True


cdef extern bint egl_wait_native(Call* call, int engine) noexcept nogil:
    """eglWaitNative."""
    cdef Context* gl = current_context_of(EGL_INTERFACE)
    if gl == NULL:
        return True
    if engine != EGL_CORE_NATIVE_ENGINE:
        return fail_call(call, EGL_BAD_PARAMETER, "There is no such engine.")
    return wait_for_x(gl) or fail_call(call, EGL_BAD_CURRENT_SURFACE, "The drawable is gone.")

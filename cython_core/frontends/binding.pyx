"""Making contexts current. A thread holds a reference to its context and to its surface."""

from pixels.layout cimport Layout
from runtime.machine cimport (
    atomic_read, atomic_replace, atomic_write, pthread_key_create, pthread_key_t, pthread_once,
    pthread_once_t, pthread_setspecific, thread_context, thread_failure,
)
from runtime.memory cimport release, retain
from schedule.queue cimport forget_draws
from state.context.context cimport Context, current_context
from state.context.lifetime cimport attach_surface
from state.context.surface cimport Surface, set_client_pixels
from state.framebuffers.views cimport release_view
from state.snapshots.drawing cimport present
from state.vertices.immediate cimport forget_vertices


cdef pthread_key_t key
cdef pthread_once_t once


cdef extern Status failure(Status status, const char* sentence) noexcept nogil:
    global thread_failure  # no-cython-lint
    thread_failure = sentence
    return status


cdef Status context_is_busy() noexcept nogil:
    return failure(BUSY, "The context is current on another thread: release it there first.")


cdef Status surface_is_busy() noexcept nogil:
    return failure(BUSY, "The surface is current on another thread: release it there first.")


cdef void on_thread_exit(void* context) noexcept nogil:
    abandon_current()


cdef void create_key() noexcept nogil:
    pthread_key_create(&key, on_thread_exit)


cdef void set_current(Context* gl) noexcept nogil:
    global thread_context  # no-cython-lint
    thread_context = gl
    pthread_once(&once, create_key)
    pthread_setspecific(key, gl)


cdef void let_go(Context* gl, const Context* next, const Surface* next_surface) noexcept nogil:
    cdef Surface* surface = gl.surface
    release_view(&gl.draw_view)
    release_view(&gl.read_view)
    forget_vertices(gl)
    gl.surface, gl.snapshot.target = NULL, NULL
    if surface != next_surface:
        atomic_write(&surface.is_current, False)
    if gl != next:
        atomic_write(&gl.is_current, False)
    release(surface)
    release(gl)


cdef extern void abandon_current() noexcept nogil:
    cdef Context* gl = current_context()
    if gl != NULL:
        set_current(NULL)
        forget_draws(&gl.queue)
        let_go(gl, NULL, NULL)


cdef Status claim(Context* gl, Surface* surface, const Context* old) noexcept nogil:
    if gl != old and not atomic_replace(&gl.is_current, False, True):
        return context_is_busy()
    if (
        old == NULL or surface != old.surface
    ) and not atomic_replace(&surface.is_current, False, True):
        atomic_write(&gl.is_current, gl == old)
        return surface_is_busy()
    return SUCCESS


cdef extern Status make_current(Context* gl, Surface* surface) noexcept nogil:
    cdef Context* old = current_context()
    cdef Status status = SUCCESS if gl == NULL else claim(gl, surface, old)
    if status != SUCCESS:
        return status
    retain(gl)
    retain(surface)
    if old != NULL:
        present(old)
        let_go(old, gl, surface)
    set_current(gl)
    if gl != NULL:
        gl.surface = surface
        attach_surface(gl)
    return SUCCESS


cdef extern Status require_available(const Context* gl) noexcept nogil:
    if gl != current_context() and atomic_read(&gl.is_current):
        return context_is_busy()
    return SUCCESS


cdef extern Status finish_surface(Surface* surface) noexcept nogil:
    cdef Context* gl = current_context()
    if gl != NULL and gl.surface == surface:
        present(gl)
    elif atomic_read(&surface.is_current):
        return surface_is_busy()
    return SUCCESS


cdef extern Status change_pixels(
    Surface* surface, void* bottom_row, const Layout* layout, int width, int height
) noexcept nogil:
    cdef Context* gl = current_context()
    if not set_client_pixels(surface, bottom_row, layout, width, height):
        return failure(NO_MEMORY, "There is not enough memory for a surface of this size.")
    if gl != NULL and gl.surface == surface:
        forget_vertices(gl)
        attach_surface(gl)
    return SUCCESS

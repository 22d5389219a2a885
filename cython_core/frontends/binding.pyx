"""Making contexts current. A thread holds a reference to its context and to its surfaces.

GL commands find their context in a thread-local variable, and take no lock. So a thread that takes
over a context clears that variable of the idle thread that had it. A thread that is here, changing
what it has current, pins its contexts, and a takeover waits until it has finished.
"""

from runtime.machine cimport (
    atomic_add, atomic_read, pthread_atfork, pthread_cond_broadcast, pthread_cond_init,
    pthread_cond_t, pthread_cond_wait, pthread_key_create, pthread_key_t, pthread_mutex_lock,
    pthread_mutex_t, pthread_mutex_unlock, pthread_once, pthread_once_t, pthread_setspecific,
    thread_context, thread_failure,
)
from runtime.memory cimport hand_over, release, retain
from schedule.queue cimport forget_draws
from state.context.context cimport Context, current_context
from state.context.lifetime cimport attach_surface
from state.context.surface cimport ClientPixels, Surface, has_client_pixels, set_client_pixels
from state.framebuffers.views cimport release_view
from state.snapshots.drawing cimport present
from state.vertices.immediate cimport forget_vertices


cdef extern from * nogil:
    """
    #define write_pointer(slot, value) __atomic_store_n(slot, value, __ATOMIC_RELAXED)
    """
    void write_pointer(void** slot, void* value)

cdef pthread_key_t exit_key
cdef pthread_once_t once
cdef pthread_mutex_t lock  # guards every context's `owner`
cdef pthread_cond_t unpinned
cdef int forks  # that lie between the first process and this one


cdef extern Status failure(Status status, const char* sentence) noexcept nogil:
    global thread_failure  # no-cython-lint
    thread_failure = sentence  # no-cython-lint
    return status


cdef Status context_is_busy() noexcept nogil:
    return failure(BUSY, "The context is current on another thread: release it there first.")


cdef Status surface_is_busy() noexcept nogil:
    return failure(BUSY, "The surface is current on another thread: release it there first.")


cdef void on_thread_exit(void* unused) noexcept nogil:
    abandon_current()


cdef void before_fork() noexcept nogil:
    pthread_mutex_lock(&lock)


cdef void after_fork_in_parent() noexcept nogil:
    pthread_mutex_unlock(&lock)


cdef void after_fork_in_child() noexcept nogil:
    """The other threads are gone, and so may be their variables."""
    global forks
    forks += 1
    if current_context() != NULL:
        current_context().owner.forks = forks
    pthread_cond_init(&unpinned, NULL)
    pthread_mutex_unlock(&lock)


cdef void install_hooks() noexcept nogil:
    pthread_key_create(&exit_key, on_thread_exit)
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child)


cdef void lock_bindings() noexcept nogil:
    pthread_once(&once, install_hooks)
    pthread_mutex_lock(&lock)


cdef inline bint is_elsewhere(const Context* gl) noexcept nogil:
    return gl != NULL and gl.owner.variable != NULL and gl != current_context()


cdef inline bint uses(const Context* gl, const Surface* surface) noexcept nogil:
    return gl != NULL and (gl.surface == surface or gl.read_surface == surface)


cdef void pin(Context* gl) noexcept nogil:
    if gl != NULL:
        gl.owner.variable, gl.owner.forks, gl.owner.is_pinned = &thread_context, forks, True


cdef Context* pin_current() noexcept nogil:
    lock_bindings()
    cdef Context* gl = current_context()
    pin(gl)
    pthread_mutex_unlock(&lock)
    return gl


cdef void unpin(Context* gl) noexcept nogil:
    if gl == NULL:
        return
    lock_bindings()
    gl.owner.is_pinned = False
    if gl != current_context():
        gl.owner.variable = NULL
    pthread_cond_broadcast(&unpinned)
    pthread_mutex_unlock(&lock)


cdef void set_current(Context* gl) noexcept nogil:
    write_pointer(&thread_context, gl)
    pthread_setspecific(exit_key, gl)


cdef void detach_surfaces(Context* gl) noexcept nogil:
    release_view(&gl.draw_view)
    release_view(&gl.read_view)
    forget_vertices(gl)
    gl.snapshot.target = NULL
    atomic_add(&gl.surface.bindings, -1)
    atomic_add(&gl.read_surface.bindings, -1)
    hand_over(&gl.surface, NULL)
    hand_over(&gl.read_surface, NULL)


cdef void finish_before_leaving(Context* gl) noexcept nogil:
    if atomic_read(&gl.surface.is_destroyed):
        forget_draws(&gl.queue)
    else:
        present(gl)


cdef extern void abandon_current() noexcept nogil:
    cdef Context* gl = pin_current()
    if gl != NULL:
        set_current(NULL)
        forget_draws(&gl.queue)
        detach_surfaces(gl)
        unpin(gl)
        release(gl)


cdef bint is_free(const Surface* surface, const Context* gl) noexcept nogil:
    """Whether it has no bindings but those that end when `gl` becomes current here."""
    if surface.interface == GLX_INTERFACE:  # GLX lets many threads draw on one drawable
        return True
    return atomic_read(&surface.bindings) == 0 or uses(gl, surface) or (
        uses(current_context(), surface)
    )


cdef Status claim(Context* gl, Surface* draw, Surface* read, bint takes_over) noexcept nogil:
    """Pins `gl` and the current context, and counts the new bindings of the surfaces."""
    while takes_over and is_elsewhere(gl) and gl.owner.is_pinned and gl.owner.forks == forks:
        pthread_cond_wait(&unpinned, &lock)
    if is_elsewhere(gl) and (gl.owner.is_pinned or not takes_over):
        return context_is_busy()
    if gl != NULL:
        if not is_free(draw, gl) or not is_free(read, gl):
            return surface_is_busy()
        atomic_add(&draw.bindings, 1)
        atomic_add(&read.bindings, 1)
    if is_elsewhere(gl) and gl.owner.forks == forks:
        write_pointer(gl.owner.variable, NULL)
    pin(gl)
    pin(current_context())
    return SUCCESS


cdef Status not_enough_memory() noexcept nogil:
    return failure(NO_MEMORY, "There is not enough memory for a surface of this size.")


cdef Status bind(
    Context* gl, Surface* draw, Surface* read, const ClientPixels* pixels
) noexcept nogil:
    """With `pixels`, which become those of `draw`, it may take the context over."""
    lock_bindings()
    cdef Status status = claim(gl, draw, read, pixels != NULL)
    cdef Context* old = current_context()
    pthread_mutex_unlock(&lock)
    if status != SUCCESS:
        return status
    retain(gl)
    if gl != NULL and gl != old and gl.surface != NULL:  # as the other thread left it
        finish_before_leaving(gl)
        detach_surfaces(gl)
        release(gl)
    if old != NULL:
        finish_before_leaving(old)
    if not (pixels == NULL or has_client_pixels(draw, pixels) or set_client_pixels(draw, pixels)):
        atomic_add(&draw.bindings, -2)
        unpin(gl)
        unpin(old if old != gl else NULL)
        release(gl)
        return not_enough_memory()
    retain(draw)
    retain(read)
    if old != NULL:
        detach_surfaces(old)
    set_current(gl)
    if gl != NULL:
        gl.surface, gl.read_surface = draw, read
        attach_surface(gl)
    unpin(gl)
    unpin(old if old != gl else NULL)
    release(old)
    return SUCCESS


cdef extern Status make_current(Context* gl, Surface* draw, Surface* read) noexcept nogil:
    if gl == NULL:
        return bind(NULL, NULL, NULL, NULL)
    return bind(
        gl, draw if draw != NULL else gl.own_surface, read if read != NULL else gl.own_surface, NULL
    )


cdef extern Status take_over(Context* gl, const ClientPixels* pixels) noexcept nogil:
    return bind(gl, gl.own_surface, gl.own_surface, pixels)


cdef extern Status require_available(const Context* gl) noexcept nogil:
    lock_bindings()
    cdef bint is_busy = is_elsewhere(gl)
    pthread_mutex_unlock(&lock)
    return context_is_busy() if is_busy else SUCCESS


cdef Status finish_with(Context* gl, Surface* surface) noexcept nogil:
    if uses(gl, surface):
        present(gl)
    elif atomic_read(&surface.bindings):
        return surface_is_busy()
    return SUCCESS


cdef extern Status finish_surface(Surface* surface) noexcept nogil:
    cdef Context* gl = pin_current()
    cdef Status status = finish_with(gl, surface)
    unpin(gl)
    return status


cdef extern Status change_pixels(Surface* surface, const ClientPixels* pixels) noexcept nogil:
    cdef Context* gl = pin_current()
    cdef Status status = finish_with(gl, surface)
    if status == SUCCESS and not set_client_pixels(surface, pixels):
        status = not_enough_memory()
    if status == SUCCESS and uses(gl, surface):
        forget_vertices(gl)
        attach_surface(gl)
    unpin(gl)
    return status

"""Windows, pixmaps and pbuffers, and swapping them (GLX 1.4, sections 3.3.4 to 3.3.10)."""

from frontends.binding cimport GLX_INTERFACE
from frontends.call cimport Call, fail_call, hold
from frontends.configs cimport Config, config_with_id, requested
from frontends.contexts cimport current_context_of, record_of
from frontends.drawables cimport (
    PBUFFER_DRAWABLE, PIXMAP_DRAWABLE, WINDOW_DRAWABLE, Drawable, DrawableKind, drawable_of,
    drawable_size, new_drawable, new_pbuffer, swap_drawable, wait_for_x,
)
from frontends.glx.configs cimport ScreenConfig, require_fbconfig, require_visual
from frontends.glx.displays cimport (
    BAD_GLX_DRAWABLE, BAD_GLX_PBUFFER, BAD_GLX_PIXMAP, BAD_GLX_WINDOW, fail_allocation,
    require_connection,
)
from frontends.glx.visuals cimport config_of_visual
from frontends.handles cimport (
    SURFACE_HANDLE, Handle, add_handle, find_handle, next_handle_name, remove_handle,
)
from frontends.x11.connections cimport Connection
from frontends.x11.presenters cimport (
    OUT_OF_MEMORY, UNUSABLE_PIXELS, Presenter, PresenterProblem, measure_drawable, new_presenter,
)
from frontends.x11.xcb cimport xcb
from frontends.x11.xlib cimport (
    X_BAD_ALLOC, X_BAD_MATCH, X_BAD_PIXMAP, X_BAD_VALUE, X_BAD_WINDOW, XVisualInfo,
)
from GL.glx cimport *
from runtime.memory cimport release, retain
from state.context.context cimport Context, current_context
from state.context.surface cimport Surface
from state.snapshots.drawing cimport present


cdef enum:
    MOST_SWAP_INTERVAL = 1000


cdef inline Handle handle_of(const Connection* connection, size_t name) noexcept nogil:
    return Handle(SURFACE_HANDLE, connection, name)


cdef Surface* find_surface(Call* call, const Connection* connection, size_t name) noexcept nogil:
    return <Surface*>hold(call, find_handle(handle_of(connection, name)))


cdef inline bint is_plain_window(const Drawable* drawable) noexcept nogil:
    return drawable.kind == WINDOW_DRAWABLE and drawable.name == drawable.presenter.drawable


cdef bint is_closed_window(const Drawable* drawable) noexcept nogil:
    cdef int width, height
    return drawable.kind == WINDOW_DRAWABLE and (
        not measure_drawable(drawable.presenter, &width, &height)
    )


cdef void forget_closed_windows(Connection* connection) noexcept nogil:
    """Nothing tells GLX when a window is destroyed, so it looks whenever there is a new one."""
    cdef Handle handle = handle_of(connection, 0)
    cdef Surface* surface
    while True:
        handle.name = next_handle_name(handle)
        if handle.name == 0:
            return
        surface = <Surface*>find_handle(handle)
        if surface != NULL and is_closed_window(drawable_of(surface)):
            remove_handle(handle)
        release(surface)


cdef Presenter* require_presenter(
    Call* call, Connection* connection, DrawableKind kind, size_t name, int error
) noexcept nogil:
    cdef Presenter* presenter = NULL
    cdef PresenterProblem problem = new_presenter(connection, name, &presenter)
    hold(call, presenter)
    call.culprit = name
    if problem == OUT_OF_MEMORY:
        return <Presenter*>fail_allocation(call)
    if problem == UNUSABLE_PIXELS:
        return <Presenter*>fail_call(call, X_BAD_MATCH, "The drawable does not have true colours.")
    if problem or (presenter.visual != 0) != (kind == WINDOW_DRAWABLE):
        return <Presenter*>fail_call(call, error, "There is no such drawable of this kind.")
    return presenter


cdef Surface* new_shown_surface(
    Call* call, DrawableKind kind, Presenter* presenter, const Config* config
) noexcept nogil:
    if presenter == NULL:
        return NULL
    cdef Surface* surface = <Surface*>hold(call, new_drawable(
        GLX_INTERFACE, kind, config, <Presenter*>retain(presenter), presenter.width,
        presenter.height,
    ))
    if surface == NULL:
        return <Surface*>fail_allocation(call)
    drawable_of(surface).screen, drawable_of(surface).name = presenter.screen, presenter.drawable
    drawable_of(surface).is_preserved = True
    return surface


cdef extern Surface* require_drawable(
    Call* call, Connection* connection, size_t name, const Config* config
) noexcept nogil:
    """Without a config, the surface gets its visual's, and lasts only for the call."""
    cdef Surface* surface = find_surface(call, connection, name)
    if surface != NULL or connection == NULL:
        return surface
    cdef Presenter* window = require_presenter(
        call, connection, WINDOW_DRAWABLE, name, BAD_GLX_DRAWABLE
    )
    cdef Config usual
    if window != NULL and config == NULL:
        usual = config_with_id(
            config_of_visual(connection, window.screen, window.visual, NULL) or 1
        )
        return new_shown_surface(call, WINDOW_DRAWABLE, window, &usual)
    surface = new_shown_surface(call, WINDOW_DRAWABLE, window, config)
    if surface == NULL:
        return NULL
    forget_closed_windows(connection)
    if add_handle(handle_of(connection, name), surface, connection):
        return surface
    surface = find_surface(call, connection, name)  # another thread may have been first
    return surface if surface != NULL else <Surface*>fail_allocation(call)


cdef size_t publish_drawable(Call* call, Connection* connection, Surface* surface) noexcept nogil:
    """Returns its new XID, which only this process knows."""
    if surface == NULL:
        return 0
    cdef size_t name = xcb().generate_id(connection.link)
    drawable_of(surface).name = name
    if not add_handle(handle_of(connection, name), surface, connection):
        return fail_allocation(call)
    return name


cdef extern size_t glx_create_window(
    Call* call, void* display, size_t config, size_t window, const int* attributes
) noexcept nogil:
    """glXCreateWindow. The X window's own name leads to the same surface."""
    cdef Connection* connection = require_connection(call, display)
    cdef ScreenConfig chosen
    if not require_fbconfig(call, connection, config, &chosen):
        return 0
    cdef Surface* surface = find_surface(call, connection, window)
    if surface != NULL and drawable_of(surface).name != window:
        return fail_call(call, X_BAD_ALLOC, "The window has a GLXWindow already.")
    surface = new_shown_surface(call, WINDOW_DRAWABLE, require_presenter(
        call, connection, WINDOW_DRAWABLE, window, X_BAD_WINDOW
    ), &chosen.config)
    cdef size_t name = publish_drawable(call, connection, surface)
    if name:
        forget_closed_windows(connection)
        remove_handle(handle_of(connection, window))
        add_handle(handle_of(connection, window), surface, connection)
    return name


cdef size_t create_pixmap(
    Call* call, Connection* connection, ScreenConfig* chosen, size_t pixmap
) noexcept nogil:
    chosen.config.double_buffered = False
    cdef Surface* surface = new_shown_surface(call, PIXMAP_DRAWABLE, require_presenter(
        call, connection, PIXMAP_DRAWABLE, pixmap, X_BAD_PIXMAP
    ), &chosen.config)
    return publish_drawable(call, connection, surface)


cdef extern size_t glx_create_pixmap(
    Call* call, void* display, size_t config, size_t pixmap, const int* attributes
) noexcept nogil:
    """glXCreatePixmap."""
    cdef Connection* connection = require_connection(call, display)
    cdef ScreenConfig chosen
    if not require_fbconfig(call, connection, config, &chosen):
        return 0
    return create_pixmap(call, connection, &chosen, pixmap)


cdef extern size_t glx_create_glx_pixmap(
    Call* call, void* display, const XVisualInfo* visual, size_t pixmap
) noexcept nogil:
    """glXCreateGLXPixmap."""
    cdef Connection* connection = require_connection(call, display)
    cdef ScreenConfig chosen
    if not require_visual(call, connection, visual, &chosen):
        return 0
    return create_pixmap(call, connection, &chosen, pixmap)


cdef extern size_t glx_create_pbuffer(
    Call* call, void* display, size_t config, const int* attributes
) noexcept nogil:
    """glXCreatePbuffer."""
    cdef Connection* connection = require_connection(call, display)
    cdef int width = requested(attributes, 0, GLX_PBUFFER_WIDTH, 0)
    cdef int height = requested(attributes, 0, GLX_PBUFFER_HEIGHT, 0)
    cdef bint largest = requested(attributes, 0, GLX_LARGEST_PBUFFER, False) != 0
    cdef ScreenConfig chosen
    if not require_fbconfig(call, connection, config, &chosen):
        return 0
    if width < 0 or height < 0:
        return fail_call(call, X_BAD_VALUE, "A size is negative.")
    cdef Surface* surface = new_pbuffer(GLX_INTERFACE, &chosen.config, width, height, largest)
    if hold(call, surface) == NULL:
        return fail_allocation(call)
    drawable_of(surface).screen = chosen.screen
    drawable_of(surface).is_preserved = requested(attributes, 0, GLX_PRESERVED_CONTENTS, True) != 0
    return publish_drawable(call, connection, surface)


cdef void destroy(
    Call* call, void* display, size_t name, DrawableKind kind, int error
) noexcept nogil:
    """What is current lives until it is released."""
    cdef const Connection* connection = require_connection(call, display)
    cdef const Surface* surface = find_surface(call, connection, name)
    cdef const Drawable* drawable = drawable_of(surface) if surface != NULL else NULL
    if drawable == NULL or drawable.kind != kind or drawable.name != name or (
        is_plain_window(drawable)
    ):
        call.culprit = name
        fail_call(call, error, "There is no such drawable of this kind.")
        return
    remove_handle(handle_of(connection, name))
    if kind == WINDOW_DRAWABLE:
        remove_handle(handle_of(connection, drawable.presenter.drawable))
    if is_closed_window(drawable):
        fail_call(call, error, "The GLXWindow has gone with its X window.")


cdef extern void glx_destroy_window(Call* call, void* display, size_t name) noexcept nogil:
    """glXDestroyWindow."""
    destroy(call, display, name, WINDOW_DRAWABLE, BAD_GLX_WINDOW)


cdef extern void glx_destroy_pixmap(Call* call, void* display, size_t name) noexcept nogil:
    """glXDestroyPixmap, glXDestroyGLXPixmap."""
    destroy(call, display, name, PIXMAP_DRAWABLE, BAD_GLX_PIXMAP)


cdef extern void glx_destroy_pbuffer(Call* call, void* display, size_t name) noexcept nogil:
    """glXDestroyPbuffer."""
    destroy(call, display, name, PBUFFER_DRAWABLE, BAD_GLX_PBUFFER)


cdef Surface* require_named(Call* call, void* display, size_t name) noexcept nogil:
    return require_drawable(call, require_connection(call, display), name, NULL)


cdef extern void glx_query_drawable(
    Call* call, void* display, size_t drawable_name, int name, unsigned* value
) noexcept nogil:
    """glXQueryDrawable."""
    cdef Surface* surface = require_named(call, display, drawable_name)
    if surface == NULL or value == NULL:
        return
    cdef const Drawable* drawable = drawable_of(surface)
    cdef int[2] size = [drawable_size(surface, 0), drawable_size(surface, 1)]
    if name in (GLX_WIDTH, GLX_HEIGHT):
        if drawable.kind == WINDOW_DRAWABLE and not (
            measure_drawable(drawable.presenter, &size[0], &size[1])
        ):
            fail_call(call, BAD_GLX_DRAWABLE, "The window is gone.")
        else:
            value[0] = size[name == GLX_HEIGHT]
    elif name == GLX_FBCONFIG_ID:
        value[0] = drawable.config.id
    elif name == GLX_PRESERVED_CONTENTS:
        value[0] = drawable.is_preserved
    elif name == GLX_LARGEST_PBUFFER:
        value[0] = drawable.is_largest
    elif name == GLX_SCREEN:
        value[0] = drawable.screen
    elif name == GLX_SWAP_INTERVAL_EXT:
        value[0] = drawable.swap_interval
    elif name == GLX_MAX_SWAP_INTERVAL_EXT:
        value[0] = MOST_SWAP_INTERVAL


cdef extern void glx_select_event(
    Call* call, void* display, size_t name, unsigned long mask
) noexcept nogil:
    """glXSelectEvent. No buffer is ever clobbered, so no event comes."""
    cdef Surface* surface = require_named(call, display, name)
    if surface != NULL:
        drawable_of(surface).event_mask = mask & GLX_PBUFFER_CLOBBER_MASK


cdef extern void glx_get_selected_event(
    Call* call, void* display, size_t name, unsigned long* mask
) noexcept nogil:
    """glXGetSelectedEvent."""
    cdef const Surface* surface = require_named(call, display, name)
    if surface != NULL and mask != NULL:
        mask[0] = drawable_of(surface).event_mask


cdef Surface* current_surface_named(size_t name) noexcept nogil:
    """It may have been made current through another Display of the same server."""
    cdef const Context* gl = current_context_of(GLX_INTERFACE)
    return gl.surface if gl != NULL and name != 0 and record_of(gl).drawables[0] == name else NULL


cdef extern void glx_swap_buffers(Call* call, void* display, size_t name) noexcept nogil:
    """glXSwapBuffers. As with other drivers, it is no error if the window has just gone."""
    cdef Connection* connection = require_connection(call, display)
    cdef Surface* surface = find_surface(call, connection, name)
    if surface == NULL:
        surface = current_surface_named(name)
    if surface != NULL:
        swap_drawable(surface)
    else:
        require_drawable(call, connection, name, NULL)  # a window that nothing has drawn on


cdef extern void glx_swap_interval_ext(
    Call* call, void* display, size_t name, int interval
) noexcept nogil:
    """glXSwapIntervalEXT. There is no refresh to wait for."""
    cdef Surface* surface = require_named(call, display, name)
    if surface == NULL:
        call.error = X_BAD_WINDOW
    elif interval < 0:
        fail_call(call, X_BAD_VALUE, "The interval is negative.")
    else:
        drawable_of(surface).swap_interval = min(interval, MOST_SWAP_INTERVAL)


cdef Drawable* current_drawable() noexcept nogil:
    cdef const Context* gl = current_context_of(GLX_INTERFACE)
    return drawable_of(gl.surface) if gl != NULL else NULL


cdef extern int glx_swap_interval_mesa(Call* call, int interval) noexcept nogil:
    """glXSwapIntervalMESA."""
    if interval < 0:
        return GLX_BAD_VALUE
    if current_drawable() == NULL:
        return GLX_BAD_CONTEXT
    current_drawable().swap_interval = min(interval, MOST_SWAP_INTERVAL)
    return 0


cdef extern int glx_swap_interval_sgi(Call* call, int interval) noexcept nogil:
    """glXSwapIntervalSGI."""
    return glx_swap_interval_mesa(call, interval) if interval != 0 else GLX_BAD_VALUE


cdef extern int glx_get_swap_interval_mesa(Call* call) noexcept nogil:
    """glXGetSwapIntervalMESA."""
    return current_drawable().swap_interval if current_drawable() != NULL else 0


cdef extern void glx_wait_gl(Call* call) noexcept nogil:
    """glXWaitGL."""
    if current_context_of(GLX_INTERFACE) != NULL:
        present(current_context())


cdef extern void glx_wait_x(Call* call) noexcept nogil:
    """glXWaitX."""
    if current_context_of(GLX_INTERFACE) != NULL:
        wait_for_x(current_context())

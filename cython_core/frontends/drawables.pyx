"""Drawables keep their picture to themselves. A window gets a copy of each new front buffer."""

from frontends.binding cimport EGL_INTERFACE
from frontends.configs cimport Config
from frontends.x11.presenters cimport (
    Presenter, get_x_image, lock_presenter, measure_drawable, put_x_image, unlock_presenter,
)
from GL.gl cimport *
from pipeline.limits cimport MAX_SIZE
from runtime.machine cimport atomic_read
from runtime.memory cimport new_shared, release
from state.context.context cimport ALL_STATE, Context, current_context, flush_and_mark_dirty
from state.context.surface cimport (
    ClientPixels, Surface, choose_buffers, describe_client_pixels, new_surface, set_client_pixels,
    swap_buffers,
)
from state.objects.names cimport lock_shared, unlock_shared
from state.snapshots.drawing cimport finish, present


cdef void finalize_drawable(void* block) noexcept nogil:
    release((<Drawable*>block).presenter)


cdef bint set_size(Surface* surface, int width, int height) noexcept nogil:
    cdef ClientPixels pixels
    describe_client_pixels(GL_RGBA, GL_UNSIGNED_BYTE, False, &pixels.layout)
    pixels.bottom_row, pixels.width, pixels.height = NULL, max(width, 1), max(height, 1)
    lock_shared()  # with GLX, another thread may be looking for the images to draw on
    cdef bint is_set = set_client_pixels(surface, &pixels)
    unlock_shared()
    return is_set


cdef void show_front(Surface* surface) noexcept nogil:
    cdef Presenter* presenter = drawable_of(surface).presenter
    if surface.front_changed:
        lock_presenter(presenter)
        put_x_image(presenter, surface.front)
        unlock_presenter(presenter)


cdef void on_viewport(Surface* surface) noexcept nogil:
    if current_context().draw_framebuffer == current_context().default_framebuffer:
        follow_window(surface)


cdef extern Surface* new_drawable(
    int interface, DrawableKind kind, const Config* config, Presenter* presenter, int width,
    int height,
) noexcept nogil:
    cdef Drawable* drawable = <Drawable*>new_shared(sizeof(Drawable), finalize_drawable)
    cdef Surface* surface = new_surface() if drawable != NULL else NULL
    if surface == NULL:
        release(presenter)
        release(drawable)
        return NULL
    drawable.kind, drawable.config, drawable.presenter = kind, config[0], presenter
    drawable.is_empty[0], drawable.is_empty[1], drawable.swap_interval = not width, not height, 1
    surface.interface, surface.record = interface, drawable
    choose_buffers(surface, config.depth_bits, config.stencil_bits, config.accum_bits)
    surface.has_alpha, surface.is_srgb = config.alpha_bits > 0, config.is_srgb
    surface.samples, surface.double_buffered = config.samples, config.double_buffered
    surface.front_is_back = interface == EGL_INTERFACE and not config.double_buffered
    if presenter != NULL:
        surface.on_present, surface.on_viewport = show_front, on_viewport
    if not set_size(surface, min(width, MAX_SIZE), min(height, MAX_SIZE)):
        release(surface)
        return NULL
    if kind == PIXMAP_DRAWABLE:
        get_x_image(presenter, surface.front)
    return surface


cdef extern Surface* new_pbuffer(
    int interface, const Config* config, int width, int height, bint largest
) noexcept nogil:
    if max(width, height) > MAX_SIZE and not largest:
        return NULL
    cdef Surface* surface = new_drawable(interface, PBUFFER_DRAWABLE, config, NULL, width, height)
    while surface == NULL and largest and max(width, height) > 1:
        width, height = (min(width, MAX_SIZE) + 1) // 2, (min(height, MAX_SIZE) + 1) // 2
        surface = new_drawable(interface, PBUFFER_DRAWABLE, config, NULL, width, height)
    if surface != NULL:
        drawable_of(surface).is_largest = largest
    return surface


cdef Context* context_using(const Surface* surface) noexcept nogil:
    cdef Context* gl = current_context()
    return gl if gl != NULL and (gl.surface == surface or gl.read_surface == surface) else NULL


cdef extern bint follow_window(Surface* surface) noexcept nogil:
    cdef Presenter* presenter = drawable_of(surface).presenter
    cdef Context* gl = context_using(surface)
    cdef int width, height
    if presenter == NULL:
        return True
    if not measure_drawable(presenter, &width, &height):
        return False
    width, height = min(width, MAX_SIZE), min(height, MAX_SIZE)
    lock_presenter(presenter)
    if (width != surface.width or height != surface.height) and (
        gl != NULL or atomic_read(&surface.bindings) == 0
    ):
        if gl != NULL:
            finish(gl)
        set_size(surface, width, height)  # without the memory, it keeps its size
    unlock_presenter(presenter)
    if gl != NULL:
        flush_and_mark_dirty(gl, ALL_STATE)  # another thread may have changed the size, too
    return True


cdef extern bint swap_drawable(Surface* surface) noexcept nogil:
    cdef Presenter* presenter = drawable_of(surface).presenter
    cdef Context* gl = context_using(surface)
    if gl != NULL:
        finish(gl)
    if presenter != NULL:
        lock_presenter(presenter)
    swap_buffers(surface)
    if presenter != NULL:
        unlock_presenter(presenter)
    return follow_window(surface)


cdef extern bint wait_for_x(Context* gl) noexcept nogil:
    cdef const Drawable* drawable = drawable_of(gl.surface)
    if drawable != NULL and drawable.kind == PIXMAP_DRAWABLE:
        present(gl)
        lock_presenter(drawable.presenter)
        get_x_image(drawable.presenter, gl.surface.front)
        unlock_presenter(drawable.presenter)
    return drawable == NULL or follow_window(gl.surface)

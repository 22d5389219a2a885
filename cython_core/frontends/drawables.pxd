# The surfaces of EGL and GLX: pbuffers, and X windows and pixmaps.

from frontends.configs cimport Config
from frontends.x11.presenters cimport Presenter
from state.context.context cimport Context
from state.context.surface cimport Surface


cdef enum DrawableKind:
    WINDOW_DRAWABLE
    PIXMAP_DRAWABLE
    PBUFFER_DRAWABLE

cdef struct Drawable:
    # The record of such a surface.
    DrawableKind kind
    size_t name  # its handle
    Config config
    Presenter* presenter  # NULL unless an X server shows it
    bint is_empty[2]  # its width or its height was given as 0, though the surface has a pixel
    bint is_largest, is_preserved
    int swap_interval
    int screen, event_mask  # GLX's
    int render_buffer, mipmap_level  # EGL's


# Takes over the reference to the presenter, if any. NULL if there is no memory.
cdef extern Surface* new_drawable(
    int interface, DrawableKind kind, const Config* config, Presenter* presenter, int width,
    int height,
) noexcept nogil
# With `largest`, a size that is too large is cut down.
cdef extern Surface* new_pbuffer(
    int interface, const Config* config, int width, int height, bint largest
) noexcept nogil
# Gives the surface the size that its window has now. False if the window is gone.
cdef extern bint follow_window(Surface* surface) noexcept nogil
# Finishes this thread's drawing, and shows it. False if the window is gone.
cdef extern bint swap_drawable(Surface* surface) noexcept nogil
# Catches up with what X has done to the draw surface: a window's size, or a pixmap's picture.
cdef extern bint wait_for_x(Context* gl) noexcept nogil


cdef inline Drawable* drawable_of(const Surface* surface) noexcept nogil:
    """NULL for the stand-in of a context that has no surface."""
    return <Drawable*>surface.record


cdef inline int drawable_size(const Surface* surface, int axis) noexcept nogil:
    if drawable_of(surface).is_empty[axis]:
        return 0
    return surface.height if axis else surface.width

# Which context and surfaces are current on which thread.

from pipeline.limits cimport MAX_SIZE
from state.context.context cimport Context
from state.context.surface cimport ClientPixels, Surface


cdef enum Status:
    # As swgl.h numbers them.
    SUCCESS
    BAD_VALUE
    NO_MEMORY
    BUSY

cdef enum:
    # What made a context or a surface: its `interface`.
    SWGL_INTERFACE
    OSMESA_INTERFACE
    EGL_INTERFACE
    GLX_INTERFACE

# Returns `status`, and keeps the sentence for swglGetFailure.
cdef extern Status failure(Status status, const char* sentence) noexcept nogil
# A NULL context binds nothing. NULL for a surface stands for the context's own.
cdef extern Status make_current(Context* gl, Surface* draw, Surface* read) noexcept nogil
# Binds the context to its own surface, with these pixels, even if an idle thread has it current.
cdef extern Status take_over(Context* gl, const ClientPixels* pixels) noexcept nogil
# Lets go of this thread's context without drawing what waits, as the pixels may be gone.
cdef extern void abandon_current() noexcept nogil
# Finishes what this thread has drawn on the surface.
cdef extern Status finish_surface(Surface* surface) noexcept nogil
cdef extern Status require_available(const Context* gl) noexcept nogil
# Finishes the surface, and gives it other pixels.
cdef extern Status change_pixels(Surface* surface, const ClientPixels* pixels) noexcept nogil


cdef inline Status require_surface_size(int width, int height) noexcept nogil:
    if 0 < width <= MAX_SIZE and 0 < height <= MAX_SIZE:
        return SUCCESS
    return failure(BAD_VALUE, "A surface's width and height must be from 1 to 16384.")

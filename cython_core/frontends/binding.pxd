# Which context and surface are current on which thread.

from pipeline.limits cimport MAX_SIZE
from pixels.layout cimport Layout
from state.context.context cimport Context
from state.context.surface cimport Surface


cdef enum Status:
    # As swgl.h numbers them.
    SUCCESS
    BAD_VALUE
    NO_MEMORY
    BUSY

# Returns `status`, and keeps the sentence for swglGetFailure.
cdef extern Status failure(Status status, const char* sentence) noexcept nogil
# NULL, NULL binds nothing.
cdef extern Status make_current(Context* gl, Surface* surface) noexcept nogil
# Lets go of this thread's pair without drawing what waits, as the pixels may be gone.
cdef extern void abandon_current() noexcept nogil
# Finishes what this thread has drawn on the surface.
cdef extern Status finish_surface(Surface* surface) noexcept nogil
cdef extern Status require_available(const Context* gl) noexcept nogil
# Gives a settled surface other pixels.
cdef extern Status change_pixels(
    Surface* surface, void* bottom_row, const Layout* layout, int width, int height
) noexcept nogil


cdef inline Status require_surface_size(int width, int height) noexcept nogil:
    if 0 < width <= MAX_SIZE and 0 < height <= MAX_SIZE:
        return SUCCESS
    return failure(BAD_VALUE, "A surface's width and height must be from 1 to 16384.")

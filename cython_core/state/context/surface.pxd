# The window-system's framebuffer: a client's pixels, and the buffers that go with them.

from GL.gl cimport *
from pixels.image cimport Image
from pixels.layout cimport Layout


cdef struct ClientPixels:
    # Memory that a front end gives to a surface, as its front buffer.
    char* bottom_row  # NULL if the surface is to keep the picture to itself
    Layout layout
    int width, height

ctypedef void (*SurfaceCallback)(Surface* surface) noexcept nogil

cdef struct Surface:
    # A default framebuffer. Until it is given pixels, it stands for the lack of one.
    bint indexed, double_buffered, has_alpha, has_stencil, accumulates
    bint has_565_pixels, is_srgb
    bint front_is_back  # its one colour buffer answers to the names of both
    int depth_bits, samples
    int bindings, is_destroyed  # atomic. Drawing and reading each count as a binding

    int width, height
    char* bottom_row  # of the client's pixels
    Layout layout
    bint draws_in_place  # otherwise `front` is a copy of them
    bint front_changed  # since the client's pixels were last brought up to date
    bint has_picture  # it changed before that, too
    Image* front
    Image* back
    Image* depth
    Image* stencil
    Image* accumulation

    int interface  # which front end made it
    void* record  # a shared block of that front end's
    SurfaceCallback on_present  # the client's pixels are up to date; may be NULL
    SurfaceCallback on_viewport  # a window may have another size by now; may be NULL


# A shared block, with one colour buffer and no pixels yet. NULL if there is no memory.
cdef extern Surface* new_surface() noexcept nogil
# Sizes are rounded up to the next that there is.
cdef extern void choose_buffers(
    Surface* surface, int depth_bits, int stencil_bits, int accum_bits
) noexcept nogil
cdef extern bint has_client_pixels(
    const Surface* surface, const ClientPixels* pixels
) noexcept nogil
# The front buffer now shows what these pixels do. Nothing may be queued for the surface.
# False, and no change, if there is no memory.
cdef extern bint set_client_pixels(Surface* surface, const ClientPixels* pixels) noexcept nogil
# The same for pixels of the same size and kind, but the front buffer keeps its picture.
cdef extern bint move_client_pixels(Surface* surface, const ClientPixels* pixels) noexcept nogil
cdef extern void update_client_pixels(Surface* surface) noexcept nogil
cdef extern void swap_buffers(Surface* surface) noexcept nogil
# Into rows with no gaps, the top or the bottom one first.
cdef extern void read_whole_image(
    Image* image, GLenum format, GLenum type, bint top_first, void* out
) noexcept nogil
cdef extern void describe_client_pixels(
    GLenum format, GLenum type, bint indexed, Layout* layout
) noexcept nogil


cdef inline GLenum surface_status(const Surface* surface) noexcept nogil:
    return GL_FRAMEBUFFER_COMPLETE if surface.front != NULL else GL_FRAMEBUFFER_UNDEFINED

# The window-system's framebuffer: a client's pixels, and the buffers that go with them.

from GL.gl cimport *
from pixels.image cimport Image
from pixels.layout cimport Layout


cdef struct Surface:
    bint indexed, double_buffered, has_alpha, has_stencil, accumulates
    bint has_565_pixels
    int depth_bits, samples
    int is_current, is_destroyed  # atomic

    int width, height
    char* bottom_row  # of the client's pixels
    Layout layout
    bint draws_in_place  # otherwise `front` is a copy of them
    bint front_changed
    Image* front
    Image* back
    Image* depth
    Image* stencil
    Image* accumulation

    # For OSMesa.
    GLenum format, type
    void* buffer
    int row_length
    bint y_up
    void* depth_copy


# Sizes are rounded up to the next that there is.
cdef extern Surface* new_surface(int depth_bits, int stencil_bits, int accum_bits) noexcept nogil
# Nothing may be queued for the surface. False, and no change, if there is no memory.
cdef extern bint set_client_pixels(
    Surface* surface, void* bottom_row, const Layout* layout, int width, int height
) noexcept nogil
cdef extern void update_client_pixels(Surface* surface) noexcept nogil
cdef extern void swap_buffers(Surface* surface) noexcept nogil
# Into rows with no gaps, the top or the bottom one first.
cdef extern void read_whole_image(
    Image* image, GLenum format, GLenum type, bint top_first, void* out
) noexcept nogil
cdef extern void describe_client_pixels(
    GLenum format, GLenum type, bint indexed, Layout* layout
) noexcept nogil

from formats.formats cimport Kind
from GL.gl cimport *
from pixels.image cimport Image
from pixels.region cimport Region
from state.context.context cimport Context, View
from state.objects.objects cimport Attachment, Framebuffer


cdef extern Image* attached_image(const Attachment* attachment) noexcept nogil
cdef extern GLenum framebuffer_status(const Framebuffer* framebuffer) noexcept nogil
# Brings the draw and the read view up to date, drawing what is queued for the old one.
cdef extern void update_views(Context* gl) noexcept nogil
cdef extern void release_view(View* view) noexcept nogil
cdef extern bint require_complete(Context* gl, const View* view) noexcept nogil

# Finishes drawing, and finds the read framebuffer's pixels of a kind. False after an error.
cdef extern bint find_pixels_to_read(
    Context* gl, Kind kind, int x, int y, Region* region
) noexcept nogil

# Bit 0 for the front and bit 1 for the back buffer, of those that `buffer` names; else -1.
cdef extern int sides_named(GLenum buffer) noexcept nogil

"""Reading pixels (OpenGL 3.3, section 4.3.2)."""

from formats.formats cimport COLORS
from GL.gl cimport *
from pixels.image cimport Image, share_pixels
from pixels.layout cimport Layout
from pixels.move cimport detach_region, move_pixels
from pixels.region cimport Region
from pixels.transfer cimport changes_pixels
from runtime.box cimport Box, box_at, is_empty, overlap
from runtime.memory cimport release
from state.context.context cimport Context
from state.context.guards cimport require, require_memory, require_size
from state.context.surface cimport update_client_pixels
from state.framebuffers.clamping cimport clamps_read_colors
from state.framebuffers.views cimport find_pixels_to_read
from state.pixels.client_pixels cimport PACKING, extent_of, locate_pixels, require_layout


cdef extern void move_from_framebuffer(
    Context* gl, Region source, Region destination, int width, int height
) noexcept nogil:
    cdef Box box = overlap(
        box_at(source.x, source.y, width, height),
        box_at(0, 0, gl.read_view.width, gl.read_view.height),
    )
    if is_empty(box):
        return
    destination.x += box.x0 - source.x
    destination.y += box.y0 - source.y
    source.x, source.y = box.x0, box.y0
    cdef Image* copy = NULL
    if destination.image != NULL and share_pixels(source.image, destination.image):
        copy = detach_region(&source, box, 1)  # a texture that is copied onto itself
        if not require_memory(gl, copy != NULL):
            return
    move_pixels(
        &source, &destination, &gl.state.pixel.transfer, box.x1 - box.x0, box.y1 - box.y0, 1
    )
    release(copy)


cdef bint clamps_on_surface(Context* gl, const Layout* layout) noexcept nogil:
    """As in OpenGL 1.5, what is computed from a surface of floats is clamped by default."""
    return (
        gl.read_framebuffer == gl.default_framebuffer
        and gl.state.color.clamp_reads == GL_FIXED_ONLY
        and (layout.luminance or changes_pixels(&gl.state.pixel.transfer, COLORS))
    )


cdef extern void read_pixels(
    Context* gl, int x, int y, int width, int height, GLenum format, GLenum type, void* pixels
) noexcept nogil:
    """glReadPixels."""
    cdef Layout layout
    cdef Region source, destination
    if (
        require_size(gl, min(width, height)) and require_layout(gl, format, type, &layout)
        and find_pixels_to_read(gl, layout.kind, x, y, &source)
        and require(
            gl, source.kind != COLORS or layout.integer == gl.read_view.has_integers,
            "integers are read as integers, and nothing else is",
        )
        and locate_pixels(
            gl, PACKING, &layout, extent_of(2, width, height, 1), pixels, &destination
        )
    ):
        update_client_pixels(gl.surface)
        destination.clamps = clamps_read_colors(gl) or clamps_on_surface(gl, &layout)
        if destination.memory != NULL:
            move_from_framebuffer(gl, source, destination, width, height)

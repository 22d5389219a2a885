"""glBlitFramebuffer (ARB_framebuffer_object, section 4.3.3)."""

from libc.math cimport fabs
from libc.string cimport memset

from formats.formats cimport DEPTHS, STENCILS, Kind, has_depth
from GL.gl cimport *
from pixels.image cimport Image, copy_image
from pixels.kernels cimport Stretch
from pixels.move cimport move_pixels
from pixels.region cimport Region, image_region
from pixels.resample cimport resample
from runtime.box cimport Box
from runtime.memory cimport release
from runtime.scalars cimport ceil_to_int, limit
from state.context.context cimport Context, View
from state.context.guards cimport require, require_enum, require_memory, require_value
from state.framebuffers.views cimport require_complete
from state.snapshots.drawing cimport can_draw, finish, note_drawing
from state.snapshots.fragment cimport scissored_box


cdef struct Blit:
    Stretch axes[3]
    int corner[2]  # of what is written
    bint linear


cdef void map_axis(
    Blit* blit, int axis, double source0, double source1, double destination0, double destination1,
    int size, int low, int high,
) noexcept nogil:
    """Keeps the pixels from `low` to `high` whose centres come from inside the source."""
    cdef Stretch* stretch = &blit.axes[axis]
    stretch.count, stretch.lowest, stretch.highest = 0, 0, size - 1
    if source0 == source1 or destination0 == destination1:
        return
    stretch.step = (source1 - source0) / (destination1 - destination0)
    cdef double a = destination0 + (limit(source0, 0, size) - source0) / stretch.step
    cdef double b = destination0 + (limit(source1, 0, size) - source0) / stretch.step
    low, high = max(low, ceil_to_int(min(a, b) - 0.5)), min(high, ceil_to_int(max(a, b) - 0.5))
    blit.corner[axis], stretch.count = low, high - low if high > low else 0
    stretch.start = source0 + (low + 0.5 - destination0) * stretch.step


cdef void blit_image(Context* gl, const Blit* blit, Image* source, Image* target) noexcept nogil:
    cdef const Stretch* axes = blit.axes
    cdef Kind kind = DEPTHS if has_depth(source.format.kind) else source.format.kind
    cdef Region old = image_region(source, kind, <int>axes[0].start, <int>axes[1].start, 0)
    cdef Region new = image_region(target, kind, blit.corner[0], blit.corner[1], 0)
    cdef Image* copy = NULL
    if source.storage.words == target.storage.words:  # the two rectangles may overlap
        copy = old.image = copy_image(source)
        if not require_memory(gl, copy != NULL):
            return
        old.stencil = copy if kind == STENCILS else NULL
    if axes[0].step != 1 or axes[1].step != 1:
        resample(&old, &new, axes, blit.linear)
    else:
        move_pixels(&old, &new, NULL, axes[0].count, axes[1].count, 1)
    release(copy)


cdef bint are_alike(const Image* a, const Image* b) noexcept nogil:
    return a == NULL or b == NULL or a.format.encoding.widths[0] == b.format.encoding.widths[0]


cdef bint require_compatible(Context* gl, GLbitfield mask, bint same_size) noexcept nogil:
    cdef const View* source = &gl.read_view
    cdef const View* target = &gl.draw_view
    return require(
        gl, not mask & GL_DEPTH_BUFFER_BIT or are_alike(source.depth, target.depth),
        "the depth buffers have different formats",
    ) and require(
        gl, same_size or source.samples * target.samples == 1, "samples cannot be scaled"
    ) and require(
        gl, not mask & GL_COLOR_BUFFER_BIT or min(source.samples, target.samples) == 1
        or are_alike(source.color[0], target.color[0]), "the samples have different formats",
    )


cdef extern void blit_framebuffer(
    Context* gl, double x0, double y0, double x1, double y1, double to_x0, double to_y0,
    double to_x1, double to_y1, GLbitfield mask, GLenum filter,
) noexcept nogil:
    """glBlitFramebuffer."""
    cdef const View* source = &gl.read_view
    cdef const View* target = &gl.draw_view
    cdef GLbitfield others = mask & ~GL_COLOR_BUFFER_BIT
    if not (
        can_draw(gl) and require_complete(gl, source)
        and require_enum(gl, filter in (GL_NEAREST, GL_LINEAR), "filter", filter)
        and require_value(
            gl, not others & ~(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT),
            "mask %g has unknown bits", mask,
        )
        and require(gl, filter == GL_NEAREST or not others, "only colours can be filtered")
        and require_compatible(
            gl, mask, fabs(x1 - x0) == fabs(to_x1 - to_x0) and fabs(y1 - y0) == fabs(to_y1 - to_y0)
        )
    ):
        return
    cdef Box box = scissored_box(gl)
    cdef Blit blit
    cdef int i
    map_axis(&blit, 0, x0, x1, to_x0, to_x1, source.width, box.x0, box.x1)
    map_axis(&blit, 1, y0, y1, to_y0, to_y1, source.height, box.y0, box.y1)
    memset(&blit.axes[2], 0, sizeof(Stretch))
    blit.axes[2].start, blit.axes[2].count, blit.linear = 0.5, 1, filter == GL_LINEAR
    if blit.axes[0].count == 0 or blit.axes[1].count == 0:
        return
    finish(gl)
    note_drawing(gl)
    for i in range(target.color_count if mask & GL_COLOR_BUFFER_BIT and source.color_count else 0):
        blit_image(gl, &blit, source.color[0], target.color[i])
    if mask & GL_DEPTH_BUFFER_BIT and source.depth != NULL and target.depth != NULL:
        blit_image(gl, &blit, source.depth, target.depth)
    if mask & GL_STENCIL_BUFFER_BIT and source.stencil != NULL and target.stencil != NULL:
        blit_image(gl, &blit, source.stencil, target.stencil)

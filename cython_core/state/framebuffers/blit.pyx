"""glBlitFramebuffer (OpenGL 3.3, section 4.3.3)."""

from libc.math cimport fabs
from libc.string cimport memset

from formats.encoding cimport Encoding, is_integer
from formats.formats cimport COLORS, DEPTHS, Kind, has_depth
from GL.gl cimport *
from pixels.image cimport Image, box_of
from pixels.kernels cimport Stretch
from pixels.move cimport detach_region, move_pixels
from pixels.region cimport Region, image_region
from pixels.resample cimport resample
from runtime.box cimport Box
from runtime.memory cimport release
from runtime.scalars cimport ceil_to_int, limit
from state.context.context cimport Context, View
from state.context.guards cimport require, require_enum, require_memory, require_value
from state.framebuffers.views cimport require_complete
from state.objects.queries cimport passes_condition
from state.snapshots.drawing cimport can_draw, finish, note_drawing
from state.snapshots.fragment cimport scissored_box


cdef struct Blit:
    # Where the pixels go, in every buffer.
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
    cdef bint is_shift = axes[0].step == 1 and axes[1].step == 1
    cdef bint resolves_first = source.shape.samples > target.shape.samples and not is_shift
    cdef Image* copy = NULL
    old.converts_srgb = new.converts_srgb = gl.state.color.srgb
    if resolves_first or source.storage.words == target.storage.words:  # they may overlap
        copy = detach_region(&old, box_of(source), 1 if resolves_first else source.shape.samples)
        if not require_memory(gl, copy != NULL):
            return
    if is_shift:
        move_pixels(&old, &new, NULL, axes[0].count, axes[1].count, 1)
    else:
        resample(&old, &new, axes, blit.linear)
    release(copy)


cdef bint require_alike_colors(
    Context* gl, const Image* source, const Image* target, GLenum filter
) noexcept nogil:
    cdef const Encoding* old = &source.storage.encoding
    cdef const Encoding* new = &target.storage.encoding
    cdef bint has_integers = source.format.kind == COLORS and (is_integer(old) or is_integer(new))
    return (
        require(
            gl, not has_integers or old.type == new.type,
            "integers are copied only to integers of the same signedness",
        )
        and require(gl, not has_integers or filter == GL_NEAREST, "integers cannot be filtered")
    )


cdef bint require_compatible(
    Context* gl, GLbitfield mask, GLenum filter, bint same_size
) noexcept nogil:
    """As since OpenGL 4.4, samples may be converted to another format: programs count on it."""
    cdef const View* source = &gl.read_view
    cdef const View* target = &gl.draw_view
    cdef int i
    for i in range(target.color_count if mask & GL_COLOR_BUFFER_BIT and source.color_count else 0):
        if not require_alike_colors(gl, source.color[0], target.color[i], filter):
            return False
    cdef bint copies_depths = mask & GL_DEPTH_BUFFER_BIT and source.depth and target.depth
    return require(
        gl, not copies_depths
        or source.depth.storage.encoding.widths[0] == target.depth.storage.encoding.widths[0],
        "the depth buffers have different formats",
    ) and require(gl, same_size or source.samples * target.samples == 1, "samples cannot be scaled")


cdef extern void blit_framebuffer(
    Context* gl, double x0, double y0, double x1, double y1, double to_x0, double to_y0,
    double to_x1, double to_y1, GLbitfield mask, GLenum filter,
) noexcept nogil:
    """glBlitFramebuffer."""
    cdef const View* source = &gl.read_view
    cdef const View* target = &gl.draw_view
    cdef GLbitfield others = mask & ~GL_COLOR_BUFFER_BIT
    cdef bint same_size = (
        fabs(x1 - x0) == fabs(to_x1 - to_x0) and fabs(y1 - y0) == fabs(to_y1 - to_y0)
    )
    if not (
        can_draw(gl) and require_complete(gl, source)
        and require_enum(gl, filter in (GL_NEAREST, GL_LINEAR), "filter", filter)
        and require_value(
            gl, not others & ~(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT),
            "mask %g has unknown bits", mask,
        )
        and require(gl, filter == GL_NEAREST or not others, "only colours can be filtered")
        and require_compatible(gl, mask, filter, same_size) and passes_condition(gl)
    ):
        return
    cdef Box box = scissored_box(gl)
    cdef Blit blit
    cdef int i
    map_axis(&blit, 0, x0, x1, to_x0, to_x1, source.width, box.x0, box.x1)
    map_axis(&blit, 1, y0, y1, to_y0, to_y1, source.height, box.y0, box.y1)
    memset(&blit.axes[2], 0, sizeof(Stretch))
    blit.axes[2].start, blit.axes[2].count = 0.5, 1
    blit.linear = filter == GL_LINEAR and not same_size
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

"""Drawing and copying pixel rectangles (OpenGL 1.5, sections 3.6.4, 4.3.1 and 4.3.3).

The pixels that will show are converted into images, and a rectangle is queued whose fragments take
their values from those. Where fragments would only be stored, the pixels are moved there at once.
"""

from libc.math cimport isfinite
from libc.string cimport memcpy, memset

from formats.encoding cimport has_byte_channels
from formats.formats cimport (
    COLORS, DEPTHS, DEPTHS_AND_STENCILS, INDICES, STENCILS, Format, Kind, find_format, has_depth,
    has_stencil,
)
from GL.gl cimport *
from pipeline.blending cimport ALL_CHANNELS, OVERWRITE, BufferWrite
from pipeline.fragment_state cimport (
    ALWAYS, SET_REFERENCE, FragmentState, PixelRectangle, stores_plain_colors, used_size,
)
from pipeline.primitives cimport RECTANGLE, Primitive
from pixels.image cimport Image, flat_shape, new_image, share_pixels
from pixels.layout cimport Layout, describe_pixels
from pixels.move cimport detach_region, move_pixels
from pixels.region cimport Region, image_region
from pixels.transfer cimport changes_pixels
from runtime.box cimport Box, box_at, is_empty, overlap
from runtime.memory cimport release
from runtime.numbers cimport UINT8
from runtime.scalars cimport ceil_to_int, floor_to_int
from schedule.queue cimport enqueue_prebuilt, keep_until_drawn
from state.context.context cimport Context, View
from state.context.guards cimport require, require_enum, require_memory, require_size
from state.fixed_function.raster_position cimport draws_at_raster_position, new_raster_primitive
from state.framebuffers.clamping cimport clamps_fragment_colors, surface_color_limit
from state.framebuffers.views cimport find_pixels_to_read
from state.pixels.client_pixels cimport UNPACKING, extent_of, locate_pixels, require_layout
from state.snapshots.drawing cimport can_draw_fragments, copy_to_queue, drain


cdef struct Span:
    # Along one axis.
    int first, count  # of the source's pixels that show
    int low, high  # in the window
    double origin, zoom  # where the first of them starts, and its size


cdef Span place_span(Context* gl, int axis, int first, int stop, int low, int high) noexcept nogil:
    """For the source's pixels from `first` to `stop`, within the window's from `low` to `high`."""
    cdef Span span
    cdef double start = gl.state.raster.window[axis], zoom = gl.state.pixel.zoom[axis]
    cdef double a = start + zoom * first, b = start + zoom * stop
    span.low, span.high = max(low, ceil_to_int(min(a, b) - 0.5)), min(
        high, ceil_to_int(max(a, b) - 0.5)
    )
    span.first, span.count, span.origin, span.zoom = 0, 0, 0, zoom
    if span.low < span.high and isfinite(a + b):
        a, b = (span.low + 0.5 - start) / zoom, (span.high - 0.5 - start) / zoom
        span.first = floor_to_int(a) if zoom > 0 else ceil_to_int(b) - 1
        span.first = min(max(span.first, first), stop - 1)
        span.count = max(min(floor_to_int(max(a, b)), stop - 1) - span.first, 0) + 1
        span.origin = start + zoom * span.first
    return span


cdef void store_directly(Context* gl, Region source, Span x, Span y) noexcept nogil:
    cdef const View* view = &gl.draw_view
    cdef Image* copy = NULL
    cdef Region destination
    cdef int i
    drain(gl)
    for i in range(view.color_count):
        if source.image != NULL and share_pixels(source.image, view.color[i]):
            copy = detach_region(&source, box_at(source.x, source.y, x.count, y.count), 1)
            if not require_memory(gl, copy != NULL):
                return
        destination = image_region(view.color[i], COLORS, x.low, y.low, 0)
        destination.clamps = changes_pixels(&gl.state.pixel.transfer, COLORS)
        move_pixels(&source, &destination, &gl.state.pixel.transfer, x.count, y.count, 1)
    release(copy)


cdef GLenum rectangle_format(Context* gl, const Region* source) noexcept nogil:
    if source.kind == STENCILS:
        return GL_STENCIL_INDEX8
    if has_depth(source.kind):
        return GL_DEPTH32F_STENCIL8 if has_stencil(source.kind) else GL_DEPTH_COMPONENT32F
    if gl.indexed:
        return GL_COLOR_INDEX
    cdef bint is_bytes = has_byte_channels(&source.image.storage.encoding) if (
        source.image != NULL
    ) else source.layout.number == UINT8 and not source.layout.packed
    return GL_RGBA8 if is_bytes and not changes_pixels(&gl.state.pixel.transfer, source.kind) else (
        GL_RGBA32F
    )


cdef void write_stencils_directly(
    Context* gl, FragmentState* fragment, bint with_depths
) noexcept nogil:
    """Such pixels make no fragments: only the scissor test and the write masks apply."""
    fragment.writes_color, fragment.alpha_test, fragment.sample_mask = False, ALWAYS, -1
    fragment.alpha_to_coverage = fragment.counts_samples = False
    fragment.depth_enabled = fragment.depth_writes = with_depths and gl.state.depth.write_mask
    fragment.stencil_enabled, fragment.stencil[0].on_pass = True, SET_REFERENCE
    fragment.depth_test = fragment.stencil[0].test = ALWAYS
    fragment.stencil[0].write_mask = gl.state.stencil.faces[0].write_mask & 255
    fragment.shader, fragment.shader_writes_depth = NULL, False


cdef const FragmentState* state_with_rectangle(Context* gl, const Image* image) noexcept nogil:
    cdef const FragmentState* usual = gl.snapshot.raster.fragment
    cdef PixelRectangle rectangle
    memset(&rectangle, 0, sizeof(rectangle))
    rectangle.width, rectangle.height = image.storage.width, image.storage.height
    if has_depth(image.format.kind):
        rectangle.depth = image.storage
    elif image.stencil == NULL:
        rectangle.color = image.storage
    if image.stencil != NULL:
        rectangle.stencil = image.stencil.storage
    cdef FragmentState* fragment = <FragmentState*>copy_to_queue(gl, usual, used_size(usual))
    if fragment != NULL:
        fragment.rectangle = <PixelRectangle*>copy_to_queue(gl, &rectangle, sizeof(rectangle))
        if image.stencil != NULL:
            write_stencils_directly(gl, fragment, has_depth(image.format.kind))
    return fragment


cdef void queue_rectangle(Context* gl, const Region* source, Span x, Span y) noexcept nogil:
    cdef Format format
    find_format(rectangle_format(gl, source), &format)
    cdef Image* image = new_image(&format, flat_shape(x.count, y.count, 1))
    if not require_memory(gl, image != NULL):
        return
    cdef Region destination = image_region(image, format.kind, 0, 0, 0)
    destination.clamps = clamps_fragment_colors(gl)
    move_pixels(source, &destination, &gl.state.pixel.transfer, x.count, y.count, 1)
    keep_until_drawn(&gl.queue, image)
    gl.orphaned_bytes += image.bytes
    cdef const FragmentState* fragment = state_with_rectangle(gl, image)
    release(image)
    cdef Primitive* primitive = new_raster_primitive(gl, sizeof(Primitive), RECTANGLE)
    if primitive == NULL:
        return
    # A centre on the border of two source pixels belongs to the right or upper one.
    cdef double nudge = 0.5 + 1.0 / 1024
    primitive.state, primitive.box = fragment, box_at(x.low, y.low, x.high - x.low, y.high - y.low)
    primitive.origin_x, primitive.origin_y = x.origin - nudge, y.origin - nudge
    primitive.weight1_by_x, primitive.weight2_by_y = 1 / x.zoom, 1 / y.zoom
    enqueue_prebuilt(&gl.queue, primitive)


cdef bint can_store_directly(Context* gl, const Region* source) noexcept nogil:
    """A client's pixels also go straight into a surface that is not RGBA8."""
    cdef const FragmentState* state = gl.snapshot.raster.fragment
    cdef const BufferWrite* write = &state.output.writes[0]
    cdef FragmentState as_if_bytes
    if source.kind != COLORS or state.depth_enabled:
        return False
    if source.image != NULL or not surface_color_limit(gl) or gl.state.color.srgb:
        return stores_plain_colors(state)
    memcpy(&as_if_bytes, state, used_size(state))
    as_if_bytes.overwrites_bytes = (
        write.operation == OVERWRITE and write.channels == ALL_CHANNELS
        and (state.overwrites_bytes or state.target.color_count == 1)
    )
    return stores_plain_colors(&as_if_bytes)


cdef void draw_rectangle(Context* gl, Region source, Box part) noexcept nogil:
    """`part` counts from the source's corner, which lies at the raster position."""
    cdef Box bounds = gl.snapshot.raster.bounds
    cdef Span x = place_span(gl, 0, part.x0, part.x1, bounds.x0, bounds.x1)
    cdef Span y = place_span(gl, 1, part.y0, part.y1, bounds.y0, bounds.y1)
    if is_empty(part) or x.count == 0 or y.count == 0:
        return
    source.x, source.y = source.x + x.first, source.y + y.first
    if x.zoom == 1 and y.zoom == 1 and can_store_directly(gl, &source):
        store_directly(gl, source, x, y)
    else:
        queue_rectangle(gl, &source, x, y)


cdef bint require_buffers(Context* gl, Kind kind) noexcept nogil:
    return require(
        gl, (gl.draw_view.depth != NULL or not has_depth(kind))
        and (gl.draw_view.stencil != NULL or not has_stencil(kind))
        and not (gl.indexed and kind == COLORS), "the framebuffer has no buffer for such pixels",
    )


cdef extern void draw_pixels(
    Context* gl, int width, int height, GLenum format, GLenum type, const void* pixels
) noexcept nogil:
    """glDrawPixels."""
    cdef Layout layout
    cdef Region source
    describe_pixels(format, type, &layout)
    if (
        require_size(gl, min(width, height))
        and require(gl, not layout.integer, "integers cannot be drawn")
        and require_layout(gl, format, type, &layout)
        and can_draw_fragments(gl) and require_buffers(gl, layout.kind)
        and locate_pixels(gl, UNPACKING, &layout, extent_of(2, width, height, 1), pixels, &source)
        and draws_at_raster_position(gl, GL_DRAW_PIXEL_TOKEN) and source.memory != NULL
    ):
        draw_rectangle(gl, source, box_at(0, 0, width, height))


cdef extern void copy_pixels(
    Context* gl, int x, int y, int width, int height, GLenum type
) noexcept nogil:
    """glCopyPixels."""
    cdef Kind kind = INDICES if gl.indexed else COLORS
    cdef Region source
    if type != GL_COLOR:
        kind = (
            DEPTHS if type == GL_DEPTH else STENCILS if type == GL_STENCIL else DEPTHS_AND_STENCILS
        )
    if (
        require_size(gl, min(width, height))
        and require_enum(
            gl, GL_COLOR <= type <= GL_STENCIL or type == GL_DEPTH_STENCIL, "type", type
        )
        and can_draw_fragments(gl) and find_pixels_to_read(gl, kind, x, y, &source)
        and require(gl, kind != COLORS or not gl.read_view.has_integers, "integers cannot be drawn")
        and require_buffers(gl, kind) and draws_at_raster_position(gl, GL_COPY_PIXEL_TOKEN)
    ):
        draw_rectangle(gl, source, overlap(
            box_at(0, 0, width, height), box_at(-x, -y, gl.read_view.width, gl.read_view.height)
        ))

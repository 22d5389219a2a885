"""Clearing (OpenGL 1.5, section 4.2.3)."""

from fragment.shading cimport CLEAR, CLEARS
from pixels.image cimport Pixel, encode_pixel
from raster.rules cimport Wipe
from runtime.box cimport is_empty
from schedule.queue cimport enqueue_ready
from state.drawing cimport *
from state.fragment_snapshot cimport color_write_mask, scissored_box


cdef enum:
    EVERY_BIT = -1


cdef Pixel pixel_of(const float* color) noexcept nogil:
    cdef Pixel pixel
    cdef int i
    for i in range(4):
        pixel.v[i] = color[i]
    return pixel


cdef inline Pixel filled_with(double value) noexcept nogil:
    cdef Pixel pixel
    pixel.v[0] = pixel.v[1] = pixel.v[2] = pixel.v[3] = value
    return pixel


cdef void wipe_image(Context* gl, const Image* image, Pixel value, uint32_t mask) noexcept nogil:
    cdef Wipe wipe
    cdef int i
    wipe.primitive.box = scissored_box(gl)
    if image == NULL or mask == 0 or is_empty(wipe.primitive.box):
        return
    wipe.primitive.shading, wipe.primitive.traits = NULL, CLEAR
    wipe.planes, wipe.samples, wipe.unmasked = image.planes, image.shape.samples, ~mask == 0
    encode_pixel(image, value, wipe.words)
    for i in range(4):
        wipe.masks[i] = -(mask >> 8 * i & 1) if image.planes.wide else mask
    cdef const Wipe* queued = <Wipe*>copy_to_queue(gl, &wipe, sizeof(wipe))
    if queued != NULL:
        enqueue_ready(&gl.queue, &queued.primitive)


cdef extern void clear_buffers(Context* gl, GLbitfield mask) noexcept nogil:
    """glClear."""
    cdef const State* state = &gl.state
    cdef const View* view = &gl.draw_view
    cdef GLbitfield known = (
        GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT
    )
    if not require_value(
        gl, not mask & ~known, "mask %g has unknown bits", mask
    ) or not can_draw(gl):
        return
    touch(gl, 0)
    if gl.render_mode != GL_RENDER or not prepare_to_queue(gl):
        return
    gl.queue.counts[<int>CLEARS] += gl.queue.counting
    cdef Pixel color = (
        filled_with(state.color.clear_index) if gl.indexed else pixel_of(state.color.clear)
    )
    cdef int stencil_mask = state.stencil.write_mask & 255, i
    for i in range(view.color_count if mask & GL_COLOR_BUFFER_BIT else 0):
        wipe_image(gl, view.color[i], color, color_write_mask(gl))
    if mask & GL_DEPTH_BUFFER_BIT and state.depth.write_mask:
        wipe_image(gl, view.depth, filled_with(state.depth.clear), EVERY_BIT)
    if mask & GL_STENCIL_BUFFER_BIT:
        wipe_image(
            gl, view.stencil, filled_with(state.stencil.clear),
            EVERY_BIT if stencil_mask == 255 else stencil_mask,
        )
    if mask & GL_ACCUM_BUFFER_BIT:
        wipe_image(gl, view.accumulation, pixel_of(state.accumulation_clear), EVERY_BIT)

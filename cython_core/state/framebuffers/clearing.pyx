"""Clearing (OpenGL 1.5, section 4.2.3)."""

from libc.stdint cimport uint32_t

from GL.gl cimport *
from pipeline.counters cimport CLEARS
from pipeline.primitives cimport CLEAR, Clear
from pixels.image cimport Image, Pixel, encode_pixel
from runtime.box cimport is_empty
from schedule.queue cimport enqueue_prebuilt
from state.context.context cimport Context, View, flush_pending_vertices
from state.context.groups cimport State
from state.context.guards cimport require_value
from state.snapshots.drawing cimport can_draw, copy_to_queue, prepare_to_queue
from state.snapshots.fragment cimport color_write_mask, scissored_box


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


cdef void clear_image(Context* gl, const Image* image, Pixel value, uint32_t mask) noexcept nogil:
    cdef Clear clear
    cdef int i
    clear.primitive.box = scissored_box(gl)
    if image == NULL or mask == 0 or is_empty(clear.primitive.box):
        return
    clear.primitive.state, clear.primitive.flags = NULL, CLEAR
    clear.storage, clear.samples, clear.unmasked = image.storage, image.shape.samples, ~mask == 0
    encode_pixel(image, value, clear.words)
    for i in range(4):
        clear.masks[i] = -(mask >> 8 * i & 1) if image.storage.wide else mask
    cdef const Clear* queued = <Clear*>copy_to_queue(gl, &clear, sizeof(clear))
    if queued != NULL:
        enqueue_prebuilt(&gl.queue, &queued.primitive)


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
    flush_pending_vertices(gl)
    if gl.render_mode != GL_RENDER or not prepare_to_queue(gl):
        return
    gl.queue.counts[CLEARS] += gl.queue.counting
    cdef Pixel color = (
        filled_with(state.color.clear_index) if gl.indexed else pixel_of(state.color.clear)
    )
    cdef int stencil_mask = state.stencil.write_mask & 255, i
    for i in range(view.color_count if mask & GL_COLOR_BUFFER_BIT else 0):
        clear_image(gl, view.color[i], color, color_write_mask(gl))
    if mask & GL_DEPTH_BUFFER_BIT and state.depth.write_mask:
        clear_image(gl, view.depth, filled_with(state.depth.clear), EVERY_BIT)
    if mask & GL_STENCIL_BUFFER_BIT:
        clear_image(
            gl, view.stencil, filled_with(state.stencil.clear),
            EVERY_BIT if stencil_mask == 255 else stencil_mask,
        )
    if mask & GL_ACCUM_BUFFER_BIT:
        clear_image(gl, view.accumulation, pixel_of(state.accumulation_clear), EVERY_BIT)

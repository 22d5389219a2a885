"""Clearing (OpenGL 1.5, section 4.2.3)."""

from libc.stdint cimport uint32_t

from formats.encoding cimport Encoding, mask_of_channels
from formats.formats cimport depth_scale_of
from GL.gl cimport *
from pipeline.counters cimport CLEARS
from pipeline.primitives cimport CLEAR, Clear
from pixels.image cimport Image, depth_word, index_word
from pixels.kernels cimport kernels
from runtime.box cimport is_empty
from schedule.queue cimport enqueue_prebuilt
from state.context.context cimport Context, View, flush_pending_vertices
from state.context.groups cimport State
from state.context.guards cimport require_value
from state.snapshots.drawing cimport can_draw, copy_to_queue, prepare_to_queue
from state.snapshots.fragment cimport color_write_mask, scissored_box


cdef enum:
    EVERY_BIT = -1


cdef void repeat_pixel(uint32_t* words, int size) noexcept nogil:
    cdef int i
    for i in range(size, 16):
        (<char*>words)[i] = (<char*>words)[i - size]


cdef void queue_clear(Context* gl, const Image* image, Clear* clear) noexcept nogil:
    """`clear` has one pixel and its mask so far."""
    cdef const uint32_t* mask = clear.mask
    repeat_pixel(clear.pattern, image.storage.encoding.size)
    repeat_pixel(clear.mask, image.storage.encoding.size)
    clear.primitive.box = scissored_box(gl)
    if mask[0] | mask[1] | mask[2] | mask[3] == 0 or is_empty(clear.primitive.box):
        return
    clear.primitive.state, clear.primitive.flags = NULL, CLEAR
    clear.storage, clear.samples = image.storage, image.shape.samples
    clear.unmasked = ~(mask[0] & mask[1] & mask[2] & mask[3]) == 0
    cdef const Clear* queued = <Clear*>copy_to_queue(gl, clear, sizeof(Clear))
    if queued != NULL:
        enqueue_prebuilt(&gl.queue, &queued.primitive)


cdef void clear_words(Context* gl, const Image* image, uint32_t word, uint32_t mask) noexcept nogil:
    cdef Clear clear
    clear.pattern[0], clear.mask[0] = word, mask
    if image != NULL:
        queue_clear(gl, image, &clear)


cdef void clear_colors(Context* gl, const Image* image, const float* color, int channels) noexcept nogil:
    cdef Encoding encoding = image.storage.encoding
    cdef Clear clear
    encoding.srgb = False
    kernels().encode_color(&encoding, color, clear.pattern)
    mask_of_channels(&encoding, channels, clear.mask)
    queue_clear(gl, image, &clear)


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
    cdef int stencil_mask = state.stencil.faces[0].write_mask & 255, i
    cdef const bint* writes = state.color.write_mask
    for i in range(view.color_count if mask & GL_COLOR_BUFFER_BIT else 0):
        if gl.indexed:
            clear_words(gl, view.color[i], index_word(state.color.clear_index), color_write_mask(gl))
        else:
            clear_colors(
                gl, view.color[i], state.color.clear,
                writes[0] | writes[1] << 1 | writes[2] << 2 | writes[3] << 3,
            )
    if mask & GL_DEPTH_BUFFER_BIT and state.depth.write_mask and view.depth != NULL:
        clear_words(
            gl, view.depth, depth_word(state.depth.clear, depth_scale_of(&view.depth.format)),
            EVERY_BIT,
        )
    if mask & GL_STENCIL_BUFFER_BIT:
        clear_words(
            gl, view.stencil, state.stencil.clear & 255,
            EVERY_BIT if stencil_mask == 255 else stencil_mask,
        )
    if mask & GL_ACCUM_BUFFER_BIT and view.accumulation != NULL:
        clear_colors(gl, view.accumulation, state.accumulation_clear, 15)

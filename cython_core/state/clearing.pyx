"""Clearing, and the accumulation buffer (OpenGL 1.5, sections 4.2.3 and 4.2.4)."""

from fragment.shading cimport CLEAR, CLEARS
from pixels.image cimport Pixel, encode_pixel, forget_fills, load_pixels, store_pixels
from pixels.region cimport Region
from pixels.formats cimport COLORS
from raster.rules cimport Wipe
from runtime.box cimport Box, is_empty
from runtime.workers cimport run_on_rows
from schedule.queue cimport enqueue_ready
from state.drawing cimport *
from state.fragment_snapshot cimport color_write_mask, scissored_box
from state.views cimport find_pixels_to_read


cdef enum:
    SPAN = 128
    EVERY_BIT = -1

cdef struct Accumulation:
    Box box
    Image* source
    Image* destination
    double keeps[4]  # the destination becomes keeps * itself + takes * the source + addend
    double takes[4]
    double addend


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


cdef void accumulate_rows(void* work, int first, int stop) noexcept nogil:
    cdef const Accumulation* job = <Accumulation*>work
    cdef Pixel given[SPAN]
    cdef Pixel total[SPAN]
    cdef int x, y, count, i, channel
    for y in range(job.box.y0 + first, job.box.y0 + stop):
        x = job.box.x0
        while x < job.box.x1:
            count = min(job.box.x1 - x, SPAN)
            load_pixels(job.source, x, y, 0, count, given)
            load_pixels(job.destination, x, y, 0, count, total)
            for i in range(count):
                for channel in range(4):
                    total[i].v[channel] = limit(
                        job.keeps[channel] * total[i].v[channel]
                        + job.takes[channel] * given[i].v[channel] + job.addend, -1e30, 1e30,
                    )
            store_pixels(job.destination, x, y, 0, count, total)
            x += SPAN


cdef void run_accumulation(Accumulation* job) noexcept nogil:
    if not is_empty(job.box):
        forget_fills(job.destination, job.box)
        run_on_rows(accumulate_rows, job, job.box.y1 - job.box.y0, 4 * (job.box.x1 - job.box.x0))


cdef extern void accumulate(Context* gl, GLenum operation, float value) noexcept nogil:
    """glAccum."""
    cdef Accumulation job
    cdef Region colors
    cdef int i
    if not (
        require_enum(gl, GL_ACCUM <= operation <= GL_ADD, "operation", operation) and can_draw(gl)
        and require(gl, gl.draw_view.accumulation != NULL, "there is no accumulation buffer")
        and require(gl, gl.read_framebuffer == gl.draw_framebuffer, "two framebuffers are bound")
    ) or gl.render_mode != GL_RENDER:
        return
    finish(gl)
    job.box, job.addend = scissored_box(gl), value if operation == GL_ADD else 0
    job.source = job.destination = gl.draw_view.accumulation
    if operation == GL_RETURN:
        note_drawing(gl)
        for i in range(4):
            job.keeps[i] = not gl.state.color.write_mask[i]
            job.takes[i] = value if gl.state.color.write_mask[i] else 0
        for i in range(gl.draw_view.color_count):
            job.destination = gl.draw_view.color[i]
            run_accumulation(&job)
        return
    if operation <= GL_LOAD:
        if not find_pixels_to_read(gl, COLORS, 0, 0, &colors):
            return
        job.source = colors.image
    for i in range(4):
        job.keeps[i] = value if operation == GL_MULT else operation != GL_LOAD
        job.takes[i] = value if operation <= GL_LOAD else 0
    run_accumulation(&job)

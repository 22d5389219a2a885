"""The accumulation buffer (OpenGL 1.5, section 4.2.4)."""

from formats.encoding cimport FLOATING, UNORM, Encoding, is_rgba8
from formats.formats cimport COLORS, encoding_of
from GL.gl cimport *
from pixels.image cimport forget_clear_values
from pixels.kernels cimport Accumulation, kernels
from pixels.planning cimport plan_recoding
from pixels.region cimport Region
from runtime.box cimport is_empty
from runtime.workers cimport run_on_rows
from state.context.context cimport Context
from state.context.guards cimport require, require_enum
from state.framebuffers.color_state cimport writable_channels
from state.framebuffers.views cimport find_pixels_to_read
from state.objects.queries cimport passes_condition
from state.snapshots.drawing cimport can_draw, finish, note_drawing
from state.snapshots.fragment cimport scissored_box


cdef void run_accumulation(Accumulation* job) noexcept nogil:
    cdef Encoding source = job.source.storage.encoding
    cdef Encoding destination = job.destination.storage.encoding
    cdef Encoding floats = encoding_of(FLOATING, "rgba", 0x20202020)
    cdef Encoding bytes = encoding_of(UNORM, "rgba", 0x08080808)
    source.srgb = destination.srgb = False
    job.from_source = plan_recoding(source, bytes if is_rgba8(&source) else floats)
    job.from_destination = plan_recoding(destination, floats)
    job.to_destination = plan_recoding(floats, destination)
    if not is_empty(job.box):
        forget_clear_values(job.destination, job.box)
        run_on_rows(
            kernels().accumulate_rows, job, job.box.y1 - job.box.y0, 4 * (job.box.x1 - job.box.x0)
        )


cdef extern void accumulate(Context* gl, GLenum operation, float value) noexcept nogil:
    """glAccum."""
    cdef Accumulation job
    cdef Region colors
    cdef int channels, channel, i
    if not (
        require_enum(gl, GL_ACCUM <= operation <= GL_ADD, "operation", operation) and can_draw(gl)
        and require(gl, gl.draw_view.accumulation != NULL, "there is no accumulation buffer")
        and require(gl, gl.read_framebuffer == gl.draw_framebuffer, "two framebuffers are bound")
    ) or gl.render_mode != GL_RENDER or gl.state.discards_primitives or not passes_condition(gl):
        return
    finish(gl)
    job.box, job.addend = scissored_box(gl), value if operation == GL_ADD else 0
    job.source = job.destination = gl.draw_view.accumulation
    if operation == GL_RETURN:
        note_drawing(gl)
        for i in range(gl.draw_view.color_count):
            channels = writable_channels(gl, i)
            for channel in range(4):
                job.keeps[channel] = not channels >> channel & 1
                job.takes[channel] = value if channels >> channel & 1 else 0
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

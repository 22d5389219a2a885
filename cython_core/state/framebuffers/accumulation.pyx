"""The accumulation buffer (OpenGL 1.5, section 4.2.4)."""

from formats.formats cimport COLORS
from GL.gl cimport *
from pixels.image cimport forget_clear_values
from pixels.kernels cimport Accumulation, kernels
from pixels.region cimport Region
from runtime.box cimport is_empty
from runtime.workers cimport run_on_rows
from state.context.context cimport Context
from state.context.guards cimport require, require_enum
from state.framebuffers.views cimport find_pixels_to_read
from state.snapshots.drawing cimport can_draw, finish, note_drawing
from state.snapshots.fragment cimport scissored_box


cdef void run_accumulation(Accumulation* job) noexcept nogil:
    if not is_empty(job.box):
        forget_clear_values(job.destination, job.box)
        run_on_rows(
            kernels().accumulate_rows, job, job.box.y1 - job.box.y0, 4 * (job.box.x1 - job.box.x0)
        )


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

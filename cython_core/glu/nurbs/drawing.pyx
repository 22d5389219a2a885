# Curves and whole surfaces, patch by patch.

from libc.stdlib cimport calloc, free

from GL.gl cimport *
from glu.interface cimport *
from glu.lists cimport clear
from glu.nurbs.output cimport (
    Output, begin_primitive, close_output, end_primitive, load_patch, open_output, send_point,
)
from glu.nurbs.sampling cimport Span, make_plan, span_at
from glu.nurbs.shape cimport Settings, Shape
from glu.nurbs.trimming cimport draw_trimmed


cdef struct Patch:
    int[2] steps
    int[2][2] side_steps  # along each direction, on the low and the high side


cdef Patch patch_at(const Output* output, const int* spans) noexcept nogil:
    cdef Patch patch
    cdef Span* span
    cdef int axis, side
    for axis in range(2):
        span = span_at(&output.plan, axis, spans[axis])
        patch.steps[axis] = span.steps
        for side in range(2):
            patch.side_steps[axis][side] = span.steps
            if spans[1 - axis] == side * (output.plan.spans[1 - axis].count - 1):
                patch.side_steps[axis][side] = min(span.steps, span.rim_steps[side])
    return patch


cdef double parameter(const Patch* patch, int axis, int along, int across) noexcept nogil:
    """On the surface's rim, vertices move to the nearest of the rim's own steps.

    Those depend on the rim's curve alone, so surfaces that share it meet without cracks.
    """
    cdef long long steps = patch.steps[axis], coarse = steps
    if across == 0 or across == patch.steps[1 - axis]:
        coarse = patch.side_steps[axis][across != 0]
    return <double>((2 * along * coarse + steps) // (2 * steps)) / coarse


cdef void send_grid_point(const Output* output, const Patch* patch, int i, int j) noexcept nogil:
    send_point(output, parameter(patch, 0, i, j), parameter(patch, 1, j, i))


cdef void draw_line(const Output* output, const Patch* patch, int axis, int across) noexcept nogil:
    cdef int along
    begin_primitive(output, GL_LINE_STRIP)
    for along in range(patch.steps[axis] + 1):
        send_grid_point(output, patch, across if axis else along, along if axis else across)
    end_primitive(output)


cdef void draw_patch(const Output* output, Patch patch, GLenum display_mode) noexcept nogil:
    cdef int axis, i, j
    if not output.shape.is_surface:
        draw_line(output, &patch, 0, 0)
    elif display_mode == GLU_FILL:
        for j in range(patch.steps[1]):
            begin_primitive(output, GL_QUAD_STRIP)
            for i in range(patch.steps[0] + 1):
                send_grid_point(output, &patch, i, j + 1)
                send_grid_point(output, &patch, i, j)
            end_primitive(output)
    else:
        for axis in range(2):
            for j in range(patch.steps[1 - axis] + 1):
                if display_mode == GLU_OUTLINE_POLYGON or j % patch.steps[1 - axis] == 0:
                    draw_line(output, &patch, axis, j)


cdef GLenum draw_planned(Output* output) noexcept nogil:
    cdef GLenum display_mode = <GLenum>output.settings.display_mode
    cdef int[2] spans
    cdef int i, j
    if output.settings.mode == GLU_NURBS_TESSELLATOR and display_mode == GLU_OUTLINE_POLYGON:
        display_mode = GLU_FILL
    if output.shape.trim_curves.count:
        return draw_trimmed(output, display_mode)
    for i in range(output.plan.spans[0].count):
        for j in range(output.plan.spans[1].count):
            spans = [i, j]
            if load_patch(output, i, j):
                draw_patch(output, patch_at(output, spans), display_mode)
    return 0


cdef extern GLenum draw_shape(const Shape* shape, const Settings* settings) noexcept nogil:
    cdef Output* output = <Output*>calloc(1, sizeof(Output))
    if not output:
        return GLU_OUT_OF_MEMORY
    output.shape, output.settings = shape, settings
    cdef GLenum error = make_plan(&output.plan, shape, settings)
    if not error:
        open_output(output)
        error = draw_planned(output)
        close_output(output)
    clear(&output.plan.spans[0])
    clear(&output.plan.spans[1])
    free(output)
    return error

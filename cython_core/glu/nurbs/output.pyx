from GL.gl cimport *
from glu.callbacks cimport call, call_with_enum, call_with_pointer, is_set
from glu.calls cimport gl
from glu.interface cimport *
from glu.nurbs.sampling cimport is_culled, span_at
from glu.nurbs.shape cimport (
    COLOR_MAP, MAPS, NORMAL_MAP, ON_BEGIN, ON_COLOR, ON_END, ON_NORMAL, ON_TEXTURE, ON_VERTEX,
    TEXTURE_MAP, VERTEX_MAP,
)
from glu.nurbs.splines cimport Interval, Net, Sample, evaluate, find_net
from glu.vectors cimport Vector, cross, dot, normalized, plus_scaled, scaled


cdef inline bint goes_to_gl(const Output* output) noexcept nogil:
    return output.settings.mode == GLU_NURBS_RENDERER


cdef extern void open_output(const Output* output) noexcept nogil:
    cdef int offset = GL_MAP2_VERTEX_4 - GL_MAP1_VERTEX_4 if output.shape.is_surface else 0
    cdef GLenum type, last
    cdef int i
    if not goes_to_gl(output):
        return
    gl.PushAttrib(GL_EVAL_BIT)
    for i in range(MAPS):
        type = output.shape.maps[i].type
        if type:
            gl.Enable(type)
        if type and i >= TEXTURE_MAP:  # a map of more components would take precedence
            last = offset + (GL_MAP1_VERTEX_4 if i == VERTEX_MAP else GL_MAP1_TEXTURE_COORD_4)
            while type < last:
                type += 1
                gl.Disable(type)


cdef extern void close_output(const Output* output) noexcept nogil:
    if goes_to_gl(output):
        gl.PopAttrib()


cdef extern bint load_patch(Output* output, int s_span, int t_span) noexcept nogil:
    cdef Interval s = span_at(&output.plan, 0, s_span).range
    cdef Interval t = span_at(&output.plan, 1, t_span).range
    cdef Net* net
    cdef GLenum type
    cdef int i
    for i in range(VERTEX_MAP, -1, -1):
        net, type = &output.nets[i], output.shape.maps[i].type
        if not type:
            continue
        find_net(&output.shape.maps[i], s, t, net)
        if i == VERTEX_MAP and is_culled(output.settings, net):
            return False
        if goes_to_gl(output) and output.shape.is_surface:
            gl.Map2d(
                type, 0, 1, 4 * net.orders[1], net.orders[0], 0, 1, 4, net.orders[1], net.points
            )
        elif goes_to_gl(output):
            gl.Map1d(type, 0, 1, 4, net.orders[0], net.points)
    return True


cdef extern void begin_primitive(const Output* output, GLenum mode) noexcept nogil:
    if goes_to_gl(output):
        gl.Begin(mode)
    else:
        call_with_enum(output.settings.callbacks[<int>ON_BEGIN], mode, output.settings.data)


cdef extern void end_primitive(const Output* output) noexcept nogil:
    if goes_to_gl(output):
        gl.End()
    else:
        call(output.settings.callbacks[<int>ON_END], output.settings.data)


cdef Vector tangent(const Sample* sample, int axis) noexcept nogil:
    """Of the projected surface, but for a positive factor."""
    return plus_scaled(
        scaled((<Vector*>sample.slopes[axis])[0], sample.value[3]),
        (<Vector*>sample.value)[0],
        -sample.slopes[axis][3],
    )


cdef Vector surface_normal(const Net* net, Sample sample, double u, double v) noexcept nogil:
    cdef Vector along = tangent(&sample, 0), across = tangent(&sample, 1)
    cdef Vector normal = cross(along, across)
    cdef double size = dot(along, along) + dot(across, across)
    if dot(normal, normal) <= 1e-14 * size * size:  # at a pole: look next to it
        sample = evaluate(net, u + (0.5 - u) * 1e-3, v + (0.5 - v) * 1e-3)
        normal = cross(tangent(&sample, 0), tangent(&sample, 1))
    return normalized(normal)


cdef void send(const Output* output, int callback, Vector value, double w) noexcept nogil:
    cdef float[4] floats = [value.x, value.y, value.z, w]
    call_with_pointer(output.settings.callbacks[callback], floats, output.settings.data)


cdef bint send_map(const Output* output, int map, int callback, double u, double v) noexcept nogil:
    """False if the callback waits for a map that the shape lacks."""
    cdef Sample sample
    if not is_set(output.settings.callbacks[callback]):
        return True
    if not output.shape.maps[map].type:
        return False
    sample = evaluate(&output.nets[map], u, v)
    send(output, callback, (<Vector*>sample.value)[0], sample.value[3])
    return True


cdef extern void send_point(const Output* output, double u, double v) noexcept nogil:
    if goes_to_gl(output):
        if output.shape.is_surface:
            gl.EvalCoord2f(u, v)
        else:
            gl.EvalCoord1f(u)
        return
    cdef const Net* vertices = &output.nets[<int>VERTEX_MAP]
    cdef Sample sample = evaluate(vertices, u, v)
    send_map(output, TEXTURE_MAP, ON_TEXTURE, u, v)
    send_map(output, COLOR_MAP, ON_COLOR, u, v)
    if not send_map(output, NORMAL_MAP, ON_NORMAL, u, v) and output.shape.is_surface:
        send(output, ON_NORMAL, surface_normal(vertices, sample, u, v), 0)
    send(output, ON_VERTEX, scaled((<Vector*>sample.value)[0], 1 / sample.value[3]), 1)

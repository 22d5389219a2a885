# Where primitives go, one Bezier patch at a time: to GL's evaluators, or to the callbacks.

from GL.gl cimport *
from glu.nurbs.sampling cimport Plan
from glu.nurbs.shape cimport MAPS, Settings, Shape
from glu.nurbs.splines cimport Net


cdef struct Output:
    const Shape* shape
    const Settings* settings
    Plan plan
    Net[<int>MAPS] nets


cdef extern void open_output(const Output* output) noexcept nogil
cdef extern void close_output(const Output* output) noexcept nogil

# False if the patch is culled.
cdef extern bint load_patch(Output* output, int s_span, int t_span) noexcept nogil

cdef extern void begin_primitive(const Output* output, GLenum mode) noexcept nogil
cdef extern void send_point(const Output* output, double u, double v) noexcept nogil  # from 0 to 1
cdef extern void end_primitive(const Output* output) noexcept nogil

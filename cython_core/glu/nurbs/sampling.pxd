# How finely a shape is cut (GLU 1.3, section 7.6).
#
# The knots of all its maps divide each direction into spans. A span has the same steps in every
# patch along it, so patches meet without cracks.

from GL.gl cimport *
from glu.lists cimport List
from glu.nurbs.shape cimport Settings, Shape
from glu.nurbs.splines cimport Interval, Net


cdef struct Span:
    Interval range
    int steps
    int[2] rim_steps  # what the surface's low and high edge need there, if taken alone


cdef struct Plan:
    List[2] spans


cdef inline Span* span_at(const Plan* plan, int axis, int index) noexcept nogil:
    return <Span*>plan.spans[axis].items + index


# Fill a zeroed plan, whose lists the caller clears. Returns a GLU error, or 0.
cdef extern GLenum make_plan(
    Plan* plan, const Shape* shape, const Settings* settings
) noexcept nogil

cdef extern bint is_culled(const Settings* settings, const Net* vertices) noexcept nogil

from raster.rules cimport Facet
from state.context cimport *


# Listeners, whose audience is the context.
cdef extern void hear_feedback(
    const RasterRules* rules, const float** vertices, int count, const Facet* facet, bint continues
) noexcept nogil
cdef extern void hear_selection(
    const RasterRules* rules, const float** vertices, int count, const Facet* facet, bint continues
) noexcept nogil

cdef extern void feed_back_raster_position(Context* gl, GLenum token) noexcept nogil
cdef extern void select_depth(Context* gl, float depth) noexcept nogil

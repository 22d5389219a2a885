from GL.gl cimport *
from pipeline.rasterizer_state cimport Facet, RasterizerState
from state.context.context cimport Context


# Listeners, whose audience is the context.
cdef extern void feed_back_primitive(
    const RasterizerState* raster, const float** vertices, int count, const Facet* facet,
    bint continues,
) noexcept nogil
cdef extern void select_primitive(
    const RasterizerState* raster, const float** vertices, int count, const Facet* facet,
    bint continues,
) noexcept nogil

cdef extern void feed_back_raster_position(Context* gl, GLenum token) noexcept nogil
cdef extern void select_depth(Context* gl, float depth) noexcept nogil

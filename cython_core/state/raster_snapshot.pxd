from fragment.shading cimport Shading
from state.context cimport *


# Also lays out the vertices, and tells `shading` where its values lie in them.
cdef extern void describe_raster(Context* gl, Shading* shading, RasterRules* rules) noexcept nogil

from pipeline.limits cimport SUBPIXELS
from pipeline.rasterizer_state cimport Facet
from raster.bins cimport Binner


cdef extern void add_point(Binner* binner, const float* vertex, const Facet* facet) noexcept nogil


cdef inline int reach_of_square(float size) noexcept nogil:
    """From an aliased point's centre to its sides, in subpixels."""
    return max(<int>(size + 0.5), 1) * (SUBPIXELS // 2)

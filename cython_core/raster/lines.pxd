from pipeline.rasterizer_state cimport Facet
from raster.bins cimport Binner


# Unless it `continues` the line before, the stipple starts over.
cdef extern void add_line(
    Binner* binner, const float* a, const float* b, const Facet* facet, bint continues
) noexcept nogil

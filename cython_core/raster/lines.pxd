from raster.bins cimport Binner
from raster.rules cimport Facet


# Unless it `continues` the line before, the stipple starts over.
cdef extern void add_line(
    Binner* binner, const float* a, const float* b, const Facet* facet, bint continues
) noexcept nogil

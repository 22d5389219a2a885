from raster.bins cimport Binner
from raster.rules cimport Facet


cdef extern void add_point(Binner* binner, const float* vertex, const Facet* facet) noexcept nogil

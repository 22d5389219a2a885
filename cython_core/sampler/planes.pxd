from runtime.lanes cimport *


cdef enum:
    MAX_LOOKUPS = 32  # the vectors of a batch

cdef struct PlaneArrays:
    # Four channels, or four fields of texels, for each lookup of a batch.
    vfloat of[4][MAX_LOOKUPS]

from runtime.lanes cimport *
from runtime.vectors cimport *


cdef enum:
    MAX_LOOKUPS = 32  # the vectors of a batch

cdef struct PlaneArrays:
    # Four channels, or four fields of texels, for each lookup of a batch.
    vfloat of[4][MAX_LOOKUPS]


cdef inline Vec4 texel_at(const PlaneArrays* texels, ptrdiff_t i) noexcept nogil:
    return vec4(texels.of[0][i], texels.of[1][i], texels.of[2][i], texels.of[3][i])

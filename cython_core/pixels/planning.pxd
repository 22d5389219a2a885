from formats.encoding cimport Encoding
from pixels.kernels cimport Conversion
from pixels.region cimport Region


cdef extern Conversion plan_conversion(
    const Region* source, const Region* destination
) noexcept nogil
# Between two colour encodings, with no clamp but that of the destination's range.
cdef extern Conversion plan_recoding(Encoding source, Encoding destination) noexcept nogil

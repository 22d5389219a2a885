from pixels.kernels cimport Conversion
from pixels.region cimport Region
from pixels.transfer cimport Transfer


# Every copy and conversion of pixels. The regions do not overlap. `transfer` may be NULL.
# Samples are copied one by one between multisampled images, and otherwise resolved or repeated.
cdef extern void move_pixels(
    const Region* source, const Region* destination, const Transfer* transfer, int width,
    int height, int depth,
) noexcept nogil
cdef extern Conversion plan_conversion(
    const Region* source, const Region* destination
) noexcept nogil

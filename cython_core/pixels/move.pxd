from pixels.image cimport Image
from pixels.region cimport Region
from pixels.transfer cimport Transfer
from runtime.box cimport Box


# Every copy and conversion of pixels. The regions do not overlap. `transfer` may be NULL.
# Samples are copied one by one between multisampled images, and otherwise resolved or repeated.
cdef extern void move_pixels(
    const Region* source, const Region* destination, const Transfer* transfer, int width,
    int height, int depth,
) noexcept nogil
# Points a region at a new copy of a box of its image, and returns that, or NULL without memory.
cdef extern Image* detach_region(Region* region, Box box, int samples) noexcept nogil

from pixels.image cimport Image
from pixels.kernels cimport Stretch
from pixels.region cimport Region


# Both regions are in images of one kind. The source's own position is not used. It has one sample,
# or as many as the destination.
cdef extern void resample(
    const Region* source, const Region* destination, const Stretch* axes, bint linear
) noexcept nogil
# Fills a mipmap level from the one before it. Of a compressed image, only the decoded copy.
cdef extern void shrink_image(Image* source, Image* level) noexcept nogil

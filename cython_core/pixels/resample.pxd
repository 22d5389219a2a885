from pixels.image cimport Image
from pixels.region cimport Region


cdef struct Stretch:
    # Along one axis, pixel n of the result has its centre at start + n * step in the source.
    double start, step
    int count
    int lowest, highest  # the source pixels that may be read

# Both regions are in images of one kind. The source's own position is not used.
cdef extern void resample(
    const Region* source, const Region* destination, const Stretch* axes, bint linear
) noexcept nogil
# Fills a mipmap level from the one before it.
cdef extern void shrink_image(Image* source, Image* level) noexcept nogil

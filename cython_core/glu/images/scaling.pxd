from GL.gl cimport *
from glu.images.rows cimport Image


# Fill `target` with the mean of `source` under each of its pixels. With `interpolate`, a pixel
# covers at least the width of a source pixel, which magnifies linearly. Returns a GLU error, or 0.
cdef extern GLenum resample(
    const Image* source, const Image* target, bint interpolate
) noexcept nogil

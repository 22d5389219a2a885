# Images in client memory, read and written a row at a time as numbers in their type's own units.

from GL.gl cimport *


cdef struct Storage:  # the glPixelStore settings of one direction
    GLint swap_bytes, lsb_first, row_length, skip_rows, skip_pixels, alignment
    GLint image_height, skip_images


cdef struct Encoding:
    GLenum format, type
    int components
    int bits  # of one element: a component, or a whole packed pixel
    bint packed
    int[4] shifts  # of the fields of a packed pixel
    double[4] lowest, highest


cdef struct Image:
    GLubyte* data
    Encoding encoding
    Storage storage
    int[3] size


# These two return a GLU error, or 0.
cdef extern GLenum find_encoding(GLenum format, GLenum type, Encoding* encoding) noexcept nogil
cdef extern GLenum allocate_image(Image* image, Encoding encoding, const int* size) noexcept nogil

cdef extern Storage current_storage(bint pack) noexcept nogil
cdef extern void unpack_with(Storage storage) noexcept nogil

# The value of a component that stands for 1.
cdef extern double full_scale(const Encoding* encoding, int component) noexcept nogil

# Where a row starts, before its skipped pixels.
cdef extern GLubyte* find_row(const Image* image, int y, int z) noexcept nogil

cdef extern void read_row(const Image* image, int y, int z, double* values) noexcept nogil
cdef extern void write_row(const Image* image, int y, int z, const double* values) noexcept nogil

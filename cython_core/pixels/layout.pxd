# How pixels lie in a client's memory (OpenGL 1.5, section 3.6.4).

from libc.stdint cimport int64_t

from formats.encoding cimport Encoding
from formats.formats cimport Kind
from GL.gl cimport *
from runtime.numbers cimport NumberType


cdef struct PixelStore:
    # What glPixelStore sets, for one direction.
    int swap_bytes, lsb_first, alignment
    int row_length, image_height, skip_pixels, skip_rows, skip_images

cdef struct Layout:
    # What a client's pixels are, and then where each lies.
    Kind kind
    GLenum type
    NumberType number  # of a component, or of a packed pixel
    int size  # of a pixel in bytes; 0 for a bitmap
    bint packed
    bint integer  # a format such as GL_RGBA_INTEGER
    bint luminance
    bint legacy  # the core profile does not have it
    Encoding encoding  # without fields if the format is unknown

    bint lsb_first
    ptrdiff_t row_stride, image_stride
    int64_t start  # the first pixel's byte
    int first_bit
    int64_t end  # the byte after the last pixel's; INT64_MAX if that is beyond any memory


# Returns the error that the pair deserves, or GL_NO_ERROR.
cdef extern GLenum describe_pixels(GLenum format, GLenum type, Layout* layout) noexcept nogil
# `store` is NULL for rows with no gaps.
cdef extern void arrange_pixels(
    Layout* layout, const PixelStore* store, int dimensions, const int* size
) noexcept nogil
# GL_BYTE to GL_FLOAT, or GL_DOUBLE.
cdef extern bint find_number_type(GLenum type, NumberType* number) noexcept nogil

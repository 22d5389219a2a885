from libc.stdint cimport int64_t

from formats.formats cimport compressed_size
from GL.gl cimport *
from pixels.image cimport Image
from state.context.context cimport Context
from state.context.values cimport Answer


# Answers the two queries for the list of compressed formats. False for any other name.
cdef extern bint query_compressed_formats(Context* gl, GLenum name, Answer* answer) noexcept nogil


cdef inline int64_t compressed_image_size(const Image* image) noexcept nogil:
    cdef const int* size = image.shape.size
    return compressed_size(&image.format, size[0], size[1], size[2])

# Pixels in a client's memory or in a pixel buffer object.

from libc.stdint cimport int64_t

from GL.gl cimport *
from pixels.layout cimport Layout
from pixels.region cimport Region
from state.context.context cimport Context


cdef enum:
    UNPACKING
    PACKING

cdef struct Extent:
    int dimensions
    int size[3]

cdef extern bint require_layout(
    Context* gl, GLenum format, GLenum type, Layout* layout
) noexcept nogil

# Applies the storage modes and the bound buffer to `data`. False after an error.
# `region.memory` is NULL if there are no pixels.
cdef extern bint locate_pixels(
    Context* gl, int direction, Layout* layout, Extent extent, const void* data, Region* region
) noexcept nogil
# The same without a region: `data` becomes the first pixel's address, or NULL.
cdef extern bint locate_first_pixel(
    Context* gl, int direction, Layout* layout, const Extent* extent, const void** data
) noexcept nogil
# The same for `size` plain bytes, to which storage modes do not apply.
cdef extern bint locate_bytes(
    Context* gl, int direction, int64_t size, int alignment, const void** data
) noexcept nogil

# For a display list: a copy with no gaps, which is how pixels lie while a list is replayed.
cdef extern const void* capture_pixels(
    Context* gl, Extent extent, GLenum format, GLenum type, const void* data
) noexcept nogil
cdef extern const void* capture_bytes(
    Context* gl, int64_t size, int alignment, const void* data
) noexcept nogil


cdef inline Extent extent_of(int dimensions, int width, int height, int depth) noexcept nogil:
    cdef Extent extent
    extent.dimensions, extent.size[0], extent.size[1], extent.size[2] = (
        dimensions, width, height, depth
    )
    return extent

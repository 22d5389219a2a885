"""Finding a client's pixels (OpenGL 1.5, section 3.6.4, and ARB_pixel_buffer_object)."""

from libc.stdint cimport INT64_MAX, int64_t, uint8_t
from libc.string cimport memcpy

from GL.gl cimport *
from pixels.bits cimport unpack_bits
from pixels.layout cimport Layout, arrange_pixels, describe_pixels
from pixels.region cimport Region, client_region, client_row
from runtime.numbers cimport size_of
from state.context.context cimport Context
from state.context.guards cimport require, require_enum
from state.lists.recording cimport capture, is_replaying, new_list_data
from state.objects.buffers cimport is_address, prepare_to_write, require_unmapped
from state.objects.objects cimport Buffer


cdef extern bint require_layout(
    Context* gl, GLenum format, GLenum type, Layout* layout
) noexcept nogil:
    cdef GLenum error = describe_pixels(format, type, layout)
    return (
        require(gl, error != GL_INVALID_OPERATION, "the type does not fit the format")
        and require_enum(
            gl, layout.encoding.fields != 0 and not (gl.core and layout.legacy), "format", format
        )
        and require_enum(gl, error == GL_NO_ERROR, "type for the format", type)
    )


cdef extern bint locate_bytes(
    Context* gl, int direction, int64_t size, int alignment, const void** data
) noexcept nogil:
    cdef Buffer* buffer = NULL if is_replaying(gl) else gl.client.pixel_buffers[direction]
    cdef size_t offset = <size_t>data[0]
    if buffer == NULL:
        if not is_address(data[0]):
            data[0] = NULL
        return require(gl, size < INT64_MAX, "the pixels would lie beyond any memory")
    if not (
        require_unmapped(gl, buffer)
        and require(gl, offset % alignment == 0, "the offset is not a multiple of the type's size")
        and require(
            gl, <size_t>size <= buffer.size - min(offset, <size_t>buffer.size),
            "the pixels would lie past the end of the buffer object",
        )
    ):
        return False
    if direction == PACKING:
        prepare_to_write(gl, buffer)
    data[0] = buffer.storage + offset if size else NULL
    return True


cdef extern bint locate_first_pixel(
    Context* gl, int direction, Layout* layout, const Extent* extent, const void** data
) noexcept nogil:
    arrange_pixels(
        layout, NULL if is_replaying(gl) else &gl.client.stores[direction], extent.dimensions,
        extent.size,
    )
    if not locate_bytes(gl, direction, layout.end, size_of(layout.number), data):
        return False
    data[0] = <const char*>data[0] + layout.start if data[0] != NULL and layout.end else NULL
    return True


cdef extern bint locate_pixels(
    Context* gl, int direction, Layout* layout, Extent extent, const void* data, Region* region
) noexcept nogil:
    if not locate_first_pixel(gl, direction, layout, &extent, &data):
        return False
    region[0] = client_region(NULL, layout)
    region.memory = <char*>data
    return True


cdef void copy_row(const Layout* layout, const char* row, int width, char* out) noexcept nogil:
    cdef size_t size = <size_t>width * layout.size, flip = size_of(layout.number) - 1, i
    if layout.size == 0:
        unpack_bits(layout, row, 0, width, <uint8_t*>out)
    elif layout.encoding.swapped_size:
        for i in range(size):
            out[i] = row[i ^ flip]
    else:
        memcpy(out, row, size)


cdef extern const void* capture_pixels(
    Context* gl, Extent extent, GLenum format, GLenum type, const void* data
) noexcept nogil:
    cdef const int* size = extent.size
    cdef Layout layout
    cdef Region region
    if describe_pixels(format, type, &layout) or min(size[0], size[1], size[2]) <= 0:
        return NULL
    cdef Layout tight = layout
    if not locate_pixels(gl, UNPACKING, &layout, extent, data, &region) or region.memory == NULL:
        return NULL
    arrange_pixels(&tight, NULL, extent.dimensions, size)
    cdef char* copy = <char*>new_list_data(gl, tight.end)
    cdef int y, z
    for z in range(size[2] if copy != NULL else 0):
        for y in range(size[1]):
            copy_row(
                &layout, client_row(&region, y, z), size[0],
                copy + y * tight.row_stride + z * tight.image_stride,
            )
    return copy


cdef extern const void* capture_bytes(
    Context* gl, int64_t size, int alignment, const void* data
) noexcept nogil:
    if size <= 0 or not locate_bytes(gl, UNPACKING, size, alignment, &data):
        return NULL
    return capture(gl, data, size)

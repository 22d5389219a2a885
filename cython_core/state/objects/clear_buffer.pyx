"""Filling a buffer object with one value (ARB_clear_buffer_object)."""

from libc.string cimport memcpy

from formats.encoding cimport is_integer
from formats.formats cimport COLORS, FOR_BUFFERS, Format
from GL.gl cimport *
from pixels.image cimport Image, flat_shape, new_image, pixel_at
from pixels.layout cimport Layout, arrange_pixels, describe_pixels
from pixels.move cimport move_pixels
from pixels.region cimport Region, client_region, image_region
from runtime.memory cimport release
from state.context.context cimport Context
from state.context.guards cimport require, require_enum, require_memory, require_value
from state.objects.buffers cimport find_binding, prepare_to_write, require_range
from state.objects.objects cimport Buffer
from state.snapshots.drawing cimport finish
from state.textures.image_rules cimport find_texture_format


cdef bint encode_value(
    Context* gl, const Format* stored, const Layout* given, const void* value, char* element
) noexcept nogil:
    """Converts it as a texel would be."""
    cdef Image* texel = new_image(stored, flat_shape(1, 1, 1))
    if not require_memory(gl, texel != NULL):
        return False
    cdef Region source = client_region(value, given)
    cdef Region destination = image_region(texel, COLORS, 0, 0, 0)
    if value != NULL:
        move_pixels(&source, &destination, NULL, 1, 1, 1)
    memcpy(element, pixel_at(texel, 0, 0, 0, 0), stored.encoding.size)
    release(texel)
    return True


cdef bint describe_value(
    Context* gl, GLenum internalformat, GLenum format, GLenum type, Format* stored, Layout* given
) noexcept nogil:
    cdef int[3] one_pixel = [1, 1, 1]
    if not require_enum(
        gl, find_texture_format(gl, internalformat, FOR_BUFFERS, stored), "format", internalformat
    ) or not require_value(
        gl, describe_pixels(format, type, given) == GL_NO_ERROR and given.kind == COLORS,
        "the format and the type describe no colour", 0,
    ):
        return False
    arrange_pixels(given, NULL, 2, one_pixel)
    return require(
        gl, is_integer(&given.encoding) == is_integer(&stored.encoding),
        "integer and other formats do not convert",
    )


cdef Buffer* buffer_to_clear(Context* gl, GLenum target) noexcept nogil:
    """These two commands have another error for a missing buffer than the rest."""
    cdef Buffer** binding = find_binding(gl, target)
    if binding == NULL or not require_value(gl, binding[0] != NULL, "no buffer is bound", 0):
        return NULL
    return binding[0]


cdef extern void clear_buffer_range(
    Context* gl, GLenum target, GLenum internalformat, ptrdiff_t offset, ptrdiff_t size,
    GLenum format, GLenum type, const void* value,
) noexcept nogil:
    """glClearBufferSubData."""
    cdef Buffer* buffer = buffer_to_clear(gl, target)
    cdef Format stored
    cdef Layout given
    cdef char element[16]
    cdef ptrdiff_t i
    if buffer == NULL or not require_range(gl, offset, size, buffer.size) or (
        not describe_value(gl, internalformat, format, type, &stored, &given)
    ):
        return
    cdef ptrdiff_t step = stored.encoding.size
    cdef const char* start = buffer.storage + offset
    if require(
        gl, not (start < buffer.mapping + buffer.mapped_size and buffer.mapping < start + size),
        "part of the range is mapped",
    ) and require_value(
        gl, offset % step == 0 and size % step == 0, "the range splits an element of %g bytes", step
    ) and encode_value(gl, &stored, &given, value, element):
        if buffer.mapping != NULL:
            finish(gl)  # or the write would go to a copy, away from the mapping
        prepare_to_write(gl, buffer)
        for i in range(size // step):
            memcpy(buffer.storage + offset + i * step, element, step)


cdef extern void clear_buffer_object(
    Context* gl, GLenum target, GLenum internalformat, GLenum format, GLenum type, const void* value
) noexcept nogil:
    """glClearBufferData."""
    cdef const Buffer* buffer = buffer_to_clear(gl, target)
    if buffer != NULL:
        clear_buffer_range(gl, target, internalformat, 0, buffer.size, format, type, value)

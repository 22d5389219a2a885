"""Compressed texture images (OpenGL 3.3, section 3.8.5)."""

from libc.stdint cimport int64_t
from libc.string cimport memcpy

from formats.formats cimport FOR_TEXTURES, UNCOMPRESSED, Format, compressed_size
from GL.gl cimport *
from pixels.compression cimport store_blocks
from pixels.image cimport Image, Shape, box_of
from runtime.box cimport box_at
from runtime.memory cimport hand_over
from state.context.context cimport Context
from state.context.guards cimport require, require_enum, require_value
from state.context.values cimport Answer, give
from state.pixels.client_pixels cimport PACKING, UNPACKING, Extent, extent_of, locate_bytes
from state.snapshots.drawing cimport finish
from state.textures.image_rules cimport (
    PROXIES, ImageSlot, describe_image, find_slot, find_texture_format, image_in, image_with_part,
    new_proxy_image, new_texture_image,
)
from state.textures.mipmaps cimport update_automatic_mipmap
from state.textures.textures cimport set_texture_image


cdef bint require_compressed_format(Context* gl, GLenum name, Format* format) noexcept nogil:
    cdef bint known = find_texture_format(gl, name, FOR_TEXTURES, format)
    return require_enum(gl, known and format.compression != UNCOMPRESSED, "compressed format", name)


cdef bint require_image_size(
    Context* gl, const Format* format, Extent extent, int image_size
) noexcept nogil:
    cdef int64_t needed = compressed_size(format, extent.size[0], extent.size[1], extent.size[2])
    return require_value(gl, image_size == needed, "the image takes %g bytes", needed)


cdef extern void compressed_tex_image(
    Context* gl, int dimensions, GLenum target, int level, GLenum internalformat, int width,
    int height, int depth, int border, int image_size, const void* data,
) noexcept nogil:
    """glCompressedTexImage*."""
    cdef Extent extent = extent_of(dimensions, width, height, depth)
    cdef ImageSlot slot
    cdef Format format
    cdef Shape shape
    cdef Image* image
    if not (
        find_slot(gl, dimensions, target, level, PROXIES, &slot)
        and require_compressed_format(gl, internalformat, &format)
        and describe_image(gl, &slot, &format, extent, border, &shape)
    ):
        return
    if slot.is_proxy:
        hand_over(image_in(&slot), new_proxy_image(&slot, &format, shape))
    elif require_image_size(gl, &format, extent, image_size) and locate_bytes(
        gl, UNPACKING, image_size, 1, &data
    ):
        image = new_texture_image(gl, &slot, &format, shape)
        if image == NULL:
            return
        if data != NULL:
            store_blocks(image, box_of(image), 0, depth, data)
        set_texture_image(gl, slot.texture, slot.face, level, image)
        update_automatic_mipmap(gl, &slot)


cdef extern void compressed_tex_sub_image(
    Context* gl, int dimensions, GLenum target, int level, int xoffset, int yoffset, int zoffset,
    int width, int height, int depth, GLenum format, int image_size, const void* data,
) noexcept nogil:
    """glCompressedTexSubImage*."""
    cdef Extent extent = extent_of(dimensions, width, height, depth)
    cdef ImageSlot slot
    cdef Format given
    if not (
        find_slot(gl, dimensions, target, level, 0, &slot)
        and require_compressed_format(gl, format, &given)
    ):
        return
    cdef Image* image = image_with_part(gl, &slot, extent, extent_of(3, xoffset, yoffset, zoffset))
    if (
        image != NULL and require(gl, image.format.name == format, "the image has another format")
        and require_image_size(gl, &given, extent, image_size)
        and locate_bytes(gl, UNPACKING, image_size, 1, &data) and data != NULL
    ):
        finish(gl)
        store_blocks(image, box_at(xoffset, yoffset, width, height), zoffset, depth, data)
        update_automatic_mipmap(gl, &slot)


cdef extern void get_compressed_tex_image(
    Context* gl, GLenum target, int level, void* pixels
) noexcept nogil:
    """glGetCompressedTexImage."""
    cdef ImageSlot slot
    if not find_slot(gl, 0, target, level, 0, &slot):
        return
    cdef const Image* image = image_in(&slot)[0]
    if require(
        gl, image != NULL and image.format.compression != UNCOMPRESSED,
        "the image is not compressed",
    ) and locate_bytes(
        gl, PACKING, compressed_image_size(image), 1, <const void**>&pixels
    ) and pixels != NULL:
        memcpy(pixels, image.blocks, compressed_image_size(image))


cdef extern bint query_compressed_formats(Context* gl, GLenum name, Answer* answer) noexcept nogil:
    """The list has only formats for general use: not those of 1-bit alpha, sRGB, or RGTC."""
    cdef bint has_s3tc = gl.version > 15
    if name == GL_NUM_COMPRESSED_TEXTURE_FORMATS:
        give(answer, 3 if has_s3tc else 0)
    elif name == GL_COMPRESSED_TEXTURE_FORMATS and has_s3tc:
        give(answer, GL_COMPRESSED_RGB_S3TC_DXT1_EXT)
        give(answer, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT)
        give(answer, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT)
    return name in (GL_NUM_COMPRESSED_TEXTURE_FORMATS, GL_COMPRESSED_TEXTURE_FORMATS)

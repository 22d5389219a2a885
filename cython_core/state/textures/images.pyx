"""Specifying texture images from pixels (OpenGL 3.3, sections 3.8.3 and 3.8.4)."""

from libc.string cimport memcmp

from formats.encoding cimport is_integer
from formats.formats cimport (
    COLORS, DEPTHS, FOR_TEXTURES, STENCILS, Format, Kind, has_depth, has_stencil,
)
from GL.gl cimport *
from pixels.image cimport Image, Shape, border_along
from pixels.layout cimport Layout
from pixels.move cimport move_pixels
from pixels.region cimport Region, image_region
from runtime.memory cimport hand_over, has_other_owners, retain
from state.context.context cimport Context, flush_pending_vertices
from state.context.guards cimport require, require_enum, require_value
from state.framebuffers.views cimport find_pixels_to_read
from state.objects.names cimport lock_shared, unlock_shared
from state.objects.objects cimport Texture
from state.pixels.client_pixels cimport UNPACKING, Extent, extent_of, locate_pixels, require_layout
from state.pixels.read_pixels cimport move_from_framebuffer
from state.snapshots.drawing cimport finish
from state.textures.image_rules cimport (
    PROXIES, ImageSlot, describe_image, find_slot, find_texture_format, image_in, image_with_part,
    new_proxy_image, new_texture_image,
)
from state.textures.mipmaps cimport update_automatic_mipmap
from state.textures.textures cimport set_texture_image


cdef bint require_format(Context* gl, GLenum name, Format* format) noexcept nogil:
    return require_value(
        gl, find_texture_format(gl, name, FOR_TEXTURES, format), "%g is not an internal format",
        name,
    )


cdef bint require_convertible(
    Context* gl, const Format* format, Kind kind, bint integer
) noexcept nogil:
    """From pixels of `kind`."""
    return require(
        gl, kind != STENCILS and has_depth(kind) == has_depth(format.kind),
        "colours, depths and stencil indices do not convert",
    ) and require(
        gl, format.kind != COLORS or integer == is_integer(&format.encoding),
        "integer and other formats do not convert",
    )


cdef Region texel_region(Image* image, Kind kind, int x, int y, int z) noexcept nogil:
    """For pixels of `kind`, which may have more or less than the image takes."""
    if kind != image.format.kind:
        kind = DEPTHS if has_depth(kind) else COLORS
    return image_region(image, kind, x, y, z)


cdef Region whole_region(Image* image, Kind kind) noexcept nogil:
    cdef const Shape* shape = &image.shape
    return texel_region(
        image, kind, -shape.border, -border_along(shape, 1), -border_along(shape, 2)
    )


cdef void unpack_texels(
    Context* gl, const Region* source, Region texels, Extent extent
) noexcept nogil:
    cdef const int* size = extent.size
    if source.memory != NULL:
        move_pixels(source, &texels, &gl.state.pixel.transfer, size[0], size[1], size[2])


cdef bint find_pixels_to_copy(
    Context* gl, const Format* format, int x, int y, Region* source
) noexcept nogil:
    return find_pixels_to_read(gl, format.kind, x, y, source) and require_convertible(
        gl, format, format.kind, is_integer(&source.image.format.encoding)
    )


cdef bint is_idle(Texture* texture, const Image* image) noexcept nogil:
    """Whether no waiting draw reads or writes this image of it. Call with the shared lock."""
    hand_over(&texture.snapshot, NULL)
    return not has_other_owners(image) and not has_stencil(image.format.kind)


cdef Image* reclaim_image(
    Context* gl, const ImageSlot* slot, const Format* format, const Shape* shape
) noexcept nogil:
    """The level's image, if it is just like the new one and nothing else uses it, as in a video."""
    cdef Image* image = image_in(slot)[0]
    if image == NULL or image.format.name != format.name or (
        memcmp(&image.shape, shape, sizeof(Shape)) != 0
    ):
        return NULL
    flush_pending_vertices(gl)
    lock_shared()
    image = <Image*>retain(image) if is_idle(slot.texture, image) else NULL
    unlock_shared()
    return image


cdef void finish_with_image(Context* gl, Texture* texture, const Image* image) noexcept nogil:
    """Draws that do not use it go on waiting, so that threads get more to share."""
    flush_pending_vertices(gl)
    if gl.queue.first == NULL:
        return
    lock_shared()
    cdef bint may_wait = is_idle(texture, image)
    unlock_shared()
    if not may_wait:
        finish(gl)


cdef extern void tex_image(
    Context* gl, int dimensions, GLenum target, int level, GLenum internalformat, int width,
    int height, int depth, int border, GLenum format, GLenum type, const void* pixels,
) noexcept nogil:
    """glTexImage*."""
    cdef Extent extent = extent_of(dimensions, width, height, depth)
    cdef ImageSlot slot
    cdef Format stored
    cdef Shape shape
    cdef Layout layout
    cdef Region source
    cdef Image* image
    if not (
        find_slot(gl, dimensions, target, level, PROXIES, &slot)
        and require_layout(gl, format, type, &layout)
        and require_format(gl, internalformat, &stored)
        and describe_image(gl, &slot, &stored, extent, border, &shape)
        and require_convertible(gl, &stored, layout.kind, layout.integer)
    ):
        return
    if slot.is_proxy:
        hand_over(image_in(&slot), new_proxy_image(&slot, &stored, shape))
    elif locate_pixels(gl, UNPACKING, &layout, extent, pixels, &source):
        image = reclaim_image(gl, &slot, &stored, &shape) if source.memory != NULL else NULL
        if image == NULL:
            image = new_texture_image(gl, &slot, &stored, shape)
        if image != NULL:
            unpack_texels(gl, &source, whole_region(image, layout.kind), extent)
            set_texture_image(gl, slot.texture, slot.face, level, image)
            update_automatic_mipmap(gl, &slot)


cdef extern void copy_tex_image(
    Context* gl, int dimensions, GLenum target, int level, GLenum internalformat, int x, int y,
    int width, int height, int border,
) noexcept nogil:
    """glCopyTexImage*."""
    cdef ImageSlot slot
    cdef Format stored
    cdef Shape shape
    cdef Region source
    cdef Extent extent = extent_of(dimensions, width, height, 1)
    if not (
        find_slot(gl, dimensions, target, level, 0, &slot)
        and require_enum(gl, internalformat > 4, "internal format", internalformat)
        and require_format(gl, internalformat, &stored)
        and describe_image(gl, &slot, &stored, extent, border, &shape)
        and find_pixels_to_copy(gl, &stored, x, y, &source)
    ):
        return
    cdef Image* image = new_texture_image(gl, &slot, &stored, shape)
    if image != NULL:
        move_from_framebuffer(gl, source, whole_region(image, stored.kind), width, height)
        set_texture_image(gl, slot.texture, slot.face, level, image)
        update_automatic_mipmap(gl, &slot)


cdef extern void tex_sub_image(
    Context* gl, int dimensions, GLenum target, int level, int xoffset, int yoffset, int zoffset,
    int width, int height, int depth, GLenum format, GLenum type, const void* pixels,
) noexcept nogil:
    """glTexSubImage*."""
    cdef Extent extent = extent_of(dimensions, width, height, depth)
    cdef ImageSlot slot
    cdef Layout layout
    cdef Region source
    if not (
        find_slot(gl, dimensions, target, level, 0, &slot)
        and require_layout(gl, format, type, &layout)
    ):
        return
    cdef Image* image = image_with_part(gl, &slot, extent, extent_of(3, xoffset, yoffset, zoffset))
    if (
        image != NULL and require_convertible(gl, &image.format, layout.kind, layout.integer)
        and locate_pixels(gl, UNPACKING, &layout, extent, pixels, &source)
    ):
        finish_with_image(gl, slot.texture, image)
        unpack_texels(
            gl, &source, texel_region(image, layout.kind, xoffset, yoffset, zoffset), extent
        )
        update_automatic_mipmap(gl, &slot)


cdef extern void copy_tex_sub_image(
    Context* gl, int dimensions, GLenum target, int level, int xoffset, int yoffset, int zoffset,
    int x, int y, int width, int height,
) noexcept nogil:
    """glCopyTexSubImage*."""
    cdef ImageSlot slot
    cdef Region source
    if not find_slot(gl, dimensions, target, level, 0, &slot):
        return
    cdef Image* image = image_with_part(
        gl, &slot, extent_of(2, width, height, 1), extent_of(3, xoffset, yoffset, zoffset)
    )
    if image != NULL and find_pixels_to_copy(gl, &image.format, x, y, &source):
        move_from_framebuffer(
            gl, source, image_region(image, image.format.kind, xoffset, yoffset, zoffset), width,
            height,
        )
        update_automatic_mipmap(gl, &slot)

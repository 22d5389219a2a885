"""Reading texture images and their properties (OpenGL 1.5, sections 6.1.3 and 6.1.4)."""

from libc.string cimport memset

from formats.formats cimport (
    DEPTHS, GENERIC_COMPRESSED, INDICES, STENCILS, Format, bits_of_channel, has_depth,
)
from GL.gl cimport *
from pixels.image cimport Image, border_along
from pixels.layout cimport Layout
from pixels.move cimport move_pixels
from pixels.region cimport Region, image_region
from state.context.context cimport Context, active_image_unit
from state.context.guards cimport require, require_enum, require_value
from state.context.values cimport Answer, give
from state.objects.objects cimport Texture
from state.pixels.client_pixels cimport PACKING, Extent, extent_of, locate_pixels, require_layout
from state.snapshots.drawing cimport finish
from state.textures.textures cimport face_of_target, find_image_target, find_proxy_target, levels_of


cdef Image** find_image(Context* gl, GLenum target, int level, bint allows_proxy) noexcept nogil:
    cdef int proxy = find_proxy_target(target) if allows_proxy else -1
    cdef int found = proxy if proxy >= 0 else find_image_target(target, 0)
    if not require_enum(gl, found >= 0, "target", target) or not require_value(
        gl, 0 <= level < levels_of(found), "there is no level %g", level
    ):
        return NULL
    cdef Texture* texture = gl.proxies[found] if proxy >= 0 else active_image_unit(gl).bound[found]
    return &texture.images[face_of_target(target)][level]


cdef inline int size_with_border(const Image* image, int axis) noexcept nogil:
    return image.shape.size[axis] + 2 * border_along(&image.shape, axis)


cdef GLenum channel_asked_for(GLenum name) noexcept nogil:
    if GL_TEXTURE_RED_SIZE <= name <= GL_TEXTURE_ALPHA_SIZE:
        return GL_RED + name - GL_TEXTURE_RED_SIZE
    if name in (GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_INTENSITY_SIZE):
        return GL_LUMINANCE if name == GL_TEXTURE_LUMINANCE_SIZE else GL_INTENSITY
    if name == GL_TEXTURE_DEPTH_SIZE:
        return GL_DEPTH_COMPONENT
    return GL_STENCIL_INDEX if name == GL_TEXTURE_STENCIL_SIZE else GL_NONE


cdef GLenum reported_format(const Format* format) noexcept nogil:
    """Section 3.8.1: a generic compressed format that is stored plain becomes its base."""
    return format.base if format.traits & GENERIC_COMPRESSED else format.name


cdef extern void get_tex_level_parameter(
    Context* gl, GLenum target, int level, GLenum name, Answer* answer
) noexcept nogil:
    """glGetTexLevelParameter*."""
    cdef Image** found = find_image(gl, target, level, True)
    cdef Image image
    if found == NULL:
        return
    memset(&image, 0, sizeof(image))
    if found[0] != NULL:
        image = found[0][0]
    if name in (GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH):
        give(answer, size_with_border(&image, min(name - GL_TEXTURE_WIDTH, 2)))
    elif name == GL_TEXTURE_INTERNAL_FORMAT:
        give(answer, reported_format(&image.format) or 1)
    elif name == GL_TEXTURE_BORDER:
        give(answer, image.shape.border)
    elif channel_asked_for(name):
        give(answer, bits_of_channel(&image.format, channel_asked_for(name)))
    elif name == GL_TEXTURE_COMPRESSED:
        give(answer, False)
    elif require_enum(gl, name == GL_TEXTURE_COMPRESSED_IMAGE_SIZE, "parameter", name):
        require(gl, False, "the image is not compressed")


cdef extern void get_compressed_tex_image(
    Context* gl, GLenum target, int level, void* pixels
) noexcept nogil:
    """glGetCompressedTexImage."""
    if find_image(gl, target, level, False) != NULL:
        require(gl, False, "the image is not compressed")


cdef extern void get_tex_image(
    Context* gl, GLenum target, int level, GLenum format, GLenum type, void* pixels
) noexcept nogil:
    """glGetTexImage."""
    cdef Image** found = find_image(gl, target, level, False)
    cdef Layout layout
    if found == NULL or not require_layout(gl, format, type, &layout) or not require_enum(
        gl, layout.kind not in (INDICES, STENCILS), "format", format
    ) or found[0] == NULL:
        return
    cdef Image* image = found[0]
    cdef Extent extent = extent_of(
        image.shape.dimensions, size_with_border(image, 0), size_with_border(image, 1),
        size_with_border(image, 2),
    )
    cdef Region destination, source = image_region(
        image, layout.kind, -image.shape.border, -border_along(&image.shape, 1),
        -border_along(&image.shape, 2),
    )
    source.is_texture = True
    if require(
        gl, layout.kind == image.format.kind
        or layout.kind == DEPTHS and has_depth(image.format.kind),
        "the texture has no such components",
    ) and locate_pixels(gl, PACKING, &layout, extent, pixels, &destination) and (
        destination.memory != NULL
    ):
        finish(gl)
        move_pixels(&source, &destination, NULL, extent.size[0], extent.size[1], extent.size[2])

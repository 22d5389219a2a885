"""Reading texture images and their properties (OpenGL 3.3, sections 6.1.3 and 6.1.4)."""

from libc.string cimport memset

from formats.encoding cimport SHARED_EXPONENT, is_integer
from formats.formats cimport (
    COLORS, DEPTHS, GENERIC_COMPRESSED, INDICES, STENCILS, UNCOMPRESSED, Format, bits_of_channel,
    find_format, has_depth, type_of_channel,
)
from GL.gl cimport *
from pixels.image cimport Image, Shape, border_along, flat_shape
from pixels.layout cimport Layout
from pixels.move cimport move_pixels
from pixels.region cimport Region, image_region
from state.context.context cimport Context, active_image_unit
from state.context.guards cimport require, require_enum, require_value
from state.context.values cimport Answer, give
from state.objects.objects cimport TARGET_BUFFER, Buffer, Texture, name_of
from state.pixels.client_pixels cimport PACKING, Extent, extent_of, locate_pixels, require_layout
from state.snapshots.drawing cimport finish
from state.textures.compressed cimport compressed_image_size
from state.textures.image_rules cimport (
    MULTISAMPLE_TARGETS, PROXIES, ImageSlot, find_slot, image_in, size_with_border,
)
from state.textures.snapshots cimport texels_in
from state.textures.textures cimport buffer_format_of


cdef GLenum channel_of_size(GLenum name) noexcept nogil:
    if GL_TEXTURE_RED_SIZE <= name <= GL_TEXTURE_ALPHA_SIZE:
        return GL_RED + name - GL_TEXTURE_RED_SIZE
    if name in (GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_INTENSITY_SIZE):
        return GL_LUMINANCE if name == GL_TEXTURE_LUMINANCE_SIZE else GL_INTENSITY
    if name == GL_TEXTURE_DEPTH_SIZE:
        return GL_DEPTH_COMPONENT
    return GL_STENCIL_INDEX if name == GL_TEXTURE_STENCIL_SIZE else GL_NONE


cdef GLenum channel_of_type(GLenum name) noexcept nogil:
    """These names are in the same order as those of the sizes."""
    if GL_TEXTURE_RED_TYPE <= name <= GL_TEXTURE_INTENSITY_TYPE:
        return channel_of_size(GL_TEXTURE_RED_SIZE + name - GL_TEXTURE_RED_TYPE)
    return GL_DEPTH_COMPONENT if name == GL_TEXTURE_DEPTH_TYPE else GL_NONE


cdef GLenum reported_format(const Context* gl, const Format* format) noexcept nogil:
    """A generic compressed format is stored plain, and so becomes its base."""
    if format.name == GL_NONE:
        return GL_RGBA if gl.core else 1
    return format.base if format.traits & GENERIC_COMPRESSED else format.name


cdef void query_format(
    Context* gl, const Format* format, GLenum name, Answer* answer
) noexcept nogil:
    cdef GLenum channel = channel_of_size(name) or channel_of_type(name)
    if name == GL_TEXTURE_INTERNAL_FORMAT:
        give(answer, reported_format(gl, format))
    elif name == GL_TEXTURE_COMPRESSED:
        give(answer, format.compression != UNCOMPRESSED)
    elif name == GL_TEXTURE_SHARED_SIZE:
        give(answer, 5 if format.encoding.type == SHARED_EXPONENT else 0)
    elif not require_enum(
        gl, channel != GL_NONE and not (gl.core and channel in (GL_LUMINANCE, GL_INTENSITY)),
        "parameter", name,
    ):
        return
    elif channel_of_size(name):
        give(answer, bits_of_channel(format, channel))
    else:
        give(answer, type_of_channel(format, channel))


cdef void query_image(Context* gl, const Image* image, GLenum name, Answer* answer) noexcept nogil:
    cdef const Shape* shape = &image.shape
    if name in (GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH):
        give(answer, size_with_border(shape, min(name - GL_TEXTURE_WIDTH, 2)))
    elif name == GL_TEXTURE_BORDER and not gl.core:
        give(answer, shape.border)
    elif name == GL_TEXTURE_SAMPLES:
        give(answer, shape.samples if shape.samples > 1 else 0)
    elif name == GL_TEXTURE_FIXED_SAMPLE_LOCATIONS:
        give(answer, shape.samples <= 1 or shape.fixed_locations)
    elif name != GL_TEXTURE_COMPRESSED_IMAGE_SIZE:
        query_format(gl, &image.format, name, answer)
    elif require(gl, image.blocks != NULL, "there is no compressed image"):
        give(answer, compressed_image_size(image))


cdef extern void get_tex_level_parameter(
    Context* gl, GLenum target, int level, GLenum name, Answer* answer
) noexcept nogil:
    """glGetTexLevelParameter*."""
    cdef const Texture* texture = active_image_unit(gl).bound[TARGET_BUFFER]
    cdef const Buffer* buffer = NULL
    cdef ImageSlot slot
    cdef Image image
    memset(&image, 0, sizeof(image))
    if target == GL_TEXTURE_BUFFER:
        if not require_value(gl, level == 0, "there is no level %g", level):
            return
        buffer = texture.buffer
        find_format(buffer_format_of(gl, texture), &image.format)
        image.shape = flat_shape(texels_in(buffer, &image.format), 1, 1)
    elif not find_slot(gl, 0, target, level, PROXIES | MULTISAMPLE_TARGETS, &slot):
        return
    elif image_in(&slot)[0] != NULL:
        image = image_in(&slot)[0][0]
    if name == GL_TEXTURE_BUFFER_DATA_STORE_BINDING:
        give(answer, name_of(buffer))
    else:
        query_image(gl, &image, name, answer)


cdef bint require_readable(Context* gl, const Format* format, const Layout* layout) noexcept nogil:
    return require(
        gl, layout.kind == format.kind or (layout.kind == DEPTHS and has_depth(format.kind)),
        "the texture has no such components",
    ) and require(
        gl, format.kind != COLORS or layout.integer == is_integer(&format.encoding),
        "integer and other formats do not convert",
    )


cdef extern void get_tex_image(
    Context* gl, GLenum target, int level, GLenum format, GLenum type, void* pixels
) noexcept nogil:
    """glGetTexImage."""
    cdef ImageSlot slot
    cdef Layout layout
    if not (
        find_slot(gl, 0, target, level, 0, &slot) and require_layout(gl, format, type, &layout)
        and require_enum(gl, layout.kind not in (INDICES, STENCILS), "format", format)
    ):
        return
    cdef Image* image = image_in(&slot)[0]
    if image == NULL or not require_readable(gl, &image.format, &layout):
        return
    cdef const Shape* shape = &image.shape
    cdef Extent extent = extent_of(
        shape.dimensions, size_with_border(shape, 0), size_with_border(shape, 1),
        size_with_border(shape, 2),
    )
    cdef Region destination, source = image_region(
        image, layout.kind, -shape.border, -border_along(shape, 1), -border_along(shape, 2)
    )
    source.is_texture = True
    if locate_pixels(gl, PACKING, &layout, extent, pixels, &destination) and (
        destination.memory != NULL
    ):
        finish(gl)
        move_pixels(&source, &destination, NULL, extent.size[0], extent.size[1], extent.size[2])

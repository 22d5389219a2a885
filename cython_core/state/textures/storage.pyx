"""Textures that are made without pixels: immutable, multisample and buffer textures."""

from libc.string cimport memset

from formats.formats cimport FOR_BUFFERS, FOR_RENDERING, FOR_TEXTURES, SIZED, Format
from formats.storage cimport SAMPLES
from GL.gl cimport *
from pipeline.limits cimport TEXTURE_LEVELS
from pixels.image cimport Image, Shape
from runtime.memory cimport hand_over, release
from state.context.context cimport Context, active_image_unit
from state.context.guards cimport require, require_enum, require_value
from state.objects.names cimport find_named, is_in_use
from state.objects.objects cimport TARGET_BUFFER, Texture, faces_of, is_multisample
from state.pixels.client_pixels cimport Extent, extent_of
from state.textures.image_rules cimport (
    MULTISAMPLE_TARGETS, PROXIES, ImageSlot, describe_image, find_slot, find_texture_format,
    image_in, new_proxy_image, new_texture_image,
)
from state.textures.mipmaps cimport full_mipmap_levels, reduced_shape
from state.textures.textures cimport (
    find_proxy_target, find_target, levels_of, note_texture_change, set_texture_image,
)


cdef bint find_storage_slot(
    Context* gl, int dimensions, GLenum target, ImageSlot* slot
) noexcept nogil:
    """A cube map is named as a whole here, and not by a face."""
    cdef bint is_whole = find_target(target) >= 0 or find_proxy_target(target) >= 0
    return require_enum(gl, is_whole, "target", target) and find_slot(
        gl, dimensions,
        GL_TEXTURE_CUBE_MAP_POSITIVE_X if target == GL_TEXTURE_CUBE_MAP else target, 0, PROXIES,
        slot,
    )


cdef void describe_proxy_storage(
    ImageSlot slot, const Format* format, Shape shape, int levels
) noexcept nogil:
    cdef Image* image
    cdef int level
    for level in range(TEXTURE_LEVELS):
        slot.level, image = level, NULL
        if level < levels:
            image = new_proxy_image(&slot, format, reduced_shape(shape, level))
        if image == NULL:
            levels = 0
        hand_over(image_in(&slot), image)


cdef void allocate_storage(
    Context* gl, ImageSlot slot, const Format* format, Shape shape, int levels
) noexcept nogil:
    """The texture changes only once all of its images are there."""
    cdef Image* images[6 * TEXTURE_LEVELS]
    cdef int faces = faces_of(slot.texture.target), made, i
    memset(images, 0, sizeof(images))
    for made in range(levels * faces):
        slot.level = made // faces
        images[made] = new_texture_image(gl, &slot, format, reduced_shape(shape, slot.level))
        if images[made] == NULL:
            for i in range(made):
                release(images[i])
            return
    for i in range(TEXTURE_LEVELS * faces):
        set_texture_image(gl, slot.texture, i % faces, i // faces, images[i])
    slot.texture.immutable_levels = levels


cdef extern void tex_storage(
    Context* gl, int dimensions, GLenum target, int levels, GLenum internalformat, int width,
    int height, int depth,
) noexcept nogil:
    """glTexStorage* (ARB_texture_storage)."""
    cdef ImageSlot slot
    cdef Format format
    cdef Shape shape
    cdef int least = min(levels, width, height, depth)
    if not (
        find_storage_slot(gl, dimensions, target, &slot)
        and require_enum(
            gl, find_texture_format(gl, internalformat, FOR_TEXTURES | SIZED, &format),
            "sized internal format", internalformat,
        )
        and require_value(gl, least >= 1, "a size or number of levels of %g is too small", least)
        and describe_image(
            gl, &slot, &format, extent_of(dimensions, width, height, depth), 0, &shape
        )
        and require(
            gl, levels <= min(full_mipmap_levels(shape), levels_of(slot.texture.target)),
            "a texture of this size has fewer levels",
        )
    ):
        return
    if slot.is_proxy:
        describe_proxy_storage(slot, &format, shape, levels)
    elif require(gl, slot.texture.named.name != 0, "the default texture is bound"):
        allocate_storage(gl, slot, &format, shape, levels)


cdef void specify_multisample_image(
    Context* gl, GLenum target, int samples, GLenum name, Extent extent, bint fixed_locations
) noexcept nogil:
    """OpenGL 3.3, section 3.8.6. Every image gets all SAMPLES."""
    cdef ImageSlot slot
    cdef Format format
    cdef Shape shape
    cdef Image* image = NULL
    if not (
        find_slot(gl, extent.dimensions, target, 0, PROXIES | MULTISAMPLE_TARGETS, &slot)
        and require_enum(gl, is_multisample(slot.texture.target), "target", target)
        and require_value(gl, samples >= 1, "%g samples are too few", samples)
        and require_enum(
            gl, find_texture_format(gl, name, FOR_RENDERING, &format), "renderable format", name
        )
        and describe_image(gl, &slot, &format, extent, 0, &shape)
    ):
        return
    shape.samples, shape.fixed_locations = SAMPLES, fixed_locations
    if slot.is_proxy:
        if samples <= SAMPLES:
            image = new_proxy_image(&slot, &format, shape)
        hand_over(image_in(&slot), image)
    elif require(gl, samples <= SAMPLES, "there are more samples than GL_MAX_SAMPLES"):
        image = new_texture_image(gl, &slot, &format, shape)
        if image != NULL:
            set_texture_image(gl, slot.texture, 0, 0, image)


cdef extern void tex_image_multisample(
    Context* gl, GLenum target, int samples, GLenum name, int width, int height, bint fixed
) noexcept nogil:
    """glTexImage2DMultisample."""
    specify_multisample_image(gl, target, samples, name, extent_of(2, width, height, 1), fixed != 0)


cdef extern void tex_image_multisample_array(
    Context* gl, GLenum target, int samples, GLenum name, int width, int height, int layers,
    bint fixed,
) noexcept nogil:
    """glTexImage3DMultisample."""
    cdef Extent extent = extent_of(3, width, height, layers)
    specify_multisample_image(gl, target, samples, name, extent, fixed != 0)


cdef extern void tex_buffer(
    Context* gl, GLenum target, GLenum internalformat, GLuint name
) noexcept nogil:
    """glTexBuffer (OpenGL 3.3, section 3.8.7)."""
    cdef Texture* texture = active_image_unit(gl).bound[TARGET_BUFFER]
    cdef Format format
    if (
        require_enum(gl, target == GL_TEXTURE_BUFFER, "target", target)
        and require_enum(
            gl, find_texture_format(gl, internalformat, FOR_BUFFERS, &format),
            "format for a buffer texture", internalformat,
        )
        and require(
            gl, name == 0 or is_in_use(&gl.shared.buffers, name), "there is no such buffer object"
        )
    ):
        note_texture_change(gl)
        hand_over(&texture.buffer, find_named(&gl.shared.buffers, name))
        texture.buffer_format = internalformat

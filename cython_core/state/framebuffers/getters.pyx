"""Queries of a framebuffer and its attachments (OpenGL 3.3, section 6.1)."""

from formats.encoding cimport CONSTANT_ZERO, FLOATING, SINT, SNORM, Encoding, is_floating
from formats.formats cimport bits_of_channel, component_type
from GL.gl cimport *
from pixels.image cimport Image
from state.context.context cimport Context
from state.context.guards cimport require, require_enum
from state.context.surface cimport Surface
from state.context.values cimport Answer, give
from state.framebuffers.color_buffers cimport surface_has
from state.framebuffers.framebuffers cimport bound_framebuffer, find_attachment
from state.framebuffers.views cimport attached_image, update_views
from state.objects.objects cimport (
    DEPTH_ATTACHMENT, STENCIL_ATTACHMENT, TARGET_CUBE, Attachment, Texture, name_of,
)


cdef int image_bits(const Image* image, GLenum channel) noexcept nogil:
    return bits_of_channel(&image.format, channel) if image != NULL else 0


cdef int surface_bits(const Surface* surface, GLenum channel) noexcept nogil:
    if surface.has_565_pixels and GL_RED <= channel <= GL_BLUE:
        return 6 if channel == GL_GREEN else 5
    return (
        image_bits(surface.front, channel) + image_bits(surface.depth, channel)
        + image_bits(surface.stencil, channel)
    )


cdef const Image* first_color_buffer(Context* gl) noexcept nogil:
    update_views(gl)
    return gl.draw_view.color[0]


cdef extern int framebuffer_bits(Context* gl, GLenum channel) noexcept nogil:
    cdef const Attachment* attachments = gl.draw_framebuffer.attachments
    cdef int i
    if gl.draw_framebuffer == gl.default_framebuffer:
        return surface_bits(gl.surface, channel)
    if channel in (GL_DEPTH_COMPONENT, GL_STENCIL_INDEX):
        i = DEPTH_ATTACHMENT if channel == GL_DEPTH_COMPONENT else STENCIL_ATTACHMENT
        return image_bits(attached_image(&attachments[i]), channel)
    return image_bits(first_color_buffer(gl), channel)


cdef extern int framebuffer_samples(Context* gl) noexcept nogil:
    update_views(gl)
    return gl.draw_view.samples if gl.draw_view.samples > 1 else 0


cdef extern bint draws_floats(Context* gl) noexcept nogil:
    cdef const Image* image = first_color_buffer(gl)
    return image != NULL and is_floating(&image.storage.encoding)


cdef extern bint draws_srgb(Context* gl) noexcept nogil:
    cdef const Image* image = first_color_buffer(gl)
    return image != NULL and image.storage.encoding.srgb


cdef extern bint draws_integers(Context* gl) noexcept nogil:
    update_views(gl)
    return gl.draw_view.has_integers


cdef extern bint is_signed(Context* gl, int channel) noexcept nogil:
    """Floats of 10 and 11 bits have no sign."""
    cdef const Image* image = first_color_buffer(gl)
    if image == NULL or gl.draw_view.draw_buffer_of[0] != 0:
        return False
    cdef const Encoding* encoding = &image.storage.encoding
    return encoding.field_of[channel] < CONSTANT_ZERO and encoding.uniform_width != 0 and (
        encoding.type in (SNORM, SINT, FLOATING)
    )


cdef GLenum channel_asked_for(GLenum name) noexcept nogil:
    if name == GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE:
        return GL_DEPTH_COMPONENT
    if name == GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE:
        return GL_STENCIL_INDEX
    if GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE <= name <= GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE:
        return GL_RED + name - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE
    return GL_NONE


cdef void query_image(
    Context* gl, const Image* image, bint as_stencil, GLenum name, Answer* answer
) noexcept nogil:
    if channel_asked_for(name):
        give(
            answer, bits_of_channel(&image.format, channel_asked_for(name)) if image != NULL else 0
        )
    elif name == GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING:
        give(answer, GL_SRGB if image != NULL and image.format.encoding.srgb else GL_LINEAR)
    elif require_enum(gl, name == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE, "parameter", name):
        give(
            answer,
            GL_NONE if image == NULL else GL_INDEX if as_stencil else component_type(&image.format),
        )


cdef void query_surface(
    Context* gl, const Surface* surface, GLenum point, GLenum name, Answer* answer
) noexcept nogil:
    cdef const Image* image = surface.depth if point == GL_DEPTH else surface.stencil
    if GL_FRONT_LEFT <= point <= GL_BACK_RIGHT:
        # Both buffers have the same format.
        image = surface.front if surface_has(gl, point) else NULL
    elif not require_enum(gl, point in (GL_DEPTH, GL_STENCIL), "attachment", point):
        return
    if name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE:
        give(answer, GL_FRAMEBUFFER_DEFAULT if image != NULL else GL_NONE)
    elif name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME and image == NULL:
        give(answer, 0)
    elif not require(gl, image != NULL, "the surface has no such buffer"):
        return
    elif bits_of_channel(&image.format, channel_asked_for(name)):
        give(answer, surface_bits(surface, channel_asked_for(name)))
    else:
        query_image(gl, image, point == GL_STENCIL, name, answer)


cdef extern void get_attachment_parameter(
    Context* gl, GLenum target, GLenum point, GLenum name, Answer* answer
) noexcept nogil:
    """glGetFramebufferAttachmentParameteriv."""
    cdef const Surface* surface = gl.read_surface if target == GL_READ_FRAMEBUFFER else gl.surface
    if bound_framebuffer(gl, target) == gl.default_framebuffer:
        query_surface(gl, surface, point, name, answer)
        return
    cdef const Attachment* found = find_attachment(gl, target, point)
    if found == NULL or point == GL_DEPTH_STENCIL_ATTACHMENT and not require(
        gl, attached_image(found) == attached_image(found + 1)
        and name != GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE, "depth and stencil differ in that",
    ):
        return
    cdef const Texture* texture = found.texture
    cdef GLuint object = name_of(texture) or name_of(found.renderbuffer)
    if name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE:
        give(answer, GL_TEXTURE if texture != NULL else GL_RENDERBUFFER if object else GL_NONE)
    elif name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME:
        give(answer, object)
    elif not require(gl, object != 0, "nothing is attached there"):
        return
    elif texture != NULL and name == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL:
        give(answer, found.level)
    elif texture != NULL and name == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER:
        give(answer, found.layer)
    elif texture != NULL and name == GL_FRAMEBUFFER_ATTACHMENT_LAYERED:
        give(answer, found.layered)
    elif texture != NULL and name == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE:
        give(
            answer, (GL_TEXTURE_CUBE_MAP_POSITIVE_X + found.face) * (texture.target == TARGET_CUBE)
        )
    else:
        query_image(gl, attached_image(found), point == GL_STENCIL_ATTACHMENT, name, answer)

"""What is attached to a framebuffer (ARB_framebuffer_object, section 6.1.3)."""

from formats.formats cimport bits_of_channel, has_float_depths
from GL.gl cimport *
from pixels.image cimport Image
from state.context.context cimport Context
from state.context.guards cimport require, require_enum
from state.context.surface cimport Surface
from state.context.values cimport Answer, give
from state.framebuffers.color_buffers cimport surface_has
from state.framebuffers.framebuffers cimport bound_framebuffer, find_attachment
from state.framebuffers.views cimport attached_image, surface_bits
from state.objects.objects cimport TARGET_CUBE, Attachment, Texture, name_of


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
        give(answer, GL_LINEAR)
    elif require_enum(gl, name == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE, "parameter", name):
        give(answer, GL_NONE if image == NULL else GL_INDEX if as_stencil else (
            GL_FLOAT if has_float_depths(&image.format) else GL_UNSIGNED_NORMALIZED
        ))


cdef void query_surface(Context* gl, GLenum point, GLenum name, Answer* answer) noexcept nogil:
    cdef const Surface* surface = gl.surface
    cdef const Image* image = surface.depth if point == GL_DEPTH else surface.stencil
    if GL_FRONT_LEFT <= point <= GL_BACK_RIGHT:
        # Both buffers have the same format.
        image = surface.front if surface_has(gl, point) else NULL
    elif not require_enum(gl, point in (GL_DEPTH, GL_STENCIL), "attachment", point):
        return
    if name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE:
        give(answer, GL_FRAMEBUFFER_DEFAULT if image != NULL else GL_NONE)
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
    if bound_framebuffer(gl, target) == gl.default_framebuffer:
        query_surface(gl, point, name, answer)
        return
    cdef const Attachment* found = find_attachment(gl, target, point)
    if found == NULL or point == GL_DEPTH_STENCIL_ATTACHMENT and not require(
        gl, attached_image(found) == attached_image(found + 1), "depth and stencil are apart"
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
    elif texture != NULL and name == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE:
        give(
            answer, (GL_TEXTURE_CUBE_MAP_POSITIVE_X + found.face) * (texture.target == TARGET_CUBE)
        )
    else:
        query_image(gl, attached_image(found), point == GL_STENCIL_ATTACHMENT, name, answer)

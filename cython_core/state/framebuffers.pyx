"""Framebuffer objects (ARB_framebuffer_object), and choosing the buffers to draw and read."""

from pixels.formats cimport bits_of_channel
from state.names cimport *
from state.textures cimport face_of_target, find_image_target, levels_of
from state.views cimport attached_image, framebuffer_status, sides_named, surface_bits


cdef void attach(Attachment* attachment, Attachment new) noexcept nogil:
    lock_shared()
    assign_shared(&attachment.renderbuffer, new.renderbuffer)
    assign_shared(&attachment.texture, new.texture)
    attachment[0] = new
    unlock_shared()


cdef inline Attachment no_attachment() noexcept nogil:
    cdef Attachment attachment
    memset(&attachment, 0, sizeof(attachment))
    return attachment


cdef extern void finalize_framebuffer(void* framebuffer) noexcept nogil:
    cdef int i
    for i in range(ATTACHMENTS):
        release((<Framebuffer*>framebuffer).attachments[i].renderbuffer)
        release((<Framebuffer*>framebuffer).attachments[i].texture)


cdef extern void detach(Context* gl, const void* object) noexcept nogil:
    cdef Attachment* attachment
    cdef int i
    touch(gl, TARGET_STATE)
    for i in range(2 * ATTACHMENTS):
        attachment = &(gl.draw_framebuffer if i & 1 else gl.read_framebuffer).attachments[i >> 1]
        if <void*>attachment.texture == object or <void*>attachment.renderbuffer == object:
            attach(attachment, no_attachment())


cdef Framebuffer* bound_framebuffer(Context* gl, GLenum target) noexcept nogil:
    if target == GL_READ_FRAMEBUFFER:
        return gl.read_framebuffer
    if require_enum(gl, target in (GL_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER), "target", target):
        return gl.draw_framebuffer
    return NULL


cdef extern void bind_framebuffer(Context* gl, GLenum target, GLuint name) noexcept nogil:
    """glBindFramebuffer, glBindFramebufferEXT."""
    if bound_framebuffer(gl, target) == NULL:
        return
    cdef Framebuffer* framebuffer = <Framebuffer*>(
        find_or_make(gl, &gl.shared.framebuffers, name) if name else retain(gl.default_framebuffer)
    )
    if framebuffer == NULL:
        return
    if name and not framebuffer.named.is_used:
        framebuffer.named.is_used = True
        framebuffer.draw_buffer = framebuffer.read_buffer = GL_COLOR_ATTACHMENT0
    touch(gl, TARGET_STATE)
    if target != GL_READ_FRAMEBUFFER:
        assign_shared(&gl.draw_framebuffer, framebuffer)
    if target != GL_DRAW_FRAMEBUFFER:
        assign_shared(&gl.read_framebuffer, framebuffer)
    release(framebuffer)


cdef extern void generate_framebuffers(Context* gl, int count, GLuint* names) noexcept nogil:
    """glGenFramebuffers."""
    generate_names(gl, &gl.shared.framebuffers, count, names)


cdef void unbind_framebuffer(Context* gl, void* framebuffer) noexcept nogil:
    if gl.draw_framebuffer == framebuffer:
        bind_framebuffer(gl, GL_DRAW_FRAMEBUFFER, 0)
    if gl.read_framebuffer == framebuffer:
        bind_framebuffer(gl, GL_READ_FRAMEBUFFER, 0)


cdef extern void delete_framebuffers(Context* gl, int count, const GLuint* names) noexcept nogil:
    """glDeleteFramebuffers."""
    delete_names(gl, &gl.shared.framebuffers, count, names, unbind_framebuffer)


cdef extern bint is_framebuffer(Context* gl, GLuint name) noexcept nogil:
    """glIsFramebuffer."""
    return is_in_use(&gl.shared.framebuffers, name)


cdef extern GLenum check_framebuffer_status(Context* gl, GLenum target) noexcept nogil:
    """glCheckFramebufferStatus."""
    cdef const Framebuffer* framebuffer = bound_framebuffer(gl, target)
    return framebuffer_status(framebuffer) if framebuffer != NULL else 0


cdef Attachment* find_attachment(Context* gl, GLenum target, GLenum point) noexcept nogil:
    """Of GL_DEPTH_STENCIL_ATTACHMENT's two, the first."""
    cdef Framebuffer* framebuffer = bound_framebuffer(gl, target)
    if framebuffer == NULL or not require(gl, framebuffer.named.name, "no framebuffer is bound"):
        return NULL
    if point in (GL_DEPTH_ATTACHMENT, GL_DEPTH_STENCIL_ATTACHMENT, GL_STENCIL_ATTACHMENT):
        return &framebuffer.attachments[DEPTH_ATTACHMENT + (point == GL_STENCIL_ATTACHMENT)]
    cdef GLenum number = point - GL_COLOR_ATTACHMENT0
    if require_enum(gl, number < 16, "attachment", point) and require(
        gl, number < COLOR_ATTACHMENTS, "there are not so many colour attachments"
    ):
        return &framebuffer.attachments[number]
    return NULL


cdef void attach_at(Context* gl, GLenum target, GLenum point, Attachment new) noexcept nogil:
    cdef Attachment* attachment = find_attachment(gl, target, point)
    if attachment != NULL:
        touch(gl, TARGET_STATE)
        attach(attachment, new)
        if point == GL_DEPTH_STENCIL_ATTACHMENT:
            attach(attachment + 1, new)


cdef extern void framebuffer_renderbuffer(
    Context* gl, GLenum target, GLenum point, GLenum kind, GLuint name
) noexcept nogil:
    """glFramebufferRenderbuffer."""
    cdef Attachment new = no_attachment()
    if bound_framebuffer(gl, target) == NULL or not require_enum(
        gl, kind == GL_RENDERBUFFER, "renderbuffer target", kind
    ):
        return
    if require(gl, not name or is_in_use(&gl.shared.renderbuffers, name), "no such renderbuffer"):
        new.renderbuffer = <Renderbuffer*>find_named(&gl.shared.renderbuffers, name)
        attach_at(gl, target, point, new)
        release(new.renderbuffer)


cdef void attach_texture(
    Context* gl, GLenum target, GLenum point, GLuint name, int texture_target, int face, int level,
    int layer,
) noexcept nogil:
    cdef Attachment new = no_attachment()
    if bound_framebuffer(gl, target) == NULL:
        return
    new.texture = <Texture*>find_named(&gl.shared.textures, name)
    if name == 0:
        attach_at(gl, target, point, new)
    elif (
        require(gl, new.texture != NULL and new.texture.named.is_used, "there is no such texture")
        and require(gl, new.texture.target == texture_target, "the texture has another target")
        and require_value(gl, 0 <= level < levels_of(texture_target), "there is no level %g", level)
        and require_value(gl, 0 <= layer < MAX_3D_SIZE, "there is no layer %g", layer)
    ):
        new.face, new.level, new.layer = face, level, layer
        attach_at(gl, target, point, new)
    release(new.texture)


cdef extern void framebuffer_texture(
    Context* gl, int dimensions, GLenum target, GLenum attachment, GLenum textarget, GLuint texture,
    int level, int zoffset,
) noexcept nogil:
    """glFramebufferTexture*."""
    attach_texture(
        gl, target, attachment, texture, find_image_target(textarget, dimensions),
        face_of_target(textarget), level, zoffset,
    )


cdef extern void framebuffer_texture_layer(
    Context* gl, GLenum target, GLenum point, GLuint name, int level, int layer
) noexcept nogil:
    """glFramebufferTextureLayer."""
    attach_texture(gl, target, point, name, TARGET_3D, 0, level, layer)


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
            GL_FLOAT if image.format.name in (GL_DEPTH_COMPONENT32F, GL_DEPTH32F_STENCIL8)
            else GL_UNSIGNED_NORMALIZED
        ))


cdef bint surface_has(Context* gl, GLenum buffer) noexcept nogil:
    """As in Mesa, the one buffer of an OSMesa context also answers to the back buffer's names."""
    cdef int sides = sides_named(buffer)
    return sides > 0 and (sides & 1 or gl.surface.double_buffered or gl.surface == gl.own_surface)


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


cdef extern GLenum check_buffer(
    Context* gl, const Framebuffer* framebuffer, GLenum buffer
) noexcept nogil:
    cdef GLenum number = buffer - GL_COLOR_ATTACHMENT0
    if sides_named(buffer) < 0 and number >= 16:
        return GL_INVALID_ENUM
    if framebuffer.named.name:
        return (
            GL_NO_ERROR if buffer == GL_NONE or number < COLOR_ATTACHMENTS else GL_INVALID_OPERATION
        )
    return GL_NO_ERROR if buffer == GL_NONE or surface_has(gl, buffer) else GL_INVALID_OPERATION


cdef bint require_buffer(Context* gl, const Framebuffer* framebuffer, GLenum buffer) noexcept nogil:
    cdef GLenum error = check_buffer(gl, framebuffer, buffer)
    touch(gl, TARGET_STATE)
    return require_enum(gl, error != GL_INVALID_ENUM, "buffer", buffer) and require(
        gl, error == GL_NO_ERROR, "the framebuffer has no such buffer"
    )


cdef extern void draw_buffer(Context* gl, GLenum buffer) noexcept nogil:
    """glDrawBuffer (section 4.2.1)."""
    if require_buffer(gl, gl.draw_framebuffer, buffer):
        gl.draw_framebuffer.draw_buffer = buffer


cdef extern void read_buffer(Context* gl, GLenum buffer) noexcept nogil:
    """glReadBuffer (section 4.3.2)."""
    if require_buffer(gl, gl.read_framebuffer, buffer):
        gl.read_framebuffer.read_buffer = buffer

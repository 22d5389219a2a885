"""Framebuffer objects (ARB_framebuffer_object)."""

from libc.string cimport memset

from GL.gl cimport *
from runtime.memory cimport assign_shared, release, retain
from state.context.context cimport MAX_3D_SIZE, TARGET_STATE, Context, flush_and_mark_dirty
from state.context.guards cimport require, require_enum, require_value
from state.context.surface cimport surface_status
from state.framebuffers.views cimport framebuffer_status
from state.objects.names cimport (
    delete_names, find_named, find_or_make, generate_names, is_in_use, lock_shared, unlock_shared,
)
from state.objects.objects cimport (
    ATTACHMENTS, COLOR_ATTACHMENTS, DEPTH_ATTACHMENT, TARGET_3D, Attachment, Framebuffer,
    Renderbuffer, Texture,
)
from state.textures.textures cimport face_of_target, find_image_target, levels_of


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
    flush_and_mark_dirty(gl, TARGET_STATE)
    for i in range(2 * ATTACHMENTS):
        attachment = &(gl.draw_framebuffer if i & 1 else gl.read_framebuffer).attachments[i >> 1]
        if <void*>attachment.texture == object or <void*>attachment.renderbuffer == object:
            attach(attachment, no_attachment())


cdef extern Framebuffer* bound_framebuffer(Context* gl, GLenum target) noexcept nogil:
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
    flush_and_mark_dirty(gl, TARGET_STATE)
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
    if framebuffer == gl.default_framebuffer:
        return surface_status(gl.read_surface if target == GL_READ_FRAMEBUFFER else gl.surface)
    return framebuffer_status(framebuffer) if framebuffer != NULL else 0


cdef extern Attachment* find_attachment(Context* gl, GLenum target, GLenum point) noexcept nogil:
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
        flush_and_mark_dirty(gl, TARGET_STATE)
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

"""Framebuffer objects (OpenGL 3.3, section 4.4)."""

from libc.string cimport memset

from GL.gl cimport *
from runtime.memory cimport assign_shared, release, retain
from state.context.context cimport (
    MAX_3D_SIZE, MAX_LAYERS, TARGET_STATE, Context, flush_and_mark_dirty,
)
from state.context.guards cimport fail, require, require_enum, require_value
from state.context.surface cimport surface_status
from state.framebuffers.views cimport framebuffer_status
from state.objects.names cimport (
    delete_names, find_named, find_or_make, generate_names, is_in_use, lock_shared, unlock_shared,
)
from state.objects.objects cimport (
    ATTACHMENTS, COLOR_ATTACHMENTS, DEPTH_ATTACHMENT, NAMED_ATTACHMENTS, TARGET_1D_ARRAY,
    TARGET_2D_ARRAY, TARGET_3D, TARGET_BUFFER, TARGET_CUBE, TARGET_MULTISAMPLE,
    TARGET_MULTISAMPLE_ARRAY, Attachment, Framebuffer, Renderbuffer, Texture, has_layers,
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
        framebuffer.draw_buffers[0] = framebuffer.read_buffer = GL_COLOR_ATTACHMENT0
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
    if require_enum(gl, number < NAMED_ATTACHMENTS, "attachment", point) and require(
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


cdef bint require_layer(Context* gl, const Texture* texture, int layer) noexcept nogil:
    cdef int layers = <int>MAX_3D_SIZE if texture.target == TARGET_3D else <int>MAX_LAYERS
    return require_value(gl, 0 <= layer < layers, "there is no layer %g", layer)


cdef void attach_texture(
    Context* gl, GLenum target, GLenum point, GLuint name, int texture_targets, Attachment new
) noexcept nogil:
    """`texture_targets` has a bit for each that the command takes. `new` lacks its texture."""
    if bound_framebuffer(gl, target) == NULL:
        return
    if name == 0:
        attach_at(gl, target, point, no_attachment())
        return
    cdef Texture* texture = <Texture*>find_named(&gl.shared.textures, name)
    if texture == NULL or not texture.named.is_used:
        fail(
            gl, GL_INVALID_VALUE if new.layered else GL_INVALID_OPERATION, "there is no texture %g",
            name,
        )
    elif (
        require(gl, texture_targets >> texture.target & 1, "the texture has another target")
        and require_value(
            gl, 0 <= new.level < levels_of(texture.target), "there is no level %g", new.level
        )
        and require_layer(gl, texture, new.layer)
    ):
        new.texture = texture
        new.layered &= has_layers(texture.target) or texture.target in (TARGET_3D, TARGET_CUBE)
        attach_at(gl, target, point, new)
    release(texture)


cdef extern void framebuffer_texture_image(
    Context* gl, int dimensions, GLenum target, GLenum attachment, GLenum textarget, GLuint texture,
    int level, int zoffset,
) noexcept nogil:
    """glFramebufferTexture*."""
    cdef int found = find_image_target(textarget, dimensions)
    if textarget == GL_TEXTURE_2D_MULTISAMPLE and dimensions == 2:
        found = TARGET_MULTISAMPLE
    attach_texture(
        gl, target, attachment, texture, 0 if found < 0 or has_layers(found) else 1 << found,
        Attachment(NULL, NULL, face_of_target(textarget), level, zoffset, False),
    )


cdef extern void framebuffer_texture_layer(
    Context* gl, GLenum target, GLenum point, GLuint name, int level, int layer
) noexcept nogil:
    """glFramebufferTextureLayer."""
    cdef int targets = (
        1 << TARGET_3D | 1 << TARGET_1D_ARRAY | 1 << TARGET_2D_ARRAY | 1 << TARGET_MULTISAMPLE_ARRAY
    )
    attach_texture(gl, target, point, name, targets, Attachment(NULL, NULL, 0, level, layer, False))


cdef extern void framebuffer_texture(
    Context* gl, GLenum target, GLenum point, GLuint name, int level
) noexcept nogil:
    """glFramebufferTexture."""
    attach_texture(
        gl, target, point, name, ~(1 << TARGET_BUFFER), Attachment(NULL, NULL, 0, level, 0, True)
    )

"""From framebuffers to the images that are drawn and read (ARB_framebuffer_object, 4.4.4)."""

from libc.string cimport memcmp, memcpy, memset

from formats.formats cimport (
    COLORS, INDICES, STENCILS, Kind, bits_of_channel, has_depth, has_stencil,
)
from formats.storage cimport SAMPLES
from GL.gl cimport *
from pipeline.limits cimport MAX_SIZE
from pixels.image cimport Image, box_of, slice_image
from pixels.region cimport Region, image_region
from runtime.box cimport is_empty
from runtime.memory cimport release, retain
from runtime.numbers cimport FLOAT32
from state.context.context cimport TARGET_STATE, Context, View
from state.context.guards cimport fail, require
from state.context.surface cimport Surface, surface_status
from state.objects.names cimport lock_shared, unlock_shared
from state.objects.objects cimport (
    ATTACHMENTS, DEPTH_ATTACHMENT, STENCIL_ATTACHMENT, Attachment, Framebuffer,
)
from state.snapshots.drawing cimport drain, finish


cdef extern Image* attached_image(const Attachment* attachment) noexcept nogil:
    if attachment.texture != NULL:
        return attachment.texture.images[attachment.face][attachment.level]
    return attachment.renderbuffer.image if attachment.renderbuffer != NULL else NULL


cdef inline bint is_attached(const Attachment* attachment) noexcept nogil:
    return attachment.texture != NULL or attachment.renderbuffer != NULL


cdef bint is_complete_attachment(const Attachment* attachment, int number) noexcept nogil:
    cdef const Image* image = attached_image(attachment)
    if image == NULL or is_empty(box_of(image)) or attachment.layer >= image.shape.size[2]:
        return False
    if number == DEPTH_ATTACHMENT:
        return has_depth(image.format.kind)
    return has_stencil(image.format.kind) if number == STENCIL_ATTACHMENT else (
        image.format.kind == COLORS
    )


cdef extern GLenum framebuffer_status(const Framebuffer* framebuffer) noexcept nogil:
    """As since OpenGL 4.1, the draw and read buffers need no attachment: programs count on it."""
    cdef const Attachment* attachment
    cdef int sample_counts = 0, i
    if framebuffer.named.name == 0:
        return GL_FRAMEBUFFER_COMPLETE
    for i in range(ATTACHMENTS):
        attachment = &framebuffer.attachments[i]
        if is_attached(attachment):
            if not is_complete_attachment(attachment, i):
                return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT
            sample_counts |= attached_image(attachment).shape.samples
    if sample_counts == 0:
        return GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT
    if sample_counts == 1 | SAMPLES:
        return GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE
    return GL_FRAMEBUFFER_COMPLETE


cdef extern int sides_named(GLenum buffer) noexcept nogil:
    if buffer in (GL_FRONT, GL_FRONT_LEFT):
        return 1
    if buffer in (GL_BACK, GL_BACK_LEFT):
        return 2
    if buffer in (GL_LEFT, GL_FRONT_AND_BACK):
        return 3
    return 0 if buffer == GL_NONE or GL_FRONT_LEFT <= buffer <= GL_AUX3 else -1


cdef void add_color(View* view, Image* image) noexcept nogil:
    if image != NULL:
        view.color[view.color_count] = image
        view.color_count += 1


cdef void view_surface(const Surface* surface, GLenum buffer, View* view) noexcept nogil:
    """A context may come to a surface that lacks the back buffer that it names."""
    cdef int sides = sides_named(buffer)
    view.status = surface_status(surface)
    view.width, view.height, view.samples = surface.width, surface.height, surface.samples or 1
    if sides & 1 or sides and surface.back == NULL:
        add_color(view, <Image*>retain(surface.front))
    if sides & 2:
        add_color(view, <Image*>retain(surface.back))
    view.depth, view.stencil = <Image*>retain(surface.depth), <Image*>retain(surface.stencil)
    view.accumulation = <Image*>retain(surface.accumulation)


cdef void view_object(const Framebuffer* framebuffer, GLenum buffer, View* view) noexcept nogil:
    cdef const Attachment* attachment
    cdef Image* image
    cdef int i
    view.width = view.height = MAX_SIZE
    for i in range(ATTACHMENTS):
        attachment = &framebuffer.attachments[i]
        image = attached_image(attachment)
        if image == NULL:
            continue
        view.width = min(view.width, image.shape.size[0])
        view.height, view.samples = min(view.height, image.shape.size[1]), image.shape.samples
        if i == DEPTH_ATTACHMENT:
            view.depth = <Image*>retain(image)
        elif i == STENCIL_ATTACHMENT:
            view.stencil = <Image*>retain(image.stencil)
        elif buffer == GL_COLOR_ATTACHMENT0 + i:
            add_color(view, slice_image(image, attachment.layer))


cdef View view_of(
    const Surface* surface, const Framebuffer* framebuffer, GLenum buffer
) noexcept nogil:
    cdef View view
    memset(&view, 0, sizeof(view))
    lock_shared()
    view.status = framebuffer_status(framebuffer)
    if framebuffer.named.name == 0:
        view_surface(surface, buffer, &view)
    elif view.status == GL_FRAMEBUFFER_COMPLETE:
        view_object(framebuffer, buffer, &view)
    unlock_shared()
    return view


cdef extern void release_view(View* view) noexcept nogil:
    release(view.color[0])
    release(view.color[1])
    release(view.depth)
    release(view.stencil)
    release(view.accumulation)
    memset(view, 0, sizeof(View))


cdef extern void update_views(Context* gl) noexcept nogil:
    if not gl.dirty & TARGET_STATE:
        return
    cdef View view = view_of(gl.surface, gl.draw_framebuffer, gl.draw_framebuffer.draw_buffer)
    if memcmp(&view, &gl.draw_view, sizeof(view)) != 0:
        drain(gl)
    release_view(&gl.draw_view)
    release_view(&gl.read_view)
    memcpy(&gl.draw_view, &view, sizeof(view))
    gl.read_view = view_of(gl.read_surface, gl.read_framebuffer, gl.read_framebuffer.read_buffer)
    gl.queue.width, gl.queue.height = view.width, view.height
    gl.dirty &= ~TARGET_STATE


cdef extern bint require_complete(Context* gl, const View* view) noexcept nogil:
    if view.status != GL_FRAMEBUFFER_COMPLETE:
        fail(gl, GL_INVALID_FRAMEBUFFER_OPERATION, "the framebuffer is incomplete", 0)
    return view.status == GL_FRAMEBUFFER_COMPLETE


cdef extern bint find_pixels_to_read(
    Context* gl, Kind kind, int x, int y, Region* region
) noexcept nogil:
    cdef const View* view = &gl.read_view
    finish(gl)
    update_views(gl)
    if not require_complete(gl, view) or not require(
        gl, view.samples == 1 or gl.read_framebuffer == gl.default_framebuffer,
        "a multisampled framebuffer object is read only by glBlitFramebuffer",
    ):
        return False
    if kind == COLORS or kind == INDICES:
        region[0] = image_region(view.color[0], INDICES if gl.indexed else COLORS, x, y, 0)
    else:
        region[0] = image_region(view.stencil if kind == STENCILS else view.depth, kind, x, y, 0)
        region.stencil = view.stencil if has_stencil(kind) else NULL
    return require(
        gl, region.image != NULL and (region.stencil != NULL) == has_stencil(kind)
        and (gl.indexed or kind != INDICES), "the framebuffer has no such buffer to read",
    )


cdef int image_bits(const Image* image, GLenum channel) noexcept nogil:
    return bits_of_channel(&image.format, channel) if image != NULL else 0


cdef extern int surface_bits(const Surface* surface, GLenum channel) noexcept nogil:
    if surface.has_565_pixels and GL_RED <= channel <= GL_BLUE:
        return 6 if channel == GL_GREEN else 5
    if surface.layout.number == FLOAT32 and image_bits(surface.front, channel):
        return 32
    return (
        image_bits(surface.front, channel) + image_bits(surface.depth, channel)
        + image_bits(surface.stencil, channel)
    )


cdef extern int framebuffer_bits(Context* gl, GLenum channel) noexcept nogil:
    cdef const Attachment* attachments = gl.draw_framebuffer.attachments
    cdef int i
    if gl.draw_framebuffer == gl.default_framebuffer:
        return surface_bits(gl.surface, channel)
    if channel in (GL_DEPTH_COMPONENT, GL_STENCIL_INDEX):
        i = DEPTH_ATTACHMENT if channel == GL_DEPTH_COMPONENT else STENCIL_ATTACHMENT
        return image_bits(attached_image(&attachments[i]), channel)
    update_views(gl)
    return image_bits(gl.draw_view.color[0], channel)


cdef extern int framebuffer_samples(Context* gl) noexcept nogil:
    update_views(gl)
    return gl.draw_view.samples if gl.draw_view.samples > 1 else 0

"""From framebuffers to the images that are drawn and read (OpenGL 3.3, section 4.4.4)."""

from libc.string cimport memcmp, memcpy, memset

from formats.encoding cimport SNORM, UNORM, is_integer
from formats.formats cimport COLORS, FOR_RENDERING, INDICES, STENCILS, Kind, has_depth, has_stencil
from GL.gl cimport *
from pipeline.limits cimport DRAW_BUFFERS, MAX_SIZE
from pixels.image cimport (
    Image, Shape, box_of, has_layers_in_rows, layers_in, slice_image, stack_faces,
)
from pixels.region cimport Region, image_region
from runtime.box cimport is_empty
from runtime.memory cimport release, retain
from state.context.context cimport TARGET_STATE, Context, View
from state.context.guards cimport fail, require, require_memory
from state.context.surface cimport Surface, surface_status
from state.objects.names cimport lock_shared, unlock_shared
from state.objects.objects cimport (
    ATTACHMENTS, COLOR_ATTACHMENTS, DEPTH_ATTACHMENT, STENCIL_ATTACHMENT, TARGET_CUBE, Attachment,
    Framebuffer,
)
from state.snapshots.drawing cimport drain, finish


cdef extern Image* attached_image(const Attachment* attachment) noexcept nogil:
    if attachment.texture != NULL:
        return attachment.texture.images[attachment.face][attachment.level]
    return attachment.renderbuffer.image if attachment.renderbuffer != NULL else NULL


cdef inline bint is_attached(const Attachment* attachment) noexcept nogil:
    return attachment.texture != NULL or attachment.renderbuffer != NULL


cdef inline bint is_whole_cube(const Attachment* attachment) noexcept nogil:
    return attachment.layered and attachment.texture.target == TARGET_CUBE


cdef bint has_alike_faces(const Attachment* attachment) noexcept nogil:
    cdef const Image* first = attached_image(attachment)
    cdef const Image* other
    cdef int face
    for face in range(1, 6):
        other = attachment.texture.images[face][attachment.level]
        if other == NULL or other.format.name != first.format.name or (
            other.shape.size[0] != first.shape.size[0] or other.shape.border != first.shape.border
        ):
            return False
    return True


cdef bint is_complete_attachment(const Attachment* attachment, int number) noexcept nogil:
    cdef const Image* image = attached_image(attachment)
    if image == NULL or is_empty(box_of(image)) or attachment.layer >= layers_in(&image.shape) or (
        is_whole_cube(attachment) and not has_alike_faces(attachment)
    ):
        return False
    if number == DEPTH_ATTACHMENT:
        return has_depth(image.format.kind)
    if number == STENCIL_ATTACHMENT:
        return has_stencil(image.format.kind)
    return image.format.kind == COLORS and image.format.traits & FOR_RENDERING != 0


cdef inline int sampling_of(const Attachment* attachment) noexcept nogil:
    """A number that is the same for all images with the same samples."""
    cdef const Shape* shape = &attached_image(attachment).shape
    return 0 if shape.samples == 1 else 1 + shape.fixed_locations


cdef inline bint has_several_bits(int bits) noexcept nogil:
    return bits & (bits - 1) != 0


cdef extern GLenum framebuffer_status(const Framebuffer* framebuffer) noexcept nogil:
    """As since OpenGL 4.1, the draw and read buffers need no attachment: programs count on it."""
    cdef const Attachment* attachment
    cdef int samplings = 0, layerings = 0, color_targets = 0, i  # a bit for each that occurs
    if framebuffer.named.name == 0:
        return GL_FRAMEBUFFER_COMPLETE
    for i in range(ATTACHMENTS):
        attachment = &framebuffer.attachments[i]
        if not is_attached(attachment):
            continue
        if not is_complete_attachment(attachment, i):
            return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT
        samplings |= 1 << sampling_of(attachment)
        layerings |= 1 << attachment.layered
        if attachment.layered and i < COLOR_ATTACHMENTS:
            color_targets |= 1 << attachment.texture.target
    if samplings == 0:
        return GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT
    if has_several_bits(samplings):
        return GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE
    if has_several_bits(layerings) or has_several_bits(color_targets):
        return GL_FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS
    return GL_FRAMEBUFFER_COMPLETE


cdef extern int sides_named(GLenum buffer) noexcept nogil:
    if buffer in (GL_FRONT, GL_FRONT_LEFT):
        return 1
    if buffer in (GL_BACK, GL_BACK_LEFT):
        return 2
    if buffer in (GL_LEFT, GL_FRONT_AND_BACK):
        return 3
    return 0 if buffer == GL_NONE or GL_FRONT_LEFT <= buffer <= GL_AUX3 else -1


cdef void add_color(View* view, int draw_buffer, Image* image) noexcept nogil:
    """Takes over the reference."""
    if image == NULL:
        return
    view.color[view.color_count], view.draw_buffer_of[view.color_count] = image, draw_buffer
    view.color_count += 1
    if image.format.kind == COLORS:
        view.is_fixed_point &= image.storage.encoding.type in (UNORM, SNORM)
        view.has_integers |= is_integer(&image.storage.encoding)


cdef void view_surface(
    const Surface* surface, const GLenum* buffers, int count, View* view
) noexcept nogil:
    """A context may come to a surface that lacks the back buffer that it names."""
    cdef int sides, i
    view.status = surface_status(surface)
    view.width, view.height, view.samples = surface.width, surface.height, surface.samples or 1
    for i in range(count):
        sides = sides_named(buffers[i])
        if sides & 1 or sides and surface.back == NULL:
            add_color(view, i, <Image*>retain(surface.front))
        if sides & 2:
            add_color(view, i, <Image*>retain(surface.back))
    view.depth, view.stencil = <Image*>retain(surface.depth), <Image*>retain(surface.stencil)
    view.accumulation = <Image*>retain(surface.accumulation)


cdef Image* layers_attached(const Attachment* attachment, View* view) noexcept nogil:
    """A new reference to the one layer, or to all of them. NULL if nothing is attached."""
    cdef Image* image = attached_image(attachment)
    cdef Image* faces[6]
    cdef int face
    if image == NULL:
        return NULL
    if is_whole_cube(attachment):
        for face in range(6):
            faces[face] = attachment.texture.images[face][attachment.level]
        image = stack_faces(faces)
    else:
        image = slice_image(
            image, attachment.layer, layers_in(&image.shape) if attachment.layered else 1
        )
    if image == NULL:
        view.status = GL_OUT_OF_MEMORY
    return image


cdef void view_object(
    const Framebuffer* framebuffer, const GLenum* buffers, int count, View* view
) noexcept nogil:
    cdef const Attachment* attachments = framebuffer.attachments
    cdef Image* image
    cdef int layers, i
    view.width = view.height = MAX_SIZE
    for i in range(ATTACHMENTS):
        image = attached_image(&attachments[i])
        if image == NULL:
            continue
        view.width = min(view.width, image.shape.size[0])
        view.height = min(
            view.height, 1 if has_layers_in_rows(&image.shape) else image.shape.size[1]
        )
        view.samples = image.shape.samples
        if attachments[i].layered:
            layers = 6 if is_whole_cube(&attachments[i]) else layers_in(&image.shape)
            view.layers = min(view.layers or layers, layers)
    for i in range(count):
        if buffers[i] != GL_NONE:
            image = layers_attached(&attachments[buffers[i] - GL_COLOR_ATTACHMENT0], view)
            add_color(view, i, image)
    view.depth = layers_attached(&attachments[<int>DEPTH_ATTACHMENT], view)
    image = layers_attached(&attachments[<int>STENCIL_ATTACHMENT], view)
    if image != NULL:
        view.stencil = <Image*>retain(image.stencil)
        release(image)


cdef void make_view(
    const Surface* surface, const Framebuffer* framebuffer, const GLenum* buffers, int count,
    View* view,
) noexcept nogil:
    memset(view, 0, sizeof(View))
    lock_shared()
    view.status, view.is_fixed_point = framebuffer_status(framebuffer), True
    if framebuffer.named.name == 0:
        view_surface(surface, buffers, count, view)
    elif view.status == GL_FRAMEBUFFER_COMPLETE:
        view_object(framebuffer, buffers, count, view)
    unlock_shared()


cdef extern void release_view(View* view) noexcept nogil:
    cdef int i
    for i in range(view.color_count):
        release(view.color[i])
    release(view.depth)
    release(view.stencil)
    release(view.accumulation)
    memset(view, 0, sizeof(View))


cdef extern void update_views(Context* gl) noexcept nogil:
    if not gl.dirty & TARGET_STATE:
        return
    cdef View view
    make_view(
        gl.surface, gl.draw_framebuffer, gl.draw_framebuffer.draw_buffers, DRAW_BUFFERS, &view
    )
    if memcmp(&view, &gl.draw_view, sizeof(view)) != 0:
        drain(gl)
    release_view(&gl.draw_view)
    release_view(&gl.read_view)
    memcpy(&gl.draw_view, &view, sizeof(view))
    make_view(
        gl.read_surface, gl.read_framebuffer, &gl.read_framebuffer.read_buffer, 1, &gl.read_view
    )
    gl.queue.width, gl.queue.height = view.width, view.height
    if view.status == GL_OUT_OF_MEMORY or gl.read_view.status == GL_OUT_OF_MEMORY:
        # Neither may be used: the next try replaces both, and may come in the same command.
        gl.draw_view.status = gl.read_view.status = GL_OUT_OF_MEMORY
    else:
        gl.dirty &= ~TARGET_STATE


cdef const char* why_incomplete(GLenum status) noexcept nogil:
    if status == GL_FRAMEBUFFER_UNDEFINED:
        return "the context has no surface: bind a framebuffer object"
    if status == GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT:
        return "the framebuffer is incomplete: nothing is attached"
    if status == GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE:
        return "the framebuffer is incomplete: its attachments have different samples"
    if status == GL_FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS:
        return "the framebuffer is incomplete: its attachments are layered differently"
    return "the framebuffer is incomplete: an attachment has no pixels, or an unsuitable format"


cdef extern bint require_complete(Context* gl, const View* view) noexcept nogil:
    if view.status == GL_OUT_OF_MEMORY:
        require_memory(gl, False)
    elif view.status != GL_FRAMEBUFFER_COMPLETE:
        fail(gl, GL_INVALID_FRAMEBUFFER_OPERATION, why_incomplete(view.status), 0)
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

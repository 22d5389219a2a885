"""Renderbuffer objects (OpenGL 3.3, section 4.4.2)."""

from libc.string cimport memset

from formats.formats cimport (
    FOR_RENDERING, GENERIC_COMPRESSED, LEGACY, Format, bits_of_channel, find_format,
)
from formats.storage cimport SAMPLES
from GL.gl cimport *
from pipeline.limits cimport MAX_SIZE
from pixels.image cimport Image, flat_shape, new_image
from runtime.memory cimport hand_over, release
from state.context.context cimport TARGET_STATE, Context, flush_and_mark_dirty
from state.context.guards cimport require, require_enum, require_memory, require_size, require_value
from state.context.values cimport Answer, give
from state.framebuffers.framebuffers cimport detach
from state.objects.names cimport (
    delete_names, drop_binding, find_or_make, generate_names, is_in_use, lock_shared, unlock_shared,
)
from state.objects.objects cimport Named, Renderbuffer


cdef extern void finalize_renderbuffer(void* renderbuffer) noexcept nogil:
    release((<Renderbuffer*>renderbuffer).image)


cdef bint require_target(Context* gl, GLenum target) noexcept nogil:
    return require_enum(gl, target == GL_RENDERBUFFER, "target", target)


cdef bint require_bound(Context* gl, GLenum target) noexcept nogil:
    return require_target(gl, target) and require(
        gl, gl.renderbuffer != NULL, "no renderbuffer is bound"
    )


cdef extern void bind_renderbuffer(Context* gl, GLenum target, GLuint name) noexcept nogil:
    """glBindRenderbuffer, glBindRenderbufferEXT."""
    if not require_target(gl, target):
        return
    cdef Named* object = <Named*>find_or_make(gl, &gl.shared.renderbuffers, name) if name else NULL
    if object != NULL:
        object.is_used = True
    if object != NULL or name == 0:
        hand_over(&gl.renderbuffer, object)


cdef extern void generate_renderbuffers(Context* gl, int count, GLuint* names) noexcept nogil:
    """glGenRenderbuffers."""
    generate_names(gl, &gl.shared.renderbuffers, count, names)


cdef void unbind_renderbuffer(Context* gl, void* renderbuffer) noexcept nogil:
    detach(gl, renderbuffer)
    drop_binding(&gl.renderbuffer, renderbuffer)


cdef extern void delete_renderbuffers(Context* gl, int count, const GLuint* names) noexcept nogil:
    """glDeleteRenderbuffers."""
    delete_names(gl, &gl.shared.renderbuffers, count, names, unbind_renderbuffer)


cdef extern bint is_renderbuffer(Context* gl, GLuint name) noexcept nogil:
    """glIsRenderbuffer."""
    return is_in_use(&gl.shared.renderbuffers, name)


cdef extern void renderbuffer_storage_multisample(
    Context* gl, GLenum target, int samples, GLenum name, int width, int height
) noexcept nogil:
    """glRenderbufferStorageMultisample."""
    cdef Format format
    # EXT_texture_shared_exponent's format is taken too, but makes a framebuffer incomplete.
    cdef bint renderable = find_format(name, &format) and name > 4 and (
        (format.traits & FOR_RENDERING or name == GL_RGB9_E5)
        and not format.traits & GENERIC_COMPRESSED and not (gl.core and format.traits & LEGACY)
    )
    if not (
        require_bound(gl, target) and require_enum(gl, renderable, "internal format", name)
        and require_size(gl, min(width, height, samples))
        and require_value(gl, max(width, height) <= MAX_SIZE, "the limit is %g a side", MAX_SIZE)
        and require_value(gl, samples <= SAMPLES, "the limit is %g samples", SAMPLES)
    ):
        return
    cdef Image* image = new_image(&format, flat_shape(width, height, SAMPLES if samples else 1))
    if require_memory(gl, image != NULL):
        flush_and_mark_dirty(gl, TARGET_STATE)
        lock_shared()
        hand_over(&gl.renderbuffer.image, image)
        unlock_shared()


cdef extern void renderbuffer_storage(
    Context* gl, GLenum target, GLenum name, int width, int height
) noexcept nogil:
    """glRenderbufferStorage."""
    renderbuffer_storage_multisample(gl, target, 0, name, width, height)


cdef extern void get_renderbuffer_parameter(
    Context* gl, GLenum target, GLenum name, Answer* answer
) noexcept nogil:
    """glGetRenderbufferParameteriv."""
    if not require_bound(gl, target):
        return
    cdef Image image
    memset(&image, 0, sizeof(image))
    if gl.renderbuffer.image != NULL:
        image = gl.renderbuffer.image[0]
    if name in (GL_RENDERBUFFER_WIDTH, GL_RENDERBUFFER_HEIGHT):
        give(answer, image.shape.size[name - GL_RENDERBUFFER_WIDTH])
    elif name == GL_RENDERBUFFER_INTERNAL_FORMAT:
        give(answer, image.format.name or GL_RGBA)
    elif name == GL_RENDERBUFFER_SAMPLES:
        give(answer, image.shape.samples if image.shape.samples > 1 else 0)
    elif GL_RENDERBUFFER_RED_SIZE <= name <= GL_RENDERBUFFER_ALPHA_SIZE:
        give(answer, bits_of_channel(&image.format, GL_RED + name - GL_RENDERBUFFER_RED_SIZE))
    elif name == GL_RENDERBUFFER_DEPTH_SIZE:
        give(answer, bits_of_channel(&image.format, GL_DEPTH_COMPONENT))
    elif require_enum(gl, name == GL_RENDERBUFFER_STENCIL_SIZE, "parameter", name):
        give(answer, bits_of_channel(&image.format, GL_STENCIL_INDEX))

"""Images (EGL 1.5, section 3.9). One keeps its source's pixels alive.

Only an extension of OpenGL could draw with one, and swgl has none of those.
"""

from libc.stdint cimport intptr_t

from frontends.call cimport Call, fail_call, hold
from frontends.egl.contexts cimport require_context
from frontends.egl.displays cimport Attributes, EglDisplay, next_attribute, publish, require_display
from frontends.handles cimport IMAGE_HANDLE, Handle, new_handle_name, remove_handle
from GL.egl cimport *
from GL.gl cimport *
from pipeline.limits cimport TEXTURE_LEVELS
from pixels.image cimport Image
from runtime.memory cimport retain
from state.context.context cimport Context
from state.objects.names cimport find_named, lock_shared, unlock_shared
from state.objects.objects cimport TARGET_2D, TARGET_3D, TARGET_CUBE, Renderbuffer, Texture


cdef struct ImageRequest:
    size_t level, layer  # a negative one is too large


cdef bint read_request(Call* call, Attributes attributes, ImageRequest* request) noexcept nogil:
    cdef intptr_t name, value
    while next_attribute(&attributes, &name, &value):
        if name == EGL_GL_TEXTURE_LEVEL:
            request.level = value
        elif name == EGL_GL_TEXTURE_ZOFFSET:
            request.layer = value
        elif name != EGL_IMAGE_PRESERVED:
            return fail_call(call, EGL_BAD_PARAMETER, "An image has no such attribute.")
    return True


cdef Image* renderbuffer_image(Call* call, Context* gl, GLuint name) noexcept nogil:
    cdef const Renderbuffer* source = <Renderbuffer*>hold(
        call, find_named(&gl.shared.renderbuffers, name)
    )
    lock_shared()
    cdef Image* image = <Image*>retain(source.image) if source != NULL else NULL
    unlock_shared()
    if hold(call, image) == NULL or image.shape.samples > 1:
        return <Image*>fail_call(call, EGL_BAD_PARAMETER, "There is no such single-sampled buffer.")
    return image


cdef Image* texture_image(
    Call* call, Context* gl, int target, GLuint name, const ImageRequest* request
) noexcept nogil:
    cdef const Texture* source = <Texture*>hold(call, find_named(&gl.shared.textures, name))
    cdef int face = target - EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X
    cdef int wanted = TARGET_CUBE
    cdef Image* image = NULL
    if target in (EGL_GL_TEXTURE_2D, EGL_GL_TEXTURE_3D):
        wanted, face = TARGET_2D if target == EGL_GL_TEXTURE_2D else TARGET_3D, 0
    if not 0 <= face < 6 or source == NULL or source.target != wanted:
        return <Image*>fail_call(
            call, EGL_BAD_PARAMETER, "There is no such texture of this target."
        )
    lock_shared()
    if request.level < TEXTURE_LEVELS:
        image = <Image*>retain(source.images[face][request.level])
    unlock_shared()
    if hold(call, image) == NULL:
        return <Image*>fail_call(
            call, EGL_BAD_MATCH if request.level else EGL_BAD_PARAMETER,
            "The texture has no such level.",
        )
    if wanted == TARGET_3D and request.layer >= <size_t>image.shape.size[2]:
        return <Image*>fail_call(call, EGL_BAD_PARAMETER, "The texture has no such layer.")
    return image


cdef extern size_t egl_create_image(
    Call* call, size_t display_name, size_t context, int target, size_t source,
    const intptr_t* attributes,
) noexcept nogil:
    """eglCreateImage."""
    cdef EglDisplay* display = require_display(call, display_name)
    cdef Context* gl = require_context(call, display, context)
    cdef ImageRequest request = ImageRequest(0, 0)
    if gl == NULL or not read_request(call, Attributes(attributes, True), &request):
        return 0
    cdef Image* image = renderbuffer_image(call, gl, source) if target == EGL_GL_RENDERBUFFER else (
        texture_image(call, gl, target, source, &request)
    )
    return publish(call, display, IMAGE_HANDLE, new_handle_name(), image) if image != NULL else 0


cdef extern bint egl_destroy_image(Call* call, size_t display_name, size_t name) noexcept nogil:
    """eglDestroyImage."""
    cdef EglDisplay* display = require_display(call, display_name)
    return display != NULL and (
        remove_handle(Handle(IMAGE_HANDLE, display, name))
        or fail_call(call, EGL_BAD_PARAMETER, "There is no such image.")
    )

"""Surfaces, and posting them (EGL 1.5, sections 3.5, 3.6 and 3.10)."""

from libc.stdint cimport intptr_t
from libc.stdlib cimport atoi, getenv
from libc.string cimport memset

from frontends.binding cimport EGL_INTERFACE
from frontends.call cimport Call, fail_call, hold, look_up
from frontends.configs cimport Config
from frontends.contexts cimport current_context_of
from frontends.drawables cimport (
    PBUFFER_DRAWABLE, PIXMAP_DRAWABLE, WINDOW_DRAWABLE, Drawable, DrawableKind, drawable_of,
    drawable_size, follow_window, new_drawable, new_pbuffer, swap_drawable,
)
from frontends.egl.configs cimport require_config
from frontends.egl.displays cimport (
    Attributes, EglDisplay, connection_for, fail_attribute, fail_for_memory, has_windows,
    next_attribute, publish, require_display, require_out,
)
from frontends.handles cimport (
    NATIVE_HANDLE, SURFACE_HANDLE, Handle, add_handle, new_handle_name, remove_handle,
)
from frontends.x11.presenters cimport (
    OUT_OF_MEMORY, UNUSABLE_PIXELS, Presenter, PresenterProblem, new_presenter, put_x_image,
)
from frontends.x11.xcb cimport XID
from GL.egl cimport *
from runtime.memory cimport retain
from state.context.context cimport Context, current_context
from state.context.surface cimport Surface
from state.snapshots.drawing cimport finish


cdef enum:
    SCREEN_WIDTH = 1920
    SCREEN_HEIGHT = 1080

cdef struct SurfaceRequest:
    Config config
    int width, height, render_buffer
    bint largest


cdef extern Surface* require_surface(Call* call, EglDisplay* display, size_t name) noexcept nogil:
    if display == NULL:
        return NULL
    return <Surface*>look_up(
        call, Handle(SURFACE_HANDLE, display, name), EGL_BAD_SURFACE, "There is no such surface."
    )


cdef bint fail_for_openvg(Call* call) noexcept nogil:
    return fail_call(call, EGL_BAD_MATCH, "swgl has no OpenVG.")


cdef bint read_attribute(
    Call* call, DrawableKind kind, intptr_t name, intptr_t value, SurfaceRequest* request
) noexcept nogil:
    cdef bint is_pbuffer = kind == PBUFFER_DRAWABLE
    if name == EGL_GL_COLORSPACE and value in (EGL_GL_COLORSPACE_SRGB, EGL_GL_COLORSPACE_LINEAR):
        request.config.is_srgb = value == EGL_GL_COLORSPACE_SRGB
    elif name == EGL_VG_COLORSPACE and value in (EGL_VG_COLORSPACE_sRGB, EGL_VG_COLORSPACE_LINEAR):
        return value == EGL_VG_COLORSPACE_sRGB or fail_for_openvg(call)
    elif name == EGL_VG_ALPHA_FORMAT and (
        value in (EGL_VG_ALPHA_FORMAT_NONPRE, EGL_VG_ALPHA_FORMAT_PRE)
    ):
        return value != EGL_VG_ALPHA_FORMAT_PRE or fail_for_openvg(call)
    elif name == EGL_RENDER_BUFFER and kind == WINDOW_DRAWABLE and (
        value in (EGL_BACK_BUFFER, EGL_SINGLE_BUFFER)
    ):
        request.render_buffer = value
    elif not is_pbuffer:
        return fail_attribute(call)
    elif name in (EGL_WIDTH, EGL_HEIGHT):
        (&request.width if name == EGL_WIDTH else &request.height)[0] = value
        return value >= 0 or fail_call(call, EGL_BAD_PARAMETER, "A size is negative.")
    elif name == EGL_LARGEST_PBUFFER:
        request.largest = value != 0
    elif not (
        name in (EGL_TEXTURE_FORMAT, EGL_TEXTURE_TARGET) and value == EGL_NO_TEXTURE
        or name == EGL_MIPMAP_TEXTURE and not value
    ):  # only OpenGL ES binds pbuffers to textures
        return fail_attribute(call)
    return True


cdef bint read_request(
    Call* call, DrawableKind kind, size_t config, Attributes attributes, SurfaceRequest* request
) noexcept nogil:
    cdef intptr_t name, value
    memset(request, 0, sizeof(SurfaceRequest))
    request.render_buffer = EGL_SINGLE_BUFFER if kind == PIXMAP_DRAWABLE else EGL_BACK_BUFFER
    if not require_config(call, config, &request.config):
        return False
    while next_attribute(&attributes, &name, &value):
        if not read_attribute(call, kind, name, value, request):
            return False
    request.config.double_buffered = (
        kind == WINDOW_DRAWABLE and request.render_buffer == EGL_BACK_BUFFER
    )
    return True


cdef size_t publish_surface(
    Call* call, EglDisplay* display, Surface* surface, const SurfaceRequest* request
) noexcept nogil:
    if hold(call, surface) == NULL:
        return fail_call(
            call, EGL_BAD_ALLOC, "There is not enough memory for a surface of this size."
        )
    cdef Drawable* drawable = drawable_of(surface)
    drawable.name, drawable.render_buffer = new_handle_name(), request.render_buffer
    drawable.is_preserved = True
    return publish(call, display, SURFACE_HANDLE, drawable.name, surface)


cdef extern size_t egl_create_pbuffer_surface(
    Call* call, size_t display_name, size_t config, const int* attributes
) noexcept nogil:
    """eglCreatePbufferSurface."""
    cdef EglDisplay* display = require_display(call, display_name)
    cdef SurfaceRequest request
    if display == NULL or (
        not read_request(call, PBUFFER_DRAWABLE, config, Attributes(attributes, False), &request)
    ):
        return 0
    return publish_surface(call, display, new_pbuffer(
        EGL_INTERFACE, &request.config, request.width, request.height, request.largest
    ), &request)


cdef int screen_size(const char* variable, int usual) noexcept nogil:
    cdef const char* text = getenv(variable)
    return atoi(text) if text != NULL and atoi(text) > 0 else usual


cdef Surface* new_imaginary_window(const Config* config) noexcept nogil:
    """Qt's eglfs platform asks for a window without naming one, and takes it to fill the screen."""
    return new_drawable(
        EGL_INTERFACE, WINDOW_DRAWABLE, config, NULL,
        screen_size("QT_QPA_EGLFS_WIDTH", SCREEN_WIDTH),
        screen_size("QT_QPA_EGLFS_HEIGHT", SCREEN_HEIGHT),
    )


cdef inline int bad_native(DrawableKind kind) noexcept nogil:
    return EGL_BAD_NATIVE_WINDOW if kind == WINDOW_DRAWABLE else EGL_BAD_NATIVE_PIXMAP


cdef Presenter* require_native(
    Call* call, EglDisplay* display, DrawableKind kind, size_t native
) noexcept nogil:
    cdef Presenter* presenter = NULL
    cdef PresenterProblem problem = new_presenter(connection_for(display), native, &presenter)
    hold(call, presenter)
    if problem == OUT_OF_MEMORY:
        return <Presenter*>fail_for_memory(call)
    if problem == UNUSABLE_PIXELS:
        return <Presenter*>fail_call(
            call, EGL_BAD_MATCH, "The drawable does not have true colours."
        )
    if problem or (presenter.visual != 0) != (kind == WINDOW_DRAWABLE):
        return <Presenter*>fail_call(call, bad_native(kind), "There is no such X drawable.")
    return presenter


cdef size_t create_native_surface(
    Call* call, EglDisplay* display, DrawableKind kind, size_t config, size_t native,
    Attributes attributes,
) noexcept nogil:
    cdef SurfaceRequest request
    if display == NULL:
        return 0
    if not has_windows(display):
        return fail_call(call, bad_native(kind), "The display's platform has only pbuffers.")
    if not read_request(call, kind, config, attributes, &request):
        return 0
    if native == 0 and kind == WINDOW_DRAWABLE:
        return publish_surface(call, display, new_imaginary_window(&request.config), &request)
    cdef Presenter* presenter = require_native(call, display, kind, native)
    cdef Handle claim = Handle(NATIVE_HANDLE, display, native)
    if presenter == NULL:
        return 0
    if not add_handle(claim, presenter, display):
        return fail_call(call, EGL_BAD_ALLOC, "The drawable has a surface, or memory is short.")
    cdef size_t name = publish_surface(call, display, new_drawable(
        EGL_INTERFACE, kind, &request.config, <Presenter*>retain(presenter), presenter.width,
        presenter.height,
    ), &request)
    if name == 0:
        remove_handle(claim)
    return name


cdef size_t create_platform_surface(
    Call* call, size_t display_name, DrawableKind kind, size_t config, const void* address,
    Attributes attributes,
) noexcept nogil:
    cdef EglDisplay* display = require_display(call, display_name)
    cdef size_t native = 0
    if display != NULL and address != NULL and has_windows(display):
        native = (<const XID*>address)[0] if display.platform == EGL_PLATFORM_XCB_EXT else (
            (<const size_t*>address)[0]
        )
    return create_native_surface(call, display, kind, config, native, attributes)


cdef extern size_t egl_create_window_surface(
    Call* call, size_t display, size_t config, size_t window, const int* attributes
) noexcept nogil:
    """eglCreateWindowSurface."""
    return create_native_surface(
        call, require_display(call, display), WINDOW_DRAWABLE, config, window,
        Attributes(attributes, False),
    )


cdef extern size_t egl_create_platform_window_surface(
    Call* call, size_t display, size_t config, void* window, const intptr_t* attributes
) noexcept nogil:
    """eglCreatePlatformWindowSurface."""
    return create_platform_surface(
        call, display, WINDOW_DRAWABLE, config, window, Attributes(attributes, True)
    )


cdef extern size_t egl_create_platform_window_surface_ext(
    Call* call, size_t display, size_t config, void* window, const int* attributes
) noexcept nogil:
    """eglCreatePlatformWindowSurfaceEXT."""
    return create_platform_surface(
        call, display, WINDOW_DRAWABLE, config, window, Attributes(attributes, False)
    )


cdef extern size_t egl_create_pixmap_surface(
    Call* call, size_t display, size_t config, size_t pixmap, const int* attributes
) noexcept nogil:
    """eglCreatePixmapSurface."""
    return create_native_surface(
        call, require_display(call, display), PIXMAP_DRAWABLE, config, pixmap,
        Attributes(attributes, False),
    )


cdef extern size_t egl_create_platform_pixmap_surface(
    Call* call, size_t display, size_t config, void* pixmap, const intptr_t* attributes
) noexcept nogil:
    """eglCreatePlatformPixmapSurface."""
    return create_platform_surface(
        call, display, PIXMAP_DRAWABLE, config, pixmap, Attributes(attributes, True)
    )


cdef extern size_t egl_create_platform_pixmap_surface_ext(
    Call* call, size_t display, size_t config, void* pixmap, const int* attributes
) noexcept nogil:
    """eglCreatePlatformPixmapSurfaceEXT."""
    return create_platform_surface(
        call, display, PIXMAP_DRAWABLE, config, pixmap, Attributes(attributes, False)
    )


cdef extern size_t egl_create_pbuffer_from_client_buffer(
    Call* call, size_t display, int type, void* buffer, size_t config_name, const int* attributes
) noexcept nogil:
    """eglCreatePbufferFromClientBuffer."""
    cdef Config config
    return require_display(call, display) != NULL and (
        require_config(call, config_name, &config)
        and fail_call(call, EGL_BAD_PARAMETER, "swgl has no OpenVG.")
    )


cdef extern bint egl_destroy_surface(Call* call, size_t display_name, size_t name) noexcept nogil:
    """eglDestroySurface. What is current lives until it is released."""
    cdef EglDisplay* display = require_display(call, display_name)
    cdef const Surface* surface = require_surface(call, display, name)
    if surface == NULL:
        return False
    if drawable_of(surface).presenter != NULL:
        remove_handle(Handle(NATIVE_HANDLE, display, drawable_of(surface).presenter.drawable))
    remove_handle(Handle(SURFACE_HANDLE, display, name))
    return True


cdef extern bint egl_query_surface(
    Call* call, size_t display, size_t surface_name, int name, int* value
) noexcept nogil:
    """eglQuerySurface. Table 3.5."""
    cdef Surface* surface = require_surface(call, require_display(call, display), surface_name)
    if surface == NULL or not require_out(call, value):
        return False
    cdef const Drawable* drawable = drawable_of(surface)
    if name in (EGL_WIDTH, EGL_HEIGHT):
        follow_window(surface)
        value[0] = drawable_size(surface, name == EGL_HEIGHT)
    elif name == EGL_CONFIG_ID:
        value[0] = drawable.config.id
    elif name == EGL_GL_COLORSPACE:
        value[0] = EGL_GL_COLORSPACE_SRGB if surface.is_srgb else EGL_GL_COLORSPACE_LINEAR
    elif name == EGL_VG_COLORSPACE:
        value[0] = EGL_VG_COLORSPACE_sRGB
    elif name == EGL_VG_ALPHA_FORMAT:
        value[0] = EGL_VG_ALPHA_FORMAT_NONPRE
    elif name == EGL_RENDER_BUFFER:
        value[0] = drawable.render_buffer
    elif name == EGL_SWAP_BEHAVIOR:
        value[0] = EGL_BUFFER_PRESERVED if drawable.is_preserved else EGL_BUFFER_DESTROYED
    elif name == EGL_MULTISAMPLE_RESOLVE:
        value[0] = EGL_MULTISAMPLE_RESOLVE_DEFAULT
    elif name in (EGL_HORIZONTAL_RESOLUTION, EGL_VERTICAL_RESOLUTION, EGL_PIXEL_ASPECT_RATIO):
        value[0] = EGL_UNKNOWN
    elif name not in (
        EGL_LARGEST_PBUFFER, EGL_TEXTURE_FORMAT, EGL_TEXTURE_TARGET, EGL_MIPMAP_TEXTURE,
        EGL_MIPMAP_LEVEL,
    ):
        return fail_attribute(call)
    elif drawable.kind != PBUFFER_DRAWABLE:
        pass  # the value stays as it is
    elif name in (EGL_TEXTURE_FORMAT, EGL_TEXTURE_TARGET):
        value[0] = EGL_NO_TEXTURE
    elif name == EGL_MIPMAP_LEVEL:
        value[0] = drawable.mipmap_level
    else:
        value[0] = name == EGL_LARGEST_PBUFFER and drawable.is_largest
    return True


cdef extern bint egl_surface_attrib(
    Call* call, size_t display, size_t surface_name, int name, int value
) noexcept nogil:
    """eglSurfaceAttrib. A swap preserves the back buffer, even where it need not."""
    cdef Surface* surface = require_surface(call, require_display(call, display), surface_name)
    if surface == NULL:
        return False
    if name == EGL_MIPMAP_LEVEL:
        drawable_of(surface).mipmap_level = value
    elif name == EGL_SWAP_BEHAVIOR and value in (EGL_BUFFER_PRESERVED, EGL_BUFFER_DESTROYED):
        drawable_of(surface).is_preserved = value == EGL_BUFFER_PRESERVED
    elif name not in (EGL_SWAP_BEHAVIOR, EGL_MULTISAMPLE_RESOLVE):
        return fail_attribute(call)
    elif name == EGL_MULTISAMPLE_RESOLVE and value == EGL_MULTISAMPLE_RESOLVE_BOX:
        return fail_call(call, EGL_BAD_MATCH, "No config has EGL_MULTISAMPLE_RESOLVE_BOX_BIT.")
    elif name == EGL_SWAP_BEHAVIOR or value != EGL_MULTISAMPLE_RESOLVE_DEFAULT:
        return fail_call(call, EGL_BAD_PARAMETER, "The attribute has no such value.")
    return True


cdef extern bint egl_bind_tex_image(
    Call* call, size_t display, size_t surface, int buffer
) noexcept nogil:
    """eglBindTexImage, eglReleaseTexImage."""
    return require_surface(call, require_display(call, display), surface) != NULL and fail_call(
        call, EGL_BAD_SURFACE, "Only OpenGL ES binds pbuffers to textures."
    )


cdef Surface* require_draw_surface(Call* call, EglDisplay* display, size_t name) noexcept nogil:
    cdef Surface* surface = require_surface(call, display, name)
    if surface == NULL or current_context() != NULL and current_context().surface == surface:
        return surface
    return <Surface*>fail_call(call, EGL_BAD_SURFACE, "This thread does not draw on the surface.")


cdef extern bint egl_swap_buffers(Call* call, size_t display, size_t name) noexcept nogil:
    """eglSwapBuffers."""
    cdef Surface* surface = require_draw_surface(call, require_display(call, display), name)
    return surface != NULL and (
        swap_drawable(surface) or fail_call(call, EGL_BAD_NATIVE_WINDOW, "The window is gone.")
    )


cdef extern bint egl_copy_buffers(
    Call* call, size_t display_name, size_t name, size_t pixmap
) noexcept nogil:
    """eglCopyBuffers."""
    cdef EglDisplay* display = require_display(call, display_name)
    cdef Surface* surface = require_draw_surface(call, display, name)
    if surface == NULL:
        return False
    cdef Presenter* presenter = require_native(call, display, PIXMAP_DRAWABLE, pixmap)
    if presenter == NULL:
        return False
    if presenter.width != surface.width or presenter.height != surface.height:
        return fail_call(call, EGL_BAD_MATCH, "The pixmap and the surface have different sizes.")
    finish(current_context())
    put_x_image(presenter, surface.back if surface.back != NULL else surface.front)
    return True


cdef extern bint egl_swap_interval(Call* call, size_t display, int interval) noexcept nogil:
    """eglSwapInterval. There is no refresh to wait for."""
    cdef const Context* gl = current_context_of(EGL_INTERFACE)
    if require_display(call, display) == NULL:
        return False
    if gl == NULL:
        return fail_call(call, EGL_BAD_CONTEXT, "This thread has no current context.")
    if drawable_of(gl.surface) == NULL:
        return fail_call(call, EGL_BAD_SURFACE, "The current context has no surface.")
    drawable_of(gl.surface).swap_interval = interval > 0
    return True

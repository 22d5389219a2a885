"""Errors, displays and the device (EGL 1.5, sections 3.1 to 3.3). No display needs an X server."""

from libc.stdint cimport intptr_t

from frontends.call cimport Call, fail_call, hold, look_up, release_held
from frontends.handles cimport (
    EGL_DISPLAY_HANDLE, Handle, HandleKind, add_handle, find_handle, new_handle_name,
    remove_handles_of,
)
from frontends.x11.connections cimport (
    Connection, connection_of_display, connection_over_xcb, open_default_connection,
)
from GL.egl cimport *
from runtime.machine cimport atomic_read, atomic_write
from runtime.memory cimport new_shared, release
from state.objects.names cimport lock_shared, unlock_shared


cdef extern from "<dlfcn.h>" nogil:
    """
    static __attribute__((tls_model("initial-exec"))) __thread int last_error;
    """
    int last_error
    ctypedef struct Dl_info:
        pass
    int dladdr(const void* address, Dl_info* found)

cdef extern void* command_or_stand_in(const char* name) noexcept nogil

cdef enum:
    THE_DEVICE = 0xDE0  # the handle of the only one
    LOWEST_ADDRESS = 4096

cdef EglDisplay* displays  # guarded by the shared lock


cdef extern void end_egl_call(Call* call) noexcept nogil:
    global last_error  # no-cython-lint
    last_error = call.error  # no-cython-lint
    release_held(call)


cdef extern int egl_get_error(Call* call) noexcept nogil:
    """eglGetError."""
    return last_error or EGL_SUCCESS


cdef extern void* egl_get_proc_address(Call* call, const char* name) noexcept nogil:
    """eglGetProcAddress."""
    return command_or_stand_in(name)


cdef EglDisplay* find_or_make_display(int platform, void* native, int screen) noexcept nogil:
    global displays
    cdef size_t name = new_handle_name()
    lock_shared()
    cdef EglDisplay* display = displays
    while display != NULL and not (
        display.platform == platform and display.native == native and display.screen == screen
    ):
        display = display.next
    if display == NULL:
        display = <EglDisplay*>new_shared(sizeof(EglDisplay), NULL)
        if display != NULL:
            display.platform, display.native, display.screen = platform, native, screen
            display.name, display.next, displays = name, displays, display
    unlock_shared()
    return display


cdef size_t name_display(Call* call, int platform, void* native, int screen) noexcept nogil:
    cdef EglDisplay* display = find_or_make_display(platform, native, screen)
    if display == NULL:
        return fail_for_memory(call)
    cdef Handle handle = Handle(EGL_DISPLAY_HANDLE, NULL, display.name)
    if add_handle(handle, display, NULL) or hold(call, find_handle(handle)):
        return display.name
    return fail_for_memory(call)


cdef bint may_be_x_display(void* native) noexcept nogil:
    """Wayland's displays and GBM's devices start with an address inside their library."""
    cdef Dl_info found
    return native == NULL or (
        <size_t>native >= LOWEST_ADDRESS and not dladdr((<void**>native)[0], &found)
    )


cdef extern size_t egl_get_display(Call* call, void* native) noexcept nogil:
    """eglGetDisplay."""
    if not may_be_x_display(native):
        return fail_call(call, 0, "The only native displays that swgl knows are X11's.")
    return name_display(call, EGL_PLATFORM_X11_KHR, native, -1)


cdef size_t get_platform_display(
    Call* call, int platform, void* native, Attributes attributes
) noexcept nogil:
    cdef intptr_t name, value, screen = -1, screen_attribute = EGL_NONE
    if platform == EGL_PLATFORM_X11_KHR:
        screen_attribute = EGL_PLATFORM_X11_SCREEN_KHR
    elif platform == EGL_PLATFORM_XCB_EXT:
        screen_attribute = EGL_PLATFORM_XCB_SCREEN_EXT
    elif platform not in (EGL_PLATFORM_DEVICE_EXT, EGL_PLATFORM_SURFACELESS_MESA):
        return fail_call(call, EGL_BAD_PARAMETER, "swgl has no such platform.")
    elif <size_t>native != (THE_DEVICE if platform == EGL_PLATFORM_DEVICE_EXT else 0):
        return fail_call(call, EGL_BAD_PARAMETER, "The platform has no such native display.")
    while next_attribute(&attributes, &name, &value):
        if name != screen_attribute or not 0 <= value < 256:
            return fail_attribute(call)
        screen = value
    return name_display(call, platform, native, screen)


cdef extern size_t egl_get_platform_display(
    Call* call, int platform, void* native, const intptr_t* attributes
) noexcept nogil:
    """eglGetPlatformDisplay."""
    return get_platform_display(call, platform, native, Attributes(attributes, True))


cdef extern size_t egl_get_platform_display_ext(
    Call* call, int platform, void* native, const int* attributes
) noexcept nogil:
    """eglGetPlatformDisplayEXT."""
    return get_platform_display(call, platform, native, Attributes(attributes, False))


cdef EglDisplay* find_display(Call* call, size_t name) noexcept nogil:
    return <EglDisplay*>look_up(
        call, Handle(EGL_DISPLAY_HANDLE, NULL, name), EGL_BAD_DISPLAY, "There is no such display."
    )


cdef extern EglDisplay* require_display(Call* call, size_t name) noexcept nogil:
    cdef EglDisplay* display = find_display(call, name)
    if display == NULL or atomic_read(&display.is_initialized):
        return display
    return <EglDisplay*>fail_call(call, EGL_NOT_INITIALIZED, "Call eglInitialize first.")


cdef extern Connection* connection_for(EglDisplay* display) noexcept nogil:
    cdef Connection* made
    lock_shared()
    cdef Connection* connection = display.connection
    unlock_shared()
    if not has_windows(display) or connection != NULL and connection.link != NULL:
        return connection
    if display.native == NULL:
        made = open_default_connection()
    elif display.platform == EGL_PLATFORM_XCB_EXT:
        made = connection_over_xcb(display.native)
    elif connection == NULL:
        made = connection_of_display(display.native)
    else:
        return NULL  # the client has closed it
    lock_shared()
    if display.connection == NULL:
        display.connection, made = made, NULL
    connection = display.connection
    unlock_shared()
    release(made)
    return connection


cdef extern int screen_for(EglDisplay* display) noexcept nogil:
    return display.screen if display.screen >= 0 else display.connection.default_screen


cdef void disconnect(EglDisplay* display) noexcept nogil:
    lock_shared()
    cdef Connection* connection = display.connection
    display.connection = NULL
    unlock_shared()
    release(connection)


cdef extern bint egl_initialize(Call* call, size_t name, int* major, int* minor) noexcept nogil:
    """eglInitialize."""
    cdef EglDisplay* display = find_display(call, name)
    if display == NULL:
        return False
    if display.connection != NULL and display.connection.link == NULL:
        disconnect(display)  # a new Display has the address of a closed one
    atomic_write(&display.is_initialized, True)
    if major != NULL:
        major[0] = 1
    if minor != NULL:
        minor[0] = 5
    return True


cdef extern bint egl_terminate(Call* call, size_t name) noexcept nogil:
    """eglTerminate. What is current lives until it is released."""
    cdef EglDisplay* display = find_display(call, name)
    if display != NULL:
        atomic_write(&display.is_initialized, False)
        remove_handles_of(display)
        disconnect(display)
    return display != NULL


cdef extern size_t publish(
    Call* call, EglDisplay* display, HandleKind kind, size_t name, void* block
) noexcept nogil:
    if block == NULL or not add_handle(Handle(kind, display, name), block, display):
        return fail_for_memory(call)
    return name


cdef extern const char* egl_query_string(Call* call, size_t display, int name) noexcept nogil:
    """eglQueryString."""
    if display == 0 and name == EGL_EXTENSIONS:
        return CLIENT_EXTENSIONS
    if not (display == 0 and name == EGL_VERSION) and require_display(call, display) == NULL:
        return NULL
    if name == EGL_VERSION:
        return "1.5 swgl"
    if name == EGL_VENDOR:
        return "swgl"
    if name == EGL_CLIENT_APIS:
        return "OpenGL"
    if name == EGL_EXTENSIONS:
        return DISPLAY_EXTENSIONS
    return <const char*>fail_call(call, EGL_BAD_PARAMETER, "There is no such string.")


cdef extern bint egl_query_devices(
    Call* call, int room, size_t* devices, int* count
) noexcept nogil:
    """eglQueryDevicesEXT."""
    if not require_out(call, count):
        return False
    if devices != NULL and room <= 0:
        return fail_call(call, EGL_BAD_PARAMETER, "There is no room for a device.")
    if devices != NULL:
        devices[0] = THE_DEVICE
    count[0] = 1
    return True


cdef bint require_device(Call* call, size_t device) noexcept nogil:
    return device == THE_DEVICE or fail_call(call, EGL_BAD_DEVICE_EXT, "There is no such device.")


cdef extern bint egl_query_device_attrib(
    Call* call, size_t device, int name, intptr_t* value
) noexcept nogil:
    """eglQueryDeviceAttribEXT. A software device has no attributes."""
    return require_device(call, device) and fail_attribute(call)


cdef extern const char* egl_query_device_string(Call* call, size_t device, int name) noexcept nogil:
    """eglQueryDeviceStringEXT."""
    if not require_device(call, device):
        return NULL
    if name == EGL_EXTENSIONS:
        return DEVICE_EXTENSIONS
    if name in (EGL_VENDOR, EGL_RENDERER_EXT):
        return "swgl"
    return <const char*>fail_call(call, EGL_BAD_PARAMETER, "There is no such string.")


cdef extern bint egl_query_display_attrib(
    Call* call, size_t display, int name, intptr_t* value
) noexcept nogil:
    """eglQueryDisplayAttribEXT."""
    if require_display(call, display) == NULL or not require_out(call, value):
        return False
    if name != EGL_DEVICE_EXT:
        return fail_attribute(call)
    value[0] = THE_DEVICE
    return True

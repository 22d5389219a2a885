"""Loading Xlib."""

from posix.dlfcn cimport RTLD_NOW, dlopen

from frontends.x11.xcb cimport load_symbol
from runtime.machine cimport pthread_once, pthread_once_t


cdef Xlib functions
cdef bint is_loaded
cdef pthread_once_t once


cdef void load_libraries() noexcept nogil:
    global is_loaded
    cdef Xlib* f = &functions
    cdef void* core = dlopen("libX11.so.6", RTLD_NOW)
    is_loaded = (
        load_symbol(core, "XDisplayString", &f.DisplayString)
        and load_symbol(core, "XDefaultScreen", &f.DefaultScreen)
        and load_symbol(core, "XSync", &f.Sync)
        and load_symbol(core, "XNextRequest", &f.NextRequest)
        and load_symbol(core, "XGetVisualInfo", &f.GetVisualInfo)
        and load_symbol(core, "XAddExtension", &f.AddExtension)
        and load_symbol(core, "XESetCloseDisplay", &f.SetCloseDisplay)
        and load_symbol(core, "_XErrorFunction", &f.error_handler)
        and load_symbol(core, "_XDefaultError", &f.default_error_handler)
    )
    load_symbol(dlopen("libX11-xcb.so.1", RTLD_NOW), "XGetXCBConnection", &f.GetXCBConnection)


cdef extern const Xlib* xlib() noexcept nogil:
    pthread_once(&once, load_libraries)
    return &functions if is_loaded else NULL


cdef extern void raise_x_error(void* display, int code, int opcode, size_t resource) noexcept nogil:
    cdef XErrorHandler handler = xlib().error_handler[0]
    xlib().Sync(display, False)  # earlier errors come first, and this one gets a serial number
    cdef XErrorEvent event = XErrorEvent(
        0, display, resource, xlib().NextRequest(display) - 1, code, opcode, 0
    )
    if handler == NULL:
        handler = xlib().default_error_handler
    handler(display, &event)

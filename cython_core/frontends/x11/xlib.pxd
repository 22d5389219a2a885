# The part of Xlib that swgl uses, for clients that hand it a Display.

from libc.stdint cimport uint8_t


cdef enum:
    # The core protocol's errors.
    X_BAD_VALUE = 2
    X_BAD_WINDOW = 3
    X_BAD_PIXMAP = 4
    X_BAD_FONT = 7
    X_BAD_MATCH = 8
    X_BAD_ACCESS = 10
    X_BAD_ALLOC = 11

    X_VISUAL_ID_MASK = 1
    X_VISUAL_SCREEN_MASK = 2

cdef struct XVisualInfo:
    void* visual
    unsigned long id
    int screen, depth, visual_class
    unsigned long red_mask, green_mask, blue_mask
    int colormap_size, bits_per_rgb

cdef struct XErrorEvent:
    int type
    void* display
    unsigned long resource, serial
    uint8_t error_code, request_code, minor_code

ctypedef int (*XErrorHandler)(void* display, XErrorEvent* event) noexcept nogil
ctypedef int (*XCloseHook)(void* display, void* codes) noexcept nogil

cdef struct Xlib:
    const char* (*DisplayString)(void* display) noexcept nogil
    int (*DefaultScreen)(void* display) noexcept nogil
    int (*Sync)(void* display, int discard) noexcept nogil
    unsigned long (*NextRequest)(void* display) noexcept nogil
    XVisualInfo* (*GetVisualInfo)(void* display, long mask, XVisualInfo*, int* count) noexcept nogil
    int* (*AddExtension)(void* display) noexcept nogil  # its first field is the number
    void* (*SetCloseDisplay)(void* display, int extension, XCloseHook) noexcept nogil
    XErrorHandler* error_handler
    XErrorHandler default_error_handler
    void* (*GetXCBConnection)(void* display) noexcept nogil  # libX11-xcb's; may be NULL


# Loads the libraries on the first call. NULL if libX11 is missing.
cdef extern const Xlib* xlib() noexcept nogil
# Calls the client's error handler, as if the server had sent the error.
cdef extern void raise_x_error(void* display, int code, int opcode, size_t resource) noexcept nogil

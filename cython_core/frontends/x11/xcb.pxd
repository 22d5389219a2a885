# The part of XCB and of the X protocol that swgl uses. It is declared here, so that building needs
# no X headers. XCB, unlike Xlib, hands an error to the caller and is safe on any thread.

from libc.stdint cimport int16_t, int32_t, uint8_t, uint16_t, uint32_t


ctypedef void XcbConnection
ctypedef uint32_t XID
ctypedef unsigned Cookie  # the number of a request

cdef enum:
    X_INPUT_ONLY = 2
    X_TRUE_COLOR = 4
    X_DIRECT_COLOR = 5
    X_Z_PIXMAP = 2
    X_LSB_FIRST = 0
    X_GC_FOREGROUND = 1 << 2
    X_GC_BACKGROUND = 1 << 3
    X_GC_FONT = 1 << 14

cdef struct XSetup:
    # Followed by the vendor's name, the pixmap formats and the screens.
    uint8_t unused[24]
    uint16_t vendor_length, maximum_request_length
    uint8_t screen_count, format_count, image_byte_order, bitmap_bit_order
    uint8_t bitmap_unit, bitmap_pad
    uint8_t more_unused[6]

cdef struct XPixmapFormat:
    uint8_t depth, bits_per_pixel, scanline_pad
    uint8_t unused[5]

cdef struct XScreen:
    # Followed by its depths.
    XID root
    uint32_t unused[7]
    XID root_visual
    uint8_t backing_stores, save_unders, root_depth, depth_count

cdef struct XDepth:
    # Followed by its visuals.
    uint8_t depth, unused
    uint16_t visual_count
    uint32_t more_unused

cdef struct XVisual:
    XID id
    uint8_t visual_class, bits_per_rgb
    uint16_t colormap_entries
    uint32_t red_mask, green_mask, blue_mask, unused

cdef struct XReply:
    # How every reply starts.
    uint8_t type, detail
    uint16_t sequence
    uint32_t length

cdef struct XGeometryReply:
    XReply header  # its detail is the depth
    XID root
    int16_t x, y
    uint16_t width, height

cdef struct XWindowReply:
    XReply header
    XID visual
    uint16_t window_class

cdef struct XExtensionReply:
    XReply header
    uint8_t is_present, major_opcode, first_event, first_error

cdef struct XVersionReply:
    XReply header
    uint16_t major, minor

cdef struct XImageReply:
    # Followed by the pixels.
    XReply header
    uint32_t unused[6]

cdef struct XCharInfo:
    int16_t left, right, width, ascent, descent
    uint16_t attributes

cdef struct XFontReply:
    # Followed by properties of 8 bytes each, and by the characters if they differ.
    XReply header
    XCharInfo min_bounds
    uint32_t unused
    XCharInfo max_bounds
    uint32_t more_unused
    uint16_t first_column, last_column, default_char, property_count
    uint8_t direction, first_row, last_row, all_chars_exist
    int16_t ascent, descent
    uint32_t char_count

cdef struct XRectangle:
    int16_t x, y
    uint16_t width, height

cdef struct Xcb:
    # libxcb's functions. A request that has no reply is the checked one.
    XcbConnection* (*connect)(const char* name, int* screen) noexcept nogil
    void (*disconnect)(XcbConnection*) noexcept nogil
    int (*connection_has_error)(XcbConnection*) noexcept nogil
    int (*get_file_descriptor)(XcbConnection*) noexcept nogil
    const XSetup* (*get_setup)(XcbConnection*) noexcept nogil
    XID (*generate_id)(XcbConnection*) noexcept nogil
    void* (*wait_for_reply)(XcbConnection*, Cookie, void** error) noexcept nogil
    void* (*request_check)(XcbConnection*, Cookie) noexcept nogil
    void (*discard_reply)(XcbConnection*, Cookie) noexcept nogil
    Cookie (*query_extension)(XcbConnection*, uint16_t length, const char* name) noexcept nogil
    Cookie (*get_geometry)(XcbConnection*, XID) noexcept nogil
    Cookie (*get_window_attributes)(XcbConnection*, XID) noexcept nogil
    Cookie (*query_font)(XcbConnection*, XID) noexcept nogil
    Cookie (*create_gc)(XcbConnection*, XID, XID, uint32_t mask, const uint32_t*) noexcept nogil
    Cookie (*free_gc)(XcbConnection*, XID) noexcept nogil
    Cookie (*create_pixmap)(XcbConnection*, uint8_t, XID, XID, uint16_t, uint16_t) noexcept nogil
    Cookie (*free_pixmap)(XcbConnection*, XID) noexcept nogil
    Cookie (*poly_fill_rectangle)(
        XcbConnection*, XID, XID gc, uint32_t count, const XRectangle*
    ) noexcept nogil
    Cookie (*image_text_16)(
        XcbConnection*, uint8_t count, XID, XID gc, int16_t x, int16_t y, const uint8_t* text
    ) noexcept nogil
    Cookie (*get_image)(
        XcbConnection*, uint8_t format, XID, int16_t x, int16_t y, uint16_t width, uint16_t height,
        uint32_t plane_mask,
    ) noexcept nogil
    Cookie (*put_image)(
        XcbConnection*, uint8_t format, XID, XID gc, uint16_t width, uint16_t height, int16_t x,
        int16_t y, uint8_t left_pad, uint8_t depth, uint32_t size, const void* data,
    ) noexcept nogil

    # libxcb-shm's, which may be missing.
    bint has_shm
    Cookie (*shm_query_version)(XcbConnection*) noexcept nogil
    Cookie (*shm_attach_fd)(XcbConnection*, XID, int32_t file, uint8_t read_only) noexcept nogil
    Cookie (*shm_detach)(XcbConnection*, XID) noexcept nogil
    Cookie (*shm_put_image)(
        XcbConnection*, XID, XID gc, uint16_t total_width, uint16_t total_height, uint16_t from_x,
        uint16_t from_y, uint16_t width, uint16_t height, int16_t x, int16_t y, uint8_t depth,
        uint8_t format, uint8_t send_event, XID segment, uint32_t offset,
    ) noexcept nogil


# Loads the libraries on the first call. NULL if libxcb is missing.
cdef extern const Xcb* xcb() noexcept nogil
# Stores the function in the pointer at `slot`. False if the library lacks it.
cdef extern bint load_symbol(void* library, const char* name, void* slot) noexcept nogil

# Connections to X servers, and what they say about their screens.

from frontends.x11.xcb cimport (
    XID, Cookie, XcbConnection, XDepth, XPixmapFormat, XScreen, XVisual, xcb,
)


cdef struct Connection:
    # A shared block.
    XcbConnection* link  # NULL once the client has closed it
    bint owns_link
    void* display  # the client's Display, if it uses Xlib and has not closed it
    int default_screen
    bint shares_memory
    int glx_opcode, first_glx_event, first_glx_error
    void* glx_visuals  # a shared block of GLX's


# Each returns a reference, or NULL. A Display has one connection, whose handles end with it.
cdef extern Connection* connection_of_display(void* display) noexcept nogil
cdef extern Connection* connection_over_xcb(XcbConnection* link) noexcept nogil
cdef extern Connection* open_default_connection() noexcept nogil

# Waits for a reply, which the caller frees. NULL after an error.
cdef extern void* reply_to(const Connection* connection, Cookie request) noexcept nogil
# Waits until the server has carried out a request that has no reply.
cdef extern bint succeeds(const Connection* connection, Cookie request) noexcept nogil
# Makes sure that the server gets the client's requests before swgl's next.
cdef extern void follow_client(const Connection* connection) noexcept nogil

# NULL if there is no such screen.
cdef extern const XScreen* screen_numbered(const Connection* connection, int number) noexcept nogil
cdef extern int number_of_screen(const Connection* connection, XID root) noexcept nogil
cdef extern const XPixmapFormat* pixmap_format(
    const Connection* connection, int depth
) noexcept nogil
# NULL if the screen has no such depth.
cdef extern const XDepth* find_x_depth(const XScreen* screen, int depth) noexcept nogil
cdef extern const XVisual* find_visual(const XScreen* screen, XID id) noexcept nogil
# The visuals that swgl offers for windows, the screen's default first if it is one. Returns their
# number.
cdef extern int list_visuals(const XScreen* screen, XID* visuals, int most) noexcept nogil


cdef inline const XVisual* visuals_of(const XDepth* depth) noexcept nogil:
    return <const XVisual*>(depth + 1)


cdef inline void ignore_outcome(const Connection* connection, Cookie request) noexcept nogil:
    xcb().discard_reply(connection.link, request)

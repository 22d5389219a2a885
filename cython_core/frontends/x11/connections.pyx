"""swgl shares the client's connection where it can reach it, and otherwise opens a second one."""

from libc.stdlib cimport free, getenv
from libc.string cimport strlen

from frontends.handles cimport X_DISPLAY_HANDLE, Handle, add_handle, find_handle, remove_handles_of
from frontends.x11.xcb cimport (
    X_TRUE_COLOR, XID, Cookie, XcbConnection, XDepth, XExtensionReply, XPixmapFormat, XScreen,
    XSetup, XVersionReply, XVisual, xcb,
)
from frontends.x11.xlib cimport xlib
from runtime.memory cimport new_shared, release


cdef extern from "<sys/socket.h>" nogil:
    struct sockaddr:
        int sa_family
    enum:
        AF_UNIX
    int getsockname(int file, sockaddr* address, unsigned* size)

cdef enum:
    # For a server that has no GLX of its own: numbers that no other extension is likely to have.
    SPARE_OPCODE = 255
    SPARE_FIRST_EVENT = 110
    SPARE_FIRST_ERROR = 240


cdef extern void* reply_to(const Connection* connection, Cookie request) noexcept nogil:
    cdef void* error = NULL
    cdef void* reply = xcb().wait_for_reply(connection.link, request, &error)
    free(error)
    return reply


cdef extern bint succeeds(const Connection* connection, Cookie request) noexcept nogil:
    cdef void* error = xcb().request_check(connection.link, request)
    cdef bint has_error = error != NULL
    free(error)
    return not has_error


cdef extern void follow_client(const Connection* connection) noexcept nogil:
    if connection.owns_link and connection.display != NULL:
        xlib().Sync(connection.display, False)


cdef bint find_extension(
    const Connection* connection, const char* name, XExtensionReply* found
) noexcept nogil:
    cdef XExtensionReply* reply = <XExtensionReply*>reply_to(
        connection, xcb().query_extension(connection.link, strlen(name), name)
    )
    cdef bint is_present = reply != NULL and reply.is_present
    if is_present:
        found[0] = reply[0]
    free(reply)
    return is_present


cdef bint can_share_memory(const Connection* connection) noexcept nogil:
    """By passing a file, as a System V number means something else across containers."""
    cdef sockaddr address
    cdef unsigned size = sizeof(address)
    cdef XExtensionReply extension
    if not xcb().has_shm or (
        getsockname(xcb().get_file_descriptor(connection.link), &address, &size) != 0
        or address.sa_family != AF_UNIX or not find_extension(connection, "MIT-SHM", &extension)
    ):
        return False
    cdef XVersionReply* version = <XVersionReply*>reply_to(
        connection, xcb().shm_query_version(connection.link)
    )
    cdef bint takes_files = version != NULL and (version.major > 1 or version.minor >= 2)
    free(version)
    return takes_files


cdef void close_link(Connection* connection) noexcept nogil:
    if connection.owns_link and connection.link != NULL:
        xcb().disconnect(connection.link)
    connection.link = connection.display = NULL


cdef void finalize_connection(void* block) noexcept nogil:
    close_link(<Connection*>block)
    release((<Connection*>block).glx_visuals)


cdef Connection* new_connection(XcbConnection* link, bint owns_link) noexcept nogil:
    cdef Connection* connection = NULL
    cdef XExtensionReply glx
    if not xcb().connection_has_error(link):
        connection = <Connection*>new_shared(sizeof(Connection), finalize_connection)
    if connection == NULL:
        if owns_link:
            xcb().disconnect(link)
        return NULL
    connection.link, connection.owns_link = link, owns_link
    connection.shares_memory = can_share_memory(connection)
    glx.major_opcode, glx.first_event = SPARE_OPCODE, SPARE_FIRST_EVENT
    glx.first_error = SPARE_FIRST_ERROR
    find_extension(connection, "GLX", &glx)
    connection.glx_opcode, connection.first_glx_event = glx.major_opcode, glx.first_event
    connection.first_glx_error = glx.first_error
    return connection


cdef extern Connection* connection_over_xcb(XcbConnection* link) noexcept nogil:
    return new_connection(link, False) if xcb() != NULL else NULL


cdef extern Connection* open_default_connection() noexcept nogil:
    cdef const char* name = getenv("DISPLAY")
    cdef int screen = 0
    if name == NULL or name[0] == 0 or xcb() == NULL:
        return NULL
    cdef Connection* connection = new_connection(xcb().connect(name, &screen), True)
    if connection != NULL:
        connection.default_screen = screen
    return connection


cdef inline Handle handle_of(void* display) noexcept nogil:
    return Handle(X_DISPLAY_HANDLE, NULL, <size_t>display)


cdef int on_close_display(void* display, void* codes) noexcept nogil:
    cdef Connection* connection = <Connection*>find_handle(handle_of(display))
    if connection != NULL:
        remove_handles_of(connection)
        close_link(connection)
        release(connection)
    return 0


cdef extern Connection* connection_of_display(void* display) noexcept nogil:
    cdef Connection* connection = <Connection*>find_handle(handle_of(display))
    if connection != NULL or display == NULL or xlib() == NULL or xcb() == NULL:
        return connection
    cdef const int* extension = xlib().AddExtension(display)
    if extension == NULL:
        return NULL
    xlib().SetCloseDisplay(display, extension[0], on_close_display)
    if xlib().GetXCBConnection != NULL:
        connection = new_connection(xlib().GetXCBConnection(display), False)
    else:
        connection = new_connection(xcb().connect(xlib().DisplayString(display), NULL), True)
    if connection != NULL:
        connection.display, connection.default_screen = display, xlib().DefaultScreen(display)
        add_handle(handle_of(display), connection, connection)  # unless another thread was first
        release(connection)
    return <Connection*>find_handle(handle_of(display))


cdef const XPixmapFormat* formats_of(const XSetup* setup) noexcept nogil:
    return <const XPixmapFormat*>(<const char*>(setup + 1) + (setup.vendor_length + 3 & ~3))


cdef inline const XDepth* next_depth(const XDepth* depth) noexcept nogil:
    return <const XDepth*>(visuals_of(depth) + depth.visual_count)


cdef extern const XScreen* screen_numbered(const Connection* connection, int number) noexcept nogil:
    cdef const XSetup* setup = xcb().get_setup(connection.link) if connection.link else NULL
    if setup == NULL or not 0 <= number < setup.screen_count:
        return NULL
    cdef const XScreen* screen = <const XScreen*>(formats_of(setup) + setup.format_count)
    cdef const XDepth* depth
    cdef int _, __
    for _ in range(number):
        depth = <const XDepth*>(screen + 1)
        for __ in range(screen.depth_count):
            depth = next_depth(depth)
        screen = <const XScreen*>depth
    return screen


cdef extern int number_of_screen(const Connection* connection, XID root) noexcept nogil:
    cdef int number = 0
    while screen_numbered(connection, number + 1) != NULL and (
        screen_numbered(connection, number).root != root
    ):
        number += 1
    return number


cdef extern const XPixmapFormat* pixmap_format(
    const Connection* connection, int depth
) noexcept nogil:
    cdef const XSetup* setup = xcb().get_setup(connection.link)
    cdef int i
    for i in range(setup.format_count):
        if formats_of(setup)[i].depth == depth:
            return &formats_of(setup)[i]
    return NULL


cdef extern const XDepth* find_x_depth(const XScreen* screen, int depth) noexcept nogil:
    cdef const XDepth* candidate = <const XDepth*>(screen + 1)
    cdef int _
    for _ in range(screen.depth_count):
        if candidate.depth == depth and candidate.visual_count:
            return candidate
        candidate = next_depth(candidate)
    return NULL


cdef extern const XVisual* find_visual(const XScreen* screen, XID id) noexcept nogil:
    cdef const XDepth* depth = <const XDepth*>(screen + 1)
    cdef int _, i
    for _ in range(screen.depth_count):
        for i in range(depth.visual_count):
            if visuals_of(depth)[i].id == id:
                return &visuals_of(depth)[i]
        depth = next_depth(depth)
    return NULL


cdef extern int list_visuals(const XScreen* screen, XID* visuals, int most) noexcept nogil:
    cdef const XDepth* depth = find_x_depth(screen, screen.root_depth)
    cdef const XVisual* visual
    cdef int count = 0, i
    if find_visual(screen, screen.root_visual).visual_class == X_TRUE_COLOR:
        visuals[0], count = screen.root_visual, 1
    for i in range(depth.visual_count):
        visual = &visuals_of(depth)[i]
        if count < most and visual.visual_class == X_TRUE_COLOR and visual.id != screen.root_visual:
            visuals[count] = visual.id
            count += 1
    return count

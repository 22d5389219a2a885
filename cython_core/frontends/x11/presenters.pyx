"""An image is converted to the server's format, and then shared with it or sent in strips."""

from libc.stdint cimport UINT32_MAX, uint32_t
from libc.stdlib cimport free, malloc
from posix.mman cimport MAP_FAILED, MAP_SHARED, PROT_READ, PROT_WRITE, mmap, munmap
from posix.unistd cimport close, ftruncate

from frontends.x11.connections cimport (
    Connection, find_visual, find_x_depth, follow_client, ignore_outcome, number_of_screen,
    pixmap_format, reply_to, screen_numbered, succeeds, visuals_of,
)
from frontends.x11.xcb cimport (
    X_DIRECT_COLOR, X_LSB_FIRST, X_TRUE_COLOR, X_Z_PIXMAP, XID, Cookie, XDepth, XGeometryReply,
    XImageReply, XPixmapFormat, XScreen, XVisual, XWindowReply, xcb,
)
from GL.gl cimport *
from pixels.image cimport Image
from pixels.layout cimport Layout, describe_pixels
from pixels.move cimport move_pixels
from pixels.region cimport Region, client_region, image_region
from runtime.machine cimport pthread_mutex_init
from runtime.memory cimport PADDING, new_shared, release, retain


cdef extern from "<sys/mman.h>" nogil:
    enum:
        MFD_CLOEXEC
    int memfd_create(const char* name, unsigned flags)

cdef extern from "<pthread.h>" nogil:
    ctypedef struct pthread_mutexattr_t:
        pass
    enum:
        PTHREAD_MUTEX_RECURSIVE
    int pthread_mutexattr_init(pthread_mutexattr_t*)
    int pthread_mutexattr_settype(pthread_mutexattr_t*, int)

cdef enum:
    PUT_IMAGE_HEADER = 28  # bytes


cdef void free_pixels(Presenter* presenter) noexcept nogil:
    cdef const Connection* connection = presenter.connection
    if not presenter.segment:
        free(presenter.pixels)
    else:
        munmap(presenter.pixels, presenter.capacity)
        if connection.link != NULL:
            succeeds(connection, xcb().shm_detach(connection.link, presenter.segment))
    presenter.pixels, presenter.capacity, presenter.segment = NULL, 0, 0


cdef void finalize_presenter(void* block) noexcept nogil:
    cdef Presenter* presenter = <Presenter*>block
    cdef Connection* connection = presenter.connection
    free_pixels(presenter)
    if connection.link != NULL and presenter.gc:
        ignore_outcome(connection, xcb().free_gc(connection.link, presenter.gc))
    release(connection)


cdef bint share_pixels(Presenter* presenter, size_t size) noexcept nogil:
    cdef Connection* connection = presenter.connection
    cdef int file = memfd_create("swgl", MFD_CLOEXEC)
    cdef void* pixels = MAP_FAILED
    if file < 0:
        return False
    if ftruncate(file, size) == 0:
        pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0)
    if pixels == MAP_FAILED:
        close(file)
        return False
    cdef XID segment = xcb().generate_id(connection.link)
    if not succeeds(connection, xcb().shm_attach_fd(connection.link, segment, file, True)):
        munmap(pixels, size)  # XCB has closed the file
        connection.shares_memory = False
        return False
    presenter.pixels, presenter.segment = <char*>pixels, segment
    return True


cdef bint reserve_pixels(Presenter* presenter, size_t size) noexcept nogil:
    if size > presenter.capacity:
        free_pixels(presenter)
        if not (presenter.connection.shares_memory and share_pixels(presenter, size + PADDING)):
            presenter.pixels = <char*>malloc(size + PADDING)
        presenter.capacity = size + PADDING if presenter.pixels != NULL else 0
    return presenter.pixels != NULL


cdef bint describe_server_pixels(int bits, const XVisual* visual, Layout* layout) noexcept nogil:
    """In a server whose bytes are in the same order as ours."""
    cdef bint red_is_high = visual.red_mask > visual.blue_mask
    cdef uint32_t green = visual.green_mask
    cdef GLenum four_channels = GL_BGRA if red_is_high else GL_RGBA
    if bits == 32 and green == 0xFF00:
        describe_pixels(four_channels, GL_UNSIGNED_BYTE, layout)
    elif bits == 32 and green == 0xFFC00:
        describe_pixels(four_channels, GL_UNSIGNED_INT_2_10_10_10_REV, layout)
    elif bits == 24 and green == 0xFF00:
        describe_pixels(GL_BGR if red_is_high else GL_RGB, GL_UNSIGNED_BYTE, layout)
    elif bits == 16 and green == 0x7E0:
        describe_pixels(
            GL_RGB, GL_UNSIGNED_SHORT_5_6_5 if red_is_high else GL_UNSIGNED_SHORT_5_6_5_REV, layout
        )
    elif bits == 16 and green == 0x3E0:
        describe_pixels(four_channels, GL_UNSIGNED_SHORT_1_5_5_5_REV, layout)
    else:
        return False
    return True


cdef PresenterProblem learn_format(Presenter* presenter) noexcept nogil:
    cdef const Connection* connection = presenter.connection
    cdef const XScreen* screen = screen_numbered(connection, presenter.screen)
    cdef const XPixmapFormat* format = pixmap_format(connection, presenter.depth)
    cdef const XDepth* depth = find_x_depth(screen, presenter.depth)
    if format == NULL or depth == NULL:
        return UNUSABLE_PIXELS
    cdef const XVisual* visual = visuals_of(depth)
    if presenter.visual:
        visual = find_visual(screen, presenter.visual)
    if visual == NULL or visual.visual_class not in (X_TRUE_COLOR, X_DIRECT_COLOR) or (
        xcb().get_setup(connection.link).image_byte_order != X_LSB_FIRST
        or not describe_server_pixels(format.bits_per_pixel, visual, &presenter.layout)
    ):
        return UNUSABLE_PIXELS
    presenter.row_alignment = format.scanline_pad // 8
    return NO_PROBLEM


cdef PresenterProblem inspect_drawable(Presenter* presenter) noexcept nogil:
    cdef const Connection* connection = presenter.connection
    cdef XGeometryReply* geometry = <XGeometryReply*>reply_to(
        connection, xcb().get_geometry(connection.link, presenter.drawable)
    )
    if geometry == NULL:
        return NO_SUCH_DRAWABLE
    presenter.width, presenter.height = geometry.width, geometry.height
    presenter.depth = geometry.header.detail
    presenter.screen = number_of_screen(connection, geometry.root)
    free(geometry)
    cdef XWindowReply* window = <XWindowReply*>reply_to(
        connection, xcb().get_window_attributes(connection.link, presenter.drawable)
    )
    presenter.visual = window.visual if window != NULL else 0
    free(window)
    return learn_format(presenter)


cdef extern PresenterProblem new_presenter(
    Connection* connection, size_t drawable, Presenter** created
) noexcept nogil:
    cdef pthread_mutexattr_t recursive
    if connection == NULL or connection.link == NULL or not 0 < drawable <= UINT32_MAX:
        return NO_SUCH_DRAWABLE
    cdef Presenter* presenter = <Presenter*>new_shared(sizeof(Presenter), finalize_presenter)
    if presenter == NULL:
        return OUT_OF_MEMORY
    presenter.connection, presenter.drawable = <Connection*>retain(connection), drawable
    pthread_mutexattr_init(&recursive)
    pthread_mutexattr_settype(&recursive, PTHREAD_MUTEX_RECURSIVE)
    pthread_mutex_init(&presenter.lock, &recursive)
    follow_client(connection)
    cdef PresenterProblem problem = inspect_drawable(presenter)
    if problem != NO_PROBLEM:
        release(presenter)
        return problem
    presenter.gc = xcb().generate_id(connection.link)
    ignore_outcome(connection, xcb().create_gc(connection.link, presenter.gc, drawable, 0, NULL))
    created[0] = presenter
    return NO_PROBLEM


cdef extern bint measure_drawable(Presenter* presenter, int* width, int* height) noexcept nogil:
    cdef const Connection* connection = presenter.connection
    if connection.link == NULL:
        return False
    follow_client(connection)
    cdef XGeometryReply* geometry = <XGeometryReply*>reply_to(
        connection, xcb().get_geometry(connection.link, presenter.drawable)
    )
    if geometry == NULL:
        return False
    width[0], height[0] = geometry.width, geometry.height
    free(geometry)
    return True


cdef inline ptrdiff_t row_size(const Presenter* presenter, int width) noexcept nogil:
    return width * presenter.layout.size + presenter.row_alignment - 1 & -presenter.row_alignment


cdef void convert(const Presenter* presenter, Image* image, char* rows, bint out) noexcept nogil:
    """Between an image and the server's rows, of which the top one comes first."""
    cdef int width = image.shape.size[0], height = image.shape.size[1]
    cdef Layout layout = presenter.layout
    layout.row_stride = -row_size(presenter, width)
    layout.start = (height - 1) * -layout.row_stride
    cdef Region ours = image_region(image, image.format.kind, 0, 0, 0)
    cdef Region theirs = client_region(rows, &layout)
    move_pixels(&ours if out else &theirs, &theirs if out else &ours, NULL, width, height, 1)


cdef void send_in_strips(const Presenter* presenter, int width, int height) noexcept nogil:
    cdef const Connection* connection = presenter.connection
    cdef ptrdiff_t stride = row_size(presenter, width)
    cdef int room = 4 * xcb().get_setup(connection.link).maximum_request_length - PUT_IMAGE_HEADER
    cdef int y = 0, rows
    cdef Cookie request
    while y < height:
        rows = min(max(room // stride, 1), height - y)
        request = xcb().put_image(
            connection.link, X_Z_PIXMAP, presenter.drawable, presenter.gc, width, rows, 0, y, 0,
            presenter.depth, rows * stride, presenter.pixels + y * stride,
        )
        y += rows
        if y < height:
            ignore_outcome(connection, request)
        else:
            succeeds(connection, request)


cdef extern void put_x_image(Presenter* presenter, Image* image) noexcept nogil:
    cdef const Connection* connection = presenter.connection
    cdef int width = image.shape.size[0], height = image.shape.size[1]
    cdef size_t size = row_size(presenter, width) * height
    if connection.link == NULL or not reserve_pixels(presenter, size):
        return
    convert(presenter, image, presenter.pixels, True)
    follow_client(connection)
    if not presenter.segment:
        send_in_strips(presenter, width, height)
        return
    succeeds(connection, xcb().shm_put_image(
        connection.link, presenter.drawable, presenter.gc, width, height, 0, 0, width, height, 0, 0,
        presenter.depth, X_Z_PIXMAP, False, presenter.segment, 0,
    ))


cdef extern void get_x_image(Presenter* presenter, Image* image) noexcept nogil:
    cdef const Connection* connection = presenter.connection
    if connection.link == NULL:
        return
    follow_client(connection)
    cdef XImageReply* reply = <XImageReply*>reply_to(connection, xcb().get_image(
        connection.link, X_Z_PIXMAP, presenter.drawable, 0, 0, image.shape.size[0],
        image.shape.size[1], UINT32_MAX,
    ))
    if reply != NULL:
        convert(presenter, image, <char*>(reply + 1), False)
    free(reply)

# Putting images into X windows and pixmaps.

from frontends.x11.connections cimport Connection
from frontends.x11.xcb cimport XID
from pixels.image cimport Image
from pixels.layout cimport Layout
from runtime.machine cimport pthread_mutex_lock, pthread_mutex_t, pthread_mutex_unlock


cdef struct Presenter:
    # A shared block: what it takes to show images in one X drawable.
    Connection* connection
    XID drawable, gc
    XID visual  # 0 for a pixmap
    int screen, depth
    int width, height  # when it was made
    Layout layout  # of the server's pixels
    int row_alignment
    pthread_mutex_t lock  # recursive

    char* pixels  # the image in the server's format
    size_t capacity
    XID segment  # the server's name for `pixels`, if it shares them

cdef enum PresenterProblem:
    NO_PROBLEM
    NO_SUCH_DRAWABLE
    UNUSABLE_PIXELS  # they are not true colours in a layout that swgl knows
    OUT_OF_MEMORY


cdef extern PresenterProblem new_presenter(
    Connection* connection, size_t drawable, Presenter** created
) noexcept nogil
# False if the drawable is gone.
cdef extern bint measure_drawable(Presenter* presenter, int* width, int* height) noexcept nogil
# With the lock held. They return when the server has done its part.
cdef extern void put_x_image(Presenter* presenter, Image* image) noexcept nogil
cdef extern void get_x_image(Presenter* presenter, Image* image) noexcept nogil


cdef inline void lock_presenter(Presenter* presenter) noexcept nogil:
    pthread_mutex_lock(&presenter.lock)


cdef inline void unlock_presenter(Presenter* presenter) noexcept nogil:
    pthread_mutex_unlock(&presenter.lock)

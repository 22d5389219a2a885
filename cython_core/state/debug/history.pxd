# The history of one pixel, for swglWatchPixel.

from pipeline.pixel_watch cimport PixelWatch
from state.context.context cimport Context, TextCallback


# `y` counts from the top. A NULL callback ends the watch. False if there is no memory.
cdef extern bint watch_pixel(
    Context* gl, int x, int y, TextCallback callback, void* user_data
) noexcept nogil
# While work is counted, these two go around every command that draws.
cdef extern void before_drawing(Context* gl) noexcept nogil
cdef extern void after_drawing(Context* gl) noexcept nogil


cdef inline PixelWatch* pixel_watch(const Context* gl) noexcept nogil:
    return <PixelWatch*>gl.history if gl.queue.counting else NULL

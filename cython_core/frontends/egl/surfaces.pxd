from frontends.call cimport Call
from frontends.egl.displays cimport EglDisplay
from state.context.surface cimport Surface


# NULL after an error, or if `display` is.
cdef extern Surface* require_surface(Call* call, EglDisplay* display, size_t name) noexcept nogil

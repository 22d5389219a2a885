from frontends.call cimport Call
from frontends.egl.displays cimport EglDisplay
from state.context.context cimport Context


# NULL after an error, or if `display` is.
cdef extern Context* require_context(Call* call, EglDisplay* display, size_t name) noexcept nogil

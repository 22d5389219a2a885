# Whether colours are clamped to [0, 1] (ARB_color_buffer_float).

from runtime.scalars cimport copy4
from state.context.context cimport Context
from state.context.values cimport Answer, clamp_color, give_color


cdef inline bint clamps_fragment_colors(Context* gl) noexcept nogil:
    return gl.max_color == 1


cdef inline void give_clampable_color(
    Context* gl, Answer* answer, const float* color
) noexcept nogil:
    """A state colour is clamped for a query just when fragment colours are."""
    cdef float given[4]
    copy4(given, color)
    if clamps_fragment_colors(gl):
        clamp_color(given)
    give_color(answer, given)

# The buffers that fragments are written to.

from formats.storage cimport Storage, move_to_layer
from pipeline.limits cimport DRAW_BUFFERS


cdef struct RenderTarget:
    # One layer of the draw framebuffer.
    Storage depth, stencil
    int samples  # 1 or SAMPLES
    float depth_scale  # the largest fixed-point depth; 0 for floats
    bint indexed
    int color_count
    Storage color[DRAW_BUFFERS]  # those that there are, with no gaps


cdef inline void move_target_to_layer(RenderTarget* target, int layer) noexcept nogil:
    """From layer 0."""
    cdef int i
    move_to_layer(&target.depth, layer)
    move_to_layer(&target.stencil, layer)
    for i in range(target.color_count):
        move_to_layer(&target.color[i], layer)

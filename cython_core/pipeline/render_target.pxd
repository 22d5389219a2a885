# The buffers that fragments are written to.

from formats.storage cimport Storage


cdef struct RenderTarget:
    Storage color[2]
    int color_count
    Storage depth, stencil
    int samples  # 1 or SAMPLES
    float depth_scale  # the largest fixed-point depth; 0 for floats
    bint opaque  # alpha reads and is stored as 1
    bint indexed

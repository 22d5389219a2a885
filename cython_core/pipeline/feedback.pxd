# Where primitives go instead of being drawn, in feedback and selection modes (OpenGL 1.5, sections
# 5.2 and 5.3). Draws that write here run in order, on one thread.

from libc.stdint cimport int64_t

from runtime.scalars cimport saturate


cdef struct ResultBuffer:
    # A client's array. What does not fit is only counted.
    void* buffer
    int size
    int64_t written
    bint is_set

cdef struct Feedback:
    # The values of each clipped primitive.
    ResultBuffer out
    int position_size, color_size, coordinate_size  # table 5.2
    float point_token, line_token, line_reset_token, polygon_token

cdef struct Hit:
    # The depths of the primitives that were in view since the name stack last changed.
    bint found
    float nearest, farthest


cdef inline void feed_back(Feedback* feedback, float value) noexcept nogil:
    if feedback.out.written < feedback.out.size:
        (<float*>feedback.out.buffer)[feedback.out.written] = value
    feedback.out.written += 1


cdef inline void feed_back_vertex(
    Feedback* feedback, const float* window, const float* color, const float* coordinates
) noexcept nogil:
    cdef int i
    for i in range(feedback.position_size):
        feed_back(feedback, window[i])
    for i in range(feedback.color_size):
        feed_back(feedback, color[i])
    for i in range(feedback.coordinate_size):
        feed_back(feedback, coordinates[i])


cdef inline void add_hit(Hit* hit, float depth) noexcept nogil:
    depth = saturate(depth)
    hit.nearest = min(hit.nearest, depth) if hit.found else depth
    hit.farthest = max(hit.farthest, depth) if hit.found else depth
    hit.found = True

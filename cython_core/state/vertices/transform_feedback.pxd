from pipeline.draw cimport TransformFeedback
from state.context.context cimport Context


# Where the next draw records its primitives. It lies in the queue's arena, or is NULL.
cdef extern TransformFeedback* snapshot_transform_feedback(Context* gl) noexcept nogil
# Runs that draw, which is the only one in the queue, and moves on in the buffers.
cdef extern void finish_recording(Context* gl, const TransformFeedback* recording) noexcept nogil

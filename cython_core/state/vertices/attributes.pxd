# The commands that describe vertices record themselves, in a form that glEndList makes meshes of.

from GL.gl cimport *
from runtime.scalars cimport set4
from state.context.context cimport Context
from state.lists.recording cimport Operation, is_executing, is_recording, refuse
from state.vertices.immediate cimport apply_attribute


cdef struct VertexOperation:
    Operation operation
    int which  # an attribute, or a topology
    float value[4]

cdef extern void replay_attribute(Context* gl, const void* operation) noexcept nogil
cdef extern void replay_begin(Context* gl, const void* operation) noexcept nogil
cdef extern void replay_end(Context* gl, const void* operation) noexcept nogil

cdef extern void record_attribute(Context* gl, int attribute, const float* value) noexcept nogil
cdef extern void submit_begin(Context* gl, GLenum mode) noexcept nogil
cdef extern void submit_end(Context* gl) noexcept nogil
# Ends the run, and begins another of its kind.
cdef extern void submit_restart(Context* gl) noexcept nogil


cdef inline bint accepts_mode(Context* gl, GLenum mode) noexcept nogil:
    if mode > GL_TRIANGLE_STRIP_ADJACENCY or gl.core and GL_QUADS <= mode <= GL_POLYGON:
        refuse(gl, GL_INVALID_ENUM, "%g is not a valid mode", mode)
        return False
    return True


cdef inline void submit(
    Context* gl, int attribute, float x, float y, float z, float w
) noexcept nogil:
    cdef float value[4]
    cdef float recorded[4]  # apart, so that the other stays in registers
    if is_recording(gl):
        set4(recorded, x, y, z, w)
        record_attribute(gl, attribute, recorded)
        if not is_executing(gl):
            return
    set4(value, x, y, z, w)
    apply_attribute(gl, attribute, value)

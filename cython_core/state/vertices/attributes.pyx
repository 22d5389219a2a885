"""Vertices and their attributes (OpenGL 1.5, sections 2.6 and 2.7)."""

from GL.gl cimport *
from pipeline.attributes cimport (
    COLOR, COLOR_INDEX, EDGE_FLAG, FOG_COORDINATE, NORMAL, POSITION, SECONDARY_COLOR,
    TEXTURE_COORDINATES, AttributeSet,
)
from pipeline.limits cimport TEXTURE_UNITS
from pipeline.mesh cimport Topology
from runtime.machine cimport lowest_bit64
from runtime.scalars cimport copy4
from state.context.context cimport Context
from state.context.values cimport Values, length_of, take_color, take_numbers
from state.fixed_function.lighting cimport material_attributes
from state.lists.recording cimport Replay, is_executing, is_recording, record, refuse
from state.vertices.immediate cimport apply_attribute, begin_run, end_run


cdef extern void replay_attribute(Context* gl, const void* operation) noexcept nogil:
    apply_attribute(gl, (<VertexOperation*>operation).which, (<VertexOperation*>operation).value)


cdef extern void replay_begin(Context* gl, const void* operation) noexcept nogil:
    gl.call = "glBegin"
    begin_run(gl, <Topology>(<VertexOperation*>operation).which)


cdef extern void replay_end(Context* gl, const void* operation) noexcept nogil:
    gl.call = "glEnd"
    end_run(gl)


cdef VertexOperation* record_vertex_operation(Context* gl, Replay replay, int which) noexcept nogil:
    cdef VertexOperation* saved = <VertexOperation*>record(gl, replay, sizeof(VertexOperation))
    if saved != NULL:
        saved.which = which
    return saved


cdef extern void record_attribute(Context* gl, int attribute, const float* value) noexcept nogil:
    cdef VertexOperation* saved = record_vertex_operation(gl, replay_attribute, attribute)
    if saved != NULL:
        copy4(saved.value, value)


cdef extern void submit_begin(Context* gl, GLenum mode) noexcept nogil:
    """glBegin."""
    if not accepts_mode(gl, mode):
        return
    if is_recording(gl):
        record_vertex_operation(gl, replay_begin, mode)
    if is_executing(gl):
        begin_run(gl, <Topology>mode)


cdef extern void submit_end(Context* gl) noexcept nogil:
    """glEnd."""
    if is_recording(gl):
        record_vertex_operation(gl, replay_end, 0)
    if is_executing(gl):
        end_run(gl)


cdef void replay_restart(Context* gl, const void* operation) noexcept nogil:
    if gl.immediate.inside:
        end_run(gl)
        begin_run(gl, gl.immediate.run.topology)


cdef extern void submit_restart(Context* gl) noexcept nogil:
    if is_recording(gl):
        record_vertex_operation(gl, replay_restart, 0)
    if is_executing(gl):
        replay_restart(gl, NULL)


cdef extern void submit_vertex(Context* gl, float x, float y, float z, float w) noexcept nogil:
    """glVertex*."""
    submit(gl, POSITION, x, y, z, w)


cdef extern void submit_normal(Context* gl, float x, float y, float z) noexcept nogil:
    """glNormal*."""
    submit(gl, NORMAL, x, y, z, 1)


cdef extern void submit_color(Context* gl, float r, float g, float b, float alpha) noexcept nogil:
    """glColor*."""
    submit(gl, COLOR, r, g, b, alpha)


cdef extern void submit_secondary_color(Context* gl, float r, float g, float b) noexcept nogil:
    """glSecondaryColor*."""
    submit(gl, SECONDARY_COLOR, r, g, b, 1)


cdef extern void submit_index(Context* gl, float index) noexcept nogil:
    """glIndex*."""
    submit(gl, COLOR_INDEX, index, 0, 0, 1)


cdef extern void submit_fog_coordinate(Context* gl, float distance) noexcept nogil:
    """glFogCoord*."""
    submit(gl, FOG_COORDINATE, distance, 0, 0, 1)


cdef extern void submit_edge_flag(Context* gl, GLboolean flag) noexcept nogil:
    """glEdgeFlag, glEdgeFlagv."""
    submit(gl, EDGE_FLAG, flag != 0, 0, 0, 1)


cdef extern void submit_coordinates(Context* gl, float s, float t, float r, float q) noexcept nogil:
    """glTexCoord*."""
    submit(gl, TEXTURE_COORDINATES, s, t, r, q)


cdef extern void submit_unit_coordinates(
    Context* gl, GLenum unit, float s, float t, float r, float q
) noexcept nogil:
    """glMultiTexCoord*."""
    if GL_TEXTURE0 <= unit < GL_TEXTURE0 + TEXTURE_UNITS:
        submit(gl, TEXTURE_COORDINATES + unit - GL_TEXTURE0, s, t, r, q)
    else:
        refuse(gl, GL_INVALID_ENUM, "%g is not a texture unit", unit)


cdef extern void submit_material(
    Context* gl, GLenum face, GLenum name, Values values
) noexcept nogil:
    """glMaterial* (section 2.14.2)."""
    cdef AttributeSet attributes = material_attributes(face, name)
    cdef float v[4]
    if face not in (GL_FRONT, GL_BACK, GL_FRONT_AND_BACK):
        refuse(gl, GL_INVALID_ENUM, "%g is not a valid face", face)
    elif not attributes:
        refuse(gl, GL_INVALID_ENUM, "%g is not a valid parameter", name)
    elif name == GL_SHININESS and not 0 <= values.v[0] <= 128:
        refuse(gl, GL_INVALID_VALUE, "shininess %g is not from 0 to 128", values.v[0])
    else:
        if length_of(name) == 4:
            take_color(v, values)
        else:
            take_numbers(v, values, 4)
        while attributes:
            submit(gl, lowest_bit64(attributes), v[0], v[1], v[2], v[3])
            attributes &= attributes - 1

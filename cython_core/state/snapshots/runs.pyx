"""Drawing merged runs with a shader that reads the material.

A material that changes between runs becomes a vertex attribute, so that they can share one draw.
But a shader sees the material as uniforms, and then the runs must be drawn apart again.
"""

from libc.stdint cimport uint32_t
from libc.string cimport memcmp, memcpy

from glsl.state_uniforms cimport STATE_EYE_PLANE, STATE_MATERIAL
from pipeline.attributes cimport ATTRIBUTES, COLOR, FRONT_MATERIAL, AttributeSet, attribute_bit
from pipeline.mesh cimport Mesh, Stream, index_at, read_stream
from runtime.machine cimport count_bits64, lowest_bit64
from runtime.scalars cimport copy4
from state.context.context cimport UNIFORM_STATE, Context
from state.programs.programs cimport Executable, current_executable
from state.snapshots.drawing cimport draw_mesh, update_uniforms
from vertex.assembly cimport corners_of, primitives_in


cdef AttributeSet sources_of_uniforms(Context* gl) noexcept nogil:
    cdef const Executable* executable = current_executable(gl)
    cdef AttributeSet sources = attribute_bit(ATTRIBUTES) - attribute_bit(FRONT_MATERIAL)
    cdef int i
    if gl.state.lighting.color_material:
        sources |= attribute_bit(COLOR)
    for i in range(executable.linked.state_uniform_count if executable != NULL else 0):
        if STATE_MATERIAL <= executable.linked.state_uniforms[i].state < STATE_EYE_PLANE:
            return sources
    return 0


cdef bint load_current(
    Context* gl, const Mesh* mesh, int primitive, AttributeSet attributes, bint only_compares
) noexcept nogil:
    """From the primitive's first corner. Returns whether any value differed."""
    cdef size_t corner = primitive * corners_of(mesh.topology)
    cdef uint32_t vertex = index_at(mesh.indices, mesh.index_size, corner)
    cdef const Stream* stream
    cdef float value[4]
    cdef bint differed = False
    cdef int attribute
    while attributes:
        attribute = lowest_bit64(attributes)
        stream = &mesh.streams[count_bits64(mesh.attributes & (attribute_bit(attribute) - 1))]
        read_stream(stream, vertex, value)
        differed |= memcmp(value, gl.state.current[attribute], sizeof(value)) != 0
        if not only_compares:
            copy4(gl.state.current[attribute], value)
        attributes &= attributes - 1
    return differed


cdef void draw_part(Context* gl, Mesh mesh, int first, int stop) noexcept nogil:
    cdef size_t corners = corners_of(mesh.topology)
    mesh.count = (stop - first) * corners
    mesh.indices += first * corners * mesh.index_size
    mesh.marks += first
    mesh.primitive_ids += first
    draw_mesh(gl, &mesh, 1)


cdef extern void draw_runs(Context* gl, const Mesh* mesh) noexcept nogil:
    cdef AttributeSet changing = sources_of_uniforms(gl) & mesh.attributes
    if not changing or gl.transform_feedback.active or gl.snapshot.raster.layers != NULL:
        draw_mesh(gl, mesh, 1)
        return
    cdef float current[ATTRIBUTES][4]
    cdef int total = primitives_in(mesh.topology, mesh.count), first = 0, stop
    memcpy(current, gl.state.current, sizeof(current))
    while first < total and not gl.queue.arena.failed:
        load_current(gl, mesh, first, changing, False)
        update_uniforms(gl)
        stop = first + 1
        while stop < total and (
            mesh.primitive_ids[stop] or not load_current(gl, mesh, stop, changing, True)
        ):
            stop += 1
        draw_part(gl, mesh[0], first, stop)
        first = stop
    memcpy(gl.state.current, current, sizeof(current))
    gl.dirty |= UNIFORM_STATE

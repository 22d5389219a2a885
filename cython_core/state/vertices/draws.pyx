"""Drawing from vertex arrays (OpenGL 3.3, section 2.8.3).

A draw whose indices lie past the end of their buffer draws nothing.
"""

from libc.stdint cimport uint32_t

from GL.gl cimport *
from pipeline.attributes cimport EDGE_FLAG, GENERIC, POSITION, AttributeSet, attribute_bit
from pipeline.mesh cimport SEPARATE_QUADS, Mesh, Stream, Topology, index_at, read_stream
from pipeline.shaders cimport VERTEX_STAGE
from schedule.queue cimport keep_until_drawn
from state.context.context cimport Context, flush_pending_vertices
from state.context.guards cimport require, require_pointer
from state.lists.recording cimport is_executing, is_recording, refuse
from state.objects.buffers cimport is_address, require_unmapped
from state.objects.objects cimport ARRAYS, Buffer
from state.programs.programs cimport current_executable
from state.snapshots.drawing cimport (
    can_draw_primitives, copy_to_queue, drain, draw_mesh, prepare_to_draw,
)
from state.snapshots.shaders cimport shader_of
from state.vertices.arrays cimport require_vertex_array
from state.vertices.attributes cimport (
    accepts_mode, submit, submit_begin, submit_end, submit_restart,
)
from state.vertices.restart cimport split_at_restarts
from state.vertices.sources cimport LARGEST_COPY, Sources, find_sources, keep_sources, vertex_at


cdef struct Instances:
    int count
    GLuint base


cdef inline AttributeSet all_arrays() noexcept nogil:
    return attribute_bit(ARRAYS) - 1


cdef void submit_element(Context* gl, const Sources* sources, uint32_t vertex) noexcept nogil:
    """The position comes last, as it completes the vertex."""
    cdef const Stream* stream = &sources.streams[0] + sources.count
    cdef float v[4]
    cdef int attribute
    for attribute in range(ARRAYS - 1, -1, -1):
        if sources.enabled & attribute_bit(attribute):
            stream -= 1
            read_stream(stream, 0 if stream.divisor else min(vertex, sources.vertices - 1), v)
            if attribute == EDGE_FLAG:
                v[0] = v[0] != 0
            submit(gl, attribute, v[0], v[1], v[2], v[3])


cdef inline bint restarts_at(const Context* gl, uint32_t index) noexcept nogil:
    return gl.client.restarts and index == gl.client.restart_index


cdef extern void array_element(Context* gl, int vertex) noexcept nogil:
    """glArrayElement."""
    cdef Sources sources
    if restarts_at(gl, vertex):
        submit_restart(gl)
    elif vertex < 0:
        refuse(gl, GL_INVALID_VALUE, "element %g is negative", vertex)
    elif find_sources(gl, all_arrays(), 0, &sources):
        submit_element(gl, &sources, vertex)


cdef void record_draw(Context* gl, const Mesh* mesh) noexcept nogil:
    """A display list takes the vertices, as if from glArrayElement."""
    cdef Sources sources
    cdef bint has_vertices = find_sources(gl, all_arrays(), 0, &sources)
    cdef int i
    submit_begin(gl, mesh.topology)
    for i in range(mesh.count if has_vertices and sources.enabled & attribute_bit(POSITION) else 0):
        if gl.recorder.failed:
            break
        if mesh.index_size and restarts_at(gl, index_at(mesh.indices, mesh.index_size, i)):
            submit_end(gl)
            submit_begin(gl, mesh.topology)
        else:
            submit_element(gl, &sources, vertex_at(mesh, i))
    submit_end(gl)


cdef bint keep_indices(Context* gl, Mesh* mesh, const Buffer* elements) noexcept nogil:
    """False if they last only as long as the call."""
    if mesh.index_size == 0:
        return True
    if gl.client.restarts and split_at_restarts(&gl.queue.arena, mesh, gl.client.restart_index):
        return True
    if elements != NULL:
        keep_until_drawn(&gl.queue, elements.storage)
    elif mesh.count > LARGEST_COPY // 4:
        return False
    else:
        mesh.indices = <char*>copy_to_queue(gl, mesh.indices, mesh.count * mesh.index_size)
    return True


cdef void queue_draw(
    Context* gl, Mesh* mesh, const Buffer* elements, Instances instances
) noexcept nogil:
    cdef bint has_shader = shader_of(gl, VERTEX_STAGE) != NULL
    cdef AttributeSet wanted = attribute_bit(GENERIC) - 1
    cdef Sources sources
    if has_shader:
        wanted = current_executable(gl).linked.attributes_read | attribute_bit(EDGE_FLAG)
        if wanted & attribute_bit(GENERIC):
            wanted |= attribute_bit(POSITION)
    if not find_sources(gl, wanted, instances.base, &sources):
        return
    if mesh.count == 0 or instances.count == 0:
        return
    if not has_shader and not sources.enabled & attribute_bit(POSITION):
        return
    flush_pending_vertices(gl)
    if not prepare_to_draw(gl):
        return
    mesh.attributes, mesh.last_vertex = sources.enabled, sources.vertices - 1
    mesh.marks, mesh.primitive_ids = NULL, NULL
    mesh.flips_diagonals = mesh.topology == SEPARATE_QUADS and not mesh.index_size
    cdef bint can_wait = keep_indices(gl, mesh, elements)
    if mesh.count and not gl.queue.arena.failed:
        can_wait &= keep_sources(gl, &sources, mesh, instances.count)
    mesh.streams = <Stream*>copy_to_queue(gl, sources.streams, sources.count * sizeof(Stream))
    draw_mesh(gl, mesh, instances.count)
    if not can_wait:
        drain(gl)


cdef void submit_mesh(
    Context* gl, Mesh* mesh, const Buffer* elements, const Instances* instances
) noexcept nogil:
    """`instances` is NULL for a command that has none."""
    if is_executing(gl) and gl.immediate.inside:
        refuse(gl, GL_INVALID_OPERATION, "called between glBegin and glEnd", 0)
    elif not is_recording(gl):
        if require_vertex_array(gl) and can_draw_primitives(gl, mesh.topology):
            queue_draw(gl, mesh, elements, Instances(1, 0) if instances == NULL else instances[0])
    elif require(gl, instances == NULL, "a display list cannot hold an instanced draw"):
        if not is_executing(gl) or can_draw_primitives(gl, mesh.topology):
            record_draw(gl, mesh)


cdef bint accepts(Context* gl, GLenum mode, int count, const Instances* instances) noexcept nogil:
    if instances != NULL:
        count = min(count, instances.count)
    if count < 0:
        refuse(gl, GL_INVALID_VALUE, "a count or first element of %g is negative", count)
    return count >= 0 and accepts_mode(gl, mode)


cdef int index_size_of(Context* gl, GLenum type) noexcept nogil:
    if type in (GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT):
        return 1 << (type - GL_UNSIGNED_BYTE) // 2
    refuse(gl, GL_INVALID_ENUM, "%g is not a type of indices", type)
    return 0


cdef void draw_in_sequence(
    Context* gl, GLenum mode, int first, int count, const Instances* instances
) noexcept nogil:
    cdef Mesh mesh
    if accepts(gl, mode, min(first, count), instances):
        mesh.topology, mesh.count, mesh.first = <Topology>mode, count, first
        mesh.indices, mesh.index_size = NULL, 0
        submit_mesh(gl, &mesh, NULL, instances)


cdef void draw_by_indices(
    Context* gl, GLenum mode, int count, GLenum type, const void* indices, int base_vertex,
    const Instances* instances,
) noexcept nogil:
    cdef const Buffer* elements = gl.client.vertex_array.elements
    cdef Mesh mesh
    if not accepts(gl, mode, count, instances):
        return
    mesh.topology, mesh.count, mesh.first = <Topology>mode, count, base_vertex
    mesh.indices, mesh.index_size = <char*>indices, index_size_of(gl, type)
    if not mesh.index_size or not require_unmapped(gl, elements):
        return
    if elements != NULL:
        mesh.indices = <char*>(<size_t>elements.storage + <size_t>indices)
        if <size_t>indices + <double>count * mesh.index_size > elements.size:
            mesh.count = 0
    elif not is_address(indices):
        mesh.count = 0
    submit_mesh(gl, &mesh, elements, instances)


cdef extern void draw_arrays(Context* gl, GLenum mode, int first, int count) noexcept nogil:
    """glDrawArrays."""
    draw_in_sequence(gl, mode, first, count, NULL)


cdef extern void draw_arrays_instanced(
    Context* gl, GLenum mode, int first, int count, int instance_count, GLuint base_instance
) noexcept nogil:
    """glDrawArraysInstanced, glDrawArraysInstancedBaseInstance."""
    cdef Instances instances = Instances(instance_count, base_instance)
    draw_in_sequence(gl, mode, first, count, &instances)


cdef extern void draw_elements(
    Context* gl, GLenum mode, int count, GLenum type, const void* indices, int base_vertex
) noexcept nogil:
    """glDrawElements, glDrawElementsBaseVertex."""
    draw_by_indices(gl, mode, count, type, indices, base_vertex, NULL)


cdef extern void draw_elements_instanced(
    Context* gl, GLenum mode, int count, GLenum type, const void* indices, int instance_count,
    int base_vertex, GLuint base_instance,
) noexcept nogil:
    """glDrawElementsInstanced, glDrawElementsInstancedBaseVertex,
    glDrawElementsInstancedBaseVertexBaseInstance."""
    cdef Instances instances = Instances(instance_count, base_instance)
    draw_by_indices(gl, mode, count, type, indices, base_vertex, &instances)


cdef extern void draw_elements_from_instance(
    Context* gl, GLenum mode, int count, GLenum type, const void* indices, int instance_count,
    GLuint base_instance,
) noexcept nogil:
    """glDrawElementsInstancedBaseInstance."""
    draw_elements_instanced(gl, mode, count, type, indices, instance_count, 0, base_instance)


cdef extern void draw_range_elements(
    Context* gl, GLenum mode, GLuint start, GLuint end, int count, GLenum type, const void* indices,
    int base_vertex,
) noexcept nogil:
    """glDrawRangeElements, glDrawRangeElementsBaseVertex. The range is not trusted."""
    if end < start:
        refuse(gl, GL_INVALID_VALUE, "the range ends at %g, before it starts", end)
    else:
        draw_elements(gl, mode, count, type, indices, base_vertex)


cdef bint accepts_all(
    Context* gl, GLenum mode, const int* counts, const void* starts, int draws
) noexcept nogil:
    cdef int least = draws, i
    if draws > 0 and not (require_pointer(gl, counts) and require_pointer(gl, starts)):
        return False
    for i in range(draws):
        least = min(least, counts[i])
    return accepts(gl, mode, least, NULL)


cdef extern void multi_draw_arrays(
    Context* gl, GLenum mode, const int* firsts, const int* counts, int draws
) noexcept nogil:
    """glMultiDrawArrays."""
    cdef int i
    if accepts_all(gl, mode, counts, firsts, draws):
        for i in range(draws):
            draw_arrays(gl, mode, firsts[i], counts[i])


cdef extern void multi_draw_elements(
    Context* gl, GLenum mode, const int* counts, GLenum type, const void** indices, int draws,
    const int* bases,
) noexcept nogil:
    """glMultiDrawElements, glMultiDrawElementsBaseVertex."""
    cdef int i
    if accepts_all(gl, mode, counts, indices, draws) and index_size_of(gl, type):
        for i in range(draws):
            draw_elements(gl, mode, counts[i], type, indices[i], bases[i] if bases != NULL else 0)

"""Drawing from vertex arrays (OpenGL 1.5, section 2.8).

Reading past the end of a buffer object is undefined. Here a vertex past the end stands for the last
one, and a draw whose indices lie past the end, or that has no vertex at all, draws nothing.
"""

from libc.stdint cimport UINT32_MAX, int64_t, uint32_t

from GL.gl cimport *
from pipeline.attributes cimport (
    EDGE_FLAG, NORMAL, POSITION, SECONDARY_COLOR, AttributeSet, attribute_bit,
)
from pipeline.mesh cimport SEPARATE_QUADS, Mesh, Stream, Topology, index_at, read_stream
from pixels.layout cimport find_number_type
from runtime.machine cimport count_bits64
from runtime.numbers cimport size_of
from schedule.queue cimport keep_until_drawn
from state.context.context cimport Context, flush_pending_vertices
from state.context.guards cimport require_pointer
from state.lists.recording cimport is_executing, is_recording, refuse
from state.objects.buffers cimport is_address, require_unmapped
from state.objects.objects cimport ARRAYS, Array, Buffer
from state.snapshots.drawing cimport can_draw, copy_to_queue, drain, draw_mesh, prepare_to_draw
from state.vertices.attributes cimport submit, submit_begin, submit_end


cdef enum:
    # A client's arrays are copied, so that the draw can wait, unless drawing at once is cheaper.
    LARGEST_COPY = 256 * 1024

cdef struct Sources:
    AttributeSet enabled
    int64_t vertices  # that every array has
    Stream streams[ARRAYS]
    const Buffer* buffers[ARRAYS]


cdef bint find_sources(Context* gl, Sources* sources) noexcept nogil:
    cdef const Array* array
    cdef Stream* stream
    cdef int64_t room
    cdef int attribute, count = 0
    sources.enabled, sources.vertices = 0, UINT32_MAX
    for attribute in range(ARRAYS):
        array, stream = &gl.client.vertex_array.arrays[attribute], &sources.streams[count]
        if not array.enabled:
            continue
        if not require_unmapped(gl, array.buffer):
            return False
        find_number_type(array.type, &stream.type)
        stream.size, stream.data, stream.padded = array.size, array.pointer, array.buffer != NULL
        stream.stride = array.stride or array.size * size_of(stream.type)
        stream.normalized = NORMAL <= attribute <= SECONDARY_COLOR
        if array.buffer != NULL:
            room = array.buffer.size - min(<size_t>array.pointer, <size_t>array.buffer.size)
            room -= array.size * size_of(stream.type)
            sources.vertices = min(sources.vertices, room // stream.stride + 1 if room >= 0 else 0)
            stream.data = <char*>(<size_t>array.buffer.storage + <size_t>array.pointer)
        elif not is_address(array.pointer) or array.is_dangling:
            sources.vertices = 0
        sources.enabled |= attribute_bit(attribute)
        sources.buffers[count] = array.buffer
        count += 1
    return sources.vertices > 0


cdef void submit_element(Context* gl, const Sources* sources, uint32_t vertex) noexcept nogil:
    """The position comes last, as it completes the vertex."""
    cdef int count = count_bits64(sources.enabled), attribute
    cdef float v[4]
    for attribute in range(ARRAYS - 1, -1, -1):
        if sources.enabled >> attribute & 1:
            count -= 1
            read_stream(&sources.streams[count], min(vertex, sources.vertices - 1), v)
            submit(gl, attribute, v[0] != 0 if attribute == EDGE_FLAG else v[0], v[1], v[2], v[3])


cdef extern void array_element(Context* gl, int vertex) noexcept nogil:
    """glArrayElement."""
    cdef Sources sources
    if vertex < 0:
        refuse(gl, GL_INVALID_VALUE, "element %g is negative", vertex)
    elif find_sources(gl, &sources):
        submit_element(gl, &sources, vertex)


cdef inline uint32_t vertex_at(const Mesh* mesh, int corner) noexcept nogil:
    return index_at(
        mesh.indices, mesh.index_size, corner
    ) if mesh.index_size else mesh.first + corner


cdef bint copy_streams(Context* gl, Sources* sources, const Mesh* mesh) noexcept nogil:
    """False if the client's arrays are too large to copy."""
    cdef uint32_t lowest = UINT32_MAX, highest = 0, vertex
    cdef int step = 1 if mesh.index_size else max(mesh.count - 1, 1), i = 0
    cdef size_t size, total = 0
    cdef Stream* stream
    if mesh.count > LARGEST_COPY // 4:
        return False
    while i < mesh.count:
        vertex = min(vertex_at(mesh, i), mesh.last_vertex)
        lowest, highest, i = min(lowest, vertex), max(highest, vertex), i + step
    for i in range(count_bits64(sources.enabled)):
        stream = &sources.streams[i]
        size = (highest - lowest) * stream.stride + stream.size * size_of(stream.type)
        if sources.buffers[i] == NULL:
            total += size
            if total > LARGEST_COPY:
                return False
            stream.data = <char*>(
                <size_t>copy_to_queue(gl, stream.data + lowest * stream.stride, size)
                - lowest * stream.stride
            )
            stream.padded = True
    return True


cdef void draw_sources(
    Context* gl, Sources* sources, Mesh* mesh, const Buffer* elements
) noexcept nogil:
    cdef int count = count_bits64(sources.enabled), i
    cdef bint from_client = False, can_wait = True
    flush_pending_vertices(gl)
    if not prepare_to_draw(gl):
        return
    mesh.attributes, mesh.last_vertex, mesh.marks = sources.enabled, sources.vertices - 1, NULL
    mesh.flips_diagonals = mesh.topology == SEPARATE_QUADS and not mesh.index_size
    for i in range(count):
        if sources.buffers[i] == NULL:
            from_client = True
        else:
            keep_until_drawn(&gl.queue, sources.buffers[i].storage)
    if from_client:
        can_wait = copy_streams(gl, sources, mesh)
    if elements != NULL:
        keep_until_drawn(&gl.queue, elements.storage)
    elif mesh.index_size and mesh.count > LARGEST_COPY // 4:
        can_wait = False
    elif mesh.index_size:
        mesh.indices = <char*>copy_to_queue(gl, mesh.indices, mesh.count * mesh.index_size)
    mesh.streams = <Stream*>copy_to_queue(gl, sources.streams, count * sizeof(Stream))
    draw_mesh(gl, mesh)
    if not can_wait:
        drain(gl)


cdef void submit_mesh(Context* gl, Mesh* mesh, const Buffer* elements) noexcept nogil:
    """A display list takes the vertices, as if from glArrayElement."""
    cdef Sources sources
    cdef int i
    if is_executing(gl) and gl.immediate.inside:
        refuse(gl, GL_INVALID_OPERATION, "called between glBegin and glEnd", 0)
        return
    if is_executing(gl) and not can_draw(gl):
        return
    if not find_sources(gl, &sources) or not sources.enabled & attribute_bit(POSITION):
        mesh.count = 0
    if not is_recording(gl):
        if mesh.count:
            draw_sources(gl, &sources, mesh, elements)
        return
    submit_begin(gl, mesh.topology)
    for i in range(mesh.count):
        if not gl.recorder.failed:
            submit_element(gl, &sources, vertex_at(mesh, i))
    submit_end(gl)


cdef bint accepts(Context* gl, GLenum mode, int count) noexcept nogil:
    if count < 0:
        refuse(gl, GL_INVALID_VALUE, "a count or first element of %g is negative", count)
    elif mode > GL_POLYGON:
        refuse(gl, GL_INVALID_ENUM, "%g is not a valid mode", mode)
    return count >= 0 and mode <= GL_POLYGON


cdef int index_size_of(Context* gl, GLenum type) noexcept nogil:
    if type in (GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT):
        return 1 << (type - GL_UNSIGNED_BYTE) // 2
    refuse(gl, GL_INVALID_ENUM, "%g is not a type of indices", type)
    return 0


cdef extern void draw_arrays(Context* gl, GLenum mode, int first, int count) noexcept nogil:
    """glDrawArrays."""
    cdef Mesh mesh
    if accepts(gl, mode, min(first, count)):
        mesh.topology, mesh.count, mesh.first = <Topology>mode, count, first
        mesh.indices, mesh.index_size = NULL, 0
        submit_mesh(gl, &mesh, NULL)


cdef extern void draw_elements(
    Context* gl, GLenum mode, int count, GLenum type, const void* indices
) noexcept nogil:
    """glDrawElements."""
    cdef const Buffer* elements = gl.client.vertex_array.elements
    cdef Mesh mesh
    if not accepts(gl, mode, count):
        return
    mesh.topology, mesh.count, mesh.first, mesh.indices = <Topology>mode, count, 0, <char*>indices
    mesh.index_size = index_size_of(gl, type)
    if not mesh.index_size or not require_unmapped(gl, elements):
        return
    if elements != NULL:
        mesh.indices = <char*>(<size_t>elements.storage + <size_t>indices)
        if <size_t>indices + <double>count * mesh.index_size > elements.size:
            mesh.count = 0
    elif not is_address(indices):
        mesh.count = 0
    submit_mesh(gl, &mesh, elements)


cdef extern void draw_range_elements(
    Context* gl, GLenum mode, GLuint start, GLuint end, int count, GLenum type, const void* indices
) noexcept nogil:
    """glDrawRangeElements. The range is not trusted."""
    if end < start:
        refuse(gl, GL_INVALID_VALUE, "the range ends at %g, before it starts", end)
    else:
        draw_elements(gl, mode, count, type, indices)


cdef bint accepts_all(
    Context* gl, GLenum mode, const int* counts, const void* starts, int draws
) noexcept nogil:
    cdef int least = draws, i
    if draws > 0 and not (require_pointer(gl, counts) and require_pointer(gl, starts)):
        return False
    for i in range(draws):
        least = min(least, counts[i])
    return accepts(gl, mode, least)


cdef extern void multi_draw_arrays(
    Context* gl, GLenum mode, const int* firsts, const int* counts, int draws
) noexcept nogil:
    """glMultiDrawArrays."""
    cdef int i
    if accepts_all(gl, mode, counts, firsts, draws):
        for i in range(draws):
            draw_arrays(gl, mode, firsts[i], counts[i])


cdef extern void multi_draw_elements(
    Context* gl, GLenum mode, const int* counts, GLenum type, const void** indices, int draws
) noexcept nogil:
    """glMultiDrawElements."""
    cdef int i
    if accepts_all(gl, mode, counts, indices, draws) and index_size_of(gl, type):
        for i in range(draws):
            draw_elements(gl, mode, counts[i], type, indices[i])

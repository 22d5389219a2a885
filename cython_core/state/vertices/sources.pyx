"""From vertex arrays to the streams that a draw reads.

Reading past the end of a buffer object is undefined. Here a vertex past the end stands for the last
one, and a draw that has no vertex at all draws nothing.
"""

from libc.stdint cimport UINT32_MAX, int64_t, uint32_t

from GL.gl cimport *
from pipeline.attributes cimport GENERIC, POSITION, AttributeSet, attribute_bit
from pipeline.mesh cimport Mesh, Stream, element_size
from schedule.queue cimport keep_until_drawn
from state.context.context cimport Context
from state.objects.buffers cimport is_address, require_unmapped
from state.objects.objects cimport ARRAYS, Array
from state.snapshots.drawing cimport copy_to_queue
from state.vertices.arrays cimport is_packed, number_type_of


cdef inline void describe_format(const Array* array, Stream* stream) noexcept nogil:
    stream.type, stream.packed = number_type_of(array.type), is_packed(array.type)
    stream.bgra, stream.size = array.size == GL_BGRA, min(array.size, 4)
    stream.normalized, stream.integer = array.normalized, array.integer
    stream.stride, stream.divisor = array.stride or element_size(stream), array.divisor


cdef inline int64_t locate_elements(const Array* array, Stream* stream) noexcept nogil:
    """Returns how many there are, as far as is known."""
    stream.data, stream.padded = array.pointer, array.buffer != NULL
    if array.buffer == NULL:
        return UINT32_MAX if is_address(array.pointer) and not array.is_dangling else 0
    cdef int64_t room = array.buffer.size - min(<size_t>array.pointer, <size_t>array.buffer.size)
    room -= element_size(stream)
    stream.data = <char*>(<size_t>array.buffer.storage + <size_t>array.pointer)
    return min(room // stream.stride + 1, UINT32_MAX) if room >= 0 else 0


cdef extern bint find_sources(
    Context* gl, AttributeSet wanted, GLuint base_instance, Sources* sources
) noexcept nogil:
    cdef const Array* arrays = gl.client.vertex_array.arrays
    cdef const Array* array
    cdef Stream* stream
    cdef int64_t elements, skipped
    cdef int attribute
    sources.enabled, sources.count, sources.vertices = 0, 0, UINT32_MAX
    for attribute in range(ARRAYS):
        array = &arrays[GENERIC if attribute == POSITION and arrays[GENERIC].enabled else attribute]
        if not array.enabled or attribute == GENERIC:
            continue
        if not require_unmapped(gl, array.buffer):
            return False
        if not wanted & attribute_bit(attribute):
            continue
        stream = &sources.streams[sources.count]
        describe_format(array, stream)
        elements = locate_elements(array, stream)
        if stream.divisor and elements:
            skipped = min(base_instance, elements - 1)
            stream.data, stream.last = stream.data + skipped * stream.stride, elements - 1 - skipped
        else:
            sources.vertices = min(sources.vertices, elements)
        sources.enabled |= attribute_bit(attribute)
        sources.buffers[sources.count] = array.buffer
        sources.count += 1
    return sources.vertices > 0


cdef bint copy_from_client(
    Context* gl, Sources* sources, const Mesh* mesh, int instances
) noexcept nogil:
    """False if the client's arrays are too large to copy."""
    cdef uint32_t lowest = UINT32_MAX, highest = 0, vertex
    cdef int step = 1 if mesh.index_size else max(mesh.count - 1, 1), i = 0
    cdef size_t first, last, size, total = 0
    cdef Stream* stream
    if mesh.count > LARGEST_COPY // 4:
        return False
    while i < mesh.count:
        vertex = min(vertex_at(mesh, i), mesh.last_vertex)
        lowest, highest, i = min(lowest, vertex), max(highest, vertex), i + step
    for i in range(sources.count):
        if sources.buffers[i] != NULL:
            continue
        stream, first, last = &sources.streams[i], lowest, highest
        if stream.divisor:
            first, last = 0, (instances - 1) // stream.divisor
        size = (last - first) * stream.stride + element_size(stream)
        total += size
        if total > LARGEST_COPY:
            return False
        first *= stream.stride
        stream.data = <char*>(<size_t>copy_to_queue(gl, stream.data + first, size) - first)
        stream.padded = True
    return True


cdef extern bint keep_sources(
    Context* gl, Sources* sources, const Mesh* mesh, int instances
) noexcept nogil:
    cdef bint from_client = False
    cdef int i
    for i in range(sources.count):
        if sources.buffers[i] == NULL:
            from_client = True
        else:
            keep_until_drawn(&gl.queue, sources.buffers[i].storage)
    return not from_client or copy_from_client(gl, sources, mesh, instances)

from libc.stdint cimport int64_t, uint32_t

from GL.gl cimport *
from pipeline.attributes cimport AttributeSet
from pipeline.mesh cimport Mesh, Stream, index_at
from state.context.context cimport Context
from state.objects.objects cimport ARRAYS, Buffer


cdef struct Sources:
    # The enabled arrays that a draw reads, in the order of their attributes.
    AttributeSet enabled
    int count
    int64_t vertices  # that every array has
    Stream streams[ARRAYS]
    const Buffer* buffers[ARRAYS]

cdef enum:
    # A client's arrays are copied, so that the draw can wait, unless drawing at once is cheaper.
    LARGEST_COPY = 256 * 1024


# Of the `wanted` attributes. False if there is no vertex to read, or a buffer is mapped.
cdef extern bint find_sources(
    Context* gl, AttributeSet wanted, GLuint base_instance, Sources* sources
) noexcept nogil
# Makes the streams last until the queue is drained. False if that must be at once.
cdef extern bint keep_sources(
    Context* gl, Sources* sources, const Mesh* mesh, int instances
) noexcept nogil


cdef inline uint32_t vertex_at(const Mesh* mesh, int corner) noexcept nogil:
    if mesh.index_size:
        return mesh.first + index_at(mesh.indices, mesh.index_size, corner)
    return mesh.first + corner

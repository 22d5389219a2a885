from formats.formats cimport Format
from GL.gl cimport *
from pipeline.limits cimport TEXTURE_LEVELS
from pipeline.samplers cimport TextureView
from pixels.image cimport Image
from state.context.context cimport MAX_BUFFER_TEXELS, Context
from state.objects.objects cimport Buffer, Texture


cdef struct TextureSnapshot:
    # A texture's images as they were once. It keeps them alive, and never changes.
    bint has_whole_mipmap
    const Format* format
    Image* images[6 * TEXTURE_LEVELS]
    TextureView view  # with as many levels as fit the base level


# These last until the queue is drained. NULL if there are no texels, or a cube lacks a face.
cdef extern const TextureSnapshot* queue_snapshot(Context* gl, Texture* texture) noexcept nogil
cdef extern const TextureView* queue_buffer_view(Context* gl, const Texture* texture) noexcept nogil


cdef inline int texels_in(const Buffer* buffer, const Format* format) noexcept nogil:
    if buffer == NULL:
        return 0
    return min(buffer.size // format.encoding.size, <ptrdiff_t>MAX_BUFFER_TEXELS)

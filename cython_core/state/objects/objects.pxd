# GL's named objects. Each is a shared block, so whatever binds or queues one keeps it alive.

from libc.stdint cimport uint64_t

from GL.gl cimport *
from pipeline.attributes cimport FRONT_MATERIAL
from pipeline.limits cimport DRAW_BUFFERS, TEXTURE_LEVELS
from pixels.image cimport Image
from runtime.memory cimport Finalizer


cdef struct Named:
    GLuint name
    bint is_used  # until it is first bound, the name is only reserved
    Named* next
    char* label  # KHR_debug's; it goes with the name

cdef struct Names:
    Named** buckets
    size_t bucket_count, count
    GLuint highest
    size_t object_size
    Finalizer finalize

cdef struct Buffer:
    Named named
    char* storage  # a shared block of its own, as queued draws outlive glBufferData
    ptrdiff_t size
    GLenum usage, access
    char* mapping
    ptrdiff_t mapped_size
    GLbitfield mapped_access

cdef struct BufferRange:
    # What an indexed target has bound.
    Buffer* buffer
    ptrdiff_t offset, size  # both 0 after glBindBufferBase, which binds all that there is

cdef struct Array:
    # Where one attribute's values lie, and their format.
    bint enabled
    int size, stride  # the size may be GL_BGRA
    GLenum type
    bint normalized, integer
    GLuint divisor
    const char* pointer
    Buffer* buffer
    bint is_dangling  # its buffer was deleted, and the pointer is only an offset

cdef enum:
    ARRAYS = FRONT_MATERIAL  # every attribute before the materials has one

cdef struct VertexArray:
    Named named
    Array arrays[ARRAYS]
    Buffer* elements

cdef enum:
    # Texture targets. The fixed pipeline has the first five, and a later one overrides an earlier.
    TARGET_1D
    TARGET_2D
    TARGET_RECTANGLE
    TARGET_3D
    TARGET_CUBE
    TARGET_1D_ARRAY
    TARGET_2D_ARRAY
    TARGET_BUFFER
    TARGET_MULTISAMPLE
    TARGET_MULTISAMPLE_ARRAY
    TEXTURE_TARGETS
    FIXED_TARGETS = TARGET_CUBE + 1

cdef union BorderColor:
    # The texture's format decides which of these is read.
    float floats[4]
    int integers[4]
    unsigned naturals[4]

cdef struct SamplerParameters:
    # The parameters of a texture that a sampler object overrides.
    GLenum min_filter, mag_filter
    GLenum wrap[3]
    BorderColor border_color
    float min_lod, max_lod, lod_bias, max_anisotropy
    GLenum compare_mode, compare_function

cdef struct TextureParameters:
    # All that glTexParameter sets.
    SamplerParameters sampler
    int base_level, max_level
    GLenum depth_mode
    GLenum swizzle[4]
    float priority
    bint generates_mipmap

cdef struct Texture:
    # A texture object.
    Named named
    int target
    TextureParameters parameters
    Image* images[6][TEXTURE_LEVELS]
    int immutable_levels  # those that glTexStorage made, or 0
    Buffer* buffer  # a buffer texture's
    GLenum buffer_format  # 0 until it is first set
    void* snapshot  # see textures/snapshots.pxd; NULL once its images or levels change

cdef struct SamplerObject:
    # What glGenSamplers makes.
    Named named
    SamplerParameters parameters

cdef struct Renderbuffer:
    Named named
    Image* image

cdef enum:
    NAMED_ATTACHMENTS = 32  # GL has constants for so many colour attachments
    COLOR_ATTACHMENTS = 8
    DEPTH_ATTACHMENT = COLOR_ATTACHMENTS
    STENCIL_ATTACHMENT
    ATTACHMENTS

cdef struct Attachment:
    Renderbuffer* renderbuffer
    Texture* texture
    int face, level, layer
    bint layered  # all of the layers or faces

cdef struct Framebuffer:
    Named named  # 0 stands for the surface
    Attachment attachments[ATTACHMENTS]
    GLenum draw_buffers[DRAW_BUFFERS]
    GLenum read_buffer

cdef struct Query:
    Named named
    GLenum target
    uint64_t result

cdef struct List:
    Named named
    char* operations
    size_t size, capacity
    void** blocks  # that the operations point into
    size_t block_count, block_capacity

cdef struct Shared:
    Names textures, samplers
    Names lists, buffers, renderbuffers, framebuffers
    Names programs  # and shaders, which take their names from the same pool
    Names syncs
    int changes  # to textures, so that a context notices those of another


cdef inline GLuint name_of(const void* object) noexcept nogil:
    return (<Named*>object).name if object != NULL else 0


cdef inline ptrdiff_t bytes_in_range(const BufferRange* bound) noexcept nogil:
    """The buffer may have been given another size since it was bound."""
    cdef ptrdiff_t rest = max(bound.buffer.size - bound.offset, 0) if bound.buffer != NULL else 0
    return min(rest, bound.size) if bound.size else rest


cdef inline int dimensions_of(int target) noexcept nogil:
    """Not counting an array's layers."""
    if target in (TARGET_1D, TARGET_1D_ARRAY, TARGET_BUFFER):
        return 1
    return 3 if target == TARGET_3D else 2


cdef inline bint has_layers(int target) noexcept nogil:
    return target in (TARGET_1D_ARRAY, TARGET_2D_ARRAY, TARGET_MULTISAMPLE_ARRAY)


cdef inline bint is_multisample(int target) noexcept nogil:
    return target in (TARGET_MULTISAMPLE, TARGET_MULTISAMPLE_ARRAY)


cdef inline int faces_of(int target) noexcept nogil:
    return 6 if target == TARGET_CUBE else 1

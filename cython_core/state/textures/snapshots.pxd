from GL.gl cimport *
from pipeline.limits cimport TEXTURE_LEVELS
from pipeline.samplers cimport Sampler
from pixels.image cimport Image
from state.context.context cimport Context
from state.objects.objects cimport Texture


cdef struct TextureSnapshot:
    # A complete texture as it was once. It keeps its images alive, and lasts until a change.
    GLenum base
    Image* images[6 * TEXTURE_LEVELS]
    Sampler sampler

# A reference for the caller to release. NULL if the texture is incomplete.
cdef extern const TextureSnapshot* snapshot_of(Context* gl, Texture* texture) noexcept nogil
# The last level of the mipmap that starts at the base level, whose image must exist.
cdef extern int last_mipmap_level(const Texture* texture, const Image* base) noexcept nogil
cdef extern bint is_cube_complete(const Texture* texture) noexcept nogil


cdef inline Image* base_image(const Texture* texture, int face) noexcept nogil:
    """NULL if there is none, or it is empty."""
    cdef int level = texture.parameters.base_level
    cdef Image* image = texture.images[face][level] if level < TEXTURE_LEVELS else NULL
    if image == NULL or not (image.shape.size[0] and image.shape.size[1] and image.shape.size[2]):
        return NULL
    return image

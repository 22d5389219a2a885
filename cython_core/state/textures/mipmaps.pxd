from libc.string cimport memcmp

from GL.gl cimport *
from pipeline.limits cimport TEXTURE_LEVELS
from pixels.image cimport Image, Shape
from runtime.machine cimport leading_zeros
from state.context.context cimport Context
from state.objects.objects cimport Texture, faces_of
from state.textures.image_rules cimport ImageSlot


# Call after an image has changed: GL_GENERATE_MIPMAP may ask for new levels.
cdef extern void update_automatic_mipmap(Context* gl, const ImageSlot* slot) noexcept nogil


cdef inline int first_level_of(const Texture* texture) noexcept nogil:
    """ARB_texture_storage limits the base level to those that there are."""
    cdef int level = texture.parameters.base_level
    return min(level, texture.immutable_levels - 1) if texture.immutable_levels else level


cdef inline Image* base_image(const Texture* texture, int face) noexcept nogil:
    """NULL if there is none, or it is empty."""
    cdef int level = first_level_of(texture)
    cdef Image* image = texture.images[face][level] if level < TEXTURE_LEVELS else NULL
    if image == NULL or not (image.shape.size[0] and image.shape.size[1] and image.shape.size[2]):
        return NULL
    return image


cdef inline Shape reduced_shape(Shape shape, int halvings) noexcept nogil:
    cdef int axis
    for axis in range(shape.dimensions - shape.layered):
        shape.size[axis] = max(shape.size[axis] >> halvings, 1)
    return shape


cdef inline int full_mipmap_levels(Shape shape) noexcept nogil:
    """Down to a single texel, from an image that is not empty."""
    cdef int sizes = 0, axis
    for axis in range(shape.dimensions - shape.layered):
        sizes |= shape.size[axis]
    return 32 - leading_zeros(sizes)


cdef inline int last_level_of(const Texture* texture, const Image* base) noexcept nogil:
    """Where a complete mipmap would end. It is before the first if the maximum level is."""
    cdef int first = first_level_of(texture), highest = texture.parameters.max_level
    if texture.immutable_levels:
        highest = max(first, min(highest, texture.immutable_levels - 1))
    return min(first + full_mipmap_levels(base.shape) - 1, highest)


cdef inline bint is_reduction(const Image* image, const Image* base, int halvings) noexcept nogil:
    cdef Shape shape = reduced_shape(base.shape, halvings)
    return (
        image != NULL and image.format.name == base.format.name
        and image.shape.border == shape.border
        and memcmp(image.shape.size, shape.size, sizeof(shape.size)) == 0
    )


cdef inline bint has_level(const Texture* texture, const Image* base, int halvings) noexcept nogil:
    """Whether every face has the image that belongs this many levels after the base level."""
    cdef int level = first_level_of(texture) + halvings, face
    for face in range(faces_of(texture.target)):
        if level >= TEXTURE_LEVELS or not is_reduction(texture.images[face][level], base, halvings):
            return False
    return True

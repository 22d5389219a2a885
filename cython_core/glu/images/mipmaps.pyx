# Automatic mipmapping (GLU 1.3, section 3.2).

from libc.limits cimport INT_MAX
from libc.stdlib cimport free
from libc.string cimport memcmp

from GL.gl cimport *
from glu.calls cimport gl
from glu.images.rows cimport (
    Image, Storage, allocate_image, current_storage, find_encoding, unpack_with,
)
from glu.images.scaling cimport resample
from glu.interface cimport *


cdef struct Texture:
    int dimensions
    GLenum target
    GLint internal_format


cdef struct Levels:  # of the given image, and the first and last to load
    int given, base, last


cdef void load(Texture texture, int level, const Image* image, const int* size) noexcept nogil:
    cdef GLenum target = texture.target, format = image.encoding.format, type = image.encoding.type
    cdef GLint internal = texture.internal_format
    if texture.dimensions == 1:
        gl.TexImage1D(target, level, internal, size[0], 0, format, type, image.data)
    elif texture.dimensions == 2:
        gl.TexImage2D(target, level, internal, size[0], size[1], 0, format, type, image.data)
    else:
        gl.TexImage3D(
            target, level, internal, size[0], size[1], size[2], 0, format, type, image.data
        )


cdef bint halve(int* size) noexcept nogil:
    """False if the image is one pixel already."""
    cdef bint shrinks = max(size[0], size[1], size[2]) > 1
    cdef int axis
    for axis in range(3):
        size[axis] = max(size[axis] // 2, 1)
    return shrinks


cdef int nearest_power_of_two(int size) noexcept nogil:
    cdef int power = 1
    while power <= INT_MAX // 2 and 2 * <long long>size >= 3 * <long long>power:
        power *= 2
    return power


cdef void shrink_to_fit(Texture texture, Image image, int* size) noexcept nogil:
    cdef GLenum[3] proxies = [GL_PROXY_TEXTURE_1D, GL_PROXY_TEXTURE_2D, GL_PROXY_TEXTURE_3D]
    cdef GLint accepted_width = 0
    if GL_TEXTURE_CUBE_MAP_POSITIVE_X <= texture.target <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z:
        proxies[1] = GL_PROXY_TEXTURE_CUBE_MAP
    texture.target, image.data = proxies[texture.dimensions - 1], NULL
    while True:
        load(texture, 0, &image, size)
        gl.GetTexLevelParameteriv(texture.target, 0, GL_TEXTURE_WIDTH, &accepted_width)
        if accepted_width or not halve(size):
            return


cdef GLenum load_levels(
    Texture texture, const Image* given, int* size, Levels levels
) noexcept nogil:
    """Load images from `size` down, each one filtered from the one before."""
    cdef Image image = given[0], smaller
    cdef GLenum error = 0
    cdef int level = levels.given
    while True:
        if memcmp(size, image.size, sizeof(image.size)):
            error = (
                allocate_image(&smaller, image.encoding, size) or resample(&image, &smaller, False)
            )
            if image.data != given.data:
                free(image.data)
            image = smaller
        if level >= levels.base and not error:
            unpack_with(image.storage)
            load(texture, level, &image, size)
        if error or level == levels.last or not halve(size):
            break
        level += 1
    if image.data != given.data:
        free(image.data)
    return error


cdef bint are_valid(Levels levels, int largest_side) noexcept nogil:
    cdef long long deepest = levels.given
    while largest_side > 1:
        largest_side //= 2
        deepest += 1
    return levels.base >= 0 and levels.given <= levels.base <= levels.last <= deepest


cdef GLint build(
    Texture texture, int width, int height, int depth, GLenum format, GLenum type,
    const void* data, const Levels* levels,
) noexcept nogil:
    """Without `levels`, scale to powers of two and load the whole pyramid."""
    cdef Image image
    cdef GLenum error = find_encoding(format, type, &image.encoding)
    if error or format == GL_STENCIL_INDEX:
        return error or GLU_INVALID_ENUM
    if min(width, height, depth) < 1 or not data:
        return GLU_INVALID_VALUE
    if levels and not are_valid(levels[0], max(width, height, depth)):
        return GLU_INVALID_VALUE
    cdef GLint buffer = 0
    gl.GetIntegerv(GL_PIXEL_UNPACK_BUFFER_BINDING_ARB, &buffer)
    if buffer:  # `data` would be an offset for GL, and an address for the filter
        return GLU_INVALID_OPERATION

    cdef Storage storage = current_storage(False)
    cdef int[3] size = [width, height, depth]
    cdef int axis
    image.data, image.storage, image.size = <GLubyte*>data, storage, size
    if texture.dimensions < 3:
        image.storage.skip_images = 0
    if not levels:
        for axis in range(3):
            size[axis] = nearest_power_of_two(size[axis])
        shrink_to_fit(texture, image, size)
    error = load_levels(texture, &image, size, levels[0] if levels else Levels(0, 0, INT_MAX))
    unpack_with(storage)
    return error


cdef extern GLint build_1d_mipmaps(
    GLenum target, GLint internal, int width, GLenum format, GLenum type,
    const void* data,
) noexcept nogil:
    return build(Texture(1, target, internal), width, 1, 1, format, type, data, NULL)


cdef extern GLint build_1d_mipmap_levels(
    GLenum target, GLint internal, int width, GLenum format, GLenum type,
    int level, int base, int last, const void* data,
) noexcept nogil:
    cdef Levels levels = Levels(level, base, last)
    return build(Texture(1, target, internal), width, 1, 1, format, type, data, &levels)


cdef extern GLint build_2d_mipmaps(
    GLenum target, GLint internal, int width, int height, GLenum format, GLenum type,
    const void* data,
) noexcept nogil:
    return build(Texture(2, target, internal), width, height, 1, format, type, data, NULL)


cdef extern GLint build_2d_mipmap_levels(
    GLenum target, GLint internal, int width, int height, GLenum format, GLenum type,
    int level, int base, int last, const void* data,
) noexcept nogil:
    cdef Levels levels = Levels(level, base, last)
    return build(Texture(2, target, internal), width, height, 1, format, type, data, &levels)


cdef extern GLint build_3d_mipmaps(
    GLenum target, GLint internal, int width, int height, int depth, GLenum format, GLenum type,
    const void* data,
) noexcept nogil:
    return build(Texture(3, target, internal), width, height, depth, format, type, data, NULL)


cdef extern GLint build_3d_mipmap_levels(
    GLenum target, GLint internal, int width, int height, int depth, GLenum format, GLenum type,
    int level, int base, int last, const void* data,
) noexcept nogil:
    cdef Levels levels = Levels(level, base, last)
    return build(Texture(3, target, internal), width, height, depth, format, type, data, &levels)

"""Texture completeness (OpenGL 1.5, section 3.8.10), and the samplers of complete textures."""

from formats.encoding cimport is_rgba8
from formats.formats cimport depth_scale_of, has_depth, has_float_depths
from GL.gl cimport *
from pipeline.limits cimport TEXTURE_LEVELS
from pipeline.samplers cimport (
    CLAMP, CLAMP_TO_BORDER, CLAMP_TO_EDGE, DEPTH_TEXELS, FLOAT_TEXELS, MIRRORED_REPEAT,
    NEAREST_LEVEL, REPEAT, TWO_LEVELS, Level, Sampler, Wrap, axis_of,
)
from pixels.image cimport Image, Pixel, Shape, border_along, color_word, depth_word, reduce_to_base
from runtime.machine cimport leading_zeros
from runtime.memory cimport new_shared, release, retain
from runtime.scalars cimport set4
from state.context.context cimport Context
from state.context.guards cimport require_memory
from state.objects.names cimport lock_shared, unlock_shared
from state.objects.objects cimport (
    TARGET_CUBE, TARGET_RECTANGLE, Texture, TextureParameters, dimensions_of, faces_of,
)


cdef extern int last_mipmap_level(const Texture* texture, const Image* base) noexcept nogil:
    cdef const int* size = base.shape.size
    cdef int last = texture.parameters.base_level + 31 - leading_zeros(size[0] | size[1] | size[2])
    return min(last, texture.parameters.max_level)


cdef bint is_reduction(const Image* image, const Image* base, int halvings) noexcept nogil:
    cdef int i
    if image == NULL or image.shape.border != base.shape.border:
        return False
    for i in range(3):
        if image.shape.size[i] != max(base.shape.size[i] >> halvings, 1):
            return False
    return image.format.name == base.format.name


cdef bint has_levels(const Texture* texture, int last) noexcept nogil:
    cdef int first = texture.parameters.base_level, level, face
    for level in range(first, last + 1):
        for face in range(faces_of(texture.target)):
            if level >= TEXTURE_LEVELS or not is_reduction(
                texture.images[face][level], texture.images[0][first], level - first
            ):
                return False
    return first <= last


cdef extern bint is_cube_complete(const Texture* texture) noexcept nogil:
    return base_image(texture, 0) != NULL and has_levels(texture, texture.parameters.base_level)


cdef Wrap wrap_of(GLenum mode) noexcept nogil:
    if mode in (GL_REPEAT, GL_MIRRORED_REPEAT):
        return REPEAT if mode == GL_REPEAT else MIRRORED_REPEAT
    return CLAMP if mode == GL_CLAMP else CLAMP_TO_EDGE if mode == GL_CLAMP_TO_EDGE else (
        CLAMP_TO_BORDER
    )


cdef void describe_filters(const Texture* texture, Sampler* sampler) noexcept nogil:
    cdef const TextureParameters* parameters = &texture.parameters
    cdef GLenum minify = parameters.sampler.min_filter
    sampler.dimensions, sampler.cube = dimensions_of(texture.target), texture.target == TARGET_CUBE
    sampler.magnify_linear, sampler.minify_linear = parameters.sampler.mag_filter & 1, minify & 1
    if minify >= GL_NEAREST_MIPMAP_NEAREST:
        sampler.mipmapping = TWO_LEVELS if minify >= GL_NEAREST_MIPMAP_LINEAR else NEAREST_LEVEL
        sampler.magnify_until = 0.5 if sampler.magnify_linear and not sampler.minify_linear else 0
    sampler.min_lod, sampler.max_lod = parameters.sampler.min_lod, parameters.sampler.max_lod
    sampler.max_anisotropy = parameters.sampler.max_anisotropy


cdef void describe_texels(
    const TextureParameters* parameters, const Image* image, TextureSnapshot* snapshot
) noexcept nogil:
    cdef Sampler* sampler = &snapshot.sampler
    cdef Pixel border
    cdef int i
    for i in range(4):
        border.v[i] = parameters.sampler.border_color.floats[i]
    snapshot.base = image.format.base
    if has_depth(image.format.kind):
        snapshot.base, sampler.texel_type = parameters.depth_mode, DEPTH_TEXELS
        sampler.depth_scale = depth_scale_of(&image.format)
        sampler.border_word = depth_word(border.v[0], sampler.depth_scale)
        sampler.shadow = parameters.sampler.compare_mode != GL_NONE
        sampler.clamps_reference = not has_float_depths(&image.format)
        sampler.shadow_test = parameters.sampler.compare_function - GL_NEVER
        sampler.alpha_only = snapshot.base == GL_ALPHA
    else:
        reduce_to_base(snapshot.base, &border)
        set4(sampler.border_color, border.v[0], border.v[1], border.v[2], border.v[3])
        sampler.border_word = color_word(&border)
        sampler.encoding = image.storage.encoding
        if sampler.encoding.srgb or not is_rgba8(&sampler.encoding):
            sampler.texel_type = FLOAT_TEXELS
    sampler.opaque = snapshot.base in (GL_RGB, GL_LUMINANCE)


cdef void describe_level(const Texture* texture, const Image* image, Level* level) noexcept nogil:
    cdef const Shape* shape = &image.shape
    cdef int i
    level.words, level.plane_step = image.storage.words, image.storage.step
    level.stride, level.slice_stride = image.storage.stride, image.storage.layer_stride
    for i in range(3):
        level.axes[i] = axis_of(
            wrap_of(texture.parameters.sampler.wrap[i]) if i < shape.dimensions else CLAMP_TO_EDGE,
            shape.size[i], border_along(shape, i),
            1 if texture.target == TARGET_RECTANGLE else shape.size[i],
        )


cdef void finalize_snapshot(void* snapshot) noexcept nogil:
    cdef int i
    for i in range(6 * TEXTURE_LEVELS):
        release((<TextureSnapshot*>snapshot).images[i])


cdef TextureSnapshot* take_snapshot(Context* gl, const Texture* texture) noexcept nogil:
    cdef const Image* image = base_image(texture, 0)
    cdef int first = texture.parameters.base_level, last = first, faces = faces_of(texture.target)
    if image != NULL and texture.parameters.sampler.min_filter >= GL_NEAREST_MIPMAP_NEAREST:
        last = last_mipmap_level(texture, image)
    if image == NULL or not has_levels(texture, last):
        return NULL
    cdef TextureSnapshot* snapshot = <TextureSnapshot*>new_shared(
        sizeof(TextureSnapshot), finalize_snapshot
    )
    if not require_memory(gl, snapshot != NULL):
        return NULL
    describe_filters(texture, &snapshot.sampler)
    describe_texels(&texture.parameters, image, snapshot)
    snapshot.sampler.last_level = last - first
    cdef int i
    for i in range(faces * (last - first + 1)):
        snapshot.images[i] = <Image*>retain(texture.images[i % faces][first + i // faces])
        describe_level(texture, snapshot.images[i], &snapshot.sampler.levels[i])
    return snapshot


cdef extern const TextureSnapshot* snapshot_of(Context* gl, Texture* texture) noexcept nogil:
    lock_shared()
    if texture.snapshot == NULL:
        texture.snapshot = take_snapshot(gl, texture)
    cdef void* snapshot = retain(texture.snapshot)
    unlock_shared()
    return <TextureSnapshot*>snapshot

"""The views of textures that the sampler reads."""

from libc.string cimport memset

from formats.formats cimport Format, depth_scale_of, find_format, has_depth, has_float_depths
from formats.storage cimport Storage, pixel_address
from GL.gl cimport *
from pipeline.limits cimport TEXTURE_LEVELS
from pipeline.samplers cimport SUBTEXELS, Axis, Level, TextureView
from pixels.image cimport Image, border_along
from runtime.memory cimport new_shared, release, retain, take
from schedule.queue cimport keep_until_drawn
from state.context.context cimport Context
from state.context.guards cimport require_memory
from state.objects.names cimport lock_shared, unlock_shared
from state.objects.objects cimport (
    TARGET_1D_ARRAY, TARGET_CUBE, TARGET_RECTANGLE, Texture, dimensions_of, faces_of, has_layers,
)
from state.textures.mipmaps cimport base_image, first_level_of, has_level, last_level_of
from state.textures.textures cimport buffer_format_of


cdef void describe_axis(Axis* axis, int size, int border, float scale) noexcept nogil:
    axis.size, axis.last, axis.border = size, size - 1, border
    axis.scale, axis.texel_width = scale, 1 / scale
    axis.subtexel_scale, axis.subtexels = scale * SUBTEXELS, <float>size * SUBTEXELS


cdef void describe_level(Level* level, const Image* image, int target) noexcept nogil:
    cdef const Storage* storage = &image.storage
    cdef int axis, size
    level.row_stride = storage.stride
    level.layer_stride = storage.stride if target == TARGET_1D_ARRAY else storage.layer_stride
    for axis in range(3):
        size = image.shape.size[axis] if axis < dimensions_of(target) else 1
        describe_axis(
            &level.axes[axis], size, border_along(&image.shape, axis),
            1 if target == TARGET_RECTANGLE else size,
        )


cdef void describe_view(TextureView* view, const Image* base, int target) noexcept nogil:
    view.dimensions, view.cube = dimensions_of(target), target == TARGET_CUBE
    view.layers = base.shape.size[view.dimensions] if has_layers(target) else 0
    view.encoding = base.format.encoding
    if has_depth(base.format.kind):
        view.depth_scale = depth_scale_of(&base.format)
        view.clamps_reference = not has_float_depths(&base.format)


cdef void add_level(TextureSnapshot* snapshot, const Texture* texture, int number) noexcept nogil:
    cdef int index = snapshot.view.level_count, face
    cdef Level* level = &snapshot.view.levels[index]
    cdef Image* image
    for face in range(faces_of(texture.target)):
        image = snapshot.images[6 * index + face] = <Image*>retain(texture.images[face][number])
        level.faces[face] = <const char*>image.storage.words
    describe_level(level, image, texture.target)
    snapshot.view.level_count += 1


cdef void add_sample_planes(TextureView* view, const Image* image) noexcept nogil:
    """texelFetch takes a sample's number in the place of a level's, so each counts as one."""
    cdef int sample
    for sample in range(1, image.shape.samples):
        view.levels[sample] = view.levels[0]
        view.levels[sample].faces[0] = pixel_address(&image.storage, sample, 0, 0)
        view.level_count += 1


cdef void finalize_snapshot(void* block) noexcept nogil:
    cdef TextureSnapshot* snapshot = <TextureSnapshot*>block
    cdef int i
    for i in range(6 * snapshot.view.level_count):
        release(snapshot.images[i])


cdef TextureSnapshot* take_snapshot(Context* gl, const Texture* texture) noexcept nogil:
    cdef const Image* base = base_image(texture, 0)
    if base == NULL or not has_level(texture, base, 0):
        return NULL
    cdef TextureSnapshot* snapshot = <TextureSnapshot*>new_shared(
        sizeof(TextureSnapshot), finalize_snapshot
    )
    if not require_memory(gl, snapshot != NULL):
        return NULL
    cdef TextureView* view = &snapshot.view
    cdef int first = first_level_of(texture), count = last_level_of(texture, base) - first + 1
    snapshot.format = &base.format
    describe_view(view, base, texture.target)
    add_level(snapshot, texture, first)
    while view.level_count < count and has_level(texture, base, view.level_count):
        add_level(snapshot, texture, first + view.level_count)
    snapshot.has_whole_mipmap = view.level_count == count
    add_sample_planes(view, base)
    return snapshot


cdef extern const TextureSnapshot* queue_snapshot(Context* gl, Texture* texture) noexcept nogil:
    lock_shared()
    if texture.snapshot == NULL:
        texture.snapshot = take_snapshot(gl, texture)
    cdef const TextureSnapshot* snapshot = <TextureSnapshot*>texture.snapshot
    keep_until_drawn(&gl.queue, snapshot)
    unlock_shared()
    return NULL if gl.queue.arena.failed else snapshot


cdef extern const TextureView* queue_buffer_view(
    Context* gl, const Texture* texture
) noexcept nogil:
    cdef size_t size = sizeof(TextureView) - (TEXTURE_LEVELS - 1) * sizeof(Level)
    cdef Format format
    find_format(buffer_format_of(gl, texture), &format)
    cdef int texels = texels_in(texture.buffer, &format)
    cdef TextureView* view = <TextureView*>take(&gl.queue.arena, size) if texels else NULL
    if view == NULL:
        return NULL
    memset(view, 0, size)
    view.dimensions, view.level_count, view.encoding = 1, 1, format.encoding
    view.levels[0].faces[0] = texture.buffer.storage
    describe_axis(view.levels[0].axes, texels, 0, 1)
    keep_until_drawn(&gl.queue, texture.buffer.storage)
    return view

"""Which images a texture may have (OpenGL 3.3, sections 3.8.3 to 3.8.6)."""

from formats.formats cimport COLORS, LEGACY, UNCOMPRESSED, Format, find_format
from GL.gl cimport *
from pipeline.limits cimport MAX_SIZE
from pixels.image cimport (
    Image, Shape, border_along, borrow_image, flat_shape, is_addressable, new_image,
)
from state.context.context cimport MAX_3D_SIZE, MAX_LAYERS, Context, active_image_unit
from state.context.guards cimport require, require_enum, require_memory, require_size, require_value
from state.objects.objects cimport (
    TARGET_2D, TARGET_2D_ARRAY, TARGET_3D, TARGET_CUBE, TARGET_RECTANGLE, dimensions_of, has_layers,
    is_multisample,
)
from state.pixels.client_pixels cimport Extent
from state.textures.textures cimport (
    face_of_target, find_image_target, find_proxy_target, image_dimensions_of, levels_of,
)


cdef extern bint find_slot(
    Context* gl, int dimensions, GLenum target, int level, int allowed, ImageSlot* slot
) noexcept nogil:
    cdef int found = find_proxy_target(target) if allowed & PROXIES else -1
    slot.is_proxy = found >= 0 and dimensions in (0, image_dimensions_of(found))
    if not slot.is_proxy:
        found = find_image_target(target, dimensions)
    if is_multisample(found) and not allowed & MULTISAMPLE_TARGETS:
        found = -1
    if not require_enum(gl, found >= 0, "target", target):
        return False
    slot.texture = gl.proxies[found] if slot.is_proxy else active_image_unit(gl).bound[found]
    slot.face, slot.level = face_of_target(target), level
    return require_value(gl, 0 <= level < levels_of(found), "there is no level %g", level)


cdef extern bint find_texture_format(
    const Context* gl, GLenum name, int traits, Format* format
) noexcept nogil:
    return find_format(name, format) and format.traits & traits == traits and not (
        gl.core and format.traits & LEGACY
    )


cdef bint require_compressible(
    Context* gl, int target, const Format* format, int border
) noexcept nogil:
    return format.compression == UNCOMPRESSED or (
        require(gl, target != TARGET_3D, "a 3D texture cannot have this compressed format")
        and require_enum(
            gl, target in (TARGET_2D, TARGET_CUBE, TARGET_2D_ARRAY), "format for the target",
            format.name,
        )
        and require(gl, border == 0, "a compressed image has no border")
    )


cdef extern bint describe_image(
    Context* gl, const ImageSlot* slot, const Format* format, Extent extent, int border,
    Shape* shape,
) noexcept nogil:
    cdef int target = slot.texture.target, i
    cdef int widest_border = 0 if gl.core or target == TARGET_RECTANGLE else 1
    if not require_value(gl, 0 <= border <= widest_border, "no border is %g", border):
        return False
    shape[0] = flat_shape(0, 0, 1)
    shape.dimensions, shape.border, shape.layered = extent.dimensions, border, has_layers(target)
    for i in range(3):
        shape.size[i] = max(extent.size[i], -1) - 2 * border_along(shape, i)
    return (
        require_size(gl, min(shape.size[0], shape.size[1], shape.size[2]))
        and require_value(
            gl, target != TARGET_CUBE or shape.size[0] == shape.size[1], "a face is not square", 0
        )
        and require(
            gl, format.kind == COLORS or target != TARGET_3D, "the target has no depth textures"
        )
        and require_compressible(gl, target, format, border)
        and require(
            gl, slot.is_proxy or slot.texture.immutable_levels == 0,
            "glTexStorage has fixed the texture's format and size",
        )
    )


cdef bint is_within_limits(const ImageSlot* slot, Shape shape) noexcept nogil:
    cdef int target = slot.texture.target, axis
    cdef int largest = (MAX_3D_SIZE if target == TARGET_3D else MAX_SIZE) >> slot.level
    for axis in range(shape.dimensions):
        if shape.size[axis] > (largest if axis < dimensions_of(target) else MAX_LAYERS):
            return False
    return True


cdef bint is_affordable(const ImageSlot* slot, const Format* format, Shape shape) noexcept nogil:
    """Programs probe for the largest texture, and the system would grant more than it has."""
    cdef double texels = <double>shape.size[0] * shape.size[1] * shape.size[2] * shape.samples
    cdef bint is_limited = has_layers(slot.texture.target) or is_multisample(slot.texture.target)
    return not is_limited or texels * format.encoding.size <= 2.0 * (1 << 30)


cdef extern Image* new_proxy_image(
    const ImageSlot* slot, const Format* format, Shape shape
) noexcept nogil:
    if not (
        is_within_limits(slot, shape) and is_addressable(shape)
        and is_affordable(slot, format, shape)
    ):
        return NULL
    return borrow_image(format, shape, NULL, 0)


cdef extern Image* new_texture_image(
    Context* gl, const ImageSlot* slot, const Format* format, Shape shape
) noexcept nogil:
    if not require_value(
        gl, is_within_limits(slot, shape), "the image is too large for level %g", slot.level
    ):
        return NULL
    cdef Image* image = new_image(format, shape) if is_affordable(slot, format, shape) else NULL
    require_memory(gl, image != NULL)
    return image


cdef bint covers_whole_blocks(const Image* image, Extent extent, Extent offsets) noexcept nogil:
    cdef int axis, end
    for axis in range(2):
        end = offsets.size[axis] + extent.size[axis]
        if offsets.size[axis] % 4 != 0 or (end % 4 != 0 and end != image.shape.size[axis]):
            return False
    return True


cdef extern Image* image_with_part(
    Context* gl, const ImageSlot* slot, Extent extent, Extent offsets
) noexcept nogil:
    cdef Image* image = image_in(slot)[0]
    cdef int border, i
    if not require_size(gl, min(extent.size[0], extent.size[1], extent.size[2])) or not require(
        gl, image != NULL, "the level has no image"
    ):
        return NULL
    for i in range(3):
        border = border_along(&image.shape, i)
        if not require_value(
            gl, -border <= offsets.size[i] <= image.shape.size[i] + border - extent.size[i],
            "the part at offset %g is not inside the image", offsets.size[i],
        ):
            return NULL
    if image.format.compression != UNCOMPRESSED and not require(
        gl, covers_whole_blocks(image, extent, offsets),
        "the part cuts through a compressed block of 4 by 4 texels",
    ):
        return NULL
    return image

"""Specifying texture images (OpenGL 1.5, sections 3.8.1 to 3.8.3 and 3.8.8)."""

from formats.formats cimport COLORS, DEPTHS, INDICES, STENCILS, Format, Kind, find_format, has_depth
from GL.gl cimport *
from pipeline.limits cimport MAX_SIZE
from pixels.image cimport Image, Shape, border_along, borrow_image, is_addressable, new_image
from pixels.layout cimport Layout
from pixels.move cimport move_pixels
from pixels.region cimport Region, image_region
from pixels.resample cimport shrink_image
from runtime.memory cimport hand_over
from state.context.context cimport MAX_3D_SIZE, Context, active_image_unit
from state.context.guards cimport (
    fail_enum, require, require_enum, require_memory, require_size, require_value,
)
from state.framebuffers.views cimport find_pixels_to_read
from state.objects.objects cimport (
    TARGET_3D, TARGET_CUBE, TARGET_RECTANGLE, Texture, TextureParameters, dimensions_of, faces_of,
)
from state.pixels.client_pixels cimport UNPACKING, Extent, extent_of, locate_pixels, require_layout
from state.pixels.read_pixels cimport move_from_framebuffer
from state.snapshots.drawing cimport finish
from state.textures.snapshots cimport base_image, is_cube_complete, last_mipmap_level
from state.textures.textures cimport (
    bound_texture, face_of_target, find_image_target, find_proxy_target, levels_of,
    set_texture_image,
)


cdef struct Place:
    Texture* texture
    int face, level
    bint is_proxy


cdef bint find_place(
    Context* gl, int dimensions, GLenum target, int level, bint allows_proxy, Place* place
) noexcept nogil:
    cdef int found = find_proxy_target(target) if allows_proxy else -1
    place.is_proxy = found >= 0 and dimensions_of(found) == dimensions
    if not place.is_proxy:
        found = find_image_target(target, dimensions)
    if not require_enum(gl, found >= 0, "target", target):
        return False
    place.texture = gl.proxies[found] if place.is_proxy else active_image_unit(gl).bound[found]
    place.face, place.level = face_of_target(target), level
    return require_value(gl, 0 <= level < levels_of(found), "there is no level %g", level)


cdef void make_mipmap(Context* gl, Texture* texture, int face) noexcept nogil:
    cdef Image* image = base_image(texture, face)
    if image == NULL:
        return
    cdef Shape shape = image.shape
    cdef Image* smaller
    cdef int last = min(last_mipmap_level(texture, image), levels_of(texture.target) - 1), level, i
    for level in range(texture.parameters.base_level + 1, last + 1):
        for i in range(3):
            shape.size[i] = max(shape.size[i] // 2, 1)
        smaller = new_image(&image.format, shape)
        if not require_memory(gl, smaller != NULL):
            return
        shrink_image(image, smaller)
        set_texture_image(gl, texture, face, level, smaller)
        image = smaller


cdef void after_change(Context* gl, const Place* place) noexcept nogil:
    cdef const TextureParameters* parameters = &place.texture.parameters
    if parameters.generates_mipmap and place.level == parameters.base_level:
        make_mipmap(gl, place.texture, place.face)


cdef extern void generate_mipmap(Context* gl, GLenum target) noexcept nogil:
    """glGenerateMipmap."""
    cdef Texture* texture = bound_texture(gl, target)
    cdef int face
    if texture != NULL and require_enum(
        gl, texture.target != TARGET_RECTANGLE, "target", target
    ) and require(
        gl, texture.target != TARGET_CUBE or is_cube_complete(texture), "the cube is incomplete"
    ):
        finish(gl)
        for face in range(faces_of(texture.target)):
            make_mipmap(gl, texture, face)


cdef bint describe_image(
    Context* gl, const Place* place, GLenum name, Extent extent, int border, Format* format,
    Shape* shape,
) noexcept nogil:
    cdef int target = place.texture.target, i
    cdef bint known = find_format(name, format) and format.kind not in (INDICES, STENCILS)
    shape.dimensions, shape.border, shape.samples = extent.dimensions, border, 1
    for i in range(3):
        shape.size[i] = max(extent.size[i], -1) - 2 * border_along(shape, i)
    return (
        require_value(gl, known, "%g is not an internal format", name)
        and require_value(
            gl, 0 <= border <= (target != TARGET_RECTANGLE), "no border is %g", border
        )
        and require_size(gl, min(shape.size[0], shape.size[1], shape.size[2]))
        and require_value(
            gl, target != TARGET_CUBE or shape.size[0] == shape.size[1], "a face is not square", 0
        )
        and require(
            gl, format.kind == COLORS or target != TARGET_3D, "the target has no depth textures"
        )
    )


cdef bint fits(const Place* place, Shape shape) noexcept nogil:
    cdef int largest = MAX_3D_SIZE if place.texture.target == TARGET_3D else MAX_SIZE
    return max(shape.size[0], shape.size[1], shape.size[2]) <= largest >> place.level


cdef bint require_same_kind(Context* gl, const Format* format, Kind kind) noexcept nogil:
    return require(
        gl, kind != STENCILS and has_depth(kind) == has_depth(format.kind),
        "colours, depths and stencil indices do not convert",
    )


cdef Region texel_region(Image* image, Kind kind, int x, int y, int z) noexcept nogil:
    """For pixels of `kind`, which may have more or less than the image takes."""
    if kind != image.format.kind:
        kind = DEPTHS if has_depth(kind) else COLORS
    return image_region(image, kind, x, y, z)


cdef Region whole_region(Image* image, Kind kind) noexcept nogil:
    cdef const Shape* shape = &image.shape
    return texel_region(
        image, kind, -shape.border, -border_along(shape, 1), -border_along(shape, 2)
    )


cdef Image* new_texture_image(
    Context* gl, const Place* place, const Format* format, Shape shape
) noexcept nogil:
    if not require_value(
        gl, fits(place, shape), "the image is too large for level %g", place.level
    ):
        return NULL
    cdef Image* image = new_image(format, shape)
    require_memory(gl, image != NULL)
    return image


cdef void unpack_texels(
    Context* gl, const Region* source, Region texels, Extent extent
) noexcept nogil:
    cdef const int* size = extent.size
    if source.memory != NULL:
        move_pixels(source, &texels, &gl.state.pixel.transfer, size[0], size[1], size[2])


cdef extern void tex_image(
    Context* gl, int dimensions, GLenum target, int level, GLenum internalformat, int width,
    int height, int depth, int border, GLenum format, GLenum type, const void* pixels,
) noexcept nogil:
    """glTexImage*."""
    cdef Extent extent = extent_of(dimensions, width, height, depth)
    cdef Place place
    cdef Format stored
    cdef Shape shape
    cdef Layout layout
    cdef Region source
    cdef Image* image = NULL
    if not (
        find_place(gl, dimensions, target, level, True, &place)
        and require_layout(gl, format, type, &layout)
        and describe_image(gl, &place, internalformat, extent, border, &stored, &shape)
        and require_same_kind(gl, &stored, layout.kind)
    ):
        return
    if place.is_proxy:
        if fits(&place, shape) and is_addressable(shape):
            image = borrow_image(&stored, shape, NULL, 0)
        hand_over(&place.texture.images[0][level], image)
    elif locate_pixels(gl, UNPACKING, &layout, extent, pixels, &source):
        image = new_texture_image(gl, &place, &stored, shape)
        if image != NULL:
            unpack_texels(gl, &source, whole_region(image, layout.kind), extent)
            set_texture_image(gl, place.texture, place.face, level, image)
            after_change(gl, &place)


cdef extern void copy_tex_image(
    Context* gl, int dimensions, GLenum target, int level, GLenum internalformat, int x, int y,
    int width, int height, int border,
) noexcept nogil:
    """glCopyTexImage*."""
    cdef Extent extent = extent_of(dimensions, width, height, 1)
    cdef Place place
    cdef Format stored
    cdef Shape shape
    cdef Region source
    if not (
        find_place(gl, dimensions, target, level, False, &place)
        and require_enum(gl, internalformat > 4, "internal format", internalformat)
        and describe_image(gl, &place, internalformat, extent, border, &stored, &shape)
        and find_pixels_to_read(gl, stored.kind, x, y, &source)
    ):
        return
    cdef Image* image = new_texture_image(gl, &place, &stored, shape)
    if image != NULL:
        move_from_framebuffer(gl, source, whole_region(image, stored.kind), width, height)
        set_texture_image(gl, place.texture, place.face, level, image)
        after_change(gl, &place)


cdef Image* image_with_part(
    Context* gl, const Place* place, Extent extent, Extent offsets
) noexcept nogil:
    cdef Image* image = place.texture.images[place.face][place.level]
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
    return image


cdef extern void tex_sub_image(
    Context* gl, int dimensions, GLenum target, int level, int xoffset, int yoffset, int zoffset,
    int width, int height, int depth, GLenum format, GLenum type, const void* pixels,
) noexcept nogil:
    """glTexSubImage*."""
    cdef Extent extent = extent_of(dimensions, width, height, depth)
    cdef Place place
    cdef Layout layout
    cdef Region source
    if not (
        find_place(gl, dimensions, target, level, False, &place)
        and require_layout(gl, format, type, &layout)
    ):
        return
    cdef Image* image = image_with_part(gl, &place, extent, extent_of(3, xoffset, yoffset, zoffset))
    if image != NULL and require_same_kind(gl, &image.format, layout.kind) and locate_pixels(
        gl, UNPACKING, &layout, extent, pixels, &source
    ):
        finish(gl)
        unpack_texels(
            gl, &source, texel_region(image, layout.kind, xoffset, yoffset, zoffset), extent
        )
        after_change(gl, &place)


cdef extern void copy_tex_sub_image(
    Context* gl, int dimensions, GLenum target, int level, int xoffset, int yoffset, int zoffset,
    int x, int y, int width, int height,
) noexcept nogil:
    """glCopyTexSubImage*."""
    cdef Place place
    cdef Region source
    if not find_place(gl, dimensions, target, level, False, &place):
        return
    cdef Image* image = image_with_part(
        gl, &place, extent_of(2, width, height, 1), extent_of(3, xoffset, yoffset, zoffset)
    )
    if image != NULL and find_pixels_to_read(gl, image.format.kind, x, y, &source):
        move_from_framebuffer(
            gl, source, image_region(image, image.format.kind, xoffset, yoffset, zoffset), width,
            height,
        )
        after_change(gl, &place)


cdef extern void compressed_tex_image(
    Context* gl, int dimensions, GLenum target, GLenum internalformat
) noexcept nogil:
    """glCompressedTexImage*. It takes only specific formats, and OpenGL 1.5 has none."""
    cdef Place place
    if find_place(gl, dimensions, target, 0, True, &place):
        fail_enum(gl, "compressed format", internalformat)


cdef extern void compressed_tex_sub_image(
    Context* gl, int dimensions, GLenum target, GLenum format
) noexcept nogil:
    """glCompressedTexSubImage*."""
    compressed_tex_image(gl, dimensions, target, format)

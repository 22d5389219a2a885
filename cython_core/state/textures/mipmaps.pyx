"""Generating mipmaps (OpenGL 3.3, section 3.8.11)."""

from formats.encoding cimport is_integer
from formats.formats cimport has_stencil
from GL.gl cimport *
from pixels.compression cimport compress_texels
from pixels.image cimport Image, box_of, new_image
from pixels.resample cimport shrink_image
from state.context.context cimport Context
from state.context.guards cimport require, require_enum, require_memory
from state.objects.objects cimport TARGET_CUBE, Texture, faces_of
from state.snapshots.drawing cimport finish
from state.textures.image_rules cimport ImageSlot
from state.textures.textures cimport bound_texture, levels_of, set_texture_image


cdef void make_mipmap(Context* gl, Texture* texture, int face) noexcept nogil:
    """Levels that have the right size and format already are filled in place."""
    cdef Image* base = base_image(texture, face)
    if base == NULL or is_integer(&base.format.encoding):
        return
    cdef int first = first_level_of(texture), level
    cdef int last = min(last_level_of(texture, base), levels_of(texture.target) - 1)
    cdef Image* image
    for level in range(first + 1, last + 1):
        image = texture.images[face][level]
        if is_reduction(image, base, level - first):
            finish(gl)
        else:
            image = new_image(&base.format, reduced_shape(base.shape, level - first))
            if not require_memory(gl, image != NULL):
                last = level - 1
                break
            set_texture_image(gl, texture, face, level, image)
        shrink_image(texture.images[face][level - 1], image)
    # Only now, so that no level inherits the errors of the one before it.
    for level in range(first + 1, last + 1 if base.blocks != NULL else 0):
        image = texture.images[face][level]
        compress_texels(image, box_of(image), 0, image.shape.size[2])


cdef extern void update_automatic_mipmap(Context* gl, const ImageSlot* slot) noexcept nogil:
    if slot.texture.parameters.generates_mipmap and slot.level == first_level_of(slot.texture):
        make_mipmap(gl, slot.texture, slot.face)


cdef extern void generate_mipmap(Context* gl, GLenum target) noexcept nogil:
    """glGenerateMipmap."""
    cdef Texture* texture = bound_texture(gl, target)
    if texture == NULL or not require_enum(gl, levels_of(texture.target) > 1, "target", target):
        return
    cdef const Image* base = base_image(texture, 0)
    cdef int face
    if require(
        gl, texture.target != TARGET_CUBE or (base != NULL and has_level(texture, base, 0)),
        "the cube is incomplete",
    ) and require(
        gl, base == NULL or not is_integer(&base.format.encoding), "integers cannot be filtered"
    ) and require(
        gl, base == NULL or not has_stencil(base.format.kind) or gl.version < 30,
        "stencil indices cannot be filtered",
    ):
        finish(gl)
        for face in range(faces_of(texture.target)):
            make_mipmap(gl, texture, face)

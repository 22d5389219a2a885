# The checks that the commands which specify texture images share. Each sets the GL error.

from formats.formats cimport Format
from GL.gl cimport *
from pixels.image cimport Image, Shape, border_along
from state.context.context cimport Context
from state.objects.objects cimport Texture
from state.pixels.client_pixels cimport Extent


cdef enum:
    # Targets that only some commands take.
    PROXIES = 1
    MULTISAMPLE_TARGETS = 2

cdef struct ImageSlot:
    # Where a texture keeps one of its images.
    Texture* texture
    int face, level
    bint is_proxy


# For a target of `dimensions`, or of any for 0. `allowed` has the bits above.
cdef extern bint find_slot(
    Context* gl, int dimensions, GLenum target, int level, int allowed, ImageSlot* slot
) noexcept nogil
# False, with no error, if the context has no such internal format with all these traits.
cdef extern bint find_texture_format(
    const Context* gl, GLenum name, int traits, Format* format
) noexcept nogil
# Checks that the slot may take a new image like this, apart from its size. `extent` has the border.
cdef extern bint describe_image(
    Context* gl, const ImageSlot* slot, const Format* format, Extent extent, int border,
    Shape* shape,
) noexcept nogil
# What a proxy keeps of an image: its description, or NULL if it is too large.
cdef extern Image* new_proxy_image(
    const ImageSlot* slot, const Format* format, Shape shape
) noexcept nogil
# These two give NULL after an error. The second finds the image, of which a part is to change.
cdef extern Image* new_texture_image(
    Context* gl, const ImageSlot* slot, const Format* format, Shape shape
) noexcept nogil
cdef extern Image* image_with_part(
    Context* gl, const ImageSlot* slot, Extent extent, Extent offsets
) noexcept nogil


cdef inline Image** image_in(const ImageSlot* slot) noexcept nogil:
    return &slot.texture.images[slot.face][slot.level]


cdef inline int size_with_border(const Shape* shape, int axis) noexcept nogil:
    return shape.size[axis] + 2 * border_along(shape, axis)

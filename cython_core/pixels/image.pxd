# An image is a shared block of pixels: a texture's level, a renderbuffer or a surface's buffer.
#
# On its way between images and clients a pixel is four doubles: a colour, an index in the first,
# or a depth in the first and a stencil value in the second.

from libc.math cimport floor, lrintf
from libc.stdint cimport uint32_t

from formats.formats cimport Format
from formats.storage cimport Storage, word_at
from GL.gl cimport *
from runtime.box cimport Box, box_at
from runtime.numbers cimport Number
from runtime.scalars cimport limit, saturate


cdef struct Pixel:
    double v[4]

cdef struct Shape:
    int size[3]  # without the border
    int dimensions, border
    int samples  # 1 or SAMPLES

cdef struct Image:
    Format format
    Shape shape
    Storage storage
    ptrdiff_t slice_stride
    size_t bytes
    Image* stencil  # itself, or the other half of a packed format, or NULL
    Image* whole  # of which it is a slice, or NULL


cdef extern Shape flat_shape(int width, int height, int samples) noexcept nogil
cdef extern bint is_addressable(Shape shape) noexcept nogil
# Zeroed. NULL if there is no memory.
cdef extern Image* new_image(const Format* format, Shape shape) noexcept nogil
# Over a client's rows of four bytes a pixel.
cdef extern Image* borrow_image(
    const Format* format, Shape shape, void* bottom_row, ptrdiff_t stride
) noexcept nogil
# One layer of a three-dimensional image, whose pixels it shares.
cdef extern Image* slice_image(Image* whole, int z) noexcept nogil
# Between images with the same planes.
cdef extern void copy_samples(
    const Image* source, Box box, Image* target, int x, int y
) noexcept nogil
# Of an image with one layer, without its border. NULL if there is no memory.
cdef extern Image* copy_image(const Image* source) noexcept nogil
# Call before changing pixels other than by drawing.
cdef extern void forget_clear_values(Image* image, Box box) noexcept nogil


cdef inline Box box_of(const Image* image) noexcept nogil:
    return box_at(0, 0, image.shape.size[0], image.shape.size[1])


cdef inline int border_along(const Shape* shape, int axis) noexcept nogil:
    return shape.border if axis < shape.dimensions else 0


cdef inline uint32_t* pixel_at(const Image* image, int x, int y, int z) noexcept nogil:
    return word_at(&image.storage, 0, x, y) + z * image.slice_stride


cdef inline uint32_t float_word(float value) noexcept nogil:
    cdef Number number
    number.float32 = value
    return number.uint32


cdef inline float word_float(uint32_t word) noexcept nogil:
    cdef Number number
    number.uint32 = word
    return number.float32


cdef inline uint32_t depth_word(double depth, float scale) noexcept nogil:
    """Rounded just as a fragment's depth is."""
    cdef float z = saturate(depth)
    return <uint32_t>lrintf(z * scale) if scale else float_word(z)


cdef inline uint32_t index_word(double index) noexcept nogil:
    return <long>floor(limit(index, -9e15, 9e15)) & 255


cdef inline uint32_t color_word(const Pixel* color) noexcept nogil:
    cdef uint32_t word = 0
    cdef int i
    for i in range(4):
        word |= <uint32_t>lrintf(<float>saturate(color.v[i]) * <float>255) << 8 * i
    return word


cdef inline uint32_t resolved_word(const uint32_t* at, ptrdiff_t step) noexcept nogil:
    """The rounded mean of four samples of four bytes."""
    cdef uint32_t even = 0x20002, odd = 0x20002
    cdef int sample
    for sample in range(4):
        even += at[sample * step] & 0xFF00FF
        odd += at[sample * step] >> 8 & 0xFF00FF
    return even >> 2 & 0xFF00FF | (odd >> 2 & 0xFF00FF) << 8


cdef inline void reduce_to_base(GLenum base, Pixel* color) noexcept nogil:
    """Table 3.15, and then table 3.21: what a texture of this format shows of a colour."""
    if base == GL_ALPHA:
        color.v[0] = 0
    if base not in (GL_RGB, GL_RGBA):
        color.v[1] = color.v[2] = color.v[0]
    if base == GL_INTENSITY:
        color.v[3] = color.v[0]
    elif base in (GL_RGB, GL_LUMINANCE):
        color.v[3] = 1


# A colour's samples are averaged; otherwise the first stands for all.
cdef extern void load_pixels(
    const Image* image, int x, int y, int z, int count, Pixel* pixels
) noexcept nogil
cdef extern void store_pixels(
    Image* image, int x, int y, int z, int count, const Pixel* pixels
) noexcept nogil
# The word of each of a sample's planes.
cdef extern void encode_pixel(const Image* image, Pixel pixel, uint32_t* words) noexcept nogil

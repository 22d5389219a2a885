# An image is a shared block of pixels: a texture's level, a renderbuffer or a surface's buffer.

from libc.math cimport floor, lrintf
from libc.stdint cimport uint8_t, uint32_t

from formats.formats cimport Format
from formats.storage cimport Storage, pixel_address
from GL.gl cimport *
from runtime.box cimport Box, box_at
from runtime.numbers cimport Number
from runtime.scalars cimport limit, saturate


cdef struct Shape:
    # An image's extent.
    int size[3]  # without the border
    int dimensions
    bint layered  # the last of the dimensions counts an array's layers, which have no border
    int border
    int samples  # 1 or SAMPLES
    bint fixed_locations  # of the samples, as the client asked; they always are

cdef struct Image:
    # The header of the block, which the pixels follow unless they are another's.
    Format format
    Shape shape
    Storage storage
    size_t bytes
    bint is_prefaulted
    uint8_t* blocks  # of a compressed format; `storage` then holds them decoded
    Image* stencil  # itself, or the other half of a packed format, or NULL
    void* owners[6]  # the shared blocks whose pixels it shows
    uint32_t* faces[6]


cdef extern Shape flat_shape(int width, int height, int samples) noexcept nogil
cdef extern bint is_addressable(Shape shape) noexcept nogil
# Zeroed. NULL if there is no memory.
cdef extern Image* new_image(const Format* format, Shape shape) noexcept nogil
# Over a client's rows, which are `stride` bytes apart.
cdef extern Image* borrow_image(
    const Format* format, Shape shape, void* bottom_row, ptrdiff_t stride
) noexcept nogil
# Some layers of an image, whose pixels it shares. They always lie along its third axis.
cdef extern Image* slice_image(Image* whole, int first, int layers) noexcept nogil
# Six images of one size and format as the layers of one, to render to.
cdef extern Image* stack_faces(Image** faces) noexcept nogil
# Call before drawing what will probably touch most of it.
cdef extern void prefault_image(Image* image) noexcept nogil
# Call before changing pixels other than by drawing.
cdef extern void forget_clear_values(Image* image, Box box) noexcept nogil


cdef inline Box box_of(const Image* image) noexcept nogil:
    return box_at(0, 0, image.shape.size[0], image.shape.size[1])


cdef inline int border_along(const Shape* shape, int axis) noexcept nogil:
    return shape.border if axis < shape.dimensions - shape.layered else 0


cdef inline bint has_layers_in_rows(const Shape* shape) noexcept nogil:
    """As a one-dimensional array has."""
    return shape.layered and shape.dimensions == 2


cdef inline int layers_in(const Shape* shape) noexcept nogil:
    return shape.size[1 if has_layers_in_rows(shape) else 2]


cdef inline char* pixel_at(const Image* image, int sample, int x, int y, int z) noexcept nogil:
    cdef ptrdiff_t layers = z * image.storage.layer_stride * image.storage.encoding.size
    return pixel_address(&image.storage, sample, x, y) + layers


cdef inline bint share_pixels(const Image* a, const Image* b) noexcept nogil:
    cdef const void* whole_a = a.owners[0] if a.owners[0] != NULL else <const void*>a
    return whole_a == <const void*>b or whole_a == b.owners[0] or a.storage.words == b.storage.words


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

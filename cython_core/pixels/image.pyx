"""Allocating images, and reading and writing their pixels as numbers."""

from libc.stdint cimport int64_t, uint32_t
from libc.string cimport memcpy

from formats.formats cimport (
    COLORS, DEPTHS_AND_STENCILS, STENCILS, Format, depth_scale_of, find_format, has_depth,
)
from formats.storage cimport NOT_CLEARED, TILE, clear_value_of, tiles_for, word_at
from GL.gl cimport *
from runtime.box cimport Box, box_at, overlap
from runtime.memory cimport new_shared, release, retain
from runtime.scalars cimport saturate


cdef enum:
    CACHE_LINE = 16  # in words
    LARGEST_PLANE = 1 << 30  # so that a vector of ints can index it


cdef extern Shape flat_shape(int width, int height, int samples) noexcept nogil:
    cdef Shape shape
    shape.size[0], shape.size[1], shape.size[2] = width, height, 1
    shape.dimensions, shape.border, shape.samples = 2, 0, samples
    return shape


cdef int64_t stored_size(const Shape* shape, int axis) noexcept nogil:
    cdef int64_t size = shape.size[axis]
    size = (size + 3 & ~3 if axis < 2 else size) + 2 * border_along(shape, axis)
    # Rows that are a large power of two apart would compete for the same cache sets.
    return size + CACHE_LINE if axis == 0 and size % 256 == 0 else size


cdef extern bint is_addressable(Shape shape) noexcept nogil:
    return stored_size(&shape, 0) * stored_size(&shape, 1) * stored_size(&shape, 2) <= LARGEST_PLANE


cdef void finalize_image(void* block) noexcept nogil:
    release((<Image*>block).whole)
    if (<Image*>block).stencil != block:
        release((<Image*>block).stencil)


cdef Image* new_header(const Format* format, Shape shape, size_t words) noexcept nogil:
    cdef Image* image = <Image*>new_shared(sizeof(Image) + 4 * (CACHE_LINE + words), finalize_image)
    if image != NULL:
        image.format, image.shape, image.bytes = format[0], shape, 4 * words
        image.storage.width, image.storage.height = shape.size[0], shape.size[1]
        image.storage.wide = format.kind == COLORS and format.bits > 8
    return image


cdef extern Image* new_image(const Format* format, Shape shape) noexcept nogil:
    if not is_addressable(shape):
        return NULL
    cdef int64_t stride = stored_size(&shape, 0), slice_stride = stride * stored_size(&shape, 1)
    cdef int64_t step = (slice_stride * stored_size(&shape, 2) | 5 * CACHE_LINE - 1) + 1
    cdef int planes = shape.samples * (4 if format.kind == COLORS and format.bits > 8 else 1)
    cdef int tiles = tiles_for(shape.size[0]) * tiles_for(shape.size[1])
    cdef Image* image = new_header(format, shape, planes * step + tiles)
    if image == NULL:
        return NULL
    cdef uint32_t* start = <uint32_t*>image + (sizeof(Image) // 4 | CACHE_LINE - 1) + 1
    image.storage.stride, image.storage.step, image.slice_stride = stride, step, slice_stride
    image.storage.words = start + (
        shape.border + border_along(&shape, 1) * stride + border_along(&shape, 2) * slice_stride
    )
    if shape.size[2] == 1:
        image.storage.clear_values = start + planes * step

    cdef Format stencil
    if format.kind == STENCILS:
        image.stencil = image
    elif format.kind == DEPTHS_AND_STENCILS:
        find_format(GL_STENCIL_INDEX8, &stencil)
        image.stencil = new_image(&stencil, shape)
        if image.stencil == NULL:
            release(image)
            return NULL
    return image


cdef extern Image* borrow_image(
    const Format* format, Shape shape, void* bottom_row, ptrdiff_t stride
) noexcept nogil:
    cdef Image* image = new_header(format, shape, 0)
    if image != NULL:
        image.storage.words, image.storage.stride = <uint32_t*>bottom_row, stride // 4
    return image


cdef extern Image* slice_image(Image* whole, int z) noexcept nogil:
    if whole.shape.size[2] == 1:
        return <Image*>retain(whole)
    cdef Image* image = new_header(
        &whole.format, flat_shape(whole.shape.size[0], whole.shape.size[1], 1), 0
    )
    if image != NULL:
        image.storage, image.whole = whole.storage, <Image*>retain(whole)
        image.storage.words = pixel_at(whole, 0, 0, z)
    return image


cdef extern void forget_clear_values(Image* image, Box box) noexcept nogil:
    cdef int x, y
    box = overlap(box, box_of(image))
    if image.storage.clear_values != NULL:
        for y in range(box.y0 // TILE, tiles_for(box.y1)):
            for x in range(box.x0 // TILE, tiles_for(box.x1)):
                clear_value_of(&image.storage, x * TILE, y * TILE)[0] = NOT_CLEARED


cdef extern void copy_samples(
    const Image* source, Box box, Image* target, int x, int y
) noexcept nogil:
    cdef int plane, row
    forget_clear_values(target, box_at(x, y, box.x1 - box.x0, box.y1 - box.y0))
    for plane in range(source.shape.samples * (4 if source.storage.wide else 1)):
        for row in range(box.y1 - box.y0):
            memcpy(
                word_at(&target.storage, plane, x, y + row),
                word_at(&source.storage, plane, box.x0, box.y0 + row), 4 * (box.x1 - box.x0),
            )


cdef extern Image* copy_image(const Image* source) noexcept nogil:
    cdef Box box = box_of(source)
    cdef Image* copy = new_image(&source.format, flat_shape(box.x1, box.y1, source.shape.samples))
    if copy != NULL:
        copy_samples(source, box, copy, 0, 0)
        if source.format.kind == DEPTHS_AND_STENCILS:
            copy_samples(source.stencil, box, copy.stencil, 0, 0)
    return copy


cdef inline void load_color(const Image* image, const uint32_t* at, Pixel* color) noexcept nogil:
    cdef int samples = image.shape.samples, i, sample
    cdef uint32_t word
    if image.storage.wide:
        for i in range(4):
            color.v[i] = 0
            for sample in range(samples):
                color.v[i] += (
                    <double>word_float(at[(4 * sample + i) * image.storage.step]) / samples
                )
    else:
        word = at[0] if samples == 1 else resolved_word(at, image.storage.step)
        for i in range(4):
            color.v[i] = (word >> 8 * i & 255) / 255.0
    reduce_to_base(image.format.base, color)


cdef extern void load_pixels(
    const Image* image, int x, int y, int z, int count, Pixel* pixels
) noexcept nogil:
    cdef const uint32_t* at = pixel_at(image, x, y, z)
    cdef double scale = depth_scale_of(&image.format)
    cdef int i
    for i in range(count):
        if image.format.kind == COLORS:
            load_color(image, at + i, &pixels[i])
        elif has_depth(image.format.kind):
            pixels[i].v[0] = at[i] / scale if scale else word_float(at[i])
        else:
            pixels[i].v[<int>(image.format.kind == STENCILS)] = at[i] & 255


cdef extern void encode_pixel(const Image* image, Pixel pixel, uint32_t* words) noexcept nogil:
    cdef int i
    if has_depth(image.format.kind):
        words[0] = depth_word(pixel.v[0], depth_scale_of(&image.format))
    elif image.format.kind != COLORS:
        words[0] = index_word(pixel.v[<int>(image.format.kind == STENCILS)])
    else:
        reduce_to_base(image.format.base, &pixel)
        words[0] = color_word(&pixel)
        for i in range(4 if image.storage.wide else 0):
            words[i] = float_word(pixel.v[i] if image.format.unclamped else saturate(pixel.v[i]))


cdef extern void store_pixels(
    Image* image, int x, int y, int z, int count, const Pixel* pixels
) noexcept nogil:
    cdef uint32_t* at = pixel_at(image, x, y, z)
    cdef int channels = 4 if image.storage.wide else 1, i, plane
    cdef uint32_t words[4]
    for i in range(count):
        encode_pixel(image, pixels[i], words)
        for plane in range(channels * image.shape.samples):
            at[i + plane * image.storage.step] = words[plane & channels - 1]

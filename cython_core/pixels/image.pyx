"""Allocating images."""

from libc.stdint cimport INT32_MAX, int64_t, uint8_t, uint32_t
from libc.stdlib cimport labs

from formats.formats cimport (
    DEPTHS_AND_STENCILS, STENCILS, UNCOMPRESSED, Format, compressed_size, find_format,
)
from formats.storage cimport (
    NOT_CLEARED, TILE, Storage, clear_value_of, move_to_layer, pixel_address, tiles_for,
)
from GL.gl cimport *
from runtime.box cimport Box, overlap
from runtime.machine cimport CACHE_LINE
from runtime.memory cimport assign_shared, is_resident, new_shared, prefault, release, retain
from runtime.workers cimport run_on_rows


cdef enum:
    LARGEST_PLANE = 1 << 30  # in pixels, so that a vector of ints can index it
    # In bytes. A smaller image has few pages, and a larger one may be meant to stay mostly unused.
    SMALLEST_PREFAULT = 256 * 1024
    LARGEST_PREFAULT = 36 * 1024 * 1024


cdef extern Shape flat_shape(int width, int height, int samples) noexcept nogil:
    cdef Shape shape
    shape.size[0], shape.size[1], shape.size[2] = width, height, 1
    shape.dimensions, shape.border, shape.samples = 2, 0, samples
    shape.layered, shape.fixed_locations = False, True
    return shape


cdef int64_t stored_size(const Shape* shape, int axis) noexcept nogil:
    cdef int64_t size = shape.size[axis]
    if axis == 1 and has_layers_in_rows(shape):
        size += 3  # a block that is drawn in the last layer hangs over it
    size = ((size + 3) & ~3 if axis < 2 else size) + 2 * border_along(shape, axis)
    # Rows that are a large power of two apart would compete for the same cache sets.
    return size + 16 if axis == 0 and size % 256 == 0 else size


cdef extern bint is_addressable(Shape shape) noexcept nogil:
    cdef int64_t plane = stored_size(&shape, 0) * stored_size(&shape, 1) * stored_size(&shape, 2)
    return plane <= LARGEST_PLANE and (plane + 5 * CACHE_LINE) * shape.samples <= INT32_MAX


cdef void finalize_image(void* block) noexcept nogil:
    cdef Image* image = <Image*>block
    cdef int i
    for i in range(6):
        release(image.owners[i])
    if image.stencil != image:
        release(image.stencil)


cdef Image* new_header(const Format* format, Shape shape, size_t bytes) noexcept nogil:
    cdef Image* image = <Image*>new_shared(sizeof(Image) + CACHE_LINE + bytes, finalize_image)
    if image != NULL:
        image.format, image.shape, image.bytes = format[0], shape, bytes
        image.storage.width, image.storage.height = shape.size[0], shape.size[1]
        image.storage.encoding = format.encoding
    return image


cdef Image* with_stencil(Image* image, Image* stencil) noexcept nogil:
    """Takes over `stencil`, which is NULL if memory ran out."""
    image.stencil = stencil
    if stencil == NULL:
        release(image)
    return image if stencil != NULL else NULL


cdef extern Image* new_image(const Format* format, Shape shape) noexcept nogil:
    if not is_addressable(shape):
        return NULL
    cdef int64_t stride = stored_size(&shape, 0), layer_stride = stride * stored_size(&shape, 1)
    # The odd gap keeps the planes of samples in different cache sets.
    cdef int64_t step = (layer_stride * stored_size(&shape, 2) | 79) + 1
    # At the last texel, the linear filter loads the next along each axis, and gives them no weight.
    cdef int64_t margin = 4 + stride + (layer_stride if shape.dimensions == 3 else 0)
    cdef int64_t pixel_bytes = ((shape.samples * step + margin) * format.encoding.size + 3) & ~3
    cdef int64_t tile_bytes = 4 * tiles_for(shape.size[0]) * tiles_for(shape.size[1])
    cdef int64_t block_bytes = 0
    if format.compression != UNCOMPRESSED:
        block_bytes = compressed_size(format, shape.size[0], shape.size[1], shape.size[2])
    cdef Image* image = new_header(format, shape, pixel_bytes + tile_bytes + block_bytes)
    if image == NULL:
        return NULL
    cdef char* start = <char*>image + (sizeof(Image) | CACHE_LINE - 1) + 1
    cdef Storage* storage = &image.storage
    storage.words, storage.stride, storage.step = <uint32_t*>start, stride, step
    storage.layer_stride = layer_stride
    storage.words = <uint32_t*>pixel_at(
        image, 0, shape.border, border_along(&shape, 1), border_along(&shape, 2)
    )
    if shape.size[2] == 1 and not has_layers_in_rows(&shape):
        storage.clear_values = <uint32_t*>(start + pixel_bytes)
    if format.compression != UNCOMPRESSED:
        image.blocks = <uint8_t*>start + pixel_bytes + tile_bytes

    cdef Format stencil
    if format.kind == DEPTHS_AND_STENCILS:
        find_format(GL_STENCIL_INDEX8, &stencil)
        return with_stencil(image, new_image(&stencil, shape))
    return with_stencil(image, image) if format.kind == STENCILS else image


cdef extern Image* borrow_image(
    const Format* format, Shape shape, void* bottom_row, ptrdiff_t stride
) noexcept nogil:
    cdef Image* image = new_header(format, shape, 0)
    if image != NULL:
        image.storage.words = <uint32_t*>bottom_row
        image.storage.stride = stride // <int>format.encoding.size
    return image


cdef Image* new_alias(const Image* original, int layers) noexcept nogil:
    """A header for the pixels of `original`, which keeps no record of clears."""
    cdef Shape shape = flat_shape(
        original.shape.size[0], original.shape.size[1], original.shape.samples
    )
    shape.size[2] = layers
    cdef Image* image = new_header(&original.format, shape, 0)
    if image != NULL:
        image.storage, image.owners[0] = original.storage, retain(original)
        image.storage.clear_values = NULL
    return image


cdef extern Image* slice_image(Image* whole, int first, int layers) noexcept nogil:
    if layers == whole.shape.size[2] and not has_layers_in_rows(&whole.shape):
        return <Image*>retain(whole)
    cdef Image* image = new_alias(whole, layers)
    if image == NULL:
        return NULL
    if has_layers_in_rows(&whole.shape):
        image.shape.size[1] = image.storage.height = 1
        image.storage.layer_stride = image.storage.stride
    move_to_layer(&image.storage, first)
    if whole.format.kind == DEPTHS_AND_STENCILS:
        return with_stencil(image, slice_image(whole.stencil, first, layers))
    return with_stencil(image, image) if whole.format.kind == STENCILS else image


cdef extern Image* stack_faces(Image** faces) noexcept nogil:
    cdef Image* image = new_alias(faces[0], 6)
    cdef Image* stencils[6]
    cdef int face
    if image == NULL:
        return NULL
    image.storage.faces = image.faces
    for face in range(6):
        assign_shared(&image.owners[face], faces[face])
        faces[face].storage.clear_values = NULL  # drawing through the stack would not update them
        image.faces[face], stencils[face] = faces[face].storage.words, faces[face].stencil
    if image.format.kind == DEPTHS_AND_STENCILS:
        return with_stencil(image, stack_faces(stencils))
    return with_stencil(image, image) if image.format.kind == STENCILS else image


cdef void prefault_rows(void* work, int first, int stop) noexcept nogil:
    cdef const Storage* storage = <Storage*>work
    cdef char* a = pixel_address(storage, 0, 0, first)
    cdef char* b = pixel_address(storage, 0, 0, stop - 1)
    prefault(min(a, b), labs(b - a) + storage.width * storage.encoding.size)


cdef extern void prefault_image(Image* image) noexcept nogil:
    """Tiles share pages, and blending reads before it writes: each page would fault twice."""
    cdef Storage* storage = &image.storage
    cdef int64_t size = labs(storage.stride) * storage.height * storage.encoding.size
    if image.is_prefaulted or not SMALLEST_PREFAULT <= size <= LARGEST_PREFAULT:
        return
    image.is_prefaulted = True
    if not is_resident(pixel_address(storage, 0, 0, storage.height // 2)):
        run_on_rows(prefault_rows, storage, storage.height, storage.width)


cdef extern void forget_clear_values(Image* image, Box box) noexcept nogil:
    cdef int x, y
    box = overlap(box, box_of(image))
    if image.storage.clear_values != NULL:
        for y in range(box.y0 // TILE, tiles_for(box.y1)):
            for x in range(box.x0 // TILE, tiles_for(box.x1)):
                clear_value_of(&image.storage, x * TILE, y * TILE)[0] = NOT_CLEARED

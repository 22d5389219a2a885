"""Compressed images, block by block."""

from libc.stdint cimport int64_t, uint8_t
from libc.string cimport memcpy

from formats.blocks cimport (
    Texels, decode_colors, decode_explicit_alphas, decode_ramp, encode_colors,
    encode_explicit_alphas, encode_ramp,
)
from formats.encoding cimport SNORM
from formats.formats cimport DXT1, DXT3, RGTC, Format, block_size_of, compressed_size
from GL.gl cimport *
from pixels.image cimport Image, pixel_at
from runtime.box cimport Box, is_empty
from runtime.workers cimport run_on_rows


cdef struct BlockJob:
    # The blocks to fill, either from a client's or by compressing the image's texels.
    Image* image
    Box box  # in blocks
    int first_layer
    const uint8_t* given  # or NULL


cdef void decode_block(const Format* format, const uint8_t* block, Texels* texels) noexcept nogil:
    cdef int channel
    if format.compression == RGTC:
        for channel in range(format.encoding.fields):
            decode_ramp(block + 8 * channel, format.encoding.type == SNORM, channel, texels)
    elif format.compression == DXT1:
        decode_colors(block, True, format.base == GL_RGBA, texels)
    else:
        decode_colors(block + 8, False, False, texels)
        if format.compression == DXT3:
            decode_explicit_alphas(block, texels)
        else:
            decode_ramp(block, False, 3, texels)


cdef void encode_block(const Format* format, const Texels* texels, uint8_t* block) noexcept nogil:
    cdef int channel
    if format.compression == RGTC:
        for channel in range(format.encoding.fields):
            encode_ramp(texels, format.encoding.type == SNORM, channel, block + 8 * channel)
    elif format.compression == DXT1:
        encode_colors(texels, format.base == GL_RGBA, block)
    else:
        encode_colors(texels, False, block + 8)
        if format.compression == DXT3:
            encode_explicit_alphas(texels, block)
        else:
            encode_ramp(texels, False, 3, block)


cdef void read_texels(const Image* image, int x, int y, int z, Texels* texels) noexcept nogil:
    """A block that hangs over the image's edge repeats the last texels."""
    cdef int last_x = image.storage.width - 1, last_y = image.storage.height - 1, channel, i
    cdef const char* texel
    for i in range(16):
        texel = pixel_at(image, 0, min(x + i % 4, last_x), min(y + i // 4, last_y), z)
        for channel in range(image.storage.encoding.size):
            texels.v[i][channel] = texel[channel]


cdef inline void write_sized(
    const Texels* texels, int size, char* out, ptrdiff_t stride
) noexcept nogil:
    cdef int i
    for i in range(16):
        memcpy(out + (i // 4 * stride + i % 4) * size, texels.v[i], size)


cdef void write_texels(Image* image, int x, int y, int z, const Texels* texels) noexcept nogil:
    cdef char* out = pixel_at(image, 0, x, y, z)
    if image.storage.encoding.size == 4:
        write_sized(texels, 4, out, image.storage.stride)
    elif image.storage.encoding.size == 2:
        write_sized(texels, 2, out, image.storage.stride)
    else:
        write_sized(texels, 1, out, image.storage.stride)


cdef void fill_block_rows(void* work, int first, int stop) noexcept nogil:
    cdef const BlockJob* job = <BlockJob*>work
    cdef Image* image = job.image
    cdef const Format* format = &image.format
    cdef int width = job.box.x1 - job.box.x0, height = job.box.y1 - job.box.y0, row, x, y, z
    cdef int64_t size = block_size_of(format)
    cdef uint8_t* blocks
    cdef Texels texels
    for row in range(first, stop):
        y, z = job.box.y0 + row % height, job.first_layer + row // height
        blocks = image.blocks + (
            compressed_size(format, image.storage.width, image.storage.height, z)
            + compressed_size(format, image.storage.width, 4 * y, 1)
        )
        if job.given != NULL:
            memcpy(blocks + job.box.x0 * size, job.given + row * size * width, size * width)
        for x in range(job.box.x0, job.box.x1):
            if job.given == NULL:
                read_texels(image, 4 * x, 4 * y, z, &texels)
                encode_block(format, &texels, blocks + x * size)
            decode_block(format, blocks + x * size, &texels)
            write_texels(image, 4 * x, 4 * y, z, &texels)


cdef void fill_blocks(Image* image, Box box, int z, int depth, const void* given) noexcept nogil:
    cdef Box blocks = Box(box.x0 // 4, box.y0 // 4, (box.x1 + 3) // 4, (box.y1 + 3) // 4)
    cdef BlockJob job = BlockJob(image, blocks, z, <const uint8_t*>given)
    if not is_empty(box):
        run_on_rows(
            fill_block_rows, &job, (blocks.y1 - blocks.y0) * depth, 64 * (blocks.x1 - blocks.x0)
        )


cdef extern void store_blocks(
    Image* image, Box box, int z, int depth, const void* blocks
) noexcept nogil:
    if blocks != NULL:
        fill_blocks(image, box, z, depth, blocks)


cdef extern void compress_texels(Image* image, Box box, int z, int depth) noexcept nogil:
    fill_blocks(image, box, z, depth, NULL)

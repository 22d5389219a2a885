"""Writing fragments to colour buffers of any format (OpenGL 3.3, sections 4.1.8 to 4.2.2)."""

from libc.stdint cimport uint32_t

from formats.codec cimport (
    Words, decode_pixels, decode_uniform, encode_pixels, encode_uniform, load_pixel_block, no_words,
    store_pixel_block,
)
from formats.encoding cimport (
    FLOATING, SNORM, UNORM, Encoding, is_floating, is_opaque, is_rgba8, mask_of_channels,
)
from formats.storage cimport Storage, pixel_address
from formats.words cimport index_words
from fragment.batch cimport FragmentBatch, output_colors, sample_covered
from fragment.blending cimport blended, is_usual_blend, logic, usually_blended
from fragment.plain_output cimport write_plain_colors
from pipeline.blending cimport (
    ALL_CHANNELS, BLEND, LOGIC_OP, OVERWRITE, SECOND_SOURCE, Blend, BufferWrite, OutputState,
    has_second_source,
)
from pipeline.fragment_state cimport FragmentState
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit
from runtime.scalars cimport limit
from runtime.vectors cimport *


cdef enum PixelClass:
    # The encodings that have a loop of their own. The first three have four channels in order.
    FOUR_BYTES
    FOUR_HALVES
    FOUR_FLOATS
    ANY_PIXELS

cdef struct Writer:
    # A BufferWrite, ready for a batch.
    Storage storage
    int operation, logic_op
    uint32_t masks[4]  # of each word
    bint is_masked, is_opaque
    bint has_range, has_second_source, blends_usually
    float lowest, highest  # of what is blended, if it `has_range`
    Blend blend


cdef inline int size_of_pixel(const Writer* writer, PixelClass pixels) noexcept nogil:
    return writer.storage.encoding.size if pixels == ANY_PIXELS else 4 << <int>pixels


cdef inline Vec4 decode(const Writer* writer, PixelClass pixels, const Words* words) noexcept nogil:
    if pixels == ANY_PIXELS:
        return decode_pixels(&writer.storage.encoding, words)
    cdef Vec4 color = decode_uniform(
        words, UNORM if pixels == FOUR_BYTES else FLOATING, 8 << <int>pixels, 4
    )
    color.w = splat(1) if writer.is_opaque else color.w
    return color


cdef inline Words encode(const Writer* writer, PixelClass pixels, Vec4 color) noexcept nogil:
    if pixels == ANY_PIXELS:
        return encode_pixels(&writer.storage.encoding, color)
    color.w = splat(1) if writer.is_opaque else color.w
    return encode_uniform(color, UNORM if pixels == FOUR_BYTES else FLOATING, 8 << <int>pixels, 4)


cdef inline Vec4 within_range(const Writer* writer, Vec4 color) noexcept nogil:
    return clamp4(color, writer.lowest, writer.highest) if writer.has_range else color


cdef void blend_in_place(
    const Writer* writer, const Vec4* source, const Vec4* second, Vec4* color
) noexcept nogil:
    cdef Vec4 other = within_range(writer, (second if writer.has_second_source else source)[0])
    color[0] = blended(&writer.blend, within_range(writer, source[0]), &other, color[0])


cdef inline void write_blocks(
    FragmentBatch* batch, const Vec4* colors, const Writer* writer, PixelClass pixels
) noexcept nogil:
    """Callers pass a constant class to specialise."""
    cdef const Vec4* seconds = output_colors(batch, SECOND_SOURCE)
    cdef int size = size_of_pixel(writer, pixels), samples = batch.state.target.samples
    cdef int word_count = 4 if pixels == ANY_PIXELS else size // 4, i, sample, n
    cdef bint overwrites = writer.operation == OVERWRITE and not writer.is_masked
    cdef ptrdiff_t stride = writer.storage.stride
    cdef Words stored, new = no_words(), source = no_words()
    cdef Vec4 color, spare
    cdef char* address
    cdef vint live
    for i in range(batch.count):
        if writer.operation != BLEND:
            source = new = encode(writer, pixels, colors[i])
        for sample in range(samples):
            address = pixel_address(&writer.storage, sample, batch.blocks[i].x, batch.blocks[i].y)
            live = sample_covered(batch.coverage[i], sample)
            if overwrites and every_lane(live):
                store_pixel_block(address, stride, size, &new)
                continue
            stored = load_pixel_block(address, stride, size)
            if writer.operation == BLEND:
                color = decode(writer, pixels, &stored)
                if writer.blends_usually:
                    color = usually_blended(&writer.blend, within_range(writer, colors[i]), color)
                else:
                    spare = color
                    blend_in_place(writer, &colors[i], &seconds[i], &spare)
                    color = spare
                new = encode(
                    writer, pixels, within_range(writer, color) if pixels == FOUR_FLOATS else color
                )
            for n in range(word_count):
                if writer.operation == LOGIC_OP:
                    new.w[n] = logic(writer.logic_op, source.w[n], stored.w[n])
                stored.w[n] ^= (stored.w[n] ^ new.w[n]) & live & isplat(writer.masks[n])
            store_pixel_block(address, stride, size, &stored)


cdef void prepare_writer(const FragmentState* state, int buffer, Writer* writer) noexcept nogil:
    cdef const OutputState* output = &state.output
    cdef const BufferWrite* write = &output.writes[buffer]
    cdef Encoding* encoding = &writer.storage.encoding
    cdef int i
    writer.storage, writer.operation = state.target.color[buffer], write.operation
    encoding.srgb = encoding.srgb and output.converts_srgb
    writer.is_masked = write.channels != ALL_CHANNELS or state.target.indexed
    writer.is_opaque, writer.logic_op = is_opaque(encoding), output.logic_op
    mask_of_channels(encoding, write.channels, writer.masks)
    if state.target.indexed:
        writer.masks[0] = output.index_mask
    elif write.operation == LOGIC_OP and is_rgba8(encoding) and writer.is_opaque:
        writer.masks[0] &= 0xFFFFFF  # a client may see the padding as alpha
    if write.operation != BLEND:
        return
    writer.has_range = not is_floating(encoding) or output.float_limit != 0
    writer.lowest = -1 if encoding.type == SNORM else 0
    writer.highest = output.float_limit if is_floating(encoding) else 1
    writer.blend, writer.has_second_source = output.blend, has_second_source(&output.blend)
    writer.blends_usually = is_usual_blend(&output.blend) and not state.general
    for i in range(4 if writer.has_range else 0):
        writer.blend.constant[i] = limit(writer.blend.constant[i], writer.lowest, writer.highest)


cdef void write_buffer(FragmentBatch* batch, int buffer) noexcept nogil:
    cdef const FragmentState* state = batch.state
    cdef const Vec4* colors = output_colors(batch, state.output.writes[buffer].output)
    cdef Writer writer
    cdef const Encoding* encoding = &writer.storage.encoding
    prepare_writer(state, buffer, &writer)
    cdef bint has_four = encoding.fields == 4 and not (encoding.srgb or state.general)
    if has_four and is_rgba8(encoding):
        write_blocks(batch, colors, &writer, FOUR_BYTES)
    elif has_four and encoding.type == FLOATING and encoding.size == 8:
        write_blocks(batch, colors, &writer, FOUR_HALVES)
    elif encoding.type == FLOATING and encoding.size == 16:
        write_blocks(batch, colors, &writer, FOUR_FLOATS)
    else:
        write_blocks(batch, colors, &writer, ANY_PIXELS)


cdef void set_alphas_to_one(FragmentBatch* batch) noexcept nogil:
    """Section 4.1.3. Integers keep their alpha."""
    cdef int outputs = batch.state.output.used_outputs & ~batch.state.output.integer_outputs, i
    cdef Vec4* colors
    while outputs:
        colors, outputs = output_colors(batch, lowest_bit(outputs)), outputs & (outputs - 1)
        for i in range(batch.count):
            colors[i].w = splat(1)


cdef extern void write_colors(FragmentBatch* batch) noexcept nogil:
    cdef const FragmentState* state = batch.state
    cdef const BufferWrite* write
    cdef int buffer, i
    if state.alpha_to_one:
        set_alphas_to_one(batch)
    for i in range(batch.count if state.target.indexed else 0):
        batch.color[i].x = from_bits(index_words(batch.color[i].x) & 255)
    for buffer in range(state.target.color_count):
        write = &state.output.writes[buffer]
        if write.channels and not (write.is_plain and write_plain_colors(batch, buffer)):
            write_buffer(batch, buffer)

"""Writing fragments to colour buffers of any format (OpenGL 3.3, sections 4.1.8 to 4.2.2)."""

from libc.stdint cimport uint32_t

from formats.codec cimport (
    Words, decode_pixels, decode_srgb_fields, decode_uniform, encode_pixels, encode_srgb_fields,
    encode_uniform, load_pixel_block, no_words, store_pixel_block,
)
from formats.encoding cimport (
    CONSTANT_ZERO, FLOATING, SNORM, UNORM, Encoding, FieldType, is_floating, is_opaque, is_rgba8,
    mask_of_channels,
)
from formats.fields cimport decode_field, encode_field, extract_field
from formats.storage cimport Storage
from formats.words cimport index_words
from fragment.batch cimport BATCH_BLOCKS, FragmentBatch, output_colors, sample_covered
from fragment.blending cimport (
    LogicOp, UsualBlend, apply_logic_op, blended, is_usual_blend, logic_op_of, usual_blend_of,
    usually_blended,
)
from fragment.plain_output cimport find_addresses, write_plain_colors
from pipeline.blending cimport (
    ALL_CHANNELS, BLEND, LOGIC_OP, OVERWRITE, SECOND_SOURCE, Blend, BufferWrite, OutputState,
    has_second_source,
)
from pipeline.fragment_state cimport FragmentState
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit
from runtime.scalars cimport limit
from runtime.vectors cimport *


cdef struct PixelKey:
    # The first channels, in order and of one width but for the last of a packed word. Where these
    # are constants, the compiler leaves out all other encodings. With no fields it stands for any.
    FieldType type
    int width, fields
    bint srgb

cdef struct Writer:
    # A BufferWrite, ready for a batch.
    Storage storage
    int operation
    LogicOp logic_op
    uint32_t masks[4]  # of each word
    bint is_masked, is_opaque
    bint has_range, has_second_source, blends_usually
    float lowest, highest  # of what is blended, if it `has_range`
    Blend blend
    UsualBlend usual_blend


cdef inline bint is_packed(PixelKey key) noexcept nogil:
    return key.width % 8 != 0


cdef inline int width_of(PixelKey key, int field) noexcept nogil:
    return min(key.width, 32 - field * key.width)


cdef inline vfloat unpacked(PixelKey key, const Words* words, int field) noexcept nogil:
    cdef vint bits = extract_field(words.w, key.type, field * key.width, width_of(key, field))
    return decode_field(key.type, width_of(key, field), bits)


cdef inline vint in_its_field(PixelKey key, vfloat value, int field) noexcept nogil:
    return encode_field(key.type, width_of(key, field), value) << field * key.width


cdef inline Vec4 decode(const Writer* writer, PixelKey key, const Words* words) noexcept nogil:
    if key.fields == 0:
        return decode_pixels(&writer.storage.encoding, words)
    if is_packed(key):
        return vec4(
            unpacked(key, words, 0), unpacked(key, words, 1), unpacked(key, words, 2),
            unpacked(key, words, 3) if key.fields == 4 else splat(1),
        )
    cdef Vec4 color = decode_srgb_fields(words, key.fields) if key.srgb else decode_uniform(
        words, key.type, key.width, key.fields
    )
    color.w = splat(1) if key.fields < 4 or writer.is_opaque else color.w
    return color


cdef inline Words encode(const Writer* writer, PixelKey key, Vec4 color) noexcept nogil:
    if key.fields == 0:
        return encode_pixels(&writer.storage.encoding, color)
    color.w = splat(1) if writer.is_opaque else color.w
    cdef Words words = no_words()
    if is_packed(key):
        words.w[0] = in_its_field(key, color.x, 0) | in_its_field(key, color.y, 1)
        words.w[0] |= in_its_field(key, color.z, 2)
        if key.fields == 4:
            words.w[0] |= in_its_field(key, color.w, 3)
    elif key.srgb:
        words.w[0] = encode_srgb_fields(color, key.fields)
    else:
        words = encode_uniform(color, key.type, key.width, key.fields)
    return words


cdef inline Vec4 within_range(const Writer* writer, Vec4 color) noexcept nogil:
    return clamp4(color, writer.lowest, writer.highest) if writer.has_range else color


cdef void blend_in_place(
    const Writer* writer, const Vec4* source, const Vec4* second, Vec4* color
) noexcept nogil:
    cdef Vec4 other = within_range(writer, (second if writer.has_second_source else source)[0])
    color[0] = blended(&writer.blend, within_range(writer, source[0]), &other, color[0])


cdef inline Words blend_words(
    const Writer* writer, PixelKey key, const Vec4* source, const Vec4* second, const Words* stored
) noexcept nogil:
    cdef Vec4 color = decode(writer, key, stored), spare
    if writer.blends_usually:
        color = usually_blended(writer.usual_blend, within_range(writer, source[0]), color)
    elif key.fields == 1 and not writer.has_second_source:  # little is left of it
        color = blended(&writer.blend, within_range(writer, source[0]), source, color)
    else:
        spare = color  # only this one need lie in memory
        blend_in_place(writer, source, second, &spare)
        color = spare
    return encode(writer, key, within_range(writer, color) if key.width in (0, 32) else color)


cdef inline void write_samples(
    FragmentBatch* batch, const Vec4* colors, const Writer* writer, PixelKey key, int samples,
    bint blends,
) noexcept nogil:
    cdef const Vec4* seconds = output_colors(batch, SECOND_SOURCE)
    cdef int size = 4 if is_packed(key) else (
        key.fields * key.width // 8 or writer.storage.encoding.size
    )
    cdef int word_count = (size + 3) // 4 if key.fields else 4, sample, n
    cdef bint overwrites = writer.operation == OVERWRITE and not writer.is_masked
    cdef bint has_logic_op = key.type != FLOATING and writer.operation == LOGIC_OP
    cdef ptrdiff_t stride = writer.storage.stride, step = writer.storage.step * size
    cdef ptrdiff_t count = batch.count, i
    cdef char* addresses[BATCH_BLOCKS + 1]
    find_addresses(batch, &writer.storage, size, addresses)
    cdef char* following = addresses[0]
    cdef Words stored, new = no_words(), source = no_words()
    cdef char* address
    cdef vint live
    for i in range(count):
        address, following = following, addresses[i + 1]
        if not blends:
            source = new = encode(writer, key, colors[i])
        for sample in range(samples):
            live = batch.coverage[i] if samples == 1 else sample_covered(batch.coverage[i], sample)
            if size > 4 and overwrites and every_lane(live):
                store_pixel_block(address + sample * step, stride, size, &new)
                continue
            stored = load_pixel_block(address + sample * step, stride, size)
            if blends:
                new = blend_words(writer, key, &colors[i], &seconds[i], &stored)
            for n in range(word_count):
                if has_logic_op:
                    new.w[n] = apply_logic_op(&writer.logic_op, source.w[n], stored.w[n])
                stored.w[n] ^= (stored.w[n] ^ new.w[n]) & live & isplat(writer.masks[n])
            store_pixel_block(address + sample * step, stride, size, &stored)


cdef inline void write_blocks(
    FragmentBatch* batch, const Vec4* colors, const Writer* writer, PixelKey key
) noexcept nogil:
    cdef int samples = batch.state.target.samples
    if key.fields and samples == 1 and writer.operation != BLEND:
        write_samples(batch, colors, writer, key, 1, False)
    else:
        write_samples(batch, colors, writer, key, samples, writer.operation == BLEND)


cdef inline void write_fields(
    FragmentBatch* batch, const Vec4* colors, const Writer* writer, FieldType type, int width
) noexcept nogil:
    if writer.storage.encoding.fields == 4:
        write_blocks(batch, colors, writer, PixelKey(type, width, 4, False))
    elif writer.storage.encoding.fields == 2:
        write_blocks(batch, colors, writer, PixelKey(type, width, 2, False))
    else:
        write_blocks(batch, colors, writer, PixelKey(type, width, 1, False))


cdef void prepare_writer(const FragmentState* state, int buffer, Writer* writer) noexcept nogil:
    cdef const OutputState* output = &state.output
    cdef const BufferWrite* write = &output.writes[buffer]
    cdef Encoding* encoding = &writer.storage.encoding
    cdef int i
    writer.storage, writer.operation = state.target.color[buffer], write.operation
    encoding.srgb = encoding.srgb and output.converts_srgb
    writer.is_masked = write.channels != ALL_CHANNELS or state.target.indexed
    writer.is_opaque, writer.logic_op = is_opaque(encoding), logic_op_of(output.logic_op)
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
    writer.usual_blend = usual_blend_of(&output.blend)
    writer.blends_usually = is_usual_blend(&output.blend) and not state.general
    for i in range(4 if writer.has_range else 0):
        writer.blend.constant[i] = limit(writer.blend.constant[i], writer.lowest, writer.highest)


cdef void write_buffer(FragmentBatch* batch, int buffer) noexcept nogil:
    cdef const FragmentState* state = batch.state
    cdef const Vec4* colors = output_colors(batch, state.output.writes[buffer].output)
    cdef Writer writer
    cdef const Encoding* encoding = &writer.storage.encoding
    prepare_writer(state, buffer, &writer)
    # Alpha, luminance and intensity formats have no loops of their own.
    cdef bint is_in_order = encoding.fields == 4 or (
        writer.is_opaque and encoding.field_of[2] == CONSTANT_ZERO
    )
    cdef int width = encoding.uniform_width if is_in_order and not state.general else 0
    if encoding.type == FLOATING and width == 32:
        write_fields(batch, colors, &writer, FLOATING, 32)
    elif encoding.type == FLOATING and width == 16:
        write_fields(batch, colors, &writer, FLOATING, 16)
    elif encoding.srgb and width:
        write_blocks(batch, colors, &writer, PixelKey(UNORM, 8, 4, True))
    elif encoding.type == UNORM and width == 8:
        write_fields(batch, colors, &writer, UNORM, 8)
    elif encoding.type == UNORM and width == 16 and encoding.fields == 4:
        write_blocks(batch, colors, &writer, PixelKey(UNORM, 16, 4, False))
    elif encoding.type == UNORM and encoding.widths[0] == 10 and not state.general:
        write_blocks(batch, colors, &writer, PixelKey(UNORM, 10, 4, False))
    elif encoding.widths[0] == 11 and not state.general:
        write_blocks(batch, colors, &writer, PixelKey(FLOATING, 11, 3, False))
    else:
        write_blocks(batch, colors, &writer, PixelKey(UNORM, 0, 0, False))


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

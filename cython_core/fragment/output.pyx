"""Blending, logical operations and masked writes (OpenGL 1.5, sections 4.1.8 to 4.2.2)."""

from libc.stdint cimport uint32_t

from formats.codec cimport Words, decode_pixels, encode_pixels, load_pixel_block, store_pixel_block
from formats.encoding cimport Encoding, is_floating, is_rgba8, mask_of_channels
from formats.storage cimport SAMPLES, Storage, pixel_address, word_at
from formats.words cimport index_words, pack_color, unpack_color
from fragment.batch cimport FragmentBatch, sample_covered
from pipeline.blending cimport (
    BLEND, BY_CONSTANT_ALPHA, BY_CONSTANT_COLOR, BY_DESTINATION_ALPHA, BY_DESTINATION_COLOR, BY_ONE,
    BY_SOURCE_ALPHA, BY_SOURCE_COLOR, BY_ZERO, DIFFERENCE, LOGIC_OP, MAXIMUM, MINIMUM, OVERWRITE,
    SUM, BlendTerm,
)
from pipeline.fragment_state cimport FragmentState
from pipeline.render_target cimport RenderTarget
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef inline Vec4 blend_factor(
    const FragmentState* state, int factor, Vec4 source, Vec4 destination
) noexcept nogil:
    """Table 4.1."""
    cdef int base = factor & ~1
    cdef Vec4 value
    if base == BY_ZERO:
        value = broadcast(splat(0))
    elif base == BY_SOURCE_COLOR:
        value = source
    elif base == BY_SOURCE_ALPHA:
        value = broadcast(source.w)
    elif base == BY_DESTINATION_ALPHA:
        value = broadcast(destination.w)
    elif base == BY_DESTINATION_COLOR:
        value = destination
    elif base == BY_CONSTANT_COLOR:
        value = splat4(state.blend_constant)
    elif base == BY_CONSTANT_ALPHA:
        value = broadcast(splat(state.blend_constant[3]))
    else:
        value = broadcast(vmin(source.w, splat(1) - destination.w))
        value.w = splat(1)
    return subtract4(broadcast(splat(1)), value) if factor & 1 else value


cdef inline Vec4 blend_term(
    const FragmentState* state, const BlendTerm* term, Vec4 s, Vec4 d
) noexcept nogil:
    if term.equation == MINIMUM:
        return vec4(vmin(s.x, d.x), vmin(s.y, d.y), vmin(s.z, d.z), vmin(s.w, d.w))
    if term.equation == MAXIMUM:
        return vec4(vmax(s.x, d.x), vmax(s.y, d.y), vmax(s.z, d.z), vmax(s.w, d.w))
    cdef Vec4 source = multiply4(s, blend_factor(state, term.source, s, d))
    cdef Vec4 destination = multiply4(d, blend_factor(state, term.destination, s, d))
    if term.equation == SUM:
        return add4(source, destination)
    if term.equation == DIFFERENCE:
        return subtract4(source, destination)
    return subtract4(destination, source)


cdef inline Vec4 blended(const FragmentState* state, Vec4 source, Vec4 destination) noexcept nogil:
    if state.target.opaque:
        destination.w = splat(1)
    cdef Vec4 color = blend_term(state, &state.blend_color, source, destination)
    color.w = blend_term(state, &state.blend_alpha, source, destination).w
    return color


cdef inline vint logic(int table, vint s, vint d) noexcept nogil:
    """Table 4.2."""
    return (
        s & d & isplat(-(table & 1)) | s & ~d & isplat(-(table >> 1 & 1))
        | ~s & d & isplat(-(table >> 2 & 1)) | ~s & ~d & isplat(-(table >> 3 & 1))
    )


cdef inline void write_narrow(
    const FragmentState* state, uint32_t* words, ptrdiff_t stride, Vec4 color, vint live
) noexcept nogil:
    cdef const RenderTarget* target = state.target
    cdef vint stored = load_block(words, stride), new
    if state.output == BLEND:
        color = blended(state, color, unpack_color(stored))
    new = index_words(color.x) if target.indexed else pack_color(color)
    new |= isplat(255 << 24 if target.opaque else 0)
    if state.output == LOGIC_OP:
        new = logic(state.logic_op, new, stored) | isplat(255 << 24 if target.opaque else 0)
    store_block(words, stride, stored ^ (stored ^ new) & live & isplat(state.write_mask))


cdef void write_encoded(
    const FragmentState* state, const Storage* storage, char* pixels, Vec4 color, vint live
) noexcept nogil:
    cdef Encoding encoding = storage.encoding
    cdef Words stored = load_pixel_block(pixels, storage.stride, encoding.size), new
    cdef uint32_t masks[4]
    cdef int channels = 0, i
    encoding.srgb = False
    for i in range(4):
        channels |= (state.write_mask >> 8 * i & 1) << i
    mask_of_channels(&encoding, channels, masks)
    if state.output == BLEND:
        color = blended(state, color, decode_pixels(&encoding, &stored))
    new = encode_pixels(&encoding, clamp4(color, 0, state.max_color))
    for i in range(4):
        if state.output == LOGIC_OP and not is_floating(&encoding):
            new.w[i] = logic(state.logic_op, new.w[i], stored.w[i])
        stored.w[i] ^= (stored.w[i] ^ new.w[i]) & live & isplat(masks[i])
    store_pixel_block(pixels, storage.stride, encoding.size, &stored)


cdef void write_any(FragmentBatch* batch, const Storage* storage) noexcept nogil:
    cdef const FragmentState* state = batch.state
    cdef char* pixels
    cdef vint live
    cdef int i, sample
    for i in range(batch.count):
        for sample in range(state.target.samples):
            live = sample_covered(batch.coverage[i], sample)
            pixels = pixel_address(storage, sample, batch.blocks[i].x, batch.blocks[i].y)
            if is_rgba8(&storage.encoding) or state.target.indexed:
                write_narrow(state, <uint32_t*>pixels, storage.stride, batch.color[i], live)
            else:
                write_encoded(state, storage, pixels, batch.color[i], live)


cdef inline void write_usual(
    FragmentBatch* batch, Storage storage, int samples, bint blends
) noexcept nogil:
    """All four bytes, plain or by the usual factors. Callers pass constants to specialise."""
    cdef const BlendTerm* term = &batch.state.blend_color
    cdef bint weighs_source = term.source != BY_ONE, weighs_stored = term.destination != BY_ONE
    cdef vint opaque = isplat(255 << 24 if batch.state.target.opaque else 0)
    cdef vint stored, previous = isplat(0), new = isplat(0), live
    cdef uint32_t* words
    cdef Vec4 color
    cdef vfloat rest = splat(1)
    cdef int i, sample
    for i in range(batch.count):
        color = batch.color[i]
        if not blends:
            new = pack_color(color) | opaque
        if blends and weighs_stored:
            rest = splat(1) - color.w
        if blends and weighs_source:
            color = scale4(color, color.w)
        words = word_at(&storage, 0, batch.blocks[i].x, batch.blocks[i].y)
        if samples > 1 and not blends and every_lane(iequal(batch.coverage[i], isplat(15))):
            for sample in range(samples):
                store_block(words + sample * storage.step, storage.stride, new)
            continue
        for sample in range(samples):
            live = batch.coverage[i] if samples == 1 else sample_covered(batch.coverage[i], sample)
            stored = load_block(words, storage.stride)
            if blends and (sample == 0 or not every_lane(iequal(stored, previous))):
                new = pack_color(add4(color, scale4(unpack_color(stored), rest))) | opaque
                previous = stored
            store_block(words, storage.stride, ichoose(live, new, stored))
            words += storage.step


cdef void blend_bytes(FragmentBatch* batch, Storage storage) noexcept nogil:
    """All four bytes of one sample, by any factors."""
    cdef const FragmentState* state = batch.state
    cdef vint opaque = isplat(255 << 24 if state.target.opaque else 0), stored, new
    cdef uint32_t* words
    cdef int i
    for i in range(batch.count):
        words = word_at(&storage, 0, batch.blocks[i].x, batch.blocks[i].y)
        stored = load_block(words, storage.stride)
        new = pack_color(blended(state, batch.color[i], unpack_color(stored))) | opaque
        store_block(words, storage.stride, ichoose(batch.coverage[i], new, stored))


cdef inline bint is_usual_blend(const BlendTerm* color, const BlendTerm* alpha) noexcept nogil:
    return (
        color.equation == alpha.equation == SUM
        and color.source == alpha.source and color.destination == alpha.destination
        and color.source in (BY_ONE, BY_SOURCE_ALPHA)
        and color.destination in (BY_ONE, BY_SOURCE_ALPHA + 1)
    )


cdef inline bint write_if_usual(
    FragmentBatch* batch, const Storage* storage, int samples
) noexcept nogil:
    cdef const FragmentState* state = batch.state
    if state.output == OVERWRITE:
        write_usual(batch, storage[0], samples, False)
    elif state.output == BLEND and is_usual_blend(&state.blend_color, &state.blend_alpha):
        write_usual(batch, storage[0], samples, True)
    elif state.output == BLEND and samples == 1:
        blend_bytes(batch, storage[0])
    else:
        return False
    return True


cdef extern void write_colors(FragmentBatch* batch) noexcept nogil:
    cdef const FragmentState* state = batch.state
    cdef const RenderTarget* target = state.target
    cdef const Storage* storage
    cdef bint usual = not (state.general or ~state.write_mask)
    cdef int i
    if state.alpha_to_one:
        for i in range(batch.count):
            batch.color[i].w = splat(1)
    for i in range(target.color_count):
        storage = &target.color[i]
        if not usual or not is_rgba8(&storage.encoding) or not (
            write_if_usual(batch, storage, 1) if target.samples == 1
            else write_if_usual(batch, storage, SAMPLES)
        ):
            write_any(batch, storage)

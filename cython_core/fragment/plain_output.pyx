"""The commonest writes, to whole RGBA8 pixels. They give the same bytes as output.pyx."""

from libc.stdint cimport uint32_t

from formats.encoding cimport is_opaque
from formats.storage cimport SAMPLES, Storage, word_at
from formats.words cimport pack_color, padding_of, unpack_color
from fragment.batch cimport Block, FragmentBatch, block_after, output_colors, sample_covered
from fragment.blending cimport blended, is_usual_blend
from pipeline.blending cimport BLEND, BY_ONE, OVERWRITE, Blend, BlendTerm, OutputState
from runtime.lanes cimport *
from runtime.scalars cimport saturate
from runtime.vectors cimport *


cdef inline void write_usual(
    FragmentBatch* batch, const Vec4* colors, const Storage* storage, int samples, bint blends
) noexcept nogil:
    """Overwriting, or a usual blend. Callers pass constants to specialise."""
    cdef const BlendTerm* term = &batch.state.output.blend.color
    cdef bint weighs_source = term.source != BY_ONE, weighs_stored = term.destination != BY_ONE
    cdef vint opaque = padding_of(&storage.encoding)
    cdef vint stored, previous = isplat(0), new = isplat(0), live
    cdef uint32_t* first = storage.words
    cdef ptrdiff_t stride = storage.stride, step = storage.step
    cdef uint32_t* words
    cdef Vec4 color
    cdef vfloat rest = splat(1)
    cdef Block block, following = batch.blocks[0]
    cdef int i, sample
    for i in range(batch.count):
        block, following, color = following, block_after(batch, i), colors[i]
        if not blends:
            new = pack_color(color) | opaque
        if blends and weighs_stored:
            rest = splat(1) - color.w
        if blends and weighs_source:
            color = scale4(color, color.w)
        words = first + block.y * stride + block.x
        if samples > 1 and not blends and every_lane(iequal(batch.coverage[i], isplat(15))):
            for sample in range(samples):
                store_block(words + sample * step, stride, new)
            continue
        for sample in range(samples):
            live = batch.coverage[i] if samples == 1 else sample_covered(batch.coverage[i], sample)
            stored = load_block(words, stride)
            if blends and (sample == 0 or not every_lane(iequal(stored, previous))):
                new = pack_color(add4(color, scale4(unpack_color(stored), rest))) | opaque
                previous = stored
            store_block(words, stride, ichoose(live, new, stored))
            words += step


cdef void blend_bytes(
    FragmentBatch* batch, const Vec4* colors, const Storage* storage
) noexcept nogil:
    """One sample, by any factors."""
    cdef Blend blend = batch.state.output.blend
    cdef bint has_alpha = not is_opaque(&storage.encoding)
    cdef vint opaque = padding_of(&storage.encoding), stored, new
    cdef uint32_t* words
    cdef Vec4 destination
    cdef int i
    for i in range(4):
        blend.constant[i] = saturate(blend.constant[i])
    for i in range(batch.count):
        words = word_at(storage, 0, batch.blocks[i].x, batch.blocks[i].y)
        stored = load_block(words, storage.stride)
        destination = unpack_color(stored)
        destination.w = destination.w if has_alpha else splat(1)
        new = pack_color(blended(&blend, colors[i], colors, destination)) | opaque
        store_block(words, storage.stride, ichoose(batch.coverage[i], new, stored))


cdef inline bint write_samples(FragmentBatch* batch, int buffer, int samples) noexcept nogil:
    cdef const OutputState* output = &batch.state.output
    cdef const Storage* storage = &batch.state.target.color[buffer]
    cdef const Vec4* colors = output_colors(batch, output.writes[buffer].output)
    cdef int operation = output.writes[buffer].operation
    if operation == OVERWRITE:
        write_usual(batch, colors, storage, samples, False)
    elif operation == BLEND and is_usual_blend(&output.blend):
        write_usual(batch, colors, storage, samples, True)
    elif operation == BLEND and samples == 1:
        blend_bytes(batch, colors, storage)
    else:
        return False
    return True


cdef extern bint write_plain_colors(FragmentBatch* batch, int buffer) noexcept nogil:
    if batch.state.target.samples == 1:
        return write_samples(batch, buffer, 1)
    return write_samples(batch, buffer, SAMPLES)

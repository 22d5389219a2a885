"""The commonest writes, to whole RGBA8 pixels. They give the same bytes as output.pyx."""

from libc.stdint cimport uint32_t

from formats.encoding cimport is_opaque
from formats.storage cimport SAMPLES, Storage
from formats.words cimport pack_color, padding_of, unpack_color
from fragment.batch cimport (
    BATCH_BLOCKS, Block, FragmentBatch, block_after, output_colors, sample_covered,
)
from fragment.blending cimport (
    UsualBlend, blended, is_product, is_transparency, is_usual_blend, usual_blend_of,
    usually_blended,
)
from pipeline.blending cimport BLEND, OVERWRITE, Blend, OutputState
from pipeline.fragment_state cimport shader_stores_bytes
from runtime.lanes cimport *
from runtime.scalars cimport saturate
from runtime.vectors cimport *


cdef inline void write_usual(
    FragmentBatch* batch, const Vec4* colors, const Storage* storage, int samples, bint blends,
    UsualBlend blend,
) noexcept nogil:
    """Overwriting, or a usual blend. Callers pass constants to specialise."""
    cdef vint opaque = padding_of(&storage.encoding)
    cdef vint stored, previous = isplat(0), new = isplat(0), live
    cdef bint is_packed = not blends and shader_stores_bytes(batch.state)
    cdef uint32_t* first = storage.words
    cdef ptrdiff_t stride = storage.stride, step = storage.step
    cdef uint32_t* words
    cdef Vec4 color
    cdef Block block, following = batch.blocks[0]
    cdef ptrdiff_t count = batch.count, i
    cdef int sample
    for i in range(count):
        block, following, color = following, block_after(batch, i), colors[i]
        if not blends:
            new = (bits_of(color.x) if is_packed else pack_color(color)) | opaque
        words = first + block.y * stride + block.x
        if samples > 1 and not blends and every_lane(iequal(batch.coverage[i], isplat(15))):
            for sample in range(samples):
                store_block(words + sample * step, stride, new)
            continue
        for sample in range(samples):
            live = batch.coverage[i] if samples == 1 else sample_covered(batch.coverage[i], sample)
            stored = load_block(words, stride)
            if blends and (sample == 0 or not every_lane(iequal(stored, previous))):
                new = pack_color(usually_blended(blend, color, unpack_color(stored))) | opaque
                previous = stored
            store_block(words, stride, ichoose(live, new, stored))
            words += step


cdef inline void blend_bytes(
    FragmentBatch* batch, const Vec4* colors, const Storage* storage, bint multiplies
) noexcept nogil:
    """One sample, by any factors."""
    cdef Blend blend = batch.state.output.blend
    cdef bint has_alpha = not is_opaque(&storage.encoding)
    cdef vint opaque = padding_of(&storage.encoding), stored, new
    cdef uint32_t* words
    cdef ptrdiff_t stride = storage.stride
    cdef char* addresses[BATCH_BLOCKS + 1]
    cdef char* following
    cdef Vec4 destination, color
    cdef int i
    for i in range(4):
        blend.constant[i] = saturate(blend.constant[i])
    find_addresses(batch, storage, 4, addresses)
    following = addresses[0]
    for i in range(batch.count):
        words, following = <uint32_t*>following, addresses[i + 1]
        stored = load_block(words, stride)
        destination = unpack_color(stored)
        destination.w = destination.w if has_alpha else splat(1)
        if multiplies:
            color = multiply4(colors[i], destination)
        else:
            color = blended(&blend, colors[i], colors, destination)
        new = pack_color(color) | opaque
        store_block(words, stride, ichoose(batch.coverage[i], new, stored))


cdef inline bint write_samples(FragmentBatch* batch, int buffer, int samples) noexcept nogil:
    cdef const OutputState* output = &batch.state.output
    cdef const Storage* storage = &batch.state.target.color[buffer]
    cdef const Vec4* colors = output_colors(batch, output.writes[buffer].output)
    cdef int operation = output.writes[buffer].operation
    cdef UsualBlend blend = usual_blend_of(&output.blend)
    if operation == OVERWRITE:
        write_usual(batch, colors, storage, samples, False, blend)
    elif operation == BLEND and is_usual_blend(&output.blend):
        if samples == 1 and is_transparency(blend):
            write_usual(batch, colors, storage, 1, True, UsualBlend(True, True, True, True))
        else:
            write_usual(batch, colors, storage, samples, True, blend)
    elif operation == BLEND and samples == 1 and is_product(&output.blend):
        blend_bytes(batch, colors, storage, True)
    elif operation == BLEND and samples == 1:
        blend_bytes(batch, colors, storage, False)
    else:
        return False
    return True


cdef extern bint write_plain_colors(FragmentBatch* batch, int buffer) noexcept nogil:
    if batch.state.target.samples == 1:
        return write_samples(batch, buffer, 1)
    return write_samples(batch, buffer, SAMPLES)

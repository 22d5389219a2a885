"""Blending, logical operations and masked writes (OpenGL 1.5, sections 4.1.8 to 4.2.2)."""

from libc.stdint cimport uint32_t

from fragment.batch cimport *
from fragment.planes cimport SAMPLES, Planes, word_at
from fragment.shading cimport *
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef inline Vec4 blend_factor(
    const Shading* shading, int factor, Vec4 source, Vec4 destination
) noexcept nogil:
    """Table 4.1."""
    cdef int base = factor & ~1
    cdef Vec4 value
    if base == BY_ZERO:
        value = gray(splat(0))
    elif base == BY_SOURCE_COLOR:
        value = source
    elif base == BY_SOURCE_ALPHA:
        value = gray(source.w)
    elif base == BY_DESTINATION_ALPHA:
        value = gray(destination.w)
    elif base == BY_DESTINATION_COLOR:
        value = destination
    elif base == BY_CONSTANT_COLOR:
        value = splat4(shading.blend_constant)
    elif base == BY_CONSTANT_ALPHA:
        value = gray(splat(shading.blend_constant[3]))
    else:
        value = gray(vmin(source.w, splat(1) - destination.w))
        value.w = splat(1)
    return subtract4(gray(splat(1)), value) if factor & 1 else value


cdef inline Vec4 blend_term(
    const Shading* shading, const BlendTerm* term, Vec4 s, Vec4 d
) noexcept nogil:
    if term.equation == MINIMUM:
        return vec4(vmin(s.x, d.x), vmin(s.y, d.y), vmin(s.z, d.z), vmin(s.w, d.w))
    if term.equation == MAXIMUM:
        return vec4(vmax(s.x, d.x), vmax(s.y, d.y), vmax(s.z, d.z), vmax(s.w, d.w))
    cdef Vec4 source = multiply4(s, blend_factor(shading, term.source, s, d))
    cdef Vec4 destination = multiply4(d, blend_factor(shading, term.destination, s, d))
    if term.equation == SUM:
        return add4(source, destination)
    if term.equation == DIFFERENCE:
        return subtract4(source, destination)
    return subtract4(destination, source)


cdef inline Vec4 blended(const Shading* shading, Vec4 source, Vec4 destination) noexcept nogil:
    if shading.target.opaque:
        destination.w = splat(1)
    cdef Vec4 color = blend_term(shading, &shading.blend_color, source, destination)
    color.w = blend_term(shading, &shading.blend_alpha, source, destination).w
    return color


cdef inline vint logic(int table, vint s, vint d) noexcept nogil:
    """Table 4.2."""
    return (
        s & d & isplat(-(table & 1)) | s & ~d & isplat(-(table >> 1 & 1))
        | ~s & d & isplat(-(table >> 2 & 1)) | ~s & ~d & isplat(-(table >> 3 & 1))
    )


cdef inline Vec4 as_stored(const Target* target, Vec4 color) noexcept nogil:
    if target.red_copies:
        color.y = color.z = color.x
    if target.red_copies == 3:
        color.w = color.x
    if target.opaque:
        color.w = splat(1)
    return color


cdef inline void write_narrow(
    const Shading* shading, uint32_t* words, ptrdiff_t stride, Vec4 color, vint live
) noexcept nogil:
    cdef const Target* target = shading.target
    cdef vint stored = load_block(words, stride), new
    if shading.output == BLEND:
        color = blended(shading, color, unpack_color(stored))
    new = index_words(color.x) if target.indexed else pack_color(as_stored(target, color))
    if shading.output == LOGIC_OP:
        new = logic(shading.logic_op, new, stored) | isplat(255 << 24 if target.opaque else 0)
    store_block(words, stride, stored ^ (stored ^ new) & live & isplat(shading.write_mask))


cdef void write_wide(
    const Shading* shading, const Planes* planes, uint32_t* words, Vec4 color, vint live
) noexcept nogil:
    cdef Vec4 stored
    cdef vfloat* old = &stored.x
    cdef vfloat* new = &color.x
    cdef vfloat largest = splat(65535)
    cdef int channel
    for channel in range(4):
        old[channel] = from_bits(load_block(words + channel * planes.step, planes.stride))
    if shading.output == BLEND:
        color = blended(shading, color, stored)
    elif shading.output == LOGIC_OP:
        for channel in range(4):
            new[channel] = to_float(65535 & logic(
                shading.logic_op, rounded(clamp(new[channel], 0, 1) * largest),
                rounded(clamp(old[channel], 0, 1) * largest),
            )) / largest
    color = clamp4(as_stored(shading.target, color), 0, shading.ceiling)
    for channel in range(4):
        if shading.write_mask >> 8 * channel & 1:
            store_block(
                words + channel * planes.step, planes.stride,
                bits_of(choose(live, new[channel], old[channel])),
            )


cdef void write_any(Batch* batch, const Planes* planes) noexcept nogil:
    cdef const Shading* shading = batch.shading
    cdef uint32_t* words
    cdef vint live
    cdef int i, sample
    for i in range(batch.count):
        for sample in range(shading.target.samples):
            live = sample_covered(batch.coverage[i], sample)
            words = word_at(
                planes, 4 * sample if planes.wide else sample, batch.blocks[i].x, batch.blocks[i].y
            )
            if planes.wide:
                write_wide(shading, planes, words, batch.color[i], live)
            else:
                write_narrow(shading, words, planes.stride, batch.color[i], live)


cdef inline void write_usual(Batch* batch, Planes planes, int samples, bint blends) noexcept nogil:
    """All four bytes, plain or by the usual factors. Callers pass constants to specialise."""
    cdef const BlendTerm* term = &batch.shading.blend_color
    cdef bint weighs_source = term.source != BY_ONE, weighs_stored = term.destination != BY_ONE
    cdef vint opaque = isplat(255 << 24 if batch.shading.target.opaque else 0)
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
        words = word_at(&planes, 0, batch.blocks[i].x, batch.blocks[i].y)
        if samples > 1 and not blends and every_lane(iequal(batch.coverage[i], isplat(15))):
            for sample in range(samples):
                store_block(words + sample * planes.step, planes.stride, new)
            continue
        for sample in range(samples):
            live = batch.coverage[i] if samples == 1 else sample_covered(batch.coverage[i], sample)
            stored = load_block(words, planes.stride)
            if blends and (sample == 0 or not every_lane(iequal(stored, previous))):
                new = pack_color(add4(color, scale4(unpack_color(stored), rest))) | opaque
                previous = stored
            store_block(words, planes.stride, ichoose(live, new, stored))
            words += planes.step


cdef void blend_bytes(Batch* batch, Planes planes) noexcept nogil:
    """All four bytes of one sample, by any factors."""
    cdef const Shading* shading = batch.shading
    cdef vint opaque = isplat(255 << 24 if shading.target.opaque else 0), stored, new
    cdef uint32_t* words
    cdef int i
    for i in range(batch.count):
        words = word_at(&planes, 0, batch.blocks[i].x, batch.blocks[i].y)
        stored = load_block(words, planes.stride)
        new = pack_color(blended(shading, batch.color[i], unpack_color(stored))) | opaque
        store_block(words, planes.stride, ichoose(batch.coverage[i], new, stored))


cdef inline bint is_usual_blend(const BlendTerm* color, const BlendTerm* alpha) noexcept nogil:
    return (
        color.equation == alpha.equation == SUM
        and color.source == alpha.source and color.destination == alpha.destination
        and color.source in (BY_ONE, BY_SOURCE_ALPHA)
        and color.destination in (BY_ONE, BY_SOURCE_ALPHA + 1)
    )


cdef inline bint write_if_usual(Batch* batch, const Planes* planes, int samples) noexcept nogil:
    cdef const Shading* shading = batch.shading
    if shading.output == OVERWRITE:
        write_usual(batch, planes[0], samples, False)
    elif shading.output == BLEND and is_usual_blend(&shading.blend_color, &shading.blend_alpha):
        write_usual(batch, planes[0], samples, True)
    elif shading.output == BLEND and samples == 1:
        blend_bytes(batch, planes[0])
    else:
        return False
    return True


cdef extern void write_colors(Batch* batch) noexcept nogil:
    cdef const Shading* shading = batch.shading
    cdef const Target* target = shading.target
    cdef const Planes* planes
    cdef bint usual = not (shading.general or ~shading.write_mask or target.red_copies)
    cdef int i
    if shading.alpha_to_one:
        for i in range(batch.count):
            batch.color[i].w = splat(1)
    for i in range(target.color_count):
        planes = &target.color[i]
        if not usual or planes.wide or not (
            write_if_usual(batch, planes, 1) if target.samples == 1
            else write_if_usual(batch, planes, SAMPLES)
        ):
            write_any(batch, planes)

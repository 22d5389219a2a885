# Minification and magnification (OpenGL 1.5, sections 3.8.8 and 3.8.9).

from formats.codec cimport Words, as_rgba8, gather_pixels
from formats.encoding cimport Encoding, has_byte_channels
from pipeline.samplers cimport (
    BYTE_TEXELS, CLAMP, DEPTH_TEXELS, Axis, Level, Sampler, TexelType, axis_of,
)
from pipeline.texture_stages cimport TextureStage
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit
from runtime.vectors cimport *
from sampler.cube cimport filter_across_seams
from sampler.texels cimport (
    LevelChoice, Lookup, Patch, Square, Taps, decode_word, fetch_square, fetch_texel, filter_bytes,
    filter_colors, filter_square, linear_taps, locate_patch, nearest_tap, share_of, with_border,
)


cdef struct SamplerKey:
    # Of textures. Where these are constants, the compiler leaves out the code for all others.
    TexelType texel_type
    int dimensions
    bint cube
    bint needs_detail  # else the level of detail changes nothing

cdef enum:
    WAITING_PROBES = 12

cdef struct Probe:
    Patch patch
    vfloat share, reference
    Vec4* color
    bint linear  # otherwise the patch has only its lower left texel

cdef struct Probes:
    # Texels are fetched a while after they are located. A CPU that must read an index just after
    # it was stored, and then wait for the texel, spends more time stalled than filtering.
    int count
    Probe waiting[WAITING_PROBES]


cdef inline SamplerKey key_of(const Sampler* sampler) noexcept nogil:
    return SamplerKey(
        sampler.texel_type, sampler.dimensions, sampler.cube,
        sampler.last_level > 0 or sampler.minify_linear != sampler.magnify_linear
        or sampler.max_anisotropy > 1,
    )


cdef inline Taps taps_along(const Axis* axis, vfloat s, bint linear) noexcept nogil:
    return linear_taps(s, axis) if linear else nearest_tap(s, axis)


cdef inline vint fetch_bytes(const Sampler* sampler, const Level* level, vint offset) noexcept nogil:
    cdef const Encoding* encoding = &sampler.encoding
    cdef Words words = gather_pixels(level.words, offset, encoding.size)
    return as_rgba8(encoding, words.w[0])


cdef inline Vec4 filter_slice(
    const Sampler* sampler, TexelType type, const Level* level, const Taps* s, const Taps* t,
    vint start, vint outside, vfloat reference, bint linear,
) noexcept nogil:
    cdef vint lower = start + t.low * isplat(level.stride), lower_outside = outside | t.low_outside
    if not linear:
        return fetch_texel(
            sampler, type, level, lower + s.low, lower_outside | s.low_outside, reference
        )
    cdef vint upper = start + t.high * isplat(level.stride)
    cdef vint upper_outside = outside | t.high_outside
    cdef Patch patch
    cdef Square square
    if type == BYTE_TEXELS or type == DEPTH_TEXELS:
        locate_patch(&patch, level, s, t, start, isplat(-1))
        return filter_square(sampler, type, with_border(
            fetch_square(&patch), isplat(sampler.border_word), s, lower_outside, upper_outside
        ), &patch, reference)
    if has_byte_channels(&sampler.encoding) and not sampler.encoding.srgb:
        square.lower_left = fetch_bytes(sampler, level, lower + s.low)
        square.lower_right = fetch_bytes(sampler, level, lower + s.high)
        square.upper_left = fetch_bytes(sampler, level, upper + s.low)
        square.upper_right = fetch_bytes(sampler, level, upper + s.high)
        square = with_border(square, isplat(sampler.border_word), s, lower_outside, upper_outside)
        return filter_bytes(square, s.weight, t.weight)
    return mix4(
        filter_colors(sampler, level, s, lower, lower_outside),
        filter_colors(sampler, level, s, upper, upper_outside), share_of(t.weight),
    )


cdef inline void add_share(SamplerKey key, Vec4* color, Vec4 texel, vfloat share) noexcept nogil:
    """At most two shares of a lane are not zero, so the order in which they come is no matter."""
    if key.needs_detail or key.cube:
        texel = add4(color[0], scale4(texel, share))
    color[0] = texel


cdef inline void finish_probes(
    const Sampler* sampler, SamplerKey key, Probes* probes
) noexcept nogil:
    cdef const Probe* probe
    cdef vint word, neighbour
    cdef Vec4 texel
    cdef int i
    for i in range(probes.count):
        probe = &probes.waiting[i]
        if probe.linear:
            texel = filter_square(
                sampler, key.texel_type, fetch_square(&probe.patch), &probe.patch,
                probe.reference,
            )
        else:
            gather_pairs(probe.patch.words, &probe.patch.lower, &word, &neighbour)
            texel = decode_word(sampler, key.texel_type, word, probe.reference)
        add_share(key, probe.color, texel, probe.share)
    probes.count = 0


cdef inline void add_level(
    const TextureStage* stage, SamplerKey key, int number, int face, const Lookup* lookup,
    bint linear, vint wanted, vfloat share, Vec4* total, Probes* probes,
) noexcept nogil:
    cdef const Sampler* sampler = stage.sampler
    cdef const Level* faces = &sampler.levels[6 * number if key.cube else number]
    cdef const Level* level = faces + face
    cdef bint seamless = key.cube and stage.seamless
    cdef const Axis* axes = level.axes
    cdef Axis open_edges[2]
    if seamless:
        open_edges[0] = open_edges[1] = axis_of(CLAMP, axes.size, 0, axes.scale)
        axes = open_edges
    cdef Taps s = taps_along(&axes[0], lookup.s, linear), t = taps_along(&axes[1], lookup.t, linear)
    cdef vint at_edge = wanted & (s.low_outside | s.high_outside | t.low_outside | t.high_outside)
    cdef Probe* probe
    if probes != NULL and probes.count < WAITING_PROBES and not any_lane(at_edge):
        probe = &probes.waiting[probes.count]
        if linear:
            locate_patch(&probe.patch, level, &s, &t, isplat(0), wanted)
        else:
            probe.patch.words, probe.patch.lower = level.words, s.low + t.low * isplat(level.stride)
        probe.share, probe.reference, probe.color, probe.linear = share, lookup.r, total, linear
        probes.count += 1
        return

    cdef Taps r
    cdef vint start = isplat(0), outside = isplat(0)
    if key.dimensions == 3:
        r = taps_along(&level.axes[2], lookup.r, linear)
        start, outside = r.low * isplat(level.slice_stride), r.low_outside
    cdef Vec4 color = filter_slice(
        sampler, key.texel_type, level, &s, &t, start, outside, lookup.r, linear
    )
    cdef Lookup copy
    if key.dimensions == 3 and linear:
        color = mix4(color, filter_slice(
            sampler, key.texel_type, level, &s, &t, r.high * isplat(level.slice_stride),
            r.high_outside, lookup.r, True,
        ), share_of(r.weight))
    elif seamless and linear and any_lane(at_edge):
        copy = lookup[0]
        color = choose4(at_edge, filter_across_seams(sampler, faces, face, &copy, at_edge), color)
    add_share(key, total, color, share)


cdef inline void filter_texture(
    const TextureStage* stage, SamplerKey key, const Lookup* lookup, const LevelChoice* choice,
    vint wanted, Vec4* color, Probes* probes,
) noexcept nogil:
    """Lanes that agree on level, face and filter are served together: usually all at once.

    If there are `probes`, the colour is whole only once they are finished.
    """
    cdef const Sampler* sampler = stage.sampler
    if not key.needs_detail and not key.cube:
        add_level(
            stage, key, 0, 0, lookup, sampler.magnify_linear, wanted, splat(1), color, probes
        )
        return
    cdef vint groups = choice.level << 4 | choice.nearest, served, served_next
    if key.cube:
        groups |= lookup.face << 1
    cdef vint wanted_next = wanted & less(splat(0), choice.next_share)
    cdef int group
    color[0] = broadcast(splat(0))
    while any_lane(wanted | wanted_next):
        group = lane(groups + (~wanted & 16), lowest_bit(sign_bits(wanted | wanted_next)))
        served = wanted & iequal(groups, isplat(group))
        served_next = wanted_next & iequal(groups, isplat(group - 16))
        add_level(
            stage, key, group >> 4, group >> 1 & 7 if key.cube else 0, lookup, not group & 1,
            served | served_next, from_bits(
                served & bits_of(splat(1) - choice.next_share)
                | served_next & bits_of(choice.next_share)
            ), color, probes,
        )
        wanted, wanted_next = wanted ^ served, wanted_next ^ served_next

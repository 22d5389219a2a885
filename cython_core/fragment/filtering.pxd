# Minification and magnification (OpenGL 1.5, sections 3.8.8 and 3.8.9).

from fragment.cube cimport filter_across_seams
from fragment.shading cimport *
from fragment.texels cimport *
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit
from runtime.vectors cimport *


cdef struct Variety:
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


cdef inline Variety variety_of(const Sampler* sampler) noexcept nogil:
    return Variety(
        sampler.texel_type, sampler.dimensions, sampler.cube,
        sampler.last_level > 0 or sampler.minify_linear != sampler.magnify_linear
        or sampler.max_anisotropy > 1,
    )


cdef inline Taps taps_along(const Axis* axis, vfloat s, bint linear) noexcept nogil:
    return linear_taps(s, axis) if linear else nearest_tap(s, axis)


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
    if type == BYTE_TEXELS or type == DEPTH_TEXELS:
        locate_patch(&patch, level, s, t, start, isplat(-1))
        return filter_square(sampler, type, with_border(
            fetch_square(&patch), isplat(sampler.border_word), s, lower_outside, upper_outside
        ), &patch, reference)
    return mix4(
        filter_colors(sampler, level, s, lower, lower_outside),
        filter_colors(sampler, level, s, upper, upper_outside), share_of(t.weight),
    )


cdef inline void add_share(Variety variety, Vec4* color, Vec4 texel, vfloat share) noexcept nogil:
    """At most two shares of a lane are not zero, so the order in which they come is no matter."""
    if variety.needs_detail or variety.cube:
        texel = add4(color[0], scale4(texel, share))
    color[0] = texel


cdef inline void finish_probes(
    const Sampler* sampler, Variety variety, Probes* probes
) noexcept nogil:
    cdef const Probe* probe
    cdef vint word, neighbour
    cdef Vec4 texel
    cdef int i
    for i in range(probes.count):
        probe = &probes.waiting[i]
        if probe.linear:
            texel = filter_square(
                sampler, variety.texel_type, fetch_square(&probe.patch), &probe.patch,
                probe.reference,
            )
        else:
            gather_pairs(probe.patch.words, &probe.patch.lower, &word, &neighbour)
            texel = decode_word(sampler, variety.texel_type, word, probe.reference)
        add_share(variety, probe.color, texel, probe.share)
    probes.count = 0


cdef inline void add_level(
    const TextureStage* stage, Variety variety, int number, int face, const Lookup* lookup,
    bint linear, vint wanted, vfloat share, Vec4* total, Probes* probes,
) noexcept nogil:
    cdef const Sampler* sampler = stage.sampler
    cdef const Level* faces = &sampler.levels[6 * number if variety.cube else number]
    cdef const Level* level = faces + face
    cdef bint seamless = variety.cube and stage.seamless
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
    if variety.dimensions == 3:
        r = taps_along(&level.axes[2], lookup.r, linear)
        start, outside = r.low * isplat(level.slice_stride), r.low_outside
    cdef Vec4 color = filter_slice(
        sampler, variety.texel_type, level, &s, &t, start, outside, lookup.r, linear
    )
    cdef Lookup copy
    if variety.dimensions == 3 and linear:
        color = mix4(color, filter_slice(
            sampler, variety.texel_type, level, &s, &t, r.high * isplat(level.slice_stride),
            r.high_outside, lookup.r, True,
        ), share_of(r.weight))
    elif seamless and linear and any_lane(at_edge):
        copy = lookup[0]
        color = choose4(at_edge, filter_across_seams(sampler, faces, face, &copy, at_edge), color)
    add_share(variety, total, color, share)


cdef inline void filter_texture(
    const TextureStage* stage, Variety variety, const Lookup* lookup, const LevelChoice* choice,
    vint wanted, Vec4* color, Probes* probes,
) noexcept nogil:
    """Lanes that agree on level, face and filter are served together: usually all at once.

    If there are `probes`, the colour is whole only once they are finished.
    """
    cdef const Sampler* sampler = stage.sampler
    if not variety.needs_detail and not variety.cube:
        add_level(
            stage, variety, 0, 0, lookup, sampler.magnify_linear, wanted, splat(1), color, probes
        )
        return
    cdef vint keys = choice.level << 4 | choice.nearest, served, served_next
    if variety.cube:
        keys |= lookup.face << 1
    cdef vint wanted_next = wanted & less(splat(0), choice.next_share)
    cdef int key
    color[0] = gray(splat(0))
    while any_lane(wanted | wanted_next):
        key = lane(keys + (~wanted & 16), lowest_bit(sign_bits(wanted | wanted_next)))
        served = wanted & iequal(keys, isplat(key))
        served_next = wanted_next & iequal(keys, isplat(key - 16))
        add_level(
            stage, variety, key >> 4, key >> 1 & 7 if variety.cube else 0, lookup, not key & 1,
            served | served_next, from_bits(
                served & bits_of(splat(1) - choice.next_share)
                | served_next & bits_of(choice.next_share)
            ), color, probes,
        )
        wanted, wanted_next = wanted ^ served, wanted_next ^ served_next

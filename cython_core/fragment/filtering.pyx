"""Minification and magnification (OpenGL 1.5, sections 3.8.8 and 3.8.9)."""

from fragment.cube cimport filter_across_seams
from fragment.shading cimport *
from fragment.texels cimport *
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit
from runtime.vectors cimport *


cdef inline Taps taps_along(
    const Sampler* sampler, const Level* level, int axis, vfloat s, bint linear
) noexcept nogil:
    cdef int size = level.size[axis], border = sampler.border if axis < sampler.dimensions else 0
    cdef float scale = size if sampler.normalized else 1
    if linear:
        return linear_taps(s, scale, size, sampler.wrap[axis], border)
    return nearest_tap(s, scale, size, sampler.wrap[axis], border)


cdef inline Vec4 filter_slice(
    const Sampler* sampler, const Level* level, const Taps* s, const Taps* t, vint start,
    vint outside, vfloat reference, bint linear,
) noexcept nogil:
    cdef vint lower = start + t.low * isplat(level.stride), lower_outside = outside | t.low_outside
    if not linear:
        return fetch_texel(sampler, level, lower + s.low, lower_outside | s.low_outside, reference)
    cdef vint upper = start + t.high * isplat(level.stride)
    cdef vint upper_outside = outside | t.high_outside
    if sampler.texel_type == BYTE_TEXELS:
        return filter_bytes(
            fetch_word(sampler, level, lower + s.low, lower_outside | s.low_outside),
            fetch_word(sampler, level, lower + s.high, lower_outside | s.high_outside),
            fetch_word(sampler, level, upper + s.low, upper_outside | s.low_outside),
            fetch_word(sampler, level, upper + s.high, upper_outside | s.high_outside),
            s.weight, t.weight,
        )
    return mix4(
        mix4(
            fetch_texel(sampler, level, lower + s.low, lower_outside | s.low_outside, reference),
            fetch_texel(sampler, level, lower + s.high, lower_outside | s.high_outside, reference),
            share_of(s.weight),
        ),
        mix4(
            fetch_texel(sampler, level, upper + s.low, upper_outside | s.low_outside, reference),
            fetch_texel(sampler, level, upper + s.high, upper_outside | s.high_outside, reference),
            share_of(s.weight),
        ),
        share_of(t.weight),
    )


cdef Vec4 filter_level(
    const TextureStage* stage, int number, int face, const Lookup* lookup, bint linear
) noexcept nogil:
    cdef const Sampler* sampler = stage.sampler
    cdef const Level* faces = &sampler.levels[6 * number if sampler.cube else number]
    cdef const Level* level = faces + face
    cdef int size = level.size[0]
    cdef Taps s, t, r
    cdef vint at_seam = isplat(0)
    if not stage.seamless:
        s = taps_along(sampler, level, 0, lookup.s, linear)
        t = taps_along(sampler, level, 1, lookup.t, linear)
    elif linear:
        s = linear_taps(lookup.s, size, size, CLAMP, 0)
        t = linear_taps(lookup.t, size, size, CLAMP, 0)
        at_seam = s.low_outside | s.high_outside | t.low_outside | t.high_outside
    else:
        s = nearest_tap(lookup.s, size, size, CLAMP_TO_EDGE, 0)
        t = nearest_tap(lookup.t, size, size, CLAMP_TO_EDGE, 0)

    cdef Vec4 color, behind
    if sampler.dimensions < 3:
        color = filter_slice(sampler, level, &s, &t, isplat(0), isplat(0), lookup.r, linear)
        if any_lane(at_seam):
            color = choose4(at_seam, filter_across_seams(sampler, faces, face, lookup), color)
        return color
    r = taps_along(sampler, level, 2, lookup.r, linear)
    cdef vint slice_stride = isplat(level.slice_stride)
    color = filter_slice(
        sampler, level, &s, &t, r.low * slice_stride, r.low_outside, lookup.r, linear
    )
    if not linear:
        return color
    behind = filter_slice(
        sampler, level, &s, &t, r.high * slice_stride, r.high_outside, lookup.r, True
    )
    return mix4(color, behind, share_of(r.weight))


cdef extern void filter_texture(
    const TextureStage* stage, const Lookup* lookup, vfloat lod, vint wanted, Vec4* color
) noexcept nogil:
    """Lanes that agree on level, face and filter are served together: usually all at once."""
    cdef const Sampler* sampler = stage.sampler
    cdef LevelChoice choice = choose_levels(sampler, lod)
    cdef vint keys = choice.level << 4 | lookup.face << 1 | choice.magnified & 1, served
    cdef Vec4 texel
    cdef bint linear
    cdef int key
    color[0] = gray(splat(0))
    while any_lane(wanted):
        key = lane(keys, lowest_bit(sign_bits(wanted)))
        served = iequal(keys, isplat(key))
        linear = sampler.magnify_linear if key & 1 else sampler.minify_linear
        texel = filter_level(stage, key >> 4, key >> 1 & 7, lookup, linear)
        if any_lane(served & less(splat(0), choice.next_share)):
            texel = mix4(
                texel, filter_level(stage, (key >> 4) + 1, key >> 1 & 7, lookup, linear),
                choice.next_share,
            )
        color[0] = choose4(served, texel, color[0])
        wanted &= ~served

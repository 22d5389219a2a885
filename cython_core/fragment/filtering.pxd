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


cdef inline Variety variety_of(const Sampler* sampler) noexcept nogil:
    return Variety(
        sampler.texel_type, sampler.dimensions, sampler.cube,
        sampler.last_level > 0 or sampler.minify_linear != sampler.magnify_linear
        or sampler.max_anisotropy > 1,
    )


cdef inline Taps taps_along(
    const Sampler* sampler, const Level* level, int axis, vfloat s, bint linear, bint seamless
) noexcept nogil:
    cdef int size = level.size[axis], border = sampler.border if axis < sampler.dimensions else 0
    cdef float scale = size if sampler.normalized else 1
    cdef Wrap wrap = sampler.wrap[axis]
    if linear:
        return linear_taps(s, scale, size, CLAMP if seamless else wrap, border)
    return nearest_tap(s, scale, size, CLAMP_TO_EDGE if seamless else wrap, border)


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
    cdef Square square
    if type == BYTE_TEXELS or type == DEPTH_TEXELS:
        square = fetch_square(sampler, level, s, lower, upper, lower_outside, upper_outside)
        if type == BYTE_TEXELS:
            return filter_bytes(square, s.weight, t.weight)
        return gray(filter_depths(sampler, square, s.weight, t.weight, reference))
    return mix4(
        filter_colors(sampler, level, s, lower, lower_outside),
        filter_colors(sampler, level, s, upper, upper_outside), share_of(t.weight),
    )


cdef inline Vec4 filter_level(
    const TextureStage* stage, Variety variety, int number, int face, const Lookup* lookup,
    bint linear,
) noexcept nogil:
    cdef const Sampler* sampler = stage.sampler
    cdef const Level* faces = &sampler.levels[6 * number if variety.cube else number]
    cdef const Level* level = faces + face
    cdef bint seamless = variety.cube and stage.seamless
    cdef Taps s = taps_along(sampler, level, 0, lookup.s, linear, seamless)
    cdef Taps t = taps_along(sampler, level, 1, lookup.t, linear, seamless), r
    cdef vint start = isplat(0), outside = isplat(0), at_seam
    if variety.dimensions == 3:
        r = taps_along(sampler, level, 2, lookup.r, linear, False)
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
    elif seamless and linear:
        at_seam = s.low_outside | s.high_outside | t.low_outside | t.high_outside
        if any_lane(at_seam):
            copy = lookup[0]
            color = choose4(at_seam, filter_across_seams(sampler, faces, face, &copy), color)
    return color


cdef inline Vec4 filter_texture(
    const TextureStage* stage, Variety variety, const Lookup* lookup, vfloat lod, vint wanted
) noexcept nogil:
    """Lanes that agree on level, face and filter are served together: usually all at once."""
    cdef const Sampler* sampler = stage.sampler
    if not variety.needs_detail and not variety.cube:
        return filter_level(stage, variety, 0, 0, lookup, sampler.magnify_linear)
    cdef LevelChoice choice = choose_levels(sampler, lod)
    cdef vint keys = choice.level << 4 | lookup.face << 1 | choice.magnified & 1, served
    cdef Vec4 color = gray(splat(0)), texel = color, sample
    cdef int key, step
    while any_lane(wanted):
        key = lane(keys, lowest_bit(sign_bits(wanted)))
        served = iequal(keys, isplat(key))
        for step in range(1 + any_lane(served & less(splat(0), choice.next_share))):
            sample = filter_level(
                stage, variety, (key >> 4) + step, key >> 1 & 7 if variety.cube else 0, lookup,
                sampler.magnify_linear if key & 1 else sampler.minify_linear,
            )
            texel = mix4(texel, sample, choice.next_share) if step else sample
        color = choose4(served, texel, color)
        wanted &= ~served
    return color

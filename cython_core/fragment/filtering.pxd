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
    bint linear, vint wanted,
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
    cdef Taps r
    cdef vint start = isplat(0), outside = isplat(0), at_seam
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
    elif seamless and linear:
        at_seam = wanted & (s.low_outside | s.high_outside | t.low_outside | t.high_outside)
        if any_lane(at_seam):
            copy = lookup[0]
            color = choose4(
                at_seam, filter_across_seams(sampler, faces, face, &copy, at_seam), color
            )
    return color


cdef inline Vec4 filter_texture(
    const TextureStage* stage, Variety variety, const Lookup* lookup, vfloat lod, vint wanted
) noexcept nogil:
    """Lanes that agree on level, face and filter are served together: usually all at once."""
    cdef const Sampler* sampler = stage.sampler
    if not variety.needs_detail and not variety.cube:
        return filter_level(stage, variety, 0, 0, lookup, sampler.magnify_linear, wanted)
    cdef LevelChoice choice = choose_levels(sampler, lod)
    cdef vint nearest = ichoose(
        choice.magnified, isplat(not sampler.magnify_linear), isplat(not sampler.minify_linear)
    )
    cdef vint keys = choice.level << 4 | lookup.face << 1 | nearest, served, served_next
    cdef vint wanted_next = wanted & less(splat(0), choice.next_share)
    cdef Vec4 color = gray(splat(0))
    cdef int key
    while any_lane(wanted | wanted_next):
        key = lane(keys + (~wanted & 16), lowest_bit(sign_bits(wanted | wanted_next)))
        served = wanted & iequal(keys, isplat(key))
        served_next = wanted_next & iequal(keys, isplat(key - 16))
        color = add4(color, scale4(
            filter_level(
                stage, variety, key >> 4, key >> 1 & 7 if variety.cube else 0, lookup, not key & 1,
                served | served_next,
            ),
            from_bits(
                served & bits_of(splat(1) - choice.next_share)
                | served_next & bits_of(choice.next_share)
            ),
        ))
        wanted, wanted_next = wanted ^ served, wanted_next ^ served_next
    return color

"""Where each fragment looks in a texture, and how much of it the fragment covers.

Derivatives are taken analytically at each pixel. They are the specification's own, need no helper
pixels, and do not depend on which pixels share a vector.
"""

from fragment.batch cimport *
from fragment.cube cimport face_of, on_face
from fragment.filtering cimport *
from fragment.shading cimport *
from fragment.texels cimport LevelChoice, Lookup, choose_levels
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef struct Footprint:
    # A pixel's place in the texture, and the derivatives of that across and up the window.
    Lookup lookup
    Vec4 by_x, by_y

cdef struct Request:
    # A lookup for one block, and for those before it that have no request of their own.
    Lookup lookup
    vfloat squared_scale
    LevelChoice choice
    vint wanted
    int block


cdef inline Vec4 coordinate_slopes(
    const Primitive* primitive, ptrdiff_t slot, const Weights* weights, float slope1, float slope2
) noexcept nogil:
    """The derivative of s, t, r and q, given that of the two weights on the screen."""
    cdef float first = primitive.vertices[0][INVERSE_W]
    cdef float second = primitive.vertices[1][INVERSE_W], third = primitive.vertices[2][INVERSE_W]
    cdef vfloat slope_of_inverse_w = splat(slope1 * (second - first) + slope2 * (third - first))
    cdef vfloat a = (splat(slope1 * second) - weights.second * slope_of_inverse_w) * weights.w
    cdef vfloat b = (splat(slope2 * third) - weights.third * slope_of_inverse_w) * weights.w
    return vec4(
        change_of(primitive, slot, a, b), change_of(primitive, slot + 1, a, b),
        change_of(primitive, slot + 2, a, b), change_of(primitive, slot + 3, a, b),
    )


cdef inline Vec4 slope_of_quotient(
    Vec4 slopes, Vec4 quotient, vfloat divisors_slope, vfloat inverse
) noexcept nogil:
    return scale4(subtract4(slopes, scale4(quotient, divisors_slope)), inverse)


cdef inline bint is_one_all_over(const Primitive* primitive, ptrdiff_t slot) noexcept nogil:
    cdef const int** bits = <const int**>primitive.vertices
    cdef int one = 0x3F800000
    return (bits[0][slot] ^ one | bits[1][slot] ^ one | bits[2][slot] ^ one) == 0


cdef inline Footprint find_footprint(
    const Batch* batch, int i, ptrdiff_t slot, Variety variety
) noexcept nogil:
    cdef const Primitive* primitive = batch.blocks[i].primitive
    cdef const Weights* weights = &batch.weights[i]
    cdef Footprint footprint
    cdef Vec4 place = vec4(
        varying(primitive, slot, weights), varying(primitive, slot + 1, weights),
        varying(primitive, slot + 2, weights), splat(1),
    )
    cdef Vec4 by_x = gray(splat(0)), by_y = by_x
    cdef vfloat inverse
    if variety.needs_detail:
        by_x = coordinate_slopes(
            primitive, slot, weights, primitive.weight1_by_x, primitive.weight2_by_x
        )
        by_y = coordinate_slopes(
            primitive, slot, weights, primitive.weight1_by_y, primitive.weight2_by_y
        )
    footprint.lookup.face = isplat(0)
    if variety.cube:
        footprint.lookup.face = face_of(place)
        place = on_face(place, footprint.lookup.face)
        by_x, by_y = on_face(by_x, footprint.lookup.face), on_face(by_y, footprint.lookup.face)
        inverse = splat(0.5) / place.z
        place = scale4(place, inverse)
        by_x = slope_of_quotient(by_x, place, by_x.z + by_x.z, inverse)
        by_y = slope_of_quotient(by_y, place, by_y.z + by_y.z, inverse)
        place = add4(place, gray(splat(0.5)))
    elif not is_one_all_over(primitive, slot + 3):
        inverse = splat(1) / varying(primitive, slot + 3, weights)
        place = scale4(place, inverse)
        by_x = slope_of_quotient(by_x, place, by_x.w, inverse)
        by_y = slope_of_quotient(by_y, place, by_y.w, inverse)
    footprint.lookup.s, footprint.lookup.t, footprint.lookup.r = place.x, place.y, place.z
    footprint.by_x, footprint.by_y = by_x, by_y
    return footprint


cdef inline vfloat squared_texels(const Sampler* sampler, Vec4 step, int dimensions) noexcept nogil:
    """The squared length of a step, in texels of the base level."""
    cdef const Axis* axes = sampler.levels[0].axes
    cdef vfloat u = step.x * splat(axes[0].scale), total = u * u
    if dimensions > 1:
        u = step.y * splat(axes[1].scale)
        total = total + u * u
    if dimensions > 2:
        u = step.z * splat(axes[2].scale)
        total = total + u * u
    return total


cdef inline vfloat level_of_detail(const TextureStage* stage, vfloat squared_scale) noexcept nogil:
    """Equations 3.18 and 3.19."""
    cdef vfloat lod = splat(0.5) * rough_log2(squared_scale) + splat(stage.lod_bias)
    return clamp(lod, stage.sampler.min_lod, stage.sampler.max_lod)


cdef void filter_any(
    const TextureStage* stage, const Lookup* lookup, vfloat lod, vint wanted, Vec4* color
) noexcept nogil:
    cdef LevelChoice choice = choose_levels(stage.sampler, lod)
    filter_texture(stage, variety_of(stage.sampler), lookup, &choice, wanted, color, NULL)


cdef void filter_anisotropically(
    const TextureStage* stage, const Footprint* footprint, vfloat along_x, vfloat along_y,
    vint wanted, Vec4* color,
) noexcept nogil:
    """EXT_texture_filter_anisotropic: the mean of several probes along the longer side."""
    cdef vfloat longer = vmax(along_x, along_y), shorter = vmin(along_x, along_y)
    cdef vfloat ratio = clamp(vsqrt(longer / shorter), 1, stage.sampler.max_anisotropy)
    # A square footprint stays one probe despite rounding, and so does magnification.
    cdef vfloat probes = choose(less(splat(1), longer), -vfloor(splat(0.01) - ratio), splat(1))
    cdef vfloat lod = level_of_detail(stage, longer / (probes * probes)), offset
    cdef Vec4 side = choose4(less(along_y, along_x), footprint.by_x, footprint.by_y)
    cdef Vec4 total = gray(splat(0)), texel
    cdef Lookup lookup = footprint.lookup
    cdef float done = 0
    while any_lane(wanted):
        done += 1
        offset = splat(done) / (probes + splat(1)) - splat(0.5)
        lookup.s = footprint.lookup.s + side.x * offset
        lookup.t = footprint.lookup.t + side.y * offset
        if stage.sampler.dimensions == 3:
            lookup.r = footprint.lookup.r + side.z * offset
        filter_any(stage, &lookup, lod, wanted, &texel)
        total = choose4(wanted, add4(total, texel), total)
        wanted &= less(splat(done), probes)
    color[0] = vec4(total.x / probes, total.y / probes, total.z / probes, total.w / probes)


cdef void sample_any(Batch* batch, const TextureStage* stage, Variety variety) noexcept nogil:
    cdef const Sampler* sampler = stage.sampler
    cdef Vec4* texels = batch.texels[stage.unit]
    cdef Footprint footprint
    cdef vfloat along_x, along_y
    cdef vint wanted
    cdef int i
    for i in range(batch.count):
        footprint = find_footprint(batch, i, stage.coordinates, variety)
        wanted = nonzero(batch.coverage[i])
        along_x = squared_texels(sampler, footprint.by_x, variety.dimensions)
        along_y = squared_texels(sampler, footprint.by_y, variety.dimensions)
        if sampler.max_anisotropy > 1:
            filter_anisotropically(stage, &footprint, along_x, along_y, wanted, &texels[i])
        else:
            filter_any(
                stage, &footprint.lookup, level_of_detail(stage, vmax(along_x, along_y)), wanted,
                &texels[i],
            )


cdef inline int plan_lookups(
    const Batch* batch, const TextureStage* stage, Variety variety, Request* requests
) noexcept nogil:
    """Small primitives leave most lanes idle, so blocks that want other lanes share a lookup."""
    cdef Footprint footprint
    cdef Lookup lookup
    cdef vfloat scale = splat(0)
    cdef vint wanted = isplat(0)
    cdef int count = 0, i
    lookup.s, lookup.t, lookup.r, lookup.face = splat(0), splat(0), splat(0), isplat(0)
    for i in range(batch.count):
        footprint = find_footprint(batch, i, stage.coordinates, variety)
        lookup.s = choose(wanted, lookup.s, footprint.lookup.s)
        lookup.t = choose(wanted, lookup.t, footprint.lookup.t)
        if variety.texel_type == DEPTH_TEXELS:
            lookup.r = choose(wanted, lookup.r, footprint.lookup.r)
        if variety.cube:
            lookup.face = ichoose(wanted, lookup.face, footprint.lookup.face)
        if variety.needs_detail:
            scale = choose(wanted, scale, vmax(
                squared_texels(stage.sampler, footprint.by_x, 2),
                squared_texels(stage.sampler, footprint.by_y, 2),
            ))
        requests[count].squared_scale = scale
        wanted |= nonzero(batch.coverage[i])
        requests[count].lookup, requests[count].wanted, requests[count].block = lookup, wanted, i
        if i + 1 == batch.count or any_lane(wanted & nonzero(batch.coverage[i + 1])):
            count, wanted = count + 1, isplat(0)
    for i in range(count if variety.needs_detail or variety.cube else 0):
        requests[i].choice = choose_levels(
            stage.sampler, level_of_detail(stage, requests[i].squared_scale)
        )
    return count


cdef inline void sample_usual(
    Batch* batch, const TextureStage* stage, Variety variety
) noexcept nogil:
    """In several short loops, so that the CPU can work on several blocks at once."""
    cdef Vec4* texels = batch.texels[stage.unit]
    cdef Request requests[BATCH]
    cdef const Request* request
    cdef Probes probes
    cdef int count = plan_lookups(batch, stage, variety, requests), first = 0, i, sharer
    probes.count = 0
    for i in range(count):
        request = &requests[i]
        filter_texture(
            stage, variety, &request.lookup, &request.choice, request.wanted,
            &texels[request.block], &probes,
        )
        if probes.count >= WAITING_PROBES * 2 // 3 or i + 1 == count:
            finish_probes(stage.sampler, variety, &probes)
    for i in range(count if count < batch.count else 0):
        for sharer in range(first, requests[i].block):
            texels[sharer] = texels[requests[i].block]
        first = requests[i].block + 1


cdef void sample_variety(Batch* batch, const TextureStage* stage) noexcept nogil:
    """The commonest varieties have a copy of the loop to themselves."""
    cdef Variety variety = variety_of(stage.sampler)
    cdef bint usual = variety.dimensions == 2 and stage.sampler.max_anisotropy == 1 and not (
        batch.shading.general
    )
    if usual and variety.texel_type == BYTE_TEXELS:
        if variety.cube:
            sample_usual(batch, stage, Variety(BYTE_TEXELS, 2, True, variety.needs_detail))
        elif variety.needs_detail:
            sample_usual(batch, stage, Variety(BYTE_TEXELS, 2, False, True))
        else:
            sample_usual(batch, stage, Variety(BYTE_TEXELS, 2, False, False))
    elif usual and variety.texel_type == DEPTH_TEXELS and not variety.cube | variety.needs_detail:
        sample_usual(batch, stage, Variety(DEPTH_TEXELS, 2, False, False))
    else:
        sample_any(batch, stage, variety)


cdef extern void sample_texture(Batch* batch, const TextureStage* stage) noexcept nogil:
    cdef const Sampler* sampler = stage.sampler
    cdef Vec4* texels = batch.texels[stage.unit]
    cdef int i
    sample_variety(batch, stage)
    if sampler.opaque:
        for i in range(batch.count):
            texels[i].w = splat(1)
    elif sampler.alpha_only:
        for i in range(batch.count):
            texels[i].x = texels[i].y = texels[i].z = splat(0)

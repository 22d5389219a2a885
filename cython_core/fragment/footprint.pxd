# Where each fragment looks in a texture, and how much of it the fragment covers.
#
# Derivatives are taken analytically at each pixel. They are the specification's own, need no helper
# pixels, and do not depend on which pixels share a vector.

from fragment.batch cimport Barycentrics, FragmentBatch, interpolate, varying_delta
from pipeline.primitives cimport INVERSE_W, Primitive
from pipeline.samplers cimport Axis, Sampler
from pipeline.texture_stages cimport TextureStage
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.cube cimport face_of, on_face
from sampler.filtering cimport SamplerKey
from sampler.texels cimport Lookup


cdef struct Footprint:
    # A pixel's place in the texture, and the derivatives of that across and up the window.
    Lookup lookup
    Vec4 by_x, by_y


cdef inline Vec4 coordinate_slopes(
    const Primitive* primitive, ptrdiff_t slot, const Barycentrics* weights, float slope1,
    float slope2,
) noexcept nogil:
    """The derivative of s, t, r and q, given that of the two weights on the screen."""
    cdef float first = primitive.vertices[0][INVERSE_W]
    cdef float second = primitive.vertices[1][INVERSE_W], third = primitive.vertices[2][INVERSE_W]
    cdef vfloat slope_of_inverse_w = splat(slope1 * (second - first) + slope2 * (third - first))
    cdef vfloat a = (splat(slope1 * second) - weights.second * slope_of_inverse_w) * weights.w
    cdef vfloat b = (splat(slope2 * third) - weights.third * slope_of_inverse_w) * weights.w
    return vec4(
        varying_delta(primitive, slot, a, b), varying_delta(primitive, slot + 1, a, b),
        varying_delta(primitive, slot + 2, a, b), varying_delta(primitive, slot + 3, a, b),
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
    const FragmentBatch* batch, int i, ptrdiff_t slot, SamplerKey key
) noexcept nogil:
    cdef const Primitive* primitive = batch.blocks[i].primitive
    cdef const Barycentrics* weights = &batch.weights[i]
    cdef Footprint footprint
    cdef Vec4 place = vec4(
        interpolate(primitive, slot, weights), interpolate(primitive, slot + 1, weights),
        interpolate(primitive, slot + 2, weights), splat(1),
    )
    cdef Vec4 by_x = broadcast(splat(0)), by_y = by_x
    cdef vfloat inverse
    if key.needs_detail:
        by_x = coordinate_slopes(
            primitive, slot, weights, primitive.weight1_by_x, primitive.weight2_by_x
        )
        by_y = coordinate_slopes(
            primitive, slot, weights, primitive.weight1_by_y, primitive.weight2_by_y
        )
    footprint.lookup.face = isplat(0)
    if key.cube:
        footprint.lookup.face = face_of(place)
        place = on_face(place, footprint.lookup.face)
        by_x, by_y = on_face(by_x, footprint.lookup.face), on_face(by_y, footprint.lookup.face)
        inverse = splat(0.5) / place.z
        place = scale4(place, inverse)
        by_x = slope_of_quotient(by_x, place, by_x.z + by_x.z, inverse)
        by_y = slope_of_quotient(by_y, place, by_y.z + by_y.z, inverse)
        place = add4(place, broadcast(splat(0.5)))
    elif not is_one_all_over(primitive, slot + 3):
        inverse = splat(1) / interpolate(primitive, slot + 3, weights)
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

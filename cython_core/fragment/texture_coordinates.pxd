# The fixed pipeline's texture coordinates at each fragment.
#
# Derivatives are taken analytically at each pixel. They are the specification's own, need no helper
# pixels, and do not depend on which pixels share a vector.

from fragment.batch cimport Barycentrics
from fragment.interpolation cimport Varying, change_of, interpolate4, is_one_all_over, load_varyings
from pipeline.primitives cimport Primitive
from pipeline.vertex_layout cimport INVERSE_W
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.coordinates cimport Coordinates, slope_of_quotient
from sampler.lookups cimport LookupKey


cdef struct WeightSlopes:
    # Along one axis of the screen: of 1/w, and of the two weights times their vertices' 1/w.
    vfloat inverse_w, second, third


cdef struct CoordinatePlanes:
    # What a primitive's texture coordinates are computed from.
    Varying varyings[4]  # s, t, r and q
    WeightSlopes by_x, by_y
    bint is_projective  # q is not 1 all over


cdef inline WeightSlopes weight_slopes(
    const Primitive* primitive, float slope1, float slope2
) noexcept nogil:
    cdef float first = primitive.vertices[0][INVERSE_W]
    cdef float second = primitive.vertices[1][INVERSE_W], third = primitive.vertices[2][INVERSE_W]
    cdef WeightSlopes slopes
    slopes.inverse_w = splat(slope1 * (second - first) + slope2 * (third - first))
    slopes.second, slopes.third = splat(slope1 * second), splat(slope2 * third)
    return slopes


cdef inline void load_coordinate_planes(
    const Primitive* primitive, ptrdiff_t slot, CoordinatePlanes* planes
) noexcept nogil:
    load_varyings(primitive, slot, planes.varyings)
    planes.by_x = weight_slopes(primitive, primitive.weight1_by_x, primitive.weight2_by_x)
    planes.by_y = weight_slopes(primitive, primitive.weight1_by_y, primitive.weight2_by_y)
    planes.is_projective = not is_one_all_over(primitive, slot + 3)


cdef inline Vec4 coordinate_slopes(
    const Varying* varyings, WeightSlopes slopes, const Barycentrics* weights
) noexcept nogil:
    cdef vfloat second = (slopes.second - weights.second * slopes.inverse_w) * weights.w
    cdef vfloat third = (slopes.third - weights.third * slopes.inverse_w) * weights.w
    return vec4(
        change_of(varyings[0], second, third), change_of(varyings[1], second, third),
        change_of(varyings[2], second, third), change_of(varyings[3], second, third),
    )


cdef inline Coordinates interpolate_coordinates(
    const CoordinatePlanes* planes, const Barycentrics* weights, LookupKey key
) noexcept nogil:
    """Divided by q, except for a cube map's direction, which keeps its q."""
    cdef Coordinates result
    cdef vfloat inverse
    result.place = interpolate4(planes.varyings, weights)
    result.by_x = result.by_y = broadcast(splat(0))
    if key.needs_lod:
        result.by_x = coordinate_slopes(planes.varyings, planes.by_x, weights)
        result.by_y = coordinate_slopes(planes.varyings, planes.by_y, weights)
    if planes.is_projective and not key.cube:
        inverse = splat(1) / result.place.w
        result.place = scale4(result.place, inverse)
        result.by_x = slope_of_quotient(result.by_x, result.place, result.by_x.w, inverse)
        result.by_y = slope_of_quotient(result.by_y, result.place, result.by_y.w, inverse)
    return result

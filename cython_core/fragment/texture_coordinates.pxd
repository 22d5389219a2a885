# The fixed pipeline's texture coordinates at each fragment.
#
# Derivatives are taken analytically at each pixel. They are the specification's own, need no helper
# pixels, and do not depend on which pixels share a vector.

from fragment.batch cimport Barycentrics, interpolate, varying_delta
from pipeline.primitives cimport Primitive
from pipeline.vertex_layout cimport INVERSE_W
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.coordinates cimport Coordinates, slope_of_quotient
from sampler.lookups cimport LookupKey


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


cdef inline bint is_one_all_over(const Primitive* primitive, ptrdiff_t slot) noexcept nogil:
    cdef const int** bits = <const int**>primitive.vertices
    cdef int one = 0x3F800000
    return ((bits[0][slot] ^ one) | (bits[1][slot] ^ one) | (bits[2][slot] ^ one)) == 0


cdef inline Coordinates interpolate_coordinates(
    const Primitive* primitive, ptrdiff_t slot, const Barycentrics* weights, LookupKey key
) noexcept nogil:
    """Divided by q, except for a cube map's direction, which keeps its q."""
    cdef Coordinates result
    cdef vfloat inverse
    result.place = vec4(
        interpolate(primitive, slot, weights), interpolate(primitive, slot + 1, weights),
        interpolate(primitive, slot + 2, weights), splat(1),
    )
    result.by_x = result.by_y = broadcast(splat(0))
    if key.needs_lod:
        result.by_x = coordinate_slopes(
            primitive, slot, weights, primitive.weight1_by_x, primitive.weight2_by_x
        )
        result.by_y = coordinate_slopes(
            primitive, slot, weights, primitive.weight1_by_y, primitive.weight2_by_y
        )
    if key.cube:
        result.place.w = interpolate(primitive, slot + 3, weights)
    elif not is_one_all_over(primitive, slot + 3):
        inverse = splat(1) / interpolate(primitive, slot + 3, weights)
        result.place = scale4(result.place, inverse)
        result.by_x = slope_of_quotient(result.by_x, result.place, result.by_x.w, inverse)
        result.by_y = slope_of_quotient(result.by_y, result.place, result.by_y.w, inverse)
    return result

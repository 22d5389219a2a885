# Interpolating a primitive's vertex values for the fixed stages (OpenGL 1.5, section 3.5.1).

from fragment.batch cimport Barycentrics, Block, block_columns, block_rows
from pipeline.primitives cimport Primitive
from pipeline.vertex_layout cimport INVERSE_W
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef struct Varying:
    # One value at the first vertex, and how much greater it is at the other two.
    vfloat first, to_second, to_third


cdef struct WeightPlanes:
    # What a primitive's barycentrics are computed from.
    vfloat origin_x, origin_y
    Vec4 slopes  # of the second vertex's weight by x and y, and then of the third's
    Varying inverse_w
    vfloat second_inverse_w, third_inverse_w
    bint is_affine  # its vertices have the same w


cdef inline Varying varying_of(const Primitive* primitive, ptrdiff_t slot) noexcept nogil:
    cdef Varying varying
    varying.first = pinned(splat(primitive.vertices[0][slot]))
    varying.to_second = splat(primitive.vertices[1][slot]) - varying.first
    varying.to_third = splat(primitive.vertices[2][slot]) - varying.first
    return varying


cdef inline bint is_one_all_over(const Primitive* primitive, ptrdiff_t slot) noexcept nogil:
    cdef const int** bits = <const int**>primitive.vertices
    cdef int one = 0x3F800000
    return ((bits[0][slot] ^ one) | (bits[1][slot] ^ one) | (bits[2][slot] ^ one)) == 0


cdef inline void load_varyings(
    const Primitive* primitive, ptrdiff_t slot, Varying* four
) noexcept nogil:
    four[0], four[1] = varying_of(primitive, slot), varying_of(primitive, slot + 1)
    four[2], four[3] = varying_of(primitive, slot + 2), varying_of(primitive, slot + 3)


cdef inline vfloat change_of(Varying varying, vfloat second, vfloat third) noexcept nogil:
    """From the first vertex to where the others have these weights."""
    return second * varying.to_second + third * varying.to_third


cdef inline vfloat interpolate(Varying varying, const Barycentrics* weights) noexcept nogil:
    return varying.first + change_of(varying, weights.second, weights.third)


cdef inline Vec4 interpolate4(const Varying* four, const Barycentrics* weights) noexcept nogil:
    return vec4(
        interpolate(four[0], weights), interpolate(four[1], weights),
        interpolate(four[2], weights), interpolate(four[3], weights),
    )


cdef inline WeightPlanes weight_planes_of(const Primitive* primitive) noexcept nogil:
    cdef float first = primitive.vertices[0][INVERSE_W]
    cdef float second = primitive.vertices[1][INVERSE_W], third = primitive.vertices[2][INVERSE_W]
    cdef WeightPlanes planes
    planes.origin_x, planes.origin_y = splat(primitive.origin_x), splat(primitive.origin_y)
    planes.slopes = splat4(&primitive.weight1_by_x)
    planes.inverse_w = varying_of(primitive, INVERSE_W)
    planes.second_inverse_w, planes.third_inverse_w = splat(second), splat(third)
    planes.is_affine = first == second == third
    return planes


cdef inline Barycentrics weights_on_screen(
    const WeightPlanes* planes, const Block* block
) noexcept nogil:
    cdef vfloat x = to_float(isplat(block.x) + block_columns()) - planes.origin_x
    cdef vfloat y = to_float(isplat(block.y) + block_rows()) - planes.origin_y
    cdef Barycentrics weights
    weights.second = x * planes.slopes.x + y * planes.slopes.y
    weights.third = x * planes.slopes.z + y * planes.slopes.w
    weights.w = splat(1)
    return weights


cdef inline Barycentrics screen_barycentrics(const Block* block) noexcept nogil:
    cdef WeightPlanes planes = weight_planes_of(block.primitive)
    return weights_on_screen(&planes, block)


cdef inline Barycentrics perspective_barycentrics(
    const WeightPlanes* planes, const Block* block
) noexcept nogil:
    """Equation 3.8: weights that are linear on the screen become linear in eye space."""
    cdef Barycentrics weights = weights_on_screen(planes, block)
    if planes.is_affine:
        weights.w = splat(1) / planes.inverse_w.first
    else:
        weights.w = splat(1) / interpolate(planes.inverse_w, &weights)
        weights.second = weights.second * planes.second_inverse_w * weights.w
        weights.third = weights.third * planes.third_inverse_w * weights.w
    return weights

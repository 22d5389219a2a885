"""Triangle set-up (OpenGL 1.5, section 3.5), a vector of triangles at a time."""

from fragment.shading cimport *
from raster.bins cimport Binner, bin_primitive
from raster.rules cimport FILLED, RasterRules
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit
from runtime.memory cimport take
from runtime.vectors cimport store4, vec4


cdef inline void store_integers(void* first, vint a, vint b, vint c, vint d) noexcept nogil:
    store_rows(first, sizeof(Primitive), from_bits(a), from_bits(b), from_bits(c), from_bits(d))


cdef inline void store_corners(int* first, const vint* v, vint clockwise) noexcept nogil:
    store_integers(
        first, v[0], ichoose(clockwise, v[2], v[1]), ichoose(clockwise, v[1], v[2]), v[0]
    )


cdef inline vfloat origin_at(vint subpixels) noexcept nogil:
    return to_float(subpixels) * splat(1.0 / SUBPIXELS) - splat(0.5)


cdef inline void store_planes(
    const RasterRules* rules, const Triangles* t, Primitive* first
) noexcept nogil:
    cdef vfloat scale = splat(SUBPIXELS) / t.area
    cdef vfloat second_by_x = to_float(t.y[2] - t.y[0]) * scale
    cdef vfloat second_by_y = to_float(t.x[0] - t.x[2]) * scale
    cdef vfloat third_by_x = to_float(t.y[0] - t.y[1]) * scale
    cdef vfloat third_by_y = to_float(t.x[1] - t.x[0]) * scale
    cdef vfloat z = t.z[0], to_second = t.z[1] - z, to_third = t.z[2] - z
    cdef vfloat z_by_x = to_second * second_by_x + to_third * third_by_x
    cdef vfloat z_by_y = to_second * second_by_y + to_third * third_by_y
    if rules.offsets[<int>FILLED]:
        z = z + depth_offset(rules, z_by_x, z_by_y, vmax(vmax(z, t.z[1]), t.z[2]))
    cdef vint traits = isplat(rules.polygon_traits) | (
        t.back & isplat(rules.layout.back_side << SIDE_SHIFT)
    )
    store4(
        &first.origin_x, sizeof(Primitive),
        vec4(origin_at(t.x[0]), origin_at(t.y[0]), z, from_bits(traits)),
    )
    store4(&first.z_by_x, sizeof(Primitive), vec4(z_by_x, z_by_y, z, z))
    store4(
        &first.weight1_by_x, sizeof(Primitive),
        vec4(second_by_x, second_by_y, third_by_x, third_by_y),
    )


cdef extern void finish_triangles(Binner* binner) noexcept nogil:
    cdef const RasterRules* rules = binner.rules
    cdef int count = binner.waiting, corner, i
    if count == 0:
        return
    binner.waiting = 0
    cdef Triangles t
    for corner in range(3):
        for i in range(count, LANES):
            binner.corners[corner][i] = binner.corners[corner][0]
        load_corner(&t, corner, binner.corners[corner])
    measure_triangles(rules, &t)

    cdef Primitive* primitives = <Primitive*>take(&binner.arena, LANES * sizeof(Primitive))
    if primitives == NULL:
        return
    store_integers(&primitives.box, t.x0, t.y0, t.x1, t.y1)
    store_corners(primitives.x, t.x, less(t.area, splat(0)))
    store_corners(primitives.y, t.y, less(t.area, splat(0)))
    store_planes(rules, &t, primitives)
    cdef unsigned visible = ~sign_bits(t.culled | t.empty) & (1 << count) - 1
    while visible:
        i = lowest_bit(visible)
        visible &= visible - 1
        for corner in range(3):
            primitives[i].vertices[corner] = binner.corners[corner][i]
        primitives[i].shading = rules.shading
        bin_primitive(binner, &primitives[i])

"""Triangle set-up (OpenGL 1.5, section 3.5), a vector of triangles at a time."""

from pipeline.limits cimport SUBPIXELS
from pipeline.primitives cimport SMALL_TRIANGLE, SMOOTH, Primitive
from pipeline.rasterizer_state cimport FILLED, RasterizerState, back_face_flags
from raster.bins cimport Binner, bin_primitive
from raster.strips cimport only_writes_depth
from runtime.box cimport Box
from runtime.lanes cimport *
from runtime.machine cimport lowest_bit
from runtime.memory cimport take
from runtime.vectors cimport *


cdef enum:
    SMALL = 32  # pixels a side


cdef inline vint as_halves(vint x, vint y) noexcept nogil:
    return x & 0xFFFF | y << 16


cdef inline vint find_small(const RasterizerState* raster, const Triangles* t) noexcept nogil:
    """Those whose edges fit 16 bits and that no bound cuts, so that the edges alone decide."""
    cdef Box bounds = raster.polygon_bounds
    if raster.fragment.general or raster.polygon_flags & SMOOTH or only_writes_depth(
        raster.fragment
    ):
        return isplat(0)
    return (
        iless(imax(t.x1 - t.x0, t.y1 - t.y0), isplat(SMALL))
        & iless(isplat(bounds.x0), t.x0) & iless(t.x1, isplat(bounds.x1))
        & iless(isplat(bounds.y0), t.y0) & iless(t.y1, isplat(bounds.y1))
    )


cdef inline void store_corners(const Triangles* t, vint small, Primitive* first) noexcept nogil:
    """A small triangle has each edge's two slopes in `x`, and its value at the box in `y`."""
    cdef vint clockwise = less(t.area, splat(0)), by_x, by_y, slopes, value
    cdef vint x[4]
    cdef vint y[4]
    cdef int i
    x[0] = x[3] = t.x[0]
    y[0] = y[3] = t.y[0]
    for i in range(1, 3):
        x[i], y[i] = ichoose(clockwise, t.x[3 - i], t.x[i]), ichoose(clockwise, t.y[3 - i], t.y[i])
    for i in range(3):
        by_x, by_y = y[i] - y[i + 1], x[i + 1] - x[i]
        slopes = as_halves(by_x, by_y)
        value = halves_dot(
            slopes, as_halves(t.x0 * <int>SUBPIXELS - x[i], t.y0 * <int>SUBPIXELS - y[i])
        )
        value += iless(by_x + by_x - iless(isplat(0), by_y), isplat(1))  # the rule of edge_at
        x[i], y[i] = ichoose(small, slopes, x[i]), ichoose(small, value, y[i])
    store_integers(first.x, sizeof(Primitive), x[0], x[1], x[2], x[3])
    store_integers(first.y, sizeof(Primitive), y[0], y[1], y[2], y[3])


cdef inline vfloat origin_at(vint subpixels) noexcept nogil:
    return to_float(subpixels) * splat(1.0 / SUBPIXELS) - splat(0.5)


cdef inline void store_gradients(
    const RasterizerState* raster, const Triangles* t, vint small, Primitive* first
) noexcept nogil:
    cdef vfloat scale = splat(SUBPIXELS) / t.area
    cdef vfloat second_by_x = to_float(t.y[2] - t.y[0]) * scale
    cdef vfloat second_by_y = to_float(t.x[0] - t.x[2]) * scale
    cdef vfloat third_by_x = to_float(t.y[0] - t.y[1]) * scale
    cdef vfloat third_by_y = to_float(t.x[1] - t.x[0]) * scale
    cdef vfloat z = t.z[0], to_second = t.z[1] - z, to_third = t.z[2] - z
    cdef vfloat z_by_x = to_second * second_by_x + to_third * third_by_x
    cdef vfloat z_by_y = to_second * second_by_y + to_third * third_by_y
    if raster.offsets[<int>FILLED]:
        z = z + depth_offset(raster, z_by_x, z_by_y, vmax(vmax(z, t.z[1]), t.z[2]))
    cdef vint flags = isplat(raster.polygon_flags) | small & isplat(SMALL_TRIANGLE) | (
        t.back & isplat(back_face_flags(raster))
    )
    store4(
        &first.origin_x, sizeof(Primitive),
        vec4(origin_at(t.x[0]), origin_at(t.y[0]), z, from_bits(flags)),
    )
    store4(&first.z_by_x, sizeof(Primitive), vec4(z_by_x, z_by_y, z, z))
    store4(
        &first.weight1_by_x, sizeof(Primitive),
        vec4(second_by_x, second_by_y, third_by_x, third_by_y),
    )


cdef extern void finish_triangles(Binner* binner) noexcept nogil:
    cdef const RasterizerState* raster = binner.raster
    cdef int count = binner.waiting, corner, i
    if count == 0:
        return
    binner.waiting = 0
    cdef Triangles t
    for corner in range(3):
        for i in range(count, LANES):
            binner.corners[corner][i] = binner.corners[corner][0]
        load_corner(&t, corner, binner.corners[corner])
    measure_triangles(raster, &t)

    cdef Primitive* primitives = <Primitive*>take(&binner.arena, LANES * sizeof(Primitive))
    if primitives == NULL:
        return
    store_integers(&primitives.box, sizeof(Primitive), t.x0, t.y0, t.x1, t.y1)
    cdef vint small = find_small(raster, &t)
    store_corners(&t, small, primitives)
    store_gradients(raster, &t, small, primitives)
    cdef unsigned visible = ~sign_bits(t.culled | t.empty) & (1 << count) - 1
    while visible:
        i = lowest_bit(visible)
        visible &= visible - 1
        for corner in range(3):
            primitives[i].vertices[corner] = binner.corners[corner][i]
        primitives[i].state = raster.fragment
        bin_primitive(binner, &primitives[i])

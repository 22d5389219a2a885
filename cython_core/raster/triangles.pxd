from formats.storage cimport SAMPLES
from pipeline.fragment_state cimport FragmentState, sample_x, sample_y
from pipeline.limits cimport SUBPIXEL_BITS, SUBPIXELS
from pipeline.primitives cimport SMOOTH
from pipeline.rasterizer_state cimport RasterizerState
from raster.bins cimport Binner
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef struct Triangles:
    # One in each lane.
    vint x[3]  # in subpixels
    vint y[3]
    vfloat z[3]
    vfloat area  # twice the signed area, in square subpixels; its sign is exact
    vint back, culled, empty
    vint x0, y0, x1, y1  # the pixels that it may cover


cdef inline void load_corner(Triangles* triangles, int corner, const float** rows) noexcept nogil:
    cdef Vec4 position = load4(rows)
    triangles.x[corner] = rounded(position.x * splat(SUBPIXELS))
    triangles.y[corner] = rounded(position.y * splat(SUBPIXELS))
    triangles.z[corner] = position.z


cdef inline vint holds_a_sample(
    const FragmentState* state, vint x, vint y, vint width, vint height
) noexcept nogil:
    cdef vint holds = isplat(0), fraction = isplat(SUBPIXELS - 1)
    cdef int sample
    for sample in range(SAMPLES):
        holds |= iless(isplat(sample_x(sample)) - x & fraction, width) & iless(
            isplat(sample_y(state, sample)) - y & fraction, height
        )
    return holds


cdef inline void measure_triangles(const RasterizerState* raster, Triangles* t) noexcept nogil:
    """Section 3.5.1: which way each faces, and whether anything of it is left to draw."""
    cdef vint x1 = t.x[1] - t.x[0], y1 = t.y[1] - t.y[0], x2 = t.x[2] - t.x[0], y2 = t.y[2] - t.y[0]
    cdef vfloat estimate = to_float(x1) * to_float(y2) - to_float(x2) * to_float(y1)
    # Where the floats cancel, the area is small enough for wrapping integers to get it right.
    t.area = choose(less(vabs(estimate), splat(1 << 30)), to_float(x1 * y2 - x2 * y1), estimate)
    t.back = less(t.area, splat(0)) ^ isplat(-raster.clockwise_front)
    cdef vint flat = equal(t.area, splat(0))
    t.culled = ichoose(t.back, isplat(-raster.culls[1]), isplat(-raster.culls[0])) & ~flat

    cdef int half = SUBPIXELS // 2 - 1
    cdef int reach = half if raster.multisampled or raster.polygon_flags & SMOOTH else 0
    cdef vint before = isplat(half - reach), after = isplat(half + reach)
    cdef vint left = imin(imin(t.x[0], t.x[1]), t.x[2]), right = imax(imax(t.x[0], t.x[1]), t.x[2])
    cdef vint bottom = imin(imin(t.y[0], t.y[1]), t.y[2]), top = imax(imax(t.y[0], t.y[1]), t.y[2])
    if raster.multisampled:
        flat |= ~holds_a_sample(raster.fragment, left, bottom, right - left, top - bottom)
    t.x0, t.y0 = left + before >> <int>SUBPIXEL_BITS, bottom + before >> <int>SUBPIXEL_BITS
    t.x1, t.y1 = right + after >> <int>SUBPIXEL_BITS, top + after >> <int>SUBPIXEL_BITS
    t.x0 = imax(t.x0, isplat(raster.polygon_bounds.x0))
    t.y0 = imax(t.y0, isplat(raster.polygon_bounds.y0))
    t.x1 = imin(t.x1, isplat(raster.polygon_bounds.x1))
    t.y1 = imin(t.y1, isplat(raster.polygon_bounds.y1))
    t.empty = flat | ~(iless(t.x0, t.x1) & iless(t.y0, t.y1))


cdef inline vfloat depth_offset(
    const RasterizerState* raster, vfloat z_by_x, vfloat z_by_y, vfloat largest_z
) noexcept nogil:
    """Section 3.5.5. Two steps of a fixed-point buffer stay apart whatever the rounding."""
    cdef float scale = raster.fragment.target.depth_scale
    cdef vfloat resolution = splat(2 / scale) if scale else (
        from_bits(bits_of(largest_z) & 0x7F800000) * splat(1.0 / (1 << 23))
    )
    return (
        vmax(vabs(z_by_x), vabs(z_by_y)) * splat(raster.offset_factor)
        + resolution * splat(raster.offset_units)
    )


# Sets up and bins the triangles that are waiting.
cdef extern void finish_triangles(Binner* binner) noexcept nogil


cdef inline void add_triangle(
    Binner* binner, const float* a, const float* b, const float* c
) noexcept nogil:
    cdef int i = binner.waiting
    binner.corners[0][i], binner.corners[1][i], binner.corners[2][i] = a, b, c
    binner.waiting = i + 1
    if i + 1 == LANES:
        finish_triangles(binner)

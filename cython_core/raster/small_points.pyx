"""Setting up dots, a vector of them at a time."""

from formats.words cimport depth_words, pack_color, padding_of
from pipeline.limits cimport SUBPIXEL_BITS, SUBPIXELS
from pipeline.primitives cimport SMALL_POINT, Primitive
from pipeline.rasterizer_state cimport RasterizerState
from pipeline.render_target cimport RenderTarget
from pipeline.vertex_layout cimport VERTEX_COLOR
from raster.bins cimport Binner, bin_primitive
from raster.points cimport reach_of_square
from runtime.box cimport is_empty
from runtime.lanes cimport *
from runtime.memory cimport take
from runtime.scalars cimport limit
from runtime.vectors cimport *


cdef inline vint pixel_from(vfloat coordinate, int offset) noexcept nogil:
    """As in points.pyx."""
    cdef vint subpixel = rounded(coordinate * splat(SUBPIXELS)) + isplat(offset + SUBPIXELS // 2)
    return subpixel >> <int>SUBPIXEL_BITS


cdef extern void add_small_points(Binner* binner, const float** vertices, int count) noexcept nogil:
    cdef const RasterizerState* raster = binner.raster
    cdef const RenderTarget* target = raster.fragment.target
    cdef SmallPoint* points = <SmallPoint*>take(&binner.arena, LANES * sizeof(SmallPoint))
    if points == NULL:
        return
    cdef int reach = reach_of_square(
        limit(raster.point_size, raster.smallest_point, raster.largest_point)
    )
    cdef Vec4 position = load4(vertices)
    cdef const float* colors[LANES]
    cdef int i
    for i in range(LANES):
        colors[i] = vertices[i] + <int>VERTEX_COLOR
    store_integers(
        &points.box, sizeof(SmallPoint),
        imax(pixel_from(position.x, -reach), isplat(raster.bounds.x0)),
        imax(pixel_from(position.y, -reach), isplat(raster.bounds.y0)),
        imin(pixel_from(position.x, reach), isplat(raster.bounds.x1)),
        imin(pixel_from(position.y, reach), isplat(raster.bounds.y1)),
    )
    store_integers(
        &points.color, sizeof(SmallPoint),
        pack_color(clamp4(load4(colors), 0, 1)) | padding_of(&target.color[0].encoding),
        depth_words(position.z, target.depth_scale), isplat(0), isplat(SMALL_POINT),
    )
    for i in range(count):
        points[i].state = raster.fragment
        if not is_empty(points[i].box):
            bin_primitive(binner, <Primitive*>&points[i])

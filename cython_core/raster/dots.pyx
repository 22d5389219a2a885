"""Setting up dots, a vector of them at a time."""

from fragment.batch cimport depth_words, pack_color
from raster.bins cimport bin_primitive
from raster.points cimport reach_of_square
from runtime.box cimport is_empty
from runtime.lanes cimport *
from runtime.memory cimport take
from runtime.scalars cimport limit
from runtime.vectors cimport Vec4, load4, store_integers


cdef inline vint pixel_from(vfloat coordinate, int offset) noexcept nogil:
    """As in points.pyx."""
    cdef vint subpixel = rounded(coordinate * splat(SUBPIXELS)) + isplat(offset + SUBPIXELS // 2)
    return subpixel >> <int>SUBPIXEL_BITS


cdef extern void add_dots(Binner* binner, const float** vertices, int count) noexcept nogil:
    cdef const RasterRules* rules = binner.rules
    cdef const Target* target = rules.shading.target
    cdef Dot* dots = <Dot*>take(&binner.arena, LANES * sizeof(Dot))
    if dots == NULL:
        return
    cdef int reach = reach_of_square(
        limit(rules.point_size, rules.smallest_point, rules.largest_point)
    )
    cdef Vec4 position = load4(vertices)
    cdef const float* colors[LANES]
    cdef int i
    for i in range(LANES):
        colors[i] = vertices[i] + <int>VERTEX_COLOR
    store_integers(
        &dots.box, sizeof(Dot),
        imax(pixel_from(position.x, -reach), isplat(rules.bounds.x0)),
        imax(pixel_from(position.y, -reach), isplat(rules.bounds.y0)),
        imin(pixel_from(position.x, reach), isplat(rules.bounds.x1)),
        imin(pixel_from(position.y, reach), isplat(rules.bounds.y1)),
    )
    store_integers(
        &dots.color, sizeof(Dot),
        pack_color(load4(colors)) | isplat(255 << 24 if target.opaque else 0),
        depth_words(position.z, target.depth_scale), isplat(0), isplat(DOT),
    )
    for i in range(count):
        dots[i].shading = rules.shading
        if not is_empty(dots[i].box):
            bin_primitive(binner, <Primitive*>&dots[i])

# What set-up makes of a point, line, triangle, bitmap or clear, and the bins hold.

from libc.stdint cimport uint8_t, uint32_t

from formats.storage cimport Storage
from pipeline.fragment_state cimport FragmentState
from runtime.box cimport Box


cdef enum:
    # A primitive's flags: its shape, its properties, and where its side's colours lie in a vertex.
    TRIANGLE = 0
    ALIASED_LINE = 1  # two sides of a quadrilateral; the box ends it
    QUADRILATERAL = 2
    RECTANGLE = 3  # the box
    DISC = 4  # around corner 0, with x[1] for radius
    BITMAP = 5
    CLEAR = 6
    SMALL_TRIANGLE = 7  # with edge functions in place of corners: see raster/triangles.pyx
    SMALL_POINT = 8  # see raster/small_points.pxd
    SHAPE_BITS = 15
    SMOOTH = 16
    POLYGON_STIPPLED = 32
    LINE_STIPPLED = 64
    BACK_FACING = 128
    SIDE_SHIFT = 8

cdef struct Primitive:
    # A shape in the window, and how its depth and vertex values vary across it.
    # Set-up writes these in rows of four numbers.
    Box box
    float origin_x, origin_y, z
    int flags
    const FragmentState* state
    const float* vertices[3]  # the last one provokes
    int x[4]  # corners in subpixels, counter-clockwise
    int y[4]
    float z_by_x, z_by_y
    float stipple_start, stipple_length  # in pattern bits, along the second vertex's weight
    # The weights of the second and third vertices are 0 at the origin, and have these slopes.
    float weight1_by_x, weight1_by_y, weight2_by_x, weight2_by_y

cdef struct Bitmap:
    # A BITMAP: rows of bits that start at the box's corner, the leftmost in a byte's high bit.
    # The bytes just before and after the rows can be read.
    Primitive primitive
    const uint8_t* bits
    int stride

cdef struct Clear:
    # A CLEAR of one buffer.
    Primitive primitive
    Storage storage
    int samples
    uint32_t pattern[4]  # the pixel, repeated to fill these
    uint32_t mask[4]
    bint unmasked

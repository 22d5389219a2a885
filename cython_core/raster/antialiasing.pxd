# The share of a pixel that a smooth shape covers, by counting the points of a lattice inside it.
#
# The lattice has a column and a row of the pixel for each point. Counts are negative, as they are
# sums of masks.

from pipeline.limits cimport SUBPIXEL_BITS, SUBPIXELS
from raster.edges cimport Edge, edge_at, exact_edge_at
from runtime.lanes cimport *


cdef enum:
    SMOOTH_SAMPLES = 32


ctypedef int Starts[SMOOTH_SAMPLES]  # an edge's values at the samples of a shape's first pixel


cdef inline int lattice_x(int sample) noexcept nogil:
    """In subpixels, like the next."""
    return 8 * (7 * sample & 31) + 4


cdef inline int lattice_y(int sample) noexcept nogil:
    return 8 * sample + 4


cdef inline vint count_inside_disc(vfloat across, vfloat up, vfloat squared_radius) noexcept nogil:
    """`across` and `up` lead from its centre to the pixels' corners."""
    cdef vint count = isplat(0)
    cdef vfloat x, y
    cdef int half, i
    for half in range(2):  # compilers unroll up to 16 turns, which makes the offsets constants
        for i in range(SMOOTH_SAMPLES // 2):
            x = across + splat(lattice_x(SMOOTH_SAMPLES // 2 * half + i))
            y = up + splat(lattice_y(SMOOTH_SAMPLES // 2 * half + i))
            count = count + less(x * x + y * y, squared_radius)
    return count


cdef inline void find_edge_at_samples(Edge edge, int x, int y, int* values) noexcept nogil:
    """What edge_at gives for the samples of the pixel whose corner is the subpixel (x, y).

    Their offsets are multiples of four subpixels. In that unit the sums fit 32 bits.
    """
    cdef int whole = edge_at(edge, x, y), rest = exact_edge_at(edge, x, y) & (SUBPIXELS - 1), sample
    for sample in range(SMOOTH_SAMPLES):
        values[sample] = whole + ((
            rest // 4 + edge.by_x * (lattice_x(sample) // 4) + edge.by_y * (lattice_y(sample) // 4)
        ) >> (SUBPIXEL_BITS - 2))


cdef inline vint count_inside_edges(
    const vint* steps, const Starts* starts, const int* edges, int edge_count
) noexcept nogil:
    """A sample is outside edge `e` where starts[e][sample] + steps[e] is negative."""
    cdef vint count = isplat(-SMOOTH_SAMPLES), outside
    cdef vint limits[4]
    cdef ptrdiff_t sample, i
    for i in range(edge_count):
        limits[i] = -steps[edges[i]]
    for sample in range(SMOOTH_SAMPLES):
        outside = isplat(0)
        for i in range(edge_count):
            outside |= iless(isplat(starts[edges[i]][sample]), limits[i])
        count -= outside
    return count

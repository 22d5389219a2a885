# Most triangles cover a block or two, and starting the general scan would cost more than the rest.

from formats.storage cimport SAMPLES
from fragment.batch cimport BATCH_BLOCKS, Block, FragmentBatch, block_columns, block_rows
from fragment.stages cimport shade_batch
from pipeline.fragment_state cimport sample_height, sample_x
from pipeline.limits cimport SUBPIXELS
from pipeline.primitives cimport Primitive
from runtime.box cimport Box
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef struct SmallEdges:
    # As set-up packed them, in every lane. With these in registers the loop loads nothing.
    vint slopes[3]
    vint values[3]


cdef inline vint is_inside(const SmallEdges* edges, vint places, int x, int y) noexcept nogil:
    """`places` are pixels' corners as pairs of 16 bits, in subpixels from the triangle's box."""
    cdef vint outside = isplat(0)
    cdef int i
    places += isplat(x | y << 16)
    for i in range(3):
        outside |= halves_dot(places, edges.slopes[i]) + edges.values[i]
    return iless(isplat(-1), outside)


cdef inline vint sample_coverage(
    const SmallEdges* edges, vint places, bint mirrored
) noexcept nogil:
    cdef vint covered = isplat(0)
    cdef int sample
    for sample in range(SAMPLES):
        covered |= isplat(1 << sample) & is_inside(
            edges, places, sample_x(sample), sample_height(sample, mirrored)
        )
    return covered


cdef inline void scan_blocks(
    FragmentBatch* batch, const Primitive* triangle, Box box, bint multisampled, bint mirrored
) noexcept nogil:
    cdef vint offsets = (block_columns() | block_rows() << 16) * <int>SUBPIXELS, places, covered
    cdef int left = triangle.box.x0, bottom = triangle.box.y0, count = batch.count
    cdef int x = box.x0 & ~3, y = box.y0 & -BLOCK_ROWS, i
    cdef bint ends_row
    cdef SmallEdges edges
    for i in range(3):
        edges.slopes[i], edges.values[i] = isplat(triangle.x[i]), isplat(triangle.y[i])
    while y < box.y1:  # one loop, and so one branch that cannot be predicted
        places = halves_add(offsets, isplat((x - left & 255 | y - bottom << 16) * SUBPIXELS))
        if multisampled:
            covered = sample_coverage(&edges, places, mirrored)
        else:
            covered = is_inside(&edges, places, SUBPIXELS // 2, SUBPIXELS // 2)
        batch.coverage[count], batch.blocks[count] = covered, Block(triangle, x, y)
        count += any_lane(nonzero(covered) if multisampled else covered)
        if count == BATCH_BLOCKS:
            batch.count, count = count, 0
            shade_batch(batch)
        ends_row = x + 4 >= box.x1
        y += BLOCK_ROWS & -<int>ends_row
        x += 4 + ((box.x0 & ~3) - x - 4 & -<int>ends_row)
    batch.count = count


cdef inline void scan_small_triangle(
    FragmentBatch* batch, const Primitive* triangle, Box box
) noexcept nogil:
    if batch.count == BATCH_BLOCKS:
        shade_batch(batch)
    if not batch.state.sample_positions:
        scan_blocks(batch, triangle, box, False, False)
    elif batch.state.mirrored_samples:
        scan_blocks(batch, triangle, box, True, True)
    else:
        scan_blocks(batch, triangle, box, True, False)

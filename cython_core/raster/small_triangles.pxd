# Most triangles cover a block or two, and starting the general scan would cost more than the rest.

from formats.storage cimport SAMPLES
from fragment.batch cimport BATCH_BLOCKS, FragmentBatch, block_columns, block_rows
from fragment.stages cimport shade_batch
from pipeline.fragment_state cimport sample_x, sample_y
from pipeline.limits cimport SUBPIXELS
from pipeline.primitives cimport Primitive
from runtime.box cimport Box
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef inline vint is_inside(const Primitive* triangle, vint places, int x, int y) noexcept nogil:
    """`places` are pixels' corners as pairs of 16 bits, in subpixels from the triangle's box."""
    cdef vint outside = isplat(0)
    cdef int i
    places += isplat(x | y << 16)
    for i in range(3):
        outside |= halves_dot(places, isplat(triangle.x[i])) + isplat(triangle.y[i])
    return iless(isplat(-1), outside)


cdef inline vint coverage_at(
    const FragmentBatch* batch, const Primitive* triangle, vint places, bint multisampled
) noexcept nogil:
    cdef vint covered = isplat(0)
    cdef int sample
    if not multisampled:
        return is_inside(triangle, places, SUBPIXELS // 2, SUBPIXELS // 2)
    for sample in range(SAMPLES):
        covered |= isplat(1 << sample) & is_inside(
            triangle, places, sample_x(sample), sample_y(batch.state, sample)
        )
    return covered


cdef inline void scan_blocks(
    FragmentBatch* batch, const Primitive* triangle, Box box, bint multisampled
) noexcept nogil:
    cdef vint offsets = (block_columns() | block_rows() << 16) * <int>SUBPIXELS, covered
    cdef int y = box.y0 & -BLOCK_ROWS, count = batch.count, x
    while y < box.y1:
        for x in range(box.x0 & ~3, box.x1, 4):
            covered = coverage_at(batch, triangle, halves_add(offsets, isplat(
                (x - triangle.box.x0 & 255 | y - triangle.box.y0 << 16) * SUBPIXELS
            )), multisampled)
            batch.coverage[count], batch.blocks[count].primitive = covered, triangle
            batch.blocks[count].x, batch.blocks[count].y = x, y
            count += any_lane(nonzero(covered) if multisampled else covered)
            if count == BATCH_BLOCKS:
                batch.count, count = count, 0
                shade_batch(batch)
        y += BLOCK_ROWS
    batch.count = count


cdef inline void scan_small_triangle(
    FragmentBatch* batch, const Primitive* triangle, Box box
) noexcept nogil:
    if batch.count == BATCH_BLOCKS:
        shade_batch(batch)
    if batch.state.sample_positions:
        scan_blocks(batch, triangle, box, True)
    else:
        scan_blocks(batch, triangle, box, False)

"""From a primitive to blocks of fragments: which pixels and samples it covers.

Every shape is scanned by the same loop, which callers specialise by passing constants. A lane is
outside where a number is negative, so a few ORs join the edges and the sides of the box. A block
is always written to the batch, and kept by counting it: a branch there could not be predicted.
"""

from libc.stdint cimport INT32_MAX, uint8_t
from libc.stdlib cimport abs

from formats.storage cimport SAMPLES, TILE, Storage, pixel_address
from fragment.batch cimport (
    BATCH_BLOCKS, Block, FragmentBatch, block_columns, block_rows, two_to_the,
)
from fragment.stages cimport shade_batch
from pipeline.fragment_state cimport FragmentState, sample_x, sample_y
from pipeline.limits cimport SUBPIXEL_BITS, SUBPIXELS
from pipeline.primitives cimport (
    ALIASED_LINE, BITMAP, DISC, QUADRILATERAL, RECTANGLE, SHAPE_BITS, SMOOTH, TRIANGLE, Bitmap,
    Primitive,
)
from raster.antialiasing cimport (
    SMOOTH_SAMPLES, Starts, count_inside_disc, count_inside_edges, find_edge_at_samples,
)
from raster.edges cimport Edge, covers, edge_at, edge_of, narrow_span, narrow_spans
from runtime.box cimport Box
from runtime.lanes cimport *
from runtime.machine cimport CACHE_LINE, prefetch
from runtime.vectors cimport *


cdef enum:
    # In a higher or wider box it pays to work out where the shape starts and ends.
    HIGH = 24
    WIDE = 12

cdef struct Spans:
    # For each row of blocks, the columns outside of which a shape covers nothing.
    int starts[TILE]
    int ends[TILE]

cdef struct Scan:
    # A shape's edges, on their way across its box.
    const Primitive* primitive
    int shape, edges, samples
    int by_x[4]
    int by_y[4]
    int least_starts[4]  # of each edge, over the samples
    vint values[4]  # what each edge has gained from the first pixel to the block's pixels


cdef inline int offset_x(int sample, int samples) noexcept nogil:
    return sample_x(sample) if samples == SAMPLES else SUBPIXELS // 2


cdef inline int offset_y(const FragmentState* state, int sample, int samples) noexcept nogil:
    return sample_y(state, sample) if samples == SAMPLES else SUBPIXELS // 2


cdef inline Vec4 from_centre(const Primitive* disc, int x, int y) noexcept nogil:
    """In subpixels: to the corners of a block's pixels, and in z the square of the radius."""
    cdef vint across = ((isplat(x) + block_columns()) << <int>SUBPIXEL_BITS) - isplat(disc.x[0])
    cdef vint up = ((isplat(y) + block_rows()) << <int>SUBPIXEL_BITS) - isplat(disc.y[0])
    return vec4(to_float(across), to_float(up), splat(disc.x[1] * disc.x[1]), splat(0))


cdef inline vint outside_disc(const Scan* scan, int x, int y, int sample) noexcept nogil:
    cdef Vec4 corner = from_centre(scan.primitive, x, y)
    cdef vfloat dx = corner.x + splat(offset_x(sample, scan.samples))
    cdef vfloat dy = corner.y + splat(offset_y(scan.primitive.state, sample, scan.samples))
    return at_most(corner.z, dx * dx + dy * dy)


cdef inline vint outside_bitmap(const Bitmap* bitmap, int x, int y) noexcept nogil:
    cdef Box box = bitmap.primitive.box
    cdef int column = x - box.x0, bits = 0, row
    cdef const uint8_t* at
    for row in range(BLOCK_ROWS):
        at = bitmap.bits + (min(max(y + row, box.y0), box.y1 - 1) - box.y0) * bitmap.stride
        at += column >> 3
        bits = bits << 4 | (at[0] << 8 | at[1]) >> 12 - (column & 7) & 15
    return iequal(isplat(bits) & two_to_the(isplat(LANES - 1) - lane_numbers()), isplat(0))


cdef inline vint outside_shape(
    const Scan* scan, const Starts* starts, int x, int y, int sample
) noexcept nogil:
    if scan.shape == DISC:
        return outside_disc(scan, x, y, sample)
    if scan.shape == BITMAP:
        return outside_bitmap(<const Bitmap*>scan.primitive, x, y)
    cdef vint outside = isplat(0)
    cdef int i
    for i in range(scan.edges):
        outside |= scan.values[i] if scan.samples == 1 else (
            scan.values[i] + isplat(starts[i][sample])
        )
    return outside


cdef inline bint is_deep_inside(const Scan* scan, vint outside_box) noexcept nogil:
    cdef int i
    for i in range(scan.edges):
        outside_box |= scan.values[i] + isplat(scan.least_starts[i])
    return not any_lane(outside_box)


cdef inline int greatest_start(const Scan* scan, const Starts* starts, int edge) noexcept nogil:
    """No sample of the first pixel is further inside the edge."""
    return starts[edge][0] + (scan.samples > 1) * (abs(scan.by_x[edge]) + abs(scan.by_y[edge]))


cdef inline vint count_smooth_samples(
    const Scan* scan, const Starts* starts, int x, int y
) noexcept nogil:
    cdef Vec4 corner
    if scan.shape == DISC:
        corner = from_centre(scan.primitive, x, y)
        return count_inside_disc(corner.x, corner.y, corner.z)
    cdef int near[4]  # the edges that some sample may be outside of
    cdef int count = 0, i
    near[0] = near[1] = near[2] = near[3] = 0
    for i in range(scan.edges):
        near[count] = i
        count += any_lane(scan.values[i] + isplat(scan.least_starts[i]))
    if count == 0:
        return isplat(-SMOOTH_SAMPLES)
    if count <= 2:
        return count_inside_edges(scan.values, starts, near, 2)
    return count_inside_edges(scan.values, starts, near, 4)


cdef inline bint cover_block(
    FragmentBatch* batch, int slot, const Scan* scan, const Starts* starts, int x, int y,
    vint outside_box,
) noexcept nogil:
    cdef vint covered = isplat(0), inside
    cdef int sample
    if scan.samples == SMOOTH_SAMPLES:
        covered = count_smooth_samples(scan, starts, x, y) & ~(outside_box >> 31)
        batch.smooth_coverage[slot] = to_float(covered) * splat(-1.0 / SMOOTH_SAMPLES)
        covered = covered >> 31
    elif scan.samples > 1 and scan.edges and is_deep_inside(scan, outside_box):
        covered = isplat((1 << SAMPLES) - 1)
    else:
        for sample in range(scan.samples):
            inside = iless(isplat(-1), outside_shape(scan, starts, x, y, sample) | outside_box)
            covered |= inside & isplat(1 << sample if scan.samples > 1 else -1)
    batch.coverage[slot] = covered
    batch.blocks[slot].primitive = scan.primitive
    batch.blocks[slot].x, batch.blocks[slot].y = x, y
    return any_lane(nonzero(covered) if scan.samples == SAMPLES else covered)


cdef inline void find_spans(
    const Scan* scan, const Starts* starts, int first_row, int rows, int width, Spans* spans
) noexcept nogil:
    """`first_row` counts pixels."""
    cdef vint heights, values, low, high
    cdef int row = 0, i
    while row < rows:
        heights = (isplat(row) + lane_numbers()) * <int>BLOCK_ROWS + isplat(first_row)
        low, high = isplat(0), isplat(width)
        for i in range(scan.edges):
            values = heights * isplat(scan.by_y[i]) + isplat(
                greatest_start(scan, starts, i) + max(scan.by_y[i], 0) * (BLOCK_ROWS - 1)
            )
            narrow_spans(values, scan.by_x[i], &low, &high)
        store_lanes(&spans.starts[row], low & ~3)
        store_lanes(&spans.ends[row], high)
        row += LANES


cdef inline void scan_shape(
    FragmentBatch* batch, const Primitive* primitive, Box box, int shape, int edges, int samples
) noexcept nogil:
    cdef int left = box.x0 & ~3, bottom = box.y0 & ~(BLOCK_ROWS - 1), width = box.x1 - left
    cdef int count = batch.count, x, y, row, i, sample
    cdef Starts starts[4]
    cdef vint row_values[4]
    cdef Edge edge
    cdef Scan scan
    scan.primitive, scan.shape, scan.edges, scan.samples = primitive, shape, edges, samples
    for i in range(edges):
        edge = edge_of(primitive, i, edges)
        scan.by_x[i], scan.by_y[i], scan.least_starts[i] = edge.by_x, edge.by_y, INT32_MAX
        if samples == SMOOTH_SAMPLES:
            find_edge_at_samples(edge, left * SUBPIXELS, bottom * SUBPIXELS, starts[i])
        else:
            for sample in range(samples):
                starts[i][sample] = edge_at(
                    edge, left * SUBPIXELS + offset_x(sample, samples),
                    bottom * SUBPIXELS + offset_y(batch.state, sample, samples),
                )
        for sample in range(samples):
            scan.least_starts[i] = min(scan.least_starts[i], starts[i][sample])
        row_values[i] = block_columns() * isplat(edge.by_x) + block_rows() * isplat(edge.by_y)
        if samples == 1:
            row_values[i] += isplat(starts[i][0])

    cdef int low = 0, high = box.y1 - bottom
    if high > HIGH:
        for i in range(edges):
            narrow_span(
                greatest_start(&scan, starts, i) + max(scan.by_x[i], 0) * (width - 1),
                scan.by_y[i], &low, &high,
            )
        low &= ~(BLOCK_ROWS - 1)
        for i in range(edges):
            row_values[i] += isplat(low * scan.by_y[i])
    cdef int rows = (high - low + BLOCK_ROWS - 1) // BLOCK_ROWS
    cdef bint has_spans = edges and width > WIDE
    cdef Spans spans
    if has_spans:
        find_spans(&scan, starts, low, rows, width, &spans)

    cdef vint places, outside_rows, past_left, before_right
    y, low, high = bottom + low, 0, width
    for row in range(rows):
        if has_spans:
            low, high = spans.starts[row], spans.ends[row]
        if count + (high - low + 3 >> 2) > BATCH_BLOCKS:
            batch.count, count = count, 0
            shade_batch(batch)
        places = isplat(y) + block_rows()
        outside_rows = places - isplat(box.y0) | isplat(box.y1 - 1) - places
        past_left = isplat(left + low - box.x0) + block_columns()
        before_right = isplat(box.x1 - 1 - box.x0) - past_left
        for i in range(edges):
            scan.values[i] = row_values[i] + isplat(low * scan.by_x[i])
            row_values[i] += isplat(BLOCK_ROWS * scan.by_y[i])
        for x in range(low, high, 4):
            count += cover_block(
                batch, count, &scan, starts, left + x, y, outside_rows | past_left | before_right
            )
            past_left, before_right = past_left + 4, before_right - 4
            for i in range(edges):
                scan.values[i] += isplat(4 * scan.by_x[i])
        y += BLOCK_ROWS
    batch.count = count


cdef inline void scan_samples(
    FragmentBatch* batch, const Primitive* primitive, Box box, int shape, int samples
) noexcept nogil:
    if shape == TRIANGLE:
        scan_shape(batch, primitive, box, TRIANGLE, 3, samples)
    elif shape == QUADRILATERAL:
        scan_shape(batch, primitive, box, QUADRILATERAL, 4, samples)
    else:
        scan_shape(batch, primitive, box, DISC, 0, samples)


cdef inline bint covers_whole_blocks(const Primitive* primitive, Box box) noexcept nogil:
    cdef int shape = primitive.flags & (SHAPE_BITS | SMOOTH)
    if (box.x0 | box.x1) & 3 or (box.y0 | box.y1) & (BLOCK_ROWS - 1) or primitive.state.general:
        return False
    return shape == RECTANGLE or shape == TRIANGLE and covers(primitive, box)


cdef inline void prefetch_row(const Storage* storage, Box box, int y) noexcept nogil:
    """Its pixels arrive while the batch is shaded."""
    cdef const char* line = pixel_address(storage, 0, box.x0, y)
    cdef const char* end = pixel_address(storage, 0, box.x1, y)
    while line < end:
        prefetch(line)
        line += <int>CACHE_LINE


cdef void add_whole_blocks(
    FragmentBatch* batch, const Primitive* primitive, Box box
) noexcept nogil:
    cdef bint by_sample = batch.state.sample_positions and primitive.flags & SHAPE_BITS == TRIANGLE
    cdef vint coverage = isplat((1 << SAMPLES) - 1 if by_sample else -1)
    cdef ptrdiff_t count = batch.count, across = (box.x1 - box.x0) // 4, i
    cdef int y = box.y0
    while y < box.y1:
        if count + across > BATCH_BLOCKS:
            batch.count, count = count, 0
            shade_batch(batch)
        for i in range(across):
            batch.blocks[count + i] = Block(primitive, box.x0 + 4 * i, y)
            batch.coverage[count + i] = coverage
        for i in range(BLOCK_ROWS if batch.state.writes_color else 0):
            prefetch_row(&batch.state.target.color[0], box, y + i)
        count, y = count + across, y + BLOCK_ROWS
    batch.count = count


cdef extern void scan_primitive(
    FragmentBatch* batch, const Primitive* primitive, Box box
) noexcept nogil:
    cdef int shape = primitive.flags & SHAPE_BITS
    if covers_whole_blocks(primitive, box):
        add_whole_blocks(batch, primitive, box)
    elif shape == RECTANGLE:
        scan_shape(batch, primitive, box, RECTANGLE, 0, 1)
    elif shape == ALIASED_LINE:
        scan_shape(batch, primitive, box, ALIASED_LINE, 2, 1)
    elif shape == BITMAP:
        scan_shape(batch, primitive, box, BITMAP, 0, 1)
    elif primitive.flags & SMOOTH:
        scan_samples(batch, primitive, box, shape, SMOOTH_SAMPLES)
    elif batch.state.sample_positions:
        scan_samples(batch, primitive, box, shape, SAMPLES)
    else:
        scan_shape(batch, primitive, box, TRIANGLE, 3, 1)

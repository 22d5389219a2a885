# Fragments wait in a batch of blocks, and each stage is one loop over the batch.
#
# A block is one vector of pixels, 4 wide and BLOCK_ROWS high, from one primitive.
# Blocks of a batch may overlap, so a stage that writes to a buffer reads, changes and stores one
# block at a time.
# Colours are Vec4s with red in x and alpha in w.

from libc.stdint cimport uint32_t, uint64_t

from pipeline.fragment_state cimport FragmentState
from pipeline.limits cimport DRAW_BUFFERS, TEXTURE_UNITS
from pipeline.primitives cimport Primitive
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.planes cimport PlaneArrays


cdef enum:
    BATCH_BLOCKS = 32  # at least a tile's row of blocks

cdef struct Block:
    # One vector of a primitive's pixels, by its lower left corner.
    const Primitive* primitive
    int x, y

cdef struct Barycentrics:
    # Of the second and third vertices, corrected for perspective.
    vfloat second, third
    vfloat w

cdef struct FragmentBatch:
    # Blocks with one state, and what the stages have found out about each.
    const FragmentState* state
    uint64_t* counts
    int count
    bint uses_strips, defers
    uint32_t run_starts  # see runs.pxd
    void* shader_queue  # see quads.pxd
    void* deferred  # see deferred.pxd
    Block blocks[BATCH_BLOCKS + 1]  # the last is only for block_after
    vint coverage[BATCH_BLOCKS]  # a mask, or with multisampling one bit a sample
    vfloat smooth_coverage[BATCH_BLOCKS]  # the share of the pixel that a smooth primitive covers
    vfloat depth[BATCH_BLOCKS]  # from a shader
    Barycentrics weights[BATCH_BLOCKS]
    Vec4 color[BATCH_BLOCKS]
    Vec4 primary[BATCH_BLOCKS]
    PlaneArrays texels[TEXTURE_UNITS]
    Vec4 later_outputs[DRAW_BUFFERS][BATCH_BLOCKS]  # a shader's, up to SECOND_SOURCE


cdef inline Vec4* output_colors(FragmentBatch* batch, int output) noexcept nogil:
    return &batch.later_outputs[output - 1][0] if output else &batch.color[0]


cdef inline vint block_columns() noexcept nogil:
    return lane_numbers() & 3


cdef inline vint block_rows() noexcept nogil:
    return lane_numbers() >> 2


cdef inline vfloat from_origin_x(const Block* block) noexcept nogil:
    return to_float(isplat(block.x) + block_columns()) - splat(block.primitive.origin_x)


cdef inline vfloat from_origin_y(const Block* block) noexcept nogil:
    return to_float(isplat(block.y) + block_rows()) - splat(block.primitive.origin_y)


cdef inline vint two_to_the(vint n) noexcept nogil:
    """1 << n for n up to 30, through a float's exponent, as SSE2 cannot shift lanes apart."""
    return truncated(from_bits((n + 127) << 23))


cdef inline vint sample_covered(vint coverage, int sample) noexcept nogil:
    return (coverage << (31 - sample)) >> 31


cdef inline uint32_t live_blocks(const vint* coverage, int count) noexcept nogil:
    """A bit for each that covers something.

    Loops that drop blocks go by these bits. If the address of a store depended on a load in the
    same loop, a CPU that does not let loads pass stores would run its turns one after another.
    """
    cdef uint32_t live = 0
    cdef int i
    for i in range(count - 1, -1, -1):
        live = 2 * live + any_lane(nonzero(coverage[i]))
    return live


cdef inline Block block_after(const FragmentBatch* batch, ptrdiff_t number) noexcept nogil:
    """A loop that stores to a block's pixels loads each block a turn early, for the same reason."""
    return batch.blocks[number + 1]

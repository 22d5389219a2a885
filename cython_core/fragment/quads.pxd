from libc.stdint cimport uint8_t

from formats.storage cimport TILE
from fragment.batch cimport BATCH_BLOCKS, Block, FragmentBatch
from runtime.lanes cimport *
from runtime.vectors cimport *
from shader.interpreter cimport SHADER_LANES, Register


cdef extern from "fragment/quads.h" nogil:
    void spread_quads(vfloat v, vfloat* a, vfloat* b, vfloat* c, vfloat* d)
    vfloat swap_quad_order(vfloat v)
    void store_quad(void* lanes, vint v, int quad)
    vint quads_of(const void* block)
    vfloat load_per_quad(const float** pointers, ptrdiff_t offset)
    vfloat load_block_from_quads(const float* lanes, const uint8_t* starts)


cdef enum:
    SHADER_QUADS = SHADER_LANES // 4
    SPARE_QUADS = 4  # a block's quads are written before they are counted

cdef struct ShaderQueue:
    # Blocks that wait for the fragment shader until they fill its lanes, and their live quads.
    FragmentBatch waiting
    FragmentBatch* batch  # whose quads these are: `waiting`, or one that is shaded where it lies
    uint8_t starts[BATCH_BLOCKS][4]  # for load_block_from_quads
    int count
    Block quads[SHADER_QUADS + SPARE_QUADS]  # two by two pixels, from an even column and row
    int coverage[4 * (SHADER_QUADS + SPARE_QUADS)]  # by lane
    uint8_t latest[TILE >> 1]  # for each column of quads in a tile
    Register* registers


cdef inline Vec4 spread(vfloat rows) noexcept nogil:
    cdef Vec4 v
    spread_quads(rows, &v.x, &v.y, &v.z, &v.w)
    return v

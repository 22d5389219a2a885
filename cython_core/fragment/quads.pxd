from libc.stdint cimport uint8_t

from formats.storage cimport TILE
from fragment.batch cimport BATCH_BLOCKS, FragmentBatch
from pipeline.primitives cimport Primitive
from runtime.lanes cimport *
from runtime.vectors cimport *
from shader.interpreter cimport SHADER_LANES, Register


cdef extern from "fragment/quads.h" nogil:
    void spread_quads(vfloat v, vfloat* a, vfloat* b, vfloat* c, vfloat* d)
    vfloat swap_quad_order(vfloat v)
    vfloat load_per_quad(const float** pointers, ptrdiff_t offset)
    vfloat load_block_from_quads(const float* lanes, const uint8_t* starts)


cdef enum:
    SHADER_QUADS = SHADER_LANES // 4
    SPARE_QUADS = 4  # a block's quads are written before they are counted

cdef struct Quad:
    # Two by two pixels of one primitive, from an even column and row.
    int x, y
    const Primitive* primitive

cdef struct ShaderQueue:
    # Blocks that wait for the fragment shader until they fill its lanes, and their live quads.
    FragmentBatch batch
    uint8_t starts[BATCH_BLOCKS][4]  # for load_block_from_quads
    int count
    Quad quads[SHADER_QUADS + SPARE_QUADS]
    int coverage[4 * (SHADER_QUADS + SPARE_QUADS)]  # by lane
    uint8_t latest[TILE >> 1]  # for each column of quads in a tile
    Register* registers


cdef inline Vec4 spread(vfloat rows) noexcept nogil:
    cdef Vec4 v
    spread_quads(rows, &v.x, &v.y, &v.z, &v.w)
    return v

/* Between blocks of pixels, which are 4 wide, and a fragment shader's 2x2 quads. */
#ifndef SWGL_QUADS_H
#define SWGL_QUADS_H

#include "runtime/lanes.h"

#if LANES == 16
#define SPREAD(v, i) _mm512_permute_ps(v, 0x55 * i)
#define SWAP_MIDDLE_PAIRS(v) (vfloat) _mm512_permutex_pd((__m512d)v, 0xD8)
#elif LANES == 8
#define SPREAD(v, i) _mm256_shuffle_ps(v, v, 0x55 * i)
#define SWAP_MIDDLE_PAIRS(v) (vfloat) _mm256_permute4x64_pd((__m256d)v, 0xD8)
#else
#define SPREAD(v, i) (vfloat) isplat(((vint)v)[i])
#define SWAP_MIDDLE_PAIRS(v) v
#endif

/* Every lane of a quad gets that quad's first number in a, its second in b, and so on. */
HELPER void spread_quads(vfloat v, vfloat *a, vfloat *b, vfloat *c, vfloat *d)
{
    *a = SPREAD(v, 0), *b = SPREAD(v, 1), *c = SPREAD(v, 2), *d = SPREAD(v, 3);
}

/* From a block's order of lanes to its quads', or back. Only for blocks of two rows or more. */
HELPER vfloat swap_quad_order(vfloat v) { return SWAP_MIDDLE_PAIRS(v); }

HELPER void store_quad(void *lanes, vint v, int quad)
{
    __builtin_memcpy(lanes, (const char *)&v + 16 * quad, 16);
}

/* From a block, which is a pointer, a column and a row, the same of each of its quads. */
HELPER vint quads_of(const void *block)
{
    static const int32_t steps[] = {0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 2, 2};
    const void *at[QUADS];
    UNROLLED for (int q = 0; q < QUADS; q++) at[q] = block;
    return (vint)load_fours(at, 1) + load_lanes(steps);
}

/* Quad q gets the four numbers at pointers[q] + offset. */
HELPER vfloat load_per_quad(const float *const *pointers, ptrdiff_t offset)
{
    const void *at[QUADS];
    UNROLLED for (int q = 0; q < QUADS; q++) at[q] = pointers[q] + offset;
    return load_fours(at, 1);
}

/* A block's values, from the lanes of a register. `starts` has the first lane of each of its quads,
 * or for a block of one row the first lane of each half. */
HELPER vfloat load_block_from_quads(const float *lanes, const uint8_t *starts)
{
#if LANES == 4
    const float *left = lanes + starts[0], *right = lanes + starts[1];
    return (vfloat){left[0], left[1], right[0], right[1]};
#else
    const void *at[QUADS];
    UNROLLED for (int q = 0; q < QUADS; q++) at[q] = lanes + starts[q];
    return swap_quad_order(load_fours(at, 1));
#endif
}

#endif

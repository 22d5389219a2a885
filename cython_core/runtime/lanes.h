/* Vectors of 4, 8 or 16 lanes, by the instruction set being compiled for.
 *
 * Every helper gives the same bits in a lane whatever the width or the CPU.
 * A mask has all bits set in its true lanes. A four is four adjacent lanes.
 */
#ifndef SWGL_LANES_H
#define SWGL_LANES_H

#include <stddef.h>
#include <stdint.h>

#if defined(__AVX512F__)
#define LANES 16
#elif defined(__AVX2__)
#define LANES 8
#else
#define LANES 4
#endif
#define BLOCK_ROWS (LANES / 4)
#define QUADS (LANES / 4) /* of 2x2 pixels, in a fragment shader */

typedef float vfloat __attribute__((vector_size(4 * LANES)));
typedef int32_t vint __attribute__((vector_size(4 * LANES)));
typedef uint32_t vuint __attribute__((vector_size(4 * LANES)));
typedef uint16_t vhalves __attribute__((vector_size(4 * LANES)));
typedef vint vint_unaligned __attribute__((aligned(1)));

#define HELPER static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 16")

HELPER vfloat splat(float x) { return x - (vfloat){0}; }
HELPER vint isplat(int32_t x) { return x + (vint){0}; }
HELPER vint bits_of(vfloat v) { return (vint)v; }
HELPER vfloat from_bits(vint v) { return (vfloat)v; }
HELPER vfloat to_float(vint v) { return __builtin_convertvector(v, vfloat); }
HELPER vint truncated(vfloat v) { return __builtin_convertvector(v, vint); }
HELPER vint shift_right(vint v, int n) { return (vint)((vuint)v >> n); }
HELPER int32_t lane(vint v, int i) { return v[i]; }
HELPER float float_lane(vfloat v, int i) { return v[i]; }
HELPER vint load_lanes(const void *p) { return *(const vint_unaligned *)p; }
HELPER void store_lanes(void *p, vint v) { *(vint_unaligned *)p = v; }

HELPER vint lane_numbers(void)
{
    static const int32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return load_lanes(numbers);
}

HELPER vint less(vfloat a, vfloat b) { return a < b; }
HELPER vint at_most(vfloat a, vfloat b) { return a <= b; }
HELPER vint equal(vfloat a, vfloat b) { return a == b; }
HELPER vint iless(vint a, vint b) { return a < b; }
HELPER vint iequal(vint a, vint b) { return a == b; }
HELPER vfloat vabs(vfloat v) { return (vfloat)((vint)v & INT32_MAX); }

/* Each lane as two unsigned 16-bit numbers, which wrap. */
HELPER vint halves_add(vint a, vint b) { return (vint)((vhalves)a + (vhalves)b); }
HELPER vint halves_subtract(vint a, vint b) { return (vint)((vhalves)a - (vhalves)b); }
HELPER vint halves_multiply(vint a, vint b) { return (vint)((vhalves)a * (vhalves)b); }
HELPER vint halves_high_bytes(vint v) { return (vint)((vhalves)v >> 8); }

#if defined(__x86_64__)
#include "lanes_x86.h"
#elif defined(__aarch64__)
#include "lanes_neon.h"
#else
#error "swgl runs on x86-64 and aarch64"
#endif

HELPER vfloat choose(vint mask, vfloat a, vfloat b) { return (vfloat)ichoose(mask, (vint)a, (vint)b); }
HELPER int any_lane(vint mask) { return sign_bits(mask) != 0; }
HELPER int every_lane(vint mask) { return sign_bits(mask) == (1 << LANES) - 1; }

/* Gathers are made of plain loads: many CPUs take far longer over their gather instructions. */
HELPER vint gather(const uint32_t *p, vint indices)
{
    union { vint all; int32_t each[LANES]; } at = {indices};
    vint words;
    __asm__("" : "+m"(at)); /* reading memory is cheaper than taking a register apart */
    UNROLLED for (int i = 0; i < LANES; i++) words[i] = p[at.each[i]];
    return words;
}

HELPER void gather_pairs(const uint32_t *p, const vint *indices, vint *first, vint *second)
{
    const int32_t *at = (const int32_t *)indices;
    split_pairs(load_pairs(p, at), load_pairs(p, at + 2), first, second);
}

/* A block is 4 words wide and BLOCK_ROWS rows high. */
HELPER vint load_block(const uint32_t *p, ptrdiff_t stride)
{
    const void *rows[BLOCK_ROWS];
    UNROLLED for (int i = 0; i < BLOCK_ROWS; i++) rows[i] = p + i * stride;
    return (vint)load_fours(rows, 1);
}

HELPER void store_block(uint32_t *p, ptrdiff_t stride, vint v)
{
    store_fours(p, stride * 4, (vfloat)v);
}

/* Lane i of the four vectors comes from the four floats at rows[i]. */
HELPER void load_rows(const float *const *rows, vfloat *a, vfloat *b, vfloat *c, vfloat *d)
{
    const void *const *at = (const void *const *)rows;
    *a = load_fours(at, 4), *b = load_fours(at + 1, 4);
    *c = load_fours(at + 2, 4), *d = load_fours(at + 3, 4);
    transpose_fours(a, b, c, d);
}

/* Lane i of the four vectors goes to the four floats `stride` * i bytes after `first`. */
HELPER void store_rows(void *first, ptrdiff_t stride, vfloat a, vfloat b, vfloat c, vfloat d)
{
    char *at = first;
    transpose_fours(&a, &b, &c, &d);
    store_fours(at, 4 * stride, a), store_fours(at + stride, 4 * stride, b);
    store_fours(at + 2 * stride, 4 * stride, c), store_fours(at + 3 * stride, 4 * stride, d);
}

#endif

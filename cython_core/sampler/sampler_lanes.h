/* The vector helpers that only the sampler needs. sampler_lanes.pxd describes them. */
#ifndef SWGL_SAMPLER_LANES_H
#define SWGL_SAMPLER_LANES_H

#include "runtime/lanes.h"

#if defined(__x86_64__)
#define quad_corner(v, n) ((vfloat)X86(shuffle_epi32)((x86int)(v), 0x55 * (n)))
#define two_of_each(a, b, first) X86(shuffle_ps)(a, b, 0x44 + 0x55 * (first))
#else
#define quad_corner(v, n) splat((v)[n])
#define two_of_each(a, b, first) (vfloat){a[first], a[first + 1], b[first], b[first + 1]}
#endif

HELPER vint step_to_odd_lane(vint v)
{
    typedef uint64_t vpairs __attribute__((vector_size(4 * LANES)));
    return (vint)((vpairs)v >> 32) - v;
}

/* Each four gets sixteen bytes at the offset in its first lane, and at that in its third. */
HELPER void load_at_even_lanes(const void *first, const vint *offsets, int size, vfloat *a, vfloat *b)
{
    const void *at[LANES / 2];
    UNROLLED for (int i = 0; i < LANES / 2; i++)
        at[i] = (const char *)first + size * (ptrdiff_t)((const int32_t *)offsets)[2 * i];
    *a = load_fours(at, 2), *b = load_fours(at + 1, 2);
}

HELPER void gather_adjacent_words(const void *first, const vint *offsets, vint *words, vint *next)
{
    vfloat a, b;
    load_at_even_lanes(first, offsets, 4, &a, &b);
    *words = (vint)two_of_each(a, b, 0), *next = (vint)two_of_each(a, b, 1);
}

HELPER void gather_adjacent_pairs(const void *first, const vint *offsets, vint *words)
{
    vfloat a, b;
    load_at_even_lanes(first, offsets, 8, &a, &b);
    split_pairs(a, b, &words[0], &words[1]);
}

HELPER void look_up_bytes(const float *table, vint words, vfloat *low, vfloat *middle, vfloat *high)
{
    union { vint all; uint8_t each[LANES][4]; } bytes = {words};
    vfloat a, b, c;
    __asm__("" : "+m"(bytes));
    UNROLLED for (int i = 0; i < LANES; i++) a[i] = table[bytes.each[i][0]];
    UNROLLED for (int i = 0; i < LANES; i++) b[i] = table[bytes.each[i][1]];
    UNROLLED for (int i = 0; i < LANES; i++) c[i] = table[bytes.each[i][2]];
    *low = a, *middle = b, *high = c;
}

#if LANES > 4 || defined(__aarch64__)
#define CONVERTS_HALVES 1
#else
#define CONVERTS_HALVES 0
#endif

HELPER void convert_halves(vint words, vfloat *low, vfloat *high)
{
#if LANES == 16
    *low = _mm512_cvtph_ps(_mm512_cvtepi32_epi16((x86int)words));
    *high = _mm512_cvtph_ps(_mm512_cvtepi32_epi16((x86int)shift_right(words, 16)));
#elif LANES == 8
    __m128i order = _mm_setr_epi8(0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15);
    x86int sorted = _mm256_shuffle_epi8((x86int)words, _mm256_broadcastsi128_si256(order));
    sorted = _mm256_permute4x64_epi64(sorted, 0xd8);
    *low = _mm256_cvtph_ps(_mm256_castsi256_si128(sorted));
    *high = _mm256_cvtph_ps(_mm256_extracti128_si256(sorted, 1));
#elif defined(__aarch64__)
    *low = (vfloat)vcvt_f32_f16((float16x4_t)vmovn_u32((uint32x4_t)words));
    *high = (vfloat)vcvt_f32_f16((float16x4_t)vshrn_n_u32((uint32x4_t)words, 16));
#endif
}

#endif

/* The vector helpers that only the sampler needs. sampler_lanes.pxd describes them. */
#ifndef SWGL_SAMPLER_LANES_H
#define SWGL_SAMPLER_LANES_H

#include "formats/pixel_lanes.h"

#if defined(__x86_64__)
#define two_of_each(a, b, first) X86(shuffle_ps)(a, b, 0x44 + 0x55 * (first))
#else
#define two_of_each(a, b, first) (vfloat){a[first], a[first + 1], b[first], b[first + 1]}
#endif

HELPER vint step_to_odd_lane(vint v)
{
    typedef uint64_t vpairs __attribute__((vector_size(4 * LANES)));
    return (vint)((vpairs)v >> 32) - v;
}

HELPER vint in_both_halves(vint bytes, int shift)
{
#if defined(__x86_64__) && LANES > 4
    vint order = (4 * (lane_numbers() & 3) * 0x10001 << shift) | (int32_t)(0x800080u << (8 - shift));
    return (vint)X86(shuffle_epi8)((x86int)bytes, (x86int)order);
#else
    return bytes << shift | bytes << (16 + shift);
#endif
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

HELPER vfloat look_up_bytes(const float *table, const vint *words, int byte)
{
    vfloat entries;
    UNROLLED for (int i = 0; i < LANES; i++) entries[i] = table[((const uint8_t *)words)[4 * i + byte]];
    return entries;
}

#endif

/* The helpers of lanes.h that need SSE2, AVX2 or AVX-512 intrinsics. lanes.pxd describes them. */
#if LANES == 4
#include <emmintrin.h>
#define X86(name) _mm_##name
typedef __m128i x86int;
#elif LANES == 8
#include <immintrin.h>
#define X86(name) _mm256_##name
typedef __m256i x86int;
#else
#include <immintrin.h>
#define X86(name) _mm512_##name
typedef __m512i x86int;
#endif

HELPER vfloat vmin(vfloat a, vfloat b) { return X86(min_ps)(a, b); }
HELPER vfloat vmax(vfloat a, vfloat b) { return X86(max_ps)(a, b); }
HELPER vfloat vsqrt(vfloat v) { return X86(sqrt_ps)(v); }
HELPER vint rounded(vfloat v) { return (vint)X86(cvtps_epi32)(v); }
HELPER vint halves_multiply_high(vint a, vint b) { return (vint)X86(mulhi_epu16)((x86int)a, (x86int)b); }
HELPER vint halves_dot(vint a, vint b) { return (vint)X86(madd_epi16)((x86int)a, (x86int)b); }
HELPER vfloat pinned(vfloat v) { __asm__("" : "+v"(v)); return v; }

HELPER vint pack_bytes(vint r, vint g, vint b, vint a)
{
#if LANES > 4
    x86int low = X86(packs_epi32)((x86int)r, (x86int)g), high = X86(packs_epi32)((x86int)b, (x86int)a);
    vint transposition = 0x0C080400 + (lane_numbers() & 3) * 0x01010101;
    return (vint)X86(shuffle_epi8)(X86(packus_epi16)(low, high), (x86int)transposition);
#else
    x86int rb = X86(packs_epi32)((x86int)r, (x86int)b), ga = X86(packs_epi32)((x86int)g, (x86int)a);
    x86int rg = X86(unpacklo_epi16)(rb, ga), ba = X86(unpackhi_epi16)(rb, ga);
    return (vint)X86(packus_epi16)(X86(unpacklo_epi32)(rg, ba), X86(unpackhi_epi32)(rg, ba));
#endif
}

HELPER vint byte_of(vint words, int byte)
{
#if LANES > 4
    if (byte == 1 || byte == 2)
        return (vint)X86(shuffle_epi8)((x86int)words, (x86int)(4 * (lane_numbers() & 3) + (byte | ~255)));
#endif
    return shift_right(words, 8 * byte) & 255;
}

HELPER void transpose_fours(vfloat *a, vfloat *b, vfloat *c, vfloat *d)
{
    vfloat ab_low = X86(unpacklo_ps)(*a, *b), ab_high = X86(unpackhi_ps)(*a, *b);
    vfloat cd_low = X86(unpacklo_ps)(*c, *d), cd_high = X86(unpackhi_ps)(*c, *d);
    *a = X86(shuffle_ps)(ab_low, cd_low, 0x44), *b = X86(shuffle_ps)(ab_low, cd_low, 0xee);
    *c = X86(shuffle_ps)(ab_high, cd_high, 0x44), *d = X86(shuffle_ps)(ab_high, cd_high, 0xee);
}

HELPER void split_pairs(vfloat a, vfloat b, vint *first, vint *second)
{
    *first = (vint)X86(shuffle_ps)(a, b, 0x88), *second = (vint)X86(shuffle_ps)(a, b, 0xdd);
}

/* Four q gets the pairs of words at indices[4 q] and at indices[4 q + 1]. */
HELPER vfloat load_pairs(const uint32_t *p, const int32_t *indices)
{
    typedef int64_t pair __attribute__((aligned(4)));
#define PAIR(i) (*(const pair *)(p + indices[(i) / 2 * 4 + (i) % 2]))
#if LANES == 4
    return (vfloat)_mm_set_epi64x(PAIR(1), PAIR(0));
#elif LANES == 8
    __m128 low = _mm_loadh_pi((__m128)_mm_cvtsi64_si128(PAIR(0)), (const __m64 *)&PAIR(1));
    __m128 high = _mm_loadh_pi((__m128)_mm_cvtsi64_si128(PAIR(2)), (const __m64 *)&PAIR(3));
    return _mm256_set_m128(high, low);
#else
    x86int pairs = _mm512_set1_epi64(PAIR(0));
    UNROLLED for (int i = 1; i < 8; i++) pairs = _mm512_mask_set1_epi64(pairs, 1 << i, PAIR(i));
    return (vfloat)pairs;
#endif
}

#if LANES == 4

HELPER vint ichoose(vint mask, vint a, vint b) { return (mask & a) | (~mask & b); }
HELPER int sign_bits(vint v) { return _mm_movemask_ps((vfloat)v); }
HELPER vint imin(vint a, vint b) { return ichoose(a < b, a, b); }
HELPER vint imax(vint a, vint b) { return ichoose(a > b, a, b); }
HELPER vfloat load_fours(const void *const *at, int step) { return _mm_loadu_ps(at[0]); }
HELPER void store_fours(void *at, ptrdiff_t step, vfloat v) { _mm_storeu_ps(at, v); }

HELPER vfloat vfloor(vfloat v)
{
    vfloat whole = to_float(truncated(v));
    whole -= (vfloat)((whole > v) & (vint)splat(1));
    return (vfloat)ichoose(vabs(v) < splat(0x1p23f), (vint)whole | ((vint)v & INT32_MIN), (vint)v);
}

#else

HELPER vint imin(vint a, vint b) { return (vint)X86(min_epi32)((x86int)a, (x86int)b); }
HELPER vint imax(vint a, vint b) { return (vint)X86(max_epi32)((x86int)a, (x86int)b); }
HELPER vfloat vfloor(vfloat v) { return X86(floor_ps)(v); }

#endif
#if LANES == 8

HELPER vint ichoose(vint mask, vint a, vint b) { return (vint)_mm256_blendv_ps((vfloat)b, (vfloat)a, (vfloat)mask); }
HELPER int sign_bits(vint v) { return _mm256_movemask_ps((vfloat)v); }
HELPER vfloat load_fours(const void *const *at, int step) { return _mm256_loadu2_m128(at[step], at[0]); }
HELPER void store_fours(void *at, ptrdiff_t step, vfloat v) { _mm256_storeu2_m128((float *)((char *)at + step), at, v); }

#elif LANES == 16

HELPER vint ichoose(vint mask, vint a, vint b) { return (mask & a) | (~mask & b); }
HELPER int sign_bits(vint v) { return _mm512_movepi32_mask((x86int)v); }

HELPER vfloat load_fours(const void *const *at, int step)
{
    vfloat v = _mm512_castps128_ps512(_mm_loadu_ps(at[0]));
    v = _mm512_insertf32x4(v, _mm_loadu_ps(at[step]), 1);
    v = _mm512_insertf32x4(v, _mm_loadu_ps(at[2 * step]), 2);
    return _mm512_insertf32x4(v, _mm_loadu_ps(at[3 * step]), 3);
}

HELPER void store_fours(void *at, ptrdiff_t step, vfloat v)
{
    _mm_storeu_ps(at, _mm512_castps512_ps128(v));
    _mm_storeu_ps((float *)((char *)at + step), _mm512_extractf32x4_ps(v, 1));
    _mm_storeu_ps((float *)((char *)at + 2 * step), _mm512_extractf32x4_ps(v, 2));
    _mm_storeu_ps((float *)((char *)at + 3 * step), _mm512_extractf32x4_ps(v, 3));
}

#endif

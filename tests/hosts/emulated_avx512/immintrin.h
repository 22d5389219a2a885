/* The AVX-512 intrinsics that swgl uses, made of AVX2's, so that any CPU can test the 16 lanes. */
#ifndef EMULATED_AVX512_H
#define EMULATED_AVX512_H

#include_next <immintrin.h>

typedef union {
    __m512 ps;
    __m512i si;
    __m512d pd;
    __m256 half_ps[2];
    __m256i half_si[2];
    __m256d half_pd[2];
    __m128 quarter_ps[4];
    long long longs[8];
    int ints[16];
} Parts;

/* Most of them do to each half what the AVX2 intrinsic of that name does. */
#define UNARY(out, in, function, a, ...) ({ \
    Parts x_ = {.in = (a)}; \
    (Parts){.half_##out = {function(x_.half_##in[0], ##__VA_ARGS__), function(x_.half_##in[1], ##__VA_ARGS__)}}.out; })
#define BINARY(type, function, a, b, ...) ({ \
    Parts x_ = {.type = (a)}, y_ = {.type = (b)}; \
    (Parts){.half_##type = {function(x_.half_##type[0], y_.half_##type[0], ##__VA_ARGS__), \
                            function(x_.half_##type[1], y_.half_##type[1], ##__VA_ARGS__)}}.type; })

#define _mm512_sqrt_ps(a) UNARY(ps, ps, _mm256_sqrt_ps, a)
#define _mm512_floor_ps(a) UNARY(ps, ps, _mm256_floor_ps, a)
#define _mm512_cvtps_epi32(a) UNARY(si, ps, _mm256_cvtps_epi32, a)
#define _mm512_permute_ps(a, order) UNARY(ps, ps, _mm256_permute_ps, a, order)
#define _mm512_permutex_pd(a, order) UNARY(pd, pd, _mm256_permute4x64_pd, a, order)
#define _mm512_shuffle_epi32(a, order) UNARY(si, si, _mm256_shuffle_epi32, a, order)
#define _mm512_shuffle_ps(a, b, order) BINARY(ps, _mm256_shuffle_ps, a, b, order)
#define _mm512_min_ps(a, b) BINARY(ps, _mm256_min_ps, a, b)
#define _mm512_max_ps(a, b) BINARY(ps, _mm256_max_ps, a, b)
#define _mm512_unpacklo_ps(a, b) BINARY(ps, _mm256_unpacklo_ps, a, b)
#define _mm512_unpackhi_ps(a, b) BINARY(ps, _mm256_unpackhi_ps, a, b)
#define _mm512_min_epi32(a, b) BINARY(si, _mm256_min_epi32, a, b)
#define _mm512_max_epi32(a, b) BINARY(si, _mm256_max_epi32, a, b)
#define _mm512_madd_epi16(a, b) BINARY(si, _mm256_madd_epi16, a, b)
#define _mm512_mulhi_epu16(a, b) BINARY(si, _mm256_mulhi_epu16, a, b)
#define _mm512_packs_epi32(a, b) BINARY(si, _mm256_packs_epi32, a, b)
#define _mm512_packus_epi16(a, b) BINARY(si, _mm256_packus_epi16, a, b)
#define _mm512_shuffle_epi8(a, b) BINARY(si, _mm256_shuffle_epi8, a, b)
#define _mm512_unpacklo_epi8(a, b) BINARY(si, _mm256_unpacklo_epi8, a, b)
#define _mm512_unpacklo_epi16(a, b) BINARY(si, _mm256_unpacklo_epi16, a, b)
#define _mm512_unpackhi_epi16(a, b) BINARY(si, _mm256_unpackhi_epi16, a, b)
#define _mm512_unpacklo_epi32(a, b) BINARY(si, _mm256_unpacklo_epi32, a, b)
#define _mm512_unpackhi_epi32(a, b) BINARY(si, _mm256_unpackhi_epi32, a, b)

#define _mm512_castps128_ps512(a) (Parts){.quarter_ps = {a}}.ps
#define _mm512_castps512_ps128(a) _mm512_extractf32x4_ps(a, 0)
#define _mm512_extractf32x4_ps(a, i) (Parts){.ps = (a)}.quarter_ps[i]
#define _mm512_insertf32x4(a, b, i) ({ Parts x_ = {.ps = (a)}; x_.quarter_ps[i] = (b); x_.ps; })
#define _mm512_set1_epi64(n) ((__m512i){0} + (long long)(n))
#define _mm512_mask_set1_epi64(a, mask, n) ({ \
    Parts x_ = {.si = (a)}; \
    for (int i_ = 0; i_ < 8; i_++) \
        x_.longs[i_] = (mask) >> i_ & 1 ? (n) : x_.longs[i_]; \
    x_.si; })
#define _mm512_movepi32_mask(a) ({ \
    Parts x_ = {.si = (a)}; \
    _mm256_movemask_ps(x_.half_ps[0]) | _mm256_movemask_ps(x_.half_ps[1]) << 8; })
#define _mm512_cvtepi32_epi16(a) ((__m256i) __builtin_convertvector((__v16si)(a), __v16hi))
#define _mm512_cvtepu16_epi32(a) ((__m512i) __builtin_convertvector((__v16hu)(a), __v16si))
#define _mm512_cvtps_ph(a, mode) ({ \
    Parts x_ = {.ps = (a)}; \
    _mm256_setr_m128i(_mm256_cvtps_ph(x_.half_ps[0], mode), _mm256_cvtps_ph(x_.half_ps[1], mode)); })
#define _mm512_cvtph_ps(a) ({ \
    __m256i x_ = (a); \
    (Parts){.half_ps = {_mm256_cvtph_ps(_mm256_castsi256_si128(x_)), \
                        _mm256_cvtph_ps(_mm256_extracti128_si256(x_, 1))}}.ps; })

/* No register holds these vectors, so they cannot be pinned in one. */
#define __asm__(...)

#endif

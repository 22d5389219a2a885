/* The vector helpers that pixels need. pixel_lanes.pxd describes them. */
#ifndef SWGL_PIXEL_LANES_H
#define SWGL_PIXEL_LANES_H

#include <string.h>

#include "runtime/lanes.h"

#define RUN_LENGTH 128 /* the pixels that a conversion takes at a time */
#define RUN_VECTORS (RUN_LENGTH / LANES)

typedef uint64_t vlongs __attribute__((vector_size(4 * LANES)));
typedef double vdouble __attribute__((vector_size(8 * LANES)));

#define doubles_of(v) __builtin_convertvector(v, vdouble)
#define floats_of(v) __builtin_convertvector(v, vfloat)

/* The nearest integer to v * scale, for v >= 0, without the product's rounding to a float. */
HELPER vint rounded_product(vfloat v, double scale)
{
    return __builtin_convertvector(__builtin_convertvector(v, vdouble) * scale + 0.5, vint);
}

/* join_pairs undoes split_pairs. widen and narrow go between a row's four pixels and lanes. */
#if defined(__x86_64__)

HELPER void join_pairs(vint first, vint second, vfloat *a, vfloat *b)
{
    *a = X86(unpacklo_ps)((vfloat)first, (vfloat)second);
    *b = X86(unpackhi_ps)((vfloat)first, (vfloat)second);
}

HELPER vint widen(vint v, int size)
{
    x86int zero = {0}, shorts = size == 1 ? X86(unpacklo_epi8)((x86int)v, zero) : (x86int)v;
    return (vint)X86(unpacklo_epi16)(shorts, zero);
}

HELPER vint narrow(vint v, int size)
{
    x86int fitted = (x86int)(size == 1 ? v & 255 : v << 16 >> 16);
    x86int shorts = X86(packs_epi32)(fitted, fitted);
    return (vint)(size == 1 ? X86(packus_epi16)(shorts, shorts) : shorts);
}

#else

HELPER void join_pairs(vint first, vint second, vfloat *a, vfloat *b)
{
    *a = (vfloat)vzip1q_u32((uint32x4_t)first, (uint32x4_t)second);
    *b = (vfloat)vzip2q_u32((uint32x4_t)first, (uint32x4_t)second);
}

HELPER vint widen(vint v, int size)
{
    uint16x8_t shorts = size == 1 ? vmovl_u8(vget_low_u8((uint8x16_t)v)) : (uint16x8_t)v;
    return (vint)vmovl_u16(vget_low_u16(shorts));
}

HELPER vint narrow(vint v, int size)
{
    uint16x8_t shorts = vuzp1q_u16((uint16x8_t)v, (uint16x8_t)v);
    return size == 1 ? (vint)vuzp1q_u8((uint8x16_t)shorts, (uint8x16_t)shorts) : (vint)shorts;
}

#endif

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

HELPER vint pack_halves(vfloat low, vfloat high)
{
#if LANES == 16
    return (vint)_mm512_cvtepu16_epi32(_mm512_cvtps_ph(low, 0))
           | (vint)_mm512_cvtepu16_epi32(_mm512_cvtps_ph(high, 0)) << 16;
#elif LANES == 8
    __m128i a = _mm256_cvtps_ph(low, 0), b = _mm256_cvtps_ph(high, 0);
    return (vint)_mm256_set_m128i(_mm_unpackhi_epi16(a, b), _mm_unpacklo_epi16(a, b));
#elif defined(__aarch64__)
    return (vint)vmovl_u16((uint16x4_t)vcvt_f16_f32((float32x4_t)low))
           | (vint)vmovl_u16((uint16x4_t)vcvt_f16_f32((float32x4_t)high)) << 16;
#else
    return isplat(0);
#endif
}

/* SSE2 lacks these too. */
#define SHUFFLES_BYTES CONVERTS_HALVES

HELPER void shuffle_sixteen(void *to, const void *from, const uint8_t *order, const uint8_t *constants)
{
#if LANES > 4
    __m128i bytes = _mm_shuffle_epi8(_mm_loadu_si128(from), _mm_loadu_si128((const void *)order));
    _mm_storeu_si128(to, bytes | _mm_loadu_si128((const void *)constants));
#elif defined(__aarch64__)
    vst1q_u8(to, vqtbl1q_u8(vld1q_u8(from), vld1q_u8(order)) | vld1q_u8(constants));
#endif
}

HELPER void store_halves_as_bytes(void *to, vint halves)
{
    typedef uint8_t bytes __attribute__((vector_size(2 * LANES), aligned(1)));
    *(bytes *)to = __builtin_convertvector((vhalves)halves, bytes);
}

HELPER void gather_words(const void *first, vint offsets, int size, vint *words)
{
    union { vint all; int32_t each[LANES]; } at = {offsets};
    const char *bytes = first;
    __asm__("" : "+m"(at));
    if (size == 16) {
        const float *rows[LANES];
        vfloat a, b, c, d;
        UNROLLED for (int i = 0; i < LANES; i++) rows[i] = (const float *)first + 4 * (ptrdiff_t)at.each[i];
        load_rows(rows, &a, &b, &c, &d);
        words[0] = (vint)a, words[1] = (vint)b, words[2] = (vint)c, words[3] = (vint)d;
    } else if (size == 8) {
        vlongs pairs[2]; /* in the order that split_pairs takes */
        UNROLLED for (int i = 0; i < LANES; i++) {
            uint64_t pair;
            memcpy(&pair, bytes + 8 * (ptrdiff_t)at.each[i], 8);
            pairs[i / 2 % 2][i / 4 * 2 + i % 2] = pair;
        }
        split_pairs((vfloat)pairs[0], (vfloat)pairs[1], &words[0], &words[1]);
    } else {
        vint found;
        UNROLLED for (int i = 0; i < LANES; i++) {
            int32_t word;
            memcpy(&word, bytes + size * (ptrdiff_t)at.each[i], 4);
            found[i] = word;
        }
        words[0] = found;
    }
}

/* Sixteen bytes from each row of a block. `stride` counts bytes here. */
HELPER vfloat load_columns(const char *first, ptrdiff_t stride)
{
    const void *rows[BLOCK_ROWS];
    UNROLLED for (int i = 0; i < BLOCK_ROWS; i++) rows[i] = first + i * stride;
    return load_fours(rows, 1);
}

/* Only the block's own bytes are touched: those beside it may be another thread's. */
HELPER vint load_narrow_block(const char *first, ptrdiff_t stride, int size)
{
    vlongs rows = {0};
    UNROLLED for (int i = 0; i < BLOCK_ROWS; i++) {
        uint64_t row = 0;
        size == 1 ? memcpy(&row, first + i * stride, 4) : memcpy(&row, first + i * stride, 8);
        rows[2 * i] = row;
    }
    return widen((vint)rows, size);
}

HELPER void store_narrow_block(char *first, ptrdiff_t stride, int size, vint words)
{
    vlongs rows = (vlongs)narrow(words, size);
    UNROLLED for (int i = 0; i < BLOCK_ROWS; i++) {
        uint64_t row = rows[2 * i];
        size == 1 ? memcpy(first + i * stride, &row, 4) : memcpy(first + i * stride, &row, 8);
    }
}

HELPER void load_block_words(const void *first, ptrdiff_t stride, int size, vint *words)
{
    const char *at = first;
    if (size == 4) {
        words[0] = (vint)load_columns(at, stride);
    } else if (size == 8) {
        split_pairs(load_columns(at, stride), load_columns(at + 16, stride), &words[0], &words[1]);
    } else if (size == 16) {
        vfloat a = load_columns(at, stride), b = load_columns(at + 16, stride);
        vfloat c = load_columns(at + 32, stride), d = load_columns(at + 48, stride);
        transpose_fours(&a, &b, &c, &d);
        words[0] = (vint)a, words[1] = (vint)b, words[2] = (vint)c, words[3] = (vint)d;
    } else {
        words[0] = load_narrow_block(at, stride, size);
    }
}

HELPER void store_block_words(void *first, ptrdiff_t stride, int size, const vint *words)
{
    char *at = first;
    vfloat a = (vfloat)words[0], b = (vfloat)words[1], c = (vfloat)words[2], d = (vfloat)words[3];
    if (size == 4) {
        store_fours(at, stride, a);
    } else if (size == 8) {
        join_pairs(words[0], words[1], &a, &b);
        store_fours(at, stride, a), store_fours(at + 16, stride, b);
    } else if (size == 16) {
        transpose_fours(&a, &b, &c, &d);
        store_fours(at, stride, a), store_fours(at + 16, stride, b);
        store_fours(at + 32, stride, c), store_fours(at + 48, stride, d);
    } else {
        store_narrow_block(at, stride, size, words[0]);
    }
}

#endif

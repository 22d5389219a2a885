/* The helpers of lanes.h that need NEON intrinsics. lanes.pxd describes them. */
#include <arm_neon.h>

HELPER vint ichoose(vint mask, vint a, vint b) { return (mask & a) | (~mask & b); }
HELPER int sign_bits(vint v) { return vaddvq_s32((int32x4_t)((v >> 31) & (vint){1, 2, 4, 8})); }

/* Not fmin and fmax: these treat NaN and signed zero as x86 does. */
HELPER vfloat vmin(vfloat a, vfloat b) { return (vfloat)ichoose(a < b, (vint)a, (vint)b); }
HELPER vfloat vmax(vfloat a, vfloat b) { return (vfloat)ichoose(a > b, (vint)a, (vint)b); }

HELPER vint imin(vint a, vint b) { return (vint)vminq_s32((int32x4_t)a, (int32x4_t)b); }
HELPER vint imax(vint a, vint b) { return (vint)vmaxq_s32((int32x4_t)a, (int32x4_t)b); }
HELPER vfloat vsqrt(vfloat v) { return (vfloat)vsqrtq_f32((float32x4_t)v); }
HELPER vfloat vfloor(vfloat v) { return (vfloat)vrndmq_f32((float32x4_t)v); }
HELPER vint rounded(vfloat v) { return (vint)vcvtnq_s32_f32((float32x4_t)v); }
HELPER vfloat load_fours(const void *const *at, int step) { return (vfloat)load_lanes(at[0]); }
HELPER void store_fours(void *at, ptrdiff_t step, vfloat v) { store_lanes(at, (vint)v); }

HELPER vfloat load_pairs(const uint32_t *p, const int32_t *indices)
{
    return (vfloat)vcombine_u32(vld1_u32(p + indices[0]), vld1_u32(p + indices[1]));
}

HELPER void split_pairs(vfloat a, vfloat b, vint *first, vint *second)
{
    *first = (vint)vuzp1q_u32((uint32x4_t)a, (uint32x4_t)b);
    *second = (vint)vuzp2q_u32((uint32x4_t)a, (uint32x4_t)b);
}

HELPER vint halves_multiply_high(vint a, vint b)
{
    uint16x8_t x = (uint16x8_t)a, y = (uint16x8_t)b;
    uint32x4_t low = vmull_u16(vget_low_u16(x), vget_low_u16(y)), high = vmull_high_u16(x, y);
    return (vint)vuzp2q_u16((uint16x8_t)low, (uint16x8_t)high);
}

HELPER vint halves_dot(vint a, vint b)
{
    int16x8_t x = (int16x8_t)a, y = (int16x8_t)b;
    return (vint)vpaddq_s32(vmull_s16(vget_low_s16(x), vget_low_s16(y)), vmull_high_s16(x, y));
}

HELPER vfloat pinned(vfloat v) { return v; }
HELPER vint saturate_byte(vint v) { return imin(imax(v, isplat(0)), isplat(255)); }

HELPER vint pack_bytes(vint r, vint g, vint b, vint a)
{
    return saturate_byte(r) | saturate_byte(g) << 8 | saturate_byte(b) << 16 | saturate_byte(a) << 24;
}

HELPER vint byte_of(vint words, int byte) { return shift_right(words, 8 * byte) & 255; }

HELPER void transpose_fours(vfloat *a, vfloat *b, vfloat *c, vfloat *d)
{
    float32x4x2_t ac = vzipq_f32((float32x4_t)*a, (float32x4_t)*c);
    float32x4x2_t bd = vzipq_f32((float32x4_t)*b, (float32x4_t)*d);
    float32x4x2_t low = vzipq_f32(ac.val[0], bd.val[0]), high = vzipq_f32(ac.val[1], bd.val[1]);
    *a = (vfloat)low.val[0], *b = (vfloat)low.val[1];
    *c = (vfloat)high.val[0], *d = (vfloat)high.val[1];
}

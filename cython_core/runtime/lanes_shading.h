/* The vector helpers that only shaders need. lanes_shading.pxd describes them. */
#ifndef SWGL_LANES_SHADING_H
#define SWGL_LANES_SHADING_H

#include "lanes.h"

#if defined(__x86_64__)
HELPER vfloat quad_left(vfloat v) { return X86(shuffle_ps)(v, v, 0xa0); }
HELPER vfloat quad_right(vfloat v) { return X86(shuffle_ps)(v, v, 0xf5); }
HELPER vfloat quad_lower(vfloat v) { return X86(shuffle_ps)(v, v, 0x44); }
HELPER vfloat quad_upper(vfloat v) { return X86(shuffle_ps)(v, v, 0xee); }
#else
HELPER vfloat quad_left(vfloat v) { return (vfloat){v[0], v[0], v[2], v[2]}; }
HELPER vfloat quad_right(vfloat v) { return (vfloat){v[1], v[1], v[3], v[3]}; }
HELPER vfloat quad_lower(vfloat v) { return (vfloat){v[0], v[1], v[0], v[1]}; }
HELPER vfloat quad_upper(vfloat v) { return (vfloat){v[2], v[3], v[2], v[3]}; }
#endif

HELPER char *opaque(char *p) { __asm__("" : "+r"(p)); return p; }
HELPER vint uless(vint a, vint b) { return (vuint)a < (vuint)b; }
HELPER vint shift_each_left(vint v, vint n) { return (vint)((vuint)v << (vuint)n); }
HELPER vint shift_each_right(vint v, vint n) { return (vint)((vuint)v >> (vuint)n); }

/* A double holds every quotient of 32-bit integers closely enough to truncate it. */
typedef double vdouble __attribute__((vector_size(8 * LANES)));

HELPER vint unsigned_quotient(vint a, vint b)
{
    vdouble dividend = __builtin_convertvector(a ^ INT32_MIN, vdouble) + 0x1p31;
    vdouble divisor = __builtin_convertvector(b ^ INT32_MIN, vdouble) + 0x1p31;
    return __builtin_convertvector(dividend / divisor, vint);
}

HELPER vint signed_quotient(vint a, vint b)
{
    vdouble quotient = __builtin_convertvector(a, vdouble) / __builtin_convertvector(b, vdouble);
    return __builtin_convertvector(quotient, vint);
}

#endif

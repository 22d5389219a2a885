# Cython takes vfloat and vint for scalars and leaves their operators to C, where they act on every
# lane. Comparisons and conversions go through helpers, and float literals through splat().

from libc.stdint cimport uint32_t


cdef extern from "runtime/lanes.h" nogil:
    enum:
        LANES
        BLOCK_ROWS
        QUADS

    ctypedef float vfloat
    ctypedef long long vint  # of 32 bits, but a literal must not widen the type of a sum

    vfloat splat(float x)
    vint isplat(int x)
    # Stops the compiler from computing with a splat as a scalar, and spreading the result later.
    vfloat pinned(vfloat v)
    vint lane_numbers()
    int lane(vint v, int i)
    float float_lane(vfloat v, int i)

    vint bits_of(vfloat v)
    vfloat from_bits(vint v)
    vfloat to_float(vint v)
    # CPUs disagree on what does not fit an int: clamp first.
    vint truncated(vfloat v)
    vint rounded(vfloat v)  # to nearest, ties to even

    vint less(vfloat a, vfloat b)
    vint at_most(vfloat a, vfloat b)
    vint equal(vfloat a, vfloat b)
    vint iless(vint a, vint b)
    vint iequal(vint a, vint b)
    vfloat choose(vint mask, vfloat a, vfloat b)
    vint ichoose(vint mask, vint a, vint b)
    int sign_bits(vint v)  # bit i is the sign of lane i
    bint any_lane(vint mask)
    bint every_lane(vint mask)

    # Where either is NaN, the answer is b.
    vfloat vmin(vfloat a, vfloat b)
    vfloat vmax(vfloat a, vfloat b)
    vint imin(vint a, vint b)
    vint imax(vint a, vint b)
    vfloat vabs(vfloat v)
    vfloat vsqrt(vfloat v)
    vfloat vfloor(vfloat v)
    vint shift_right(vint v, int n)  # fills with zeros

    vint halves_add(vint a, vint b)
    vint halves_subtract(vint a, vint b)
    vint halves_multiply(vint a, vint b)
    vint halves_multiply_high(vint a, vint b)  # a * b >> 16
    vint halves_dot(vint a, vint b)  # the sum of the two signed products
    vint halves_high_bytes(vint v)
    vint pack_bytes(vint r, vint g, vint b, vint a)  # saturates
    vint byte_of(vint words, int byte)

    vint load_lanes(const void* p)
    void store_lanes(void* p, vint v)
    vint gather(const uint32_t* words, vint indices)
    # The words at the indices, and those just after them.
    void gather_pairs(const uint32_t* words, const vint* indices, vint* first, vint* second)
    vint load_block(const uint32_t* p, ptrdiff_t stride)
    void store_block(uint32_t* p, ptrdiff_t stride, vint v)
    void load_rows(const float** rows, vfloat* a, vfloat* b, vfloat* c, vfloat* d)
    void store_rows(void* first, ptrdiff_t stride, vfloat a, vfloat b, vfloat c, vfloat d)

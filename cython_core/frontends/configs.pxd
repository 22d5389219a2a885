# The kinds of framebuffer that EGL and GLX offer. Each has 8 bits of red, green and blue.

from libc.stdint cimport uint64_t


cdef enum:
    EGL_CONFIG_COUNT = 20  # the first: EGL leaves buffering and sRGB to the surface
    GLX_CONFIG_COUNT = 160
    ANY_VALUE = -1  # EGL_DONT_CARE and GLX_DONT_CARE

cdef struct Config:
    int id  # from 1
    int alpha_bits, depth_bits, stencil_bits, accum_bits, samples
    bint double_buffered, is_srgb

cdef enum Criterion:
    # How a config's value is held against the one that was asked for.
    AT_LEAST
    EXACTLY
    ALL_BITS_OF
    IGNORED

cdef struct Ranking:
    # The configs that meet a request, in order. The lowest key is the best.
    int count
    uint64_t keys[GLX_CONFIG_COUNT]


cdef extern Config config_with_id(int id) noexcept nogil
cdef extern void add_to_ranking(Ranking* ranking, uint64_t key, int id) noexcept nogil
# The last value of `name` in a list of pairs that ends with `end`, or else `usual`.
cdef extern int requested(const int* attributes, int end, int name, int usual) noexcept nogil


cdef inline int ranked_id(const Ranking* ranking, int place) noexcept nogil:
    return ranking.keys[place] & 255


cdef inline uint64_t then_by(uint64_t key, int value) noexcept nogil:
    """Extends a key by a value from 0 to 63, which decides among equals. Eight fit."""
    return key << 6 | value


cdef inline bint meets(int value, Criterion criterion, int wanted) noexcept nogil:
    if wanted == ANY_VALUE or criterion == IGNORED:
        return True
    if criterion == ALL_BITS_OF:
        return value & wanted == wanted
    return value >= wanted if criterion == AT_LEAST else value == wanted

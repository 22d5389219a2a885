# Any of the eight comparisons of two integers from -1 up, as one sum and one test.

from libc.stdint cimport INT32_MAX, INT32_MIN

from pipeline.fragment_state cimport ALWAYS, IF_EQUAL, IF_GREATER, IF_LESS
from runtime.lanes cimport *


cdef struct Comparison:
    vint offset, limit


cdef inline Comparison comparison_of(int test) noexcept nogil:
    """The offset wraps the differences that pass around to the bottom of the range."""
    cdef int offset = 0, limit = 0
    if test == 0 or test == ALWAYS:
        limit = INT32_MAX if test else INT32_MIN
    elif test & IF_GREATER:
        offset = INT32_MIN if test & IF_EQUAL else INT32_MAX
        limit = INT32_MAX if test & IF_LESS else 0
    elif test == IF_EQUAL:
        offset, limit = INT32_MIN, INT32_MIN + 1
    else:
        limit = test & IF_EQUAL != 0
    cdef Comparison comparison
    comparison.offset, comparison.limit = isplat(offset), isplat(limit)
    return comparison


cdef inline vint passes(Comparison comparison, vint a, vint b) noexcept nogil:
    return iless(a - b + comparison.offset, comparison.limit)


cdef inline int outcome_of(int a, int b) noexcept nogil:
    """For one pair: IF_LESS, IF_EQUAL or IF_GREATER."""
    return 1 << (a >= b) + (a > b)

"""Choosing an instruction set's copy of pixels/vector/."""

from runtime.settings cimport AVX2, AVX512, settings


cdef extern void describe_kernels_baseline(Kernels* chosen) noexcept nogil
cdef extern void describe_kernels_avx2(Kernels* chosen) noexcept nogil
cdef extern void describe_kernels_avx512(Kernels* chosen) noexcept nogil


cdef extern Kernels kernels() noexcept nogil:
    cdef Kernels chosen
    if settings().instruction_set == AVX512:
        describe_kernels_avx512(&chosen)
    elif settings().instruction_set == AVX2:
        describe_kernels_avx2(&chosen)
    else:
        describe_kernels_baseline(&chosen)
    return chosen
